package io.github.dualgain.loops.identification;

import io.github.dualgain.loops.identification.LoopDescription.Interval;
import io.github.dualgain.loops.identification.LoopDescription.Oscillation;
import io.github.dualgain.loops.internal.math.Polynomials;
import io.github.dualgain.loops.model.OutputModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Reads gains, time constants and dead times from one output's equation and its region. */
final class Modes {
  /** Complex poles that are damped more than this show no swing, and count as two lags. */
  private static final double SWINGS = 0.85;

  /** In samples: how far a dead time's range may reach past the taps that were fitted. */
  private static final double WIDEST = 3;

  private static final int CLIMBS = 4;
  private static final double NUDGE = 1e-3;

  private final OutputModel model;
  private final double sampleTime;
  private final double[] centre;

  /** The columns of L. */
  private final double[][] axes;

  private final boolean integrating;
  private final List<Interval> timeConstants = new ArrayList<>();
  private final List<Oscillation> oscillations = new ArrayList<>();

  /** In samples: the delay of the modes that alternate from row to row, which have no name. */
  private double unnamedDelay;

  Modes(OutputModel model, double sampleTime) {
    this.model = model;
    this.sampleTime = sampleTime;
    centre = model.theta().flatten();
    axes = model.spread().transpose().toArray();
    Interval rest = over(theta -> Polynomials.sum(denominator(theta)));
    integrating = model.order() > 0 && rest.low() <= 0 && rest.high() >= 0;
    double[][] poles = poles(centre);
    int integrator = integrating ? nearest(poles, new double[] {1, 0}) : -1;
    for (int k = 0; k < poles.length; k++) {
      double[] pole = poles[k];
      int rank = k;
      if (k == integrator) {
        continue;
      }
      if (pole[0] <= 0 && Math.abs(pole[1]) < 1e-6) {
        unnamedDelay += 0.5 + pole[0] / (1 - pole[0]);
      } else if (Math.abs(damping(pole)) >= SWINGS) {
        timeConstants.add(reciprocal(over(theta -> decay(poles(theta)[rank]))).times(sampleTime));
      } else if (pole[1] > 0) {
        oscillations.add(
            new Oscillation(
                over(theta -> frequency(near(theta, pole))).times(1 / sampleTime),
                over(theta -> damping(near(theta, pole)))));
      }
    }
  }

  LoopDescription describe(int input, String inputName, String outputName) {
    int earliest = model.firstLags().get(input) - 1;
    int spare = Math.max(0, model.taps().get(input) - model.order());
    Interval window = new Interval(earliest + Math.max(0, spare - 1), earliest, earliest + spare);
    // With no zero, the taps of n sampled lags centre on (n + 1) / 2 samples after the dead time.
    double undelayed = (model.order() + 1) / 2.0 - unnamedDelay;
    Interval delay =
        ratio(
            theta -> moment(theta, input, 1) - undelayed * moment(theta, input, 0),
            theta -> moment(theta, input, 0));
    boolean hasZero = delay.high() < window.low() - 1 || delay.low() > window.high() + 1;
    // The taps' centre may lie past the window where they are spread, and the range must hold it.
    Interval deadTime =
        hasZero || Double.isInfinite(delay.low())
            ? window
            : new Interval(
                clip(delay.value(), window),
                Math.max(
                    0,
                    Math.min(
                        clip(delay.low(), window), Math.max(delay.low(), window.low() - WIDEST))),
                Math.max(
                    clip(delay.high(), window), Math.min(delay.high(), window.high() + WIDEST)));
    Interval lead =
        new Interval(
            window.value() - delay.value(),
            window.low() - delay.high(),
            window.high() - delay.low());
    Interval gain =
        integrating
            ? over(theta -> moment(theta, input, 0) / restWithoutIntegrator(theta))
                .times(1 / sampleTime)
            : ratio(theta -> moment(theta, input, 0), theta -> Polynomials.sum(denominator(theta)));
    return new LoopDescription(
        inputName,
        outputName,
        integrating,
        gain,
        timeConstants,
        oscillations,
        deadTime.times(sampleTime),
        hasZero ? Optional.of(lead.times(sampleTime)) : Optional.empty());
  }

  private static double clip(double value, Interval window) {
    return Math.max(window.low(), Math.min(window.high(), value));
  }

  /** The sum of an input's taps, each times its lag to the power 0 or 1. */
  private double moment(double[] theta, int input, int power) {
    double sum = 0;
    for (int k = 0; k < model.taps().get(input); k++) {
      sum +=
          theta[model.firstTapIndex(input) + k]
              * (power == 0 ? 1 : model.firstLags().get(input) + k);
    }
    return sum;
  }

  /** F(1), with the pole nearest to 1 left out of F. */
  private double restWithoutIntegrator(double[] theta) {
    double[][] poles = poles(theta);
    int integrator = nearest(poles, new double[] {1, 0});
    double rest = 1;
    for (int k = 0; k < poles.length; k++) {
      boolean unstable = poles[k][0] > 1 && Math.abs(poles[k][1]) < 1e-9;
      rest *= k == integrator ? 1 : (unstable ? -1 : 1) * Math.hypot(1 - poles[k][0], poles[k][1]);
    }
    return rest;
  }

  private double[] denominator(double[] theta) {
    return Polynomials.denominator(theta, model.order());
  }

  /** By falling real part, so that each keeps its place as θ moves a little. */
  private double[][] poles(double[] theta) {
    double[][] poles = Polynomials.roots(denominator(theta));
    Arrays.sort(poles, Comparator.comparingDouble(pole -> -pole[0]));
    return poles;
  }

  private double[] near(double[] theta, double[] pole) {
    double[][] poles = poles(theta);
    return poles[nearest(poles, pole)];
  }

  private static int nearest(double[][] poles, double[] place) {
    int nearest = 0;
    for (int k = 1; k < poles.length; k++) {
      if (Math.hypot(poles[k][0] - place[0], poles[k][1] - place[1])
          < Math.hypot(poles[nearest][0] - place[0], poles[nearest][1] - place[1])) {
        nearest = k;
      }
    }
    return nearest;
  }

  /** Per sample. A pole at or beyond 0 counts as all but instant. */
  private static double decay(double[] pole) {
    return -Math.log(
        Math.max(
            1e-300, pole[0] <= 0 && Math.abs(pole[1]) < 1e-6 ? 0 : Math.hypot(pole[0], pole[1])));
  }

  private static double frequency(double[] pole) {
    return Math.hypot(decay(pole), Math.atan2(pole[1], pole[0]));
  }

  private static double damping(double[] pole) {
    return decay(pole) / frequency(pole);
  }

  private static Interval reciprocal(Interval rate) {
    boolean stable = rate.value() > 0;
    return new Interval(
        1 / rate.value(),
        !stable && rate.high() >= 0
            ? Double.NEGATIVE_INFINITY
            : rate.high() > 100 ? 0 : 1 / rate.high(),
        stable && rate.low() <= 0 ? Double.POSITIVE_INFINITY : 1 / rate.low());
  }

  /** Fieller's interval, which is exact for the ratio of two affine functions of θ. */
  private Interval ratio(ToDoubleFunction<double[]> top, ToDoubleFunction<double[]> bottom) {
    double above = top.applyAsDouble(centre);
    double below = bottom.applyAsDouble(centre);
    double value = above / below;
    // The ends are value + x, where (below x)² = ‖slopes of top − (value + x) slopes of bottom‖².
    double square = below * below;
    double cross = 0;
    double rest = 0;
    for (double[] axis : axes) {
      double[] theta = centre.clone();
      Arrays.setAll(theta, i -> centre[i] + axis[i]);
      double slope = bottom.applyAsDouble(theta) - below;
      double other = top.applyAsDouble(theta) - above - value * slope;
      square -= slope * slope;
      cross += slope * other;
      rest += other * other;
    }
    double root = Math.sqrt(cross * cross + square * rest);
    return square > 0
        ? new Interval(value, value - (cross + root) / square, value - (cross - root) / square)
        : new Interval(value, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  private Interval over(ToDoubleFunction<double[]> quantity) {
    return new Interval(
        quantity.applyAsDouble(centre),
        -greatest(theta -> -quantity.applyAsDouble(theta)),
        greatest(quantity));
  }

  /** Goes again and again to the point of the region's edge at which the tangent is highest. */
  private double greatest(ToDoubleFunction<double[]> quantity) {
    double[] point = centre;
    double here = quantity.applyAsDouble(point);
    double greatest = here;
    for (int climb = 0; climb < CLIMBS; climb++) {
      double[] direction = new double[centre.length];
      double squares = 0;
      for (double[] axis : axes) {
        double[] nudged = point.clone();
        Arrays.setAll(nudged, i -> nudged[i] + NUDGE * axis[i]);
        double slope = quantity.applyAsDouble(nudged) - here;
        Arrays.setAll(direction, i -> direction[i] + slope * axis[i]);
        squares += slope * slope;
      }
      double length = Math.sqrt(squares);
      if (!(length > 0 && Double.isFinite(length))) {
        break;
      }
      Arrays.setAll(direction, i -> centre[i] + direction[i] / length);
      point = direction;
      here = quantity.applyAsDouble(point);
      greatest = here > greatest ? here : greatest;
    }
    return greatest;
  }
}
