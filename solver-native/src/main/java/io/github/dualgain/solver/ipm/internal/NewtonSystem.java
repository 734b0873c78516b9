package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.ipm.internal.cone.Cone;
import io.github.dualgain.solver.ipm.internal.cone.SchurMatrix;
import io.github.dualgain.solver.ipm.internal.kernel.Dense;
import io.github.dualgain.solver.ipm.internal.kernel.Sparsity;
import java.util.Arrays;

/** Forms and factors the Schur matrix, and turns it into steps. {@link Cone} has the equations. */
final class NewtonSystem {
  private static final double SMALLEST_SHIFT = 2e-16;
  private static final double LARGEST_SHIFT = 1e-3;
  private static final double PROBE_NOISE = 1e-22;
  private static final double SHIFT_FACTOR = 5;
  private static final int FINISHING_ROUNDS = 3;
  private static final int MOST_REFINEMENTS = 100;

  private static final double[] NO_SUMS = {};

  /** The step in x. */
  final double[] dx;

  private final Program program;
  private final SchurMatrix schur;
  private final double[] residualTraces;
  private final double[] targetTraces;
  private final double[] magnitudes;
  private double shift;

  /** The searches of conjugate gradients since the last factorisation, and M times each. */
  private final double[][] searches = new double[2 * MOST_REFINEMENTS][];

  private final double[][] images = new double[searches.length][];
  private final double[] curvatures = new double[searches.length];
  private int kept;

  NewtonSystem(Program program) {
    this.program = program;
    int variables = program.x.length;
    dx = new double[variables];
    schur = new SchurMatrix(program.variables, program.team);
    residualTraces = new double[variables];
    targetTraces = new double[variables];
    magnitudes = new double[variables];
  }

  /**
   * Factors M at the iterate. Near the optimum, and with dependent variables, rounding makes M
   * indefinite. So each diagonal entry is raised in proportion to the terms that it summed, by as
   * little as works, and {@link #refine} takes the effect out again.
   */
  boolean factor() {
    kept = 0;
    Arrays.fill(magnitudes, 0);
    program.forEachCone(magnitudes, Cone::prepareSchur);
    int band =
        dx.length < Sparsity.LARGE || program.cones.length > 100 ? dx.length + 1 : Sparsity.PANEL;
    program.team.run(
        (dx.length + band - 1) / band,
        job -> form(job * band, Math.min(dx.length, (job + 1) * band)));
    for (Cone cone : program.cones) {
      cone.addSchurRest(schur);
    }
    for (int i = 0; i < magnitudes.length; i++) {
      magnitudes[i] = Math.max(magnitudes[i], schur.rows[i][schur.columns[i]]);
      // A variable that no constraint uses has no cost either, and so stays at 0.
      schur.add(i, i, magnitudes[i] == 0 ? 1 : 0);
    }
    shift = Math.max(SMALLEST_SHIFT, shift / SHIFT_FACTOR);
    while (!schur.factor(shift, magnitudes)) {
      shift *= SHIFT_FACTOR;
      if (shift > LARGEST_SHIFT) {
        return false;
      }
    }
    return true;
  }

  private void form(int from, int to) {
    schur.clear(from, to);
    for (Cone cone : program.cones) {
      cone.addSchurRows(schur, from, to);
    }
  }

  /** Sets S = 0. Unless R is to be removed, it counts as 0 from here. */
  void aimAtOptimum(boolean removeResidual) {
    Arrays.fill(residualTraces, 0);
    Arrays.fill(targetTraces, 0);
    program.forEachCone(residualTraces, (cone, sums) -> cone.aimAtOptimum(removeResidual, sums));
  }

  /** Sets S = μI − dZ dY, from the step that was predicted. */
  void aimAtCentre(double mu) {
    program.forEachCone(targetTraces, (cone, sums) -> cone.aimAtCentre(mu, sums));
  }

  /** Sets the step from the weights ρ and w, and from A(Y). */
  void direct(double residualWeight, double productWeight, double[] traces) {
    for (int i = 0; i < dx.length; i++) {
      dx[i] =
          targetTraces[i]
              + residualWeight * (residualTraces[i] - program.cost[i])
              + (residualWeight - productWeight) * traces[i];
    }
    schur.solve(dx);
    program.forEachCone(NO_SUMS, (cone, sums) -> cone.direct(dx, residualWeight, productWeight));
  }

  /** Sets the shortest dY, in the iterate's own measure, that cancels these traces. */
  void project(double[] traces) {
    for (Cone cone : program.cones) {
      Dense.clear(cone.dual().step());
    }
    double[] multipliers = solve(traces);
    probe(multipliers);
    acceptProbe(1, multipliers);
  }

  /**
   * Improves the step until A(dY) cancels a residual to within a tolerance, or for as long as pays.
   *
   * @return the rounds of conjugate gradients that this took, with those that it reused
   */
  int refine(double[] residual, double tolerance) {
    double[] error = residual.clone();
    program.forEachCone(error, (cone, sums) -> cone.addTraces(cone.dual().step(), sums));
    int rounds = conjugateGradients(error, tolerance);
    // They leave much error in the stiff directions of M, where it is easy to remove.
    for (int round = 0; round < FINISHING_ROUNDS && Dense.norm(error) > tolerance; round++) {
      double[] search = solve(error);
      double[] image = probe(search);
      double length = Dense.dot(error, image) / Dense.dot(image, image);
      if (!(Math.abs(length) < 10)) {
        break;
      }
      acceptProbe(length, search);
      Dense.add(-length, image, error);
    }
    return rounds;
  }

  /** The factor is the preconditioner. Rounding would undo a short recurrence, so all are kept. */
  private int conjugateGradients(double[] error, double tolerance) {
    int limit = Math.min(searches.length, kept + Math.min(MOST_REFINEMENTS, 2 + dx.length / 2));
    if (kept > 2 && Dense.norm(error) > tolerance) {
      reuseSearches(error);
    } else {
      kept = 0;
    }
    for (; kept < limit && Dense.norm(error) > tolerance; kept++) {
      double[] search = solve(error);
      if (kept > 2 && remainder(search) < tolerance / 2) {
        break;
      }
      for (int k = 0; k < kept; k++) {
        Dense.add(-Dense.dot(search, images[k]) / curvatures[k], searches[k], search);
      }
      searches[kept] = search;
      images[kept] = probe(search);
      curvatures[kept] = Dense.dot(search, images[kept]);
      double length = Dense.dot(error, search) / curvatures[kept];
      // Below the noise, the search direction is as good as a dependence.
      if (!(curvatures[kept] > PROBE_NOISE * squaredSize(search) && Double.isFinite(length))) {
        break;
      }
      acceptProbe(length, search);
      Dense.add(-length, images[kept], error);
    }
    return kept;
  }

  /** The corrector has the predictor's M, whose hard directions need not be found again. */
  private void reuseSearches(double[] error) {
    double[] step = new double[dx.length];
    double[] rest = error.clone();
    for (int k = 0; k < kept; k++) {
      double length = Dense.dot(rest, searches[k]) / curvatures[k];
      Dense.add(length, searches[k], step);
      Dense.add(-length, images[k], rest);
    }
    Dense.add(-1, probe(step), error);
    acceptProbe(1, step);
  }

  /** About the error that a plain step would leave: that outside the stiff directions of M. */
  private double remainder(double[] step) {
    double squares = 0;
    for (int i = 0; i < step.length; i++) {
      squares += magnitudes[i] * step[i] * magnitudes[i] * step[i];
    }
    return shift * Math.sqrt(squares);
  }

  /** What vᵀMv would be if nothing cancelled. */
  double squaredSize(double[] v) {
    double sum = 0;
    for (int i = 0; i < v.length; i++) {
      sum += magnitudes[i] * v[i] * v[i];
    }
    return sum;
  }

  /** The squared size of c, in the norm that is dual to that of {@link #squaredSize}. */
  double squaredCostSize() {
    double sum = 0;
    for (int i = 0; i < magnitudes.length; i++) {
      sum += magnitudes[i] > 0 ? program.cost[i] * program.cost[i] / magnitudes[i] : 0;
    }
    return sum;
  }

  /** M v, free of the rounding errors in M. */
  double[] probe(double[] v) {
    double[] image = new double[v.length];
    program.forEachCone(image, (cone, sums) -> cone.probe(v, sums));
    return image;
  }

  private void acceptProbe(double multiple, double[] v) {
    program.forEachCone(NO_SUMS, (cone, sums) -> cone.acceptProbe(multiple));
    Dense.add(multiple, v, dx);
  }

  /** M⁻¹ b, by the factor. */
  double[] solve(double[] right) {
    double[] result = right.clone();
    schur.solve(result);
    return result;
  }
}
