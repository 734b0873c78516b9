package io.github.dualgain.loops.internal.design;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The smooth worst-case responses of some gains on a grid. */
final class Assessment {
  /** A response below this share of its bound is far from limiting the next step. */
  static final double RELEVANT = 0.75;

  private final Grid grid;
  private final Goal goal;
  private final Gains gains;
  private final WorstCase[] cases;
  private final double[][] sizes;
  private final double noiseGain;
  private double[] sides = new double[0];
  private double sideExcess;
  private double gamma;
  private double peak;
  private int assessed;
  private @Nullable NyquistTest stability;

  Assessment(Grid grid, Goal goal, Gains gains) {
    this(grid, goal, gains, 1, Double.POSITIVE_INFINITY);
  }

  /** Stops, with an infinite γ, as soon as the merit at this penalty passes a ceiling. */
  Assessment(Grid grid, Goal goal, Gains gains, double penalty, double ceiling) {
    this.grid = grid;
    this.goal = goal;
    this.gains = gains;
    List<Frequency> points = grid.points();
    cases = new WorstCase[points.size()];
    sizes = new double[Bound.ALL.size()][points.size()];
    noiseGain = Math.sqrt(goal.noiseSpectrum(gains).smoothLargest());
    for (; assessed < cases.length; assessed++) {
      WorstCase worst = WorstCase.of(points.get(assessed), gains, goal.radius());
      cases[assessed] = worst;
      for (Bound bound : Bound.ALL) {
        double size = weight(bound, assessed) * worst.smoothSize(bound, RELEVANT * limit(bound));
        sizes[row(bound)][assessed] = size;
        if (bound == Bound.LOAD) {
          gamma = Math.max(gamma, size);
        } else {
          peak = Math.max(peak, size);
        }
      }
      if (!Double.isFinite(gamma + peak) || (assessed % 8 == 0 && merit(penalty) > ceiling)) {
        gamma = Double.POSITIVE_INFINITY;
        return;
      }
    }
    sides = goal.sideLevels(gains);
    sideExcess = Math.max(0, Arrays.stream(sides).max().orElse(0));
    if (!Double.isFinite(sideExcess)) {
      gamma = Double.POSITIVE_INFINITY;
      assessed--;
    }
  }

  /** The {@link Goal#sideLevels}. */
  double[] sides() {
    return sides;
  }

  Grid grid() {
    return grid;
  }

  Goal goal() {
    return goal;
  }

  Gains gains() {
    return gains;
  }

  double gamma() {
    return gamma;
  }

  double noiseGain() {
    return noiseGain;
  }

  boolean isFinite() {
    return assessed == cases.length;
  }

  /** Whether every response is finite and the estimate's loop is stable. */
  boolean isSound() {
    return isFinite() && stability().holds();
  }

  /** The same with the frequencies added at which the loop rings; this object if there are none. */
  Assessment sharpened() {
    return (!isFinite() || stability().sharp().isEmpty())
        ? this
        : new Assessment(grid.with(stability().sharp()), goal, gains);
  }

  private NyquistTest stability() {
    if (stability == null) {
      stability = new NyquistTest(grid, gains);
    }
    return stability;
  }

  /** Where on the grid the assessment stopped. */
  int stoppedAt() {
    return assessed;
  }

  double excess() {
    return Math.max(sideExcess, goal.excess(peak, noiseGain));
  }

  /** log γ, plus the penalty times the excess over the bounds. */
  double merit(double penalty) {
    return Math.log(gamma) + penalty * excess();
  }

  /** The level at which a response starts to count. */
  double limit(Bound bound) {
    return bound == Bound.LOAD ? gamma : Math.max(peak, goal.peak());
  }

  double size(Bound bound, int point) {
    return sizes[row(bound)][point];
  }

  double weight(Bound bound, int point) {
    return grid.points().get(point).source().weight(bound);
  }

  private static int row(Bound bound) {
    return bound == Bound.LOAD ? 2 : bound == Bound.COMPLEMENTARY ? 1 : 0;
  }

  WorstCase at(int point) {
    return cases[point];
  }

  /** The same without the smoothing, for sound gains. */
  Design design() {
    double exactGamma = 0;
    double exactPeak = 0;
    for (int k = 0; k < cases.length; k++) {
      for (Bound bound : Bound.ALL) {
        if (bound == Bound.LOAD && size(bound, k) > 0.99 * gamma) {
          exactGamma = Math.max(exactGamma, cases[k].size(bound));
        } else if (bound != Bound.LOAD && size(bound, k) > 0.99 * peak) {
          exactPeak = Math.max(exactPeak, weight(bound, k) * cases[k].size(bound));
        }
      }
    }
    return new Design(
        gains,
        goal,
        grid,
        exactGamma,
        exactPeak,
        Math.max(sideExcess, goal.excess(exactPeak, goal.noiseGainOf(gains))));
  }
}
