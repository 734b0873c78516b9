package io.github.dualgain.solver;

/** What a result is worth, by the check that runs outside every back end. */
public enum Status {
  /** All six DIMACS errors are within the tolerance. */
  OPTIMAL,
  /** The point misses the tolerance, but no DIMACS error is above 0.1. */
  INACCURATE,
  /** The dual point proves that no x satisfies the constraints. */
  INFEASIBLE,
  /**
   * The point is a direction that keeps the constraints and lowers the objective without end, from
   * any feasible x. It does not show that there is one.
   */
  UNBOUNDED,
  /** Nothing was shown, not even infeasibility. */
  FAILED
}
