package io.github.dualgain.loops.internal.design;

/** A limit on the gains that holds at no frequency of the grid, such as one on the overshoot. */
@FunctionalInterface
public interface SideBound {
  /**
   * How much of the limit some gains use: at most 1 where they keep it. It is positive, and may be
   * infinite.
   *
   * @param radius what the region's radius is multiplied by
   */
  double share(Gains gains, double radius);
}
