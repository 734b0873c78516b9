package io.github.dualgain.loops.identification.internal.fit;

import io.github.dualgain.loops.internal.math.Polynomials;
import java.util.Arrays;
import java.util.List;

/**
 * A pair of complex poles.
 *
 * @param frequency at which it rings, in radians per sample
 * @param damping the damping ratio
 */
public record Resonance(double frequency, double damping) {
  /** A mode with less damping than this rings, and can upset a controller that ignores it. */
  private static final double LIGHT = 0.3;

  /** Two fits have the same mode if its frequencies agree within this factor. */
  private static final double SAME = 1.3;

  /** A swing with fewer periods in the log may just be how a fit mimics a drifting load. */
  private static final int FEWEST_PERIODS = 6;

  /** The lightly damped roots of a monic polynomial, by rising lag, that ring within a log. */
  public static List<Resonance> of(double[] polynomial, ScaledLog log) {
    double slowest = 2 * Math.PI * FEWEST_PERIODS / log.longestRun();
    return pairs(polynomial).stream()
        .filter(pair -> pair.damping < LIGHT && pair.frequency > slowest)
        .toList();
  }

  /** Whether another polynomial has this mode, with up to twice the damping that is light. */
  public boolean isIn(double[] polynomial) {
    return pairs(polynomial).stream()
        .anyMatch(
            pair ->
                pair.damping < 2 * LIGHT
                    && Math.abs(Math.log(pair.frequency / frequency)) < Math.log(SAME));
  }

  private static List<Resonance> pairs(double[] polynomial) {
    return Arrays.stream(Polynomials.roots(polynomial))
        .filter(root -> root[1] > 1e-6)
        .map(
            root -> {
              double angle = Math.atan2(root[1], root[0]);
              double decay = -Math.log(Math.hypot(root[0], root[1]));
              return new Resonance(angle, decay / Math.hypot(decay, angle));
            })
        .toList();
  }
}
