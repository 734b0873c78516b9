package io.github.dualgain.loops.certificate;

import io.github.dualgain.loops.model.internal.LinearLaw;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Proves the estimate's loop stable by the argument principle. The determinant of its equations has
 * real coefficients, and no pole for |z⁻¹| ≤ 1 once the law's denominators pass the same test. So
 * its phase falls by π from ω = 0 to ω = π for each unstable pole of the loop.
 */
final class StabilityProof {
  /**
   * In each interval the phase then stays within 0.65 of its value at the centre. So a step between
   * centres is below π, and the two ends together add less than π/2.
   */
  private static final double MOST_VARIATION = 0.6;

  /**
   * Under a faster controller the phase ends less than π/2 off a multiple of π, as {@link
   * UnloggedBand} proves. So both ends must be known closely.
   */
  private static final double END_VARIATION = 0.02;

  private static final int MOST_INTERVALS = 200_000;

  private final Function<Interval, Optional<Enclosure>> function;
  private final boolean openEnd;
  private final List<Interval> intervals = new ArrayList<>();
  private double phase;
  private double turned;

  private StabilityProof(Function<Interval, Optional<Enclosure>> function, boolean openEnd) {
    this.function = function;
    this.openEnd = openEnd;
  }

  /** The partition of [0, π] that proves it; empty if the loop is not proved stable. */
  static Optional<List<Interval>> prove(LoopEquations equations) {
    for (LinearLaw.Term term : equations.law().terms()) {
      if (withoutZeros(
              part -> Optional.of(Enclosure.difference(part).into(term.denominator())), false)
          .isEmpty()) {
        return Optional.empty();
      }
    }
    return withoutZeros(equations::determinant, equations.isFaster());
  }

  private static Optional<List<Interval>> withoutZeros(
      Function<Interval, Optional<Enclosure>> function, boolean openEnd) {
    StabilityProof sweep = new StabilityProof(function, openEnd);
    return sweep.cross(Interval.ALL)
            && Math.abs(sweep.turned) < Math.PI / 2 - (openEnd ? 3 * END_VARIATION : 0)
        ? Optional.of(sweep.intervals)
        : Optional.empty();
  }

  private boolean cross(Interval interval) {
    Optional<Enclosure> determinant = function.apply(interval);
    boolean end = openEnd && (interval.from() == 0 || interval.to() == Math.PI);
    if (determinant.isEmpty()
        || !(determinant.get().variation() <= (end ? END_VARIATION : MOST_VARIATION))) {
      return !interval.isNarrowest()
          && intervals.size() < MOST_INTERVALS
          && cross(interval.lower())
          && cross(interval.upper());
    }
    double next = determinant.get().phase();
    turned += intervals.isEmpty() ? 0 : Math.IEEEremainder(next - phase, 2 * Math.PI);
    phase = next;
    intervals.add(interval);
    return true;
  }
}
