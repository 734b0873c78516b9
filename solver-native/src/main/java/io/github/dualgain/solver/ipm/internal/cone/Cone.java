package io.github.dualgain.solver.ipm.internal.cone;

import io.github.dualgain.solver.ipm.internal.SelfDualSteps;
import io.github.dualgain.solver.ipm.internal.kernel.Dense;

/**
 * One or more blocks, with their share of the iterate (Z, Y) and of the step (dZ, dY).
 *
 * <p>Write F(x) = Σ xᵢFᵢ, A(W) = (tr FᵢW)ᵢ and R = F(x) − F₀ − Z. The HKM step toward a target S
 * for the product ZY is dZ = F(dx) + ρR and dY = sym(Z⁻¹(S − dZ Y)) − wY. Here dx solves M dx =
 * A(Z⁻¹(S − ρRY)) − ρc + (ρ − w) A(Y), with the Schur matrix M = A(Z⁻¹ F(·) Y). The weights ρ and w
 * are 1 except in the {@link SelfDualSteps}.
 */
public interface Cone {
  /** Z or Y, with its step. */
  interface Side {
    /** The longest step up to a limit that stays in the cone, to within a precision. */
    double reach(double limit, double precision);

    /** Whether a step of this length ends strictly inside the cone. */
    boolean admits(double length);

    /** Takes the step that was last admitted. */
    void advance(double length);

    /** The point, in the cone's own layout. */
    double[][] point();

    /** The step, laid out like the point. */
    double[][] step();
  }

  /** The slack Z. */
  Side slack();

  /** The dual point Y. */
  Side dual();

  /** The constant F₀, laid out like the points. */
  double[][] constant();

  /** tr(AB), for matrices laid out like the points. */
  default double inner(double[][] a, double[][] b) {
    return Dense.dot(a, b);
  }

  /** Sets Z and Y to diagonal matrices in one of its blocks. */
  void start(int member, double[] slack, double[] dual);

  /** A block's diagonal in the order of its {@link Terms}, from one in the caller's order. */
  default double[] inOwnOrder(double[] diagonal) {
    return diagonal;
  }

  /** One of its blocks in the caller's layout, from a matrix laid out like the points. */
  double[] unpack(int member, double[][] point);

  /** Recomputes R, and returns the sum of its squares. */
  double updateResidual(double[] x);

  /** Whether F(x) − F₀ is positive definite, for the x of the last residual. */
  boolean isFeasible();

  /** Adds A(W). */
  void addTraces(double[][] w, double[] traces);

  /** Begins its part of M, and adds what the diagonal would be if nothing cancelled. */
  void prepareSchur(double[] magnitudes);

  /** Adds that part of M's upper triangle which can be had for a range of rows by itself. */
  default void addSchurRows(SchurMatrix schur, int from, int to) {}

  /** Adds the rest. */
  void addSchurRest(SchurMatrix schur);

  /** Sets S = 0 and adds −A(Z⁻¹RY). Unless R is to be removed, it counts as 0 in this step. */
  void aimAtOptimum(boolean removeResidual, double[] right);

  /** Sets S = μI − dZ dY from the present step, and adds A(Z⁻¹S). */
  void aimAtCentre(double mu, double[] right);

  /** Sets dZ and dY from dx, ρ and w. */
  void direct(double[] dx, double residualWeight, double productWeight);

  /** Adds M v, computed without M and so without its rounding errors. This overwrites S. */
  void probe(double[] v, double[] image);

  /** Changes dZ and dY as adding a multiple of the last probe to dx does. */
  void acceptProbe(double multiple);
}
