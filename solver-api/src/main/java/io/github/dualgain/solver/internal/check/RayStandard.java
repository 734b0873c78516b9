package io.github.dualgain.solver.internal.check;

/**
 * How exact a ray must be. Its error and its margin are each a sum divided by the size of that
 * sum's own terms, so no scaling of variables, blocks, rows, F₀ or c changes them.
 */
final class RayStandard {
  private static final double LOOSEST = 1e-7;
  private static final double ROUNDING = 1e-14;
  private static final double LEAST_MARGIN = 1e-11;

  private RayStandard() {}

  /** The largest error for a ray with this margin; negative if the margin proves nothing. */
  static double allowance(double margin, double tolerance) {
    return margin > LEAST_MARGIN ? Math.max(Math.min(tolerance, LOOSEST) * margin, ROUNDING) : -1;
  }
}
