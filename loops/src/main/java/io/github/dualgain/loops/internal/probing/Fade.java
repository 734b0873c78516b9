package io.github.dualgain.loops.internal.probing;

/** The raised cosine with which the probing starts and ends, so that the plant gets no bump. */
public final class Fade {
  private static final int PARTS = 25;
  private static final int SHORTEST = 4;
  private static final int LONGEST = 500;

  /** The mean square of a raised cosine. */
  private static final double POWER = 0.375;

  private Fade() {}

  /** The factor, from 0 to 1, on the probing in a step, which is counted from 0. */
  public static double at(int step, int steps) {
    double along = (Math.min(step, steps - 1 - step) + 0.5) / length(steps);
    return along >= 1 ? 1 : (1 - Math.cos(Math.PI * along)) / 2;
  }

  /** How many steps at full power the faded signal is worth. */
  static double fullSteps(int steps) {
    return steps - 2 * (1 - POWER) * length(steps);
  }

  private static double length(int steps) {
    return Math.min(steps / 2.0, Math.max(SHORTEST, Math.min(LONGEST, steps / PARTS)));
  }
}
