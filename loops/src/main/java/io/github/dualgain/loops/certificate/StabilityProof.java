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

  private static final int MOST_INTERVALS = 200_000;

  private final Function<Interval, Optional<Enclosure>> function;
  private final List<Interval> intervals = new ArrayList<>();
  private double phase;
  private double turned;

  private StabilityProof(Function<Interval, Optional<Enclosure>> function) {
    this.function = function;
  }

  /** The partition of [0, π] that proves it; empty if the loop is not proved stable. */
  static Optional<List<Interval>> prove(LoopEquations equations) {
    for (LinearLaw.Term term : equations.law().terms()) {
      if (withoutZeros(part -> Optional.of(Enclosure.difference(part).into(term.denominator())))
          .isEmpty()) {
        return Optional.empty();
      }
    }
    return withoutZeros(equations::determinant);
  }

  private static Optional<List<Interval>> withoutZeros(
      Function<Interval, Optional<Enclosure>> function) {
    StabilityProof sweep = new StabilityProof(function);
    return sweep.cross(Interval.ALL) && Math.abs(sweep.turned) < Math.PI / 2
        ? Optional.of(sweep.intervals)
        : Optional.empty();
  }

  private boolean cross(Interval interval) {
    Optional<Enclosure> determinant = function.apply(interval);
    if (determinant.isEmpty() || !(determinant.get().variation() <= MOST_VARIATION)) {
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
