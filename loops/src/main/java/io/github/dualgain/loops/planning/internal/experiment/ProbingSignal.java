package io.github.dualgain.loops.planning.internal.experiment;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Seeds;
import io.github.dualgain.loops.internal.probing.Fade;
import io.github.dualgain.loops.internal.probing.Multisine;
import io.github.dualgain.loops.internal.probing.Octaves;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.LoopSimulator;
import io.github.dualgain.loops.model.PidLaw;
import io.github.dualgain.loops.planning.Probing;
import io.github.dualgain.loops.planning.internal.PlanRequest;
import io.github.dualgain.loops.planning.internal.ProbingLimits;
import io.github.dualgain.loops.planning.internal.StepCost;
import io.github.dualgain.model.Limits.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A spectrum as the signal that is played, and how far that moves the plant at any power. The peaks
 * are those of simulations, on the estimate and on plants that the log leaves likely.
 */
final class ProbingSignal {
  private static final int PLANTS = 40;

  /** This many of the plants may go further than is planned for. */
  private static final int UNLUCKY = 1;

  /** A drawn plant that goes this many times as far as the estimate is taken to be unstable. */
  private static final double RUNAWAY = 4;

  private static final int BISECTIONS = 40;

  private final ProbingLimits limits;
  private final PlanRequest request;
  private final int loops;
  private final double[] spectrum;
  private final Matrix signal;
  private final Swing expected;

  /** How far each signal of v = [y; u] falls and rises at the power 1. */
  private final double[] falls;

  private final double[] rises;

  /** The change of v at rest for each unit of each input; 0 where the centre cannot shift. */
  private final Matrix staticGain;

  /** What one simulation gave. */
  private static final class Swing {
    final double[] falls;
    final double[] rises;
    double cost;

    Swing(int signals) {
      falls = new double[signals];
      rises = new double[signals];
    }
  }

  /** Plays a scaled spectrum, which has the power 1. */
  ProbingSignal(ProbingLimits limits, double[] spectrum, long seed) {
    this.limits = limits;
    this.spectrum = spectrum.clone();
    request = limits.request();
    loops = request.estimate().loops();
    RandomGenerator random =
        new SplittableRandom(Seeds.PROBING.of(seed, request.fitted().data().rows()));
    Matrix scaled = Multisine.play(limits.forecast(), spectrum, limits.highestPeaks(), random);
    signal =
        Matrix.build(scaled.rows(), loops, (t, j) -> scaled.get(t, j) * request.scale(loops + j));
    LoopPlant estimate = LoopPlant.of(request.estimate().model());
    expected = simulate(estimate);
    List<Swing> likely =
        Stream.generate(() -> simulate(LoopPlant.drawnFrom(request.estimate().model(), random)))
            .limit(PLANTS)
            .toList();
    falls = new double[2 * loops];
    rises = new double[2 * loops];
    Arrays.setAll(falls, s -> likelyPeak(likely, swing -> swing.falls[s]));
    Arrays.setAll(rises, s -> likelyPeak(likely, swing -> swing.rises[s]));
    staticGain =
        limits.mayShift()
            ? estimate.response(0).real().above(Matrix.identity(loops))
            : Matrix.zeros(2 * loops, loops);
  }

  private double likelyPeak(List<Swing> likely, ToDoubleFunction<Swing> peak) {
    double high = likely.stream().mapToDouble(peak).sorted().toArray()[PLANTS - 1 - UNLUCKY];
    double own = peak.applyAsDouble(expected);
    return Math.max(own, Math.min(high, RUNAWAY * own));
  }

  private Swing simulate(LoopPlant plant) {
    LoopSimulator rig = plant.withoutNoise().simulator(0);
    double[] output = new double[loops];
    double[] probing = new double[loops];
    double[] both = new double[2 * loops];
    PidLaw law =
        limits
            .holder()
            .pid()
            .map(pid -> new PidLaw(pid, 1, List.of(), output, output))
            .orElse(null);
    StepCost cost = new StepCost(request.weight());
    Swing swing = new Swing(2 * loops);
    for (int t = 0; t < signal.rows(); t++) {
      for (int j = 0; j < loops; j++) {
        probing[j] = signal.get(t, j);
      }
      if (!Arrays.stream(rig.outputs(output)).allMatch(value -> Math.abs(value) < 1e100)) {
        break;
      }
      double[] input = law == null ? probing : law.input(output, probing);
      System.arraycopy(output, 0, both, 0, loops);
      System.arraycopy(input, 0, both, loops, loops);
      for (int s = 0; s < both.length; s++) {
        swing.falls[s] = Math.max(swing.falls[s], -both[s]);
        swing.rises[s] = Math.max(swing.rises[s], both[s]);
      }
      swing.cost += cost.of(both) / signal.rows();
      rig.apply(input);
    }
    return swing;
  }

  /** The most power that keeps to the limits, and whose step costs no more than a budget. */
  double mostPower(double budget) {
    double strong = Double.POSITIVE_INFINITY;
    for (int s = loops; s < 2 * loops; s++) {
      strong =
          Math.min(
              strong, Math.pow((limits.below(s) + limits.above(s)) / (falls[s] + rises[s]), 2));
    }
    strong = Math.min(strong, budget / expected.cost) * (1 - 1e-9);
    if (fits(strong, budget)) {
      return strong;
    }
    double weak = strong * 1e-12;
    for (int k = 0; k < BISECTIONS; k++) {
      double middle = Math.sqrt(weak * strong);
      if (fits(middle, budget)) {
        weak = middle;
      } else {
        strong = middle;
      }
    }
    return weak;
  }

  private boolean fits(double power, double budget) {
    Matrix shift = shift(power);
    double slack = 1 + 1e-12;
    for (int s = 0; s < 2 * loops; s++) {
      // An output follows the shift only slowly, so it may swing around either centre.
      double low = s < loops ? Math.min(0, shift.get(s, 0)) : shift.get(s, 0);
      double high = s < loops ? Math.max(0, shift.get(s, 0)) : shift.get(s, 0);
      boolean shifted = s >= loops && limits.mayShift();
      if (!shifted
          && (Math.sqrt(power) * falls[s] - low > limits.below(s) * slack
              || Math.sqrt(power) * rises[s] + high > limits.above(s) * slack)) {
        return false;
      }
    }
    return cost(power) <= budget;
  }

  /** How far the centre of v must move for the inputs to stay within their limits. */
  private Matrix shift(double power) {
    double size = Math.sqrt(power);
    return staticGain.times(
        Matrix.build(
            loops,
            1,
            (j, column) ->
                Math.max(0, size * falls[loops + j] - limits.below(loops + j))
                    + Math.min(0, limits.above(loops + j) - size * rises[loops + j])));
  }

  /** The mean cost of a step. */
  double cost(double power) {
    return power * expected.cost + new StepCost(request.weight()).of(shift(power).flatten());
  }

  /** The experiment at a power. */
  Probing probing(double power) {
    double size = Math.sqrt(power);
    Matrix shift = shift(power);
    List<Range> ranges = new ArrayList<>();
    for (int s = 0; s < 2 * loops; s++) {
      double centre = shift.get(s, 0);
      double low = (s < loops ? Math.min(0, centre) : centre) - size * falls[s] - limits.margin(s);
      double high = (s < loops ? Math.max(0, centre) : centre) + size * rises[s] + limits.margin(s);
      DoubleUnaryOperator clip =
          s < loops ? DoubleUnaryOperator.identity() : request.limits(s)::clip;
      low = clip.applyAsDouble(request.rest(s) + Math.min(0, low));
      high = clip.applyAsDouble(request.rest(s) + Math.max(0, high));
      ranges.add(new Range(low, Math.max(high, Math.nextUp(low))));
    }
    int steps = signal.rows();
    return new Probing(
        Matrix.build(
            steps,
            loops,
            (t, j) -> size * signal.get(t, j) + Fade.at(t, steps) * shift.get(loops + j, 0)),
        limits.holder().pid(),
        bands(power),
        ranges.subList(loops, 2 * loops),
        ranges.subList(0, loops),
        cost(power),
        cost(power)
            + limits.powerLimits().weight().times(limits.forecast().noiseCovariance()).trace());
  }

  private List<Probing.Band> bands(double power) {
    Octaves octaves = limits.forecast().octaves();
    double time = request.estimate().sampleTime();
    return IntStream.range(0, octaves.bands())
        .mapToObj(
            band ->
                new Probing.Band(
                    octaves.low(band) / time,
                    octaves.high(band) / time,
                    IntStream.range(0, loops)
                        .mapToObj(
                            j ->
                                power
                                    * spectrum[band * loops + j]
                                    * Math.pow(request.scale(loops + j), 2))
                        .toList()))
        .toList();
  }
}
