package io.github.dualgain.solver.ojalgo.internal;

/** Which part of ojAlgo finds a Newton step. */
enum StepSolver {
  /** Its Cholesky and QR factorisations. */
  FACTORISATION,
  /** Its solver of convex quadratic programs. */
  CONVEX
}
