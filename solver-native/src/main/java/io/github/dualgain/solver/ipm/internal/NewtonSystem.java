package io.github.dualgain.solver.ipm.internal;

import java.util.Arrays;

/** Forms and factors the Schur matrix, and turns it into steps. {@link Cone} has the equations. */
final class NewtonSystem {
  private static final double SMALLEST_SHIFT = 2e-16;
  private static final double LARGEST_SHIFT = 1e-3;
  private static final double PROBE_NOISE = 1e-22;
  private static final double SHIFT_FACTOR = 5;
  private static final int FINISHING_ROUNDS = 3;
  private static final int MOST_REFINEMENTS = 100;

  /** The step in x. */
  final double[] dx;

  private final Program program;
  private final SchurMatrix schur;
  private final double[] residualTraces;
  private final double[] targetTraces;
  private final double[] magnitudes;
  private double shift;

  NewtonSystem(Program program) {
    this.program = program;
    int variables = program.x.length;
    dx = new double[variables];
    schur = new SchurMatrix(variables, program.variables.groupStarts);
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
    Dense.clear(schur.rows);
    Arrays.fill(magnitudes, 0);
    for (Cone cone : program.cones) {
      cone.addSchur(schur, magnitudes);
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

  /** Sets S = 0. Unless R is to be removed, it counts as 0 from here. */
  void aimAtOptimum(boolean removeResidual) {
    Arrays.fill(residualTraces, 0);
    Arrays.fill(targetTraces, 0);
    for (Cone cone : program.cones) {
      cone.aimAtOptimum(removeResidual, residualTraces);
    }
  }

  /** Sets S = μI − dZ dY, from the step that was predicted. */
  void aimAtCentre(double mu) {
    for (Cone cone : program.cones) {
      cone.aimAtCentre(mu, targetTraces);
    }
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
    for (Cone cone : program.cones) {
      cone.direct(dx, residualWeight, productWeight);
    }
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
   * @return the rounds of conjugate gradients that this took
   */
  int refine(double[] residual, double tolerance) {
    double[] error = residual.clone();
    for (Cone cone : program.cones) {
      cone.addTraces(cone.dual().step(), error);
    }
    int rounds = conjugateGradients(error, tolerance);
    // Cut short, they leave much error in the stiff directions of M, where it is easy to remove.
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
    int limit = Math.min(MOST_REFINEMENTS, 2 + dx.length / 2);
    double[][] searches = new double[limit][];
    double[][] images = new double[limit][];
    double[] curvatures = new double[limit];
    int round = 0;
    for (; round < limit && Dense.norm(error) > tolerance; round++) {
      double[] search = solve(error);
      for (int k = 0; k < round; k++) {
        Dense.add(-Dense.dot(search, images[k]) / curvatures[k], searches[k], search);
      }
      searches[round] = search;
      images[round] = probe(search);
      curvatures[round] = Dense.dot(search, images[round]);
      double length = Dense.dot(error, search) / curvatures[round];
      // Below the noise, the search direction is as good as a dependence.
      if (!(curvatures[round] > PROBE_NOISE * squaredSize(search) && Double.isFinite(length))) {
        break;
      }
      acceptProbe(length, search);
      Dense.add(-length, images[round], error);
    }
    return round;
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
    for (Cone cone : program.cones) {
      cone.probe(v, image);
    }
    return image;
  }

  private void acceptProbe(double multiple, double[] v) {
    for (Cone cone : program.cones) {
      cone.acceptProbe(multiple);
    }
    Dense.add(multiple, v, dx);
  }

  /** M⁻¹ b, by the factor. */
  double[] solve(double[] right) {
    double[] result = right.clone();
    schur.solve(result);
    return result;
  }
}
