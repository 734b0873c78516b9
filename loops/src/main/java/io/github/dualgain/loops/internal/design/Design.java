package io.github.dualgain.loops.internal.design;

import java.util.Optional;

/**
 * Gains under which the estimate's loop is stable, and what they reach on a grid. Nothing is
 * proved.
 *
 * @param gains the PID
 * @param goal what was asked
 * @param grid the frequencies that decide the design
 * @param gamma γ on the grid, in the design's units
 * @param peak the larger of S's and T's peak on the grid
 * @param excess the logarithm of the factor by which the worst bound is passed; 0 if none is
 */
public record Design(Gains gains, Goal goal, Grid grid, double gamma, double peak, double excess) {
  /** With the excess that follows from its peak and its gains. */
  public Design(Gains gains, Goal goal, Grid grid, double gamma, double peak) {
    this(
        gains,
        goal,
        grid,
        gamma,
        peak,
        Math.max(goal.sideExcess(gains), goal.excess(peak, goal.noiseGainOf(gains))));
  }

  /** How far a bound may be passed. It is well within what {@link Goal#SHARE} leaves. */
  public static final double TOLERANCE = 1.5e-4;

  /** Whether the peak and the noise gain are kept. */
  public boolean meetsGoal() {
    return excess() <= TOLERANCE;
  }

  /** Whether this has the lower γ or, where a goal is missed, comes closer to it. */
  public boolean beats(Design other) {
    return (meetsGoal() && other.meetsGoal()) ? gamma < other.gamma : excess() < other.excess();
  }

  /** What gains close to these reach on the same grid, if they hold the region stable. */
  public Optional<Design> with(Gains other) {
    return Optional.of(new Assessment(grid, goal, other))
        .filter(Assessment::isSound)
        .map(Assessment::design);
  }
}
