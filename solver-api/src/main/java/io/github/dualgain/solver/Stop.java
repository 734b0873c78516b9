package io.github.dualgain.solver;

/** Why a back end stopped. What its point is worth is a separate matter: see {@link Status}. */
public enum Stop {
  /** It believes that it is at the optimum. */
  CONVERGED,
  /** It believes that its dual point is a ray: Y ⪰ 0, tr(FᵢY) = 0 and tr(F₀Y) &gt; 0. */
  INFEASIBLE,
  /** It believes that its x is a ray: Σ xᵢFᵢ ⪰ 0 and c'x &lt; 0. */
  UNBOUNDED,
  /** It knows on which side of {@link SolverOptions#threshold()} the optimum lies. */
  DECIDED,
  /** It made no more progress. */
  STALLED,
  /** It used all its iterations. */
  ITERATION_LIMIT,
  /** It used all its time. */
  TIME_LIMIT,
  /** The caller cancelled it. */
  CANCELLED,
  /** It could not run, or broke down. */
  ERROR
}
