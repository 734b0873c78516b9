package io.github.dualgain.loops.tuning;

import io.github.dualgain.BadInputException;

/**
 * How far a loop's gain or phase may be off before it can become unstable. With several loops, all
 * inputs may be off at once.
 *
 * @param gainIncrease the factor by which the gain may rise: the gain margin
 * @param gainDecrease the factor, below 1, to which it may fall
 * @param phase the phase margin, in degrees
 */
public record Margins(double gainIncrease, double gainDecrease, double phase) {
  /**
   * The margins that a bound on both ‖S‖ and ‖T‖ guarantees. A loop's own are often wider.
   *
   * @param peak the bound, above 1
   * @throws BadInputException if it is not
   */
  public static Margins of(double peak) {
    if (!(peak > 1)) {
      throw new BadInputException("A peak must be above 1, but is " + peak + ".");
    }
    return new Margins(
        1 / (1 - 1 / peak), 1 - 1 / peak, Math.toDegrees(2 * Math.asin(1 / (2 * peak))));
  }
}
