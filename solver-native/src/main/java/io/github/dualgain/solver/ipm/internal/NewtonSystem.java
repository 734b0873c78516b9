package io.github.dualgain.solver.ipm.internal;

import java.util.Arrays;

/** Forms and factors the Schur matrix, and turns it into steps. {@link Cone} has the equations. */
final class NewtonSystem {
  private static final double SMALLEST_SHIFT = 2e-16;
  private static final double LARGEST_SHIFT = 1e-3;
  private static final double PROBE_NOISE = 1e-22;
  private static final double SHIFT_FACTOR = 5;
  private static final int MOST_REFINEMENTS = 100;

  /**
   * Stands on the diagonal for a variable that no constraint uses. Any cost then makes it a ray.
   */
  private static final double UNUSED = 1e-50;

  /** The step in x. */
  final double[] dx;

  private final Program program;
  private final double[][] schur;
  private final Cholesky cholesky;
  private final double[] right;
  private final double[] magnitudes;
  private double shift;

  NewtonSystem(Program program) {
    this.program = program;
    int variables = program.x.length;
    dx = new double[variables];
    schur = new double[variables][variables];
    cholesky = new Cholesky(variables);
    right = new double[variables];
    magnitudes = new double[variables];
  }

  /**
   * Factors M at the iterate. Near the optimum, and with dependent variables, rounding makes M
   * indefinite. So each diagonal entry is raised in proportion to the terms that it summed, by as
   * little as works, and {@link #refine} takes the effect out again.
   */
  boolean factor() {
    Dense.clear(schur);
    Arrays.fill(magnitudes, 0);
    for (Cone cone : program.cones) {
      cone.addSchur(schur, magnitudes);
    }
    for (int i = 0; i < schur.length; i++) {
      magnitudes[i] = Math.max(magnitudes[i], schur[i][i]);
      schur[i][i] = magnitudes[i] == 0 ? UNUSED : schur[i][i];
    }
    shift = Math.max(SMALLEST_SHIFT, shift / SHIFT_FACTOR);
    while (!cholesky.factorShifted(schur, shift, magnitudes)) {
      shift *= SHIFT_FACTOR;
      if (shift > LARGEST_SHIFT) {
        return false;
      }
    }
    return true;
  }

  /** Sets the step that aims straight at the optimum, and removes R or leaves it alone. */
  void predict(boolean removeResidual) {
    Dense.mix(-1, program.cost, 0, program.cost, right, 0);
    for (Cone cone : program.cones) {
      cone.aimAtOptimum(removeResidual, right);
    }
    direct();
  }

  /** Sets the step that aims at ZY = μI, allowing for the predicted dZ dY. */
  void correct(double mu) {
    for (Cone cone : program.cones) {
      cone.aimAtCentre(mu, right);
    }
    direct();
  }

  /** Sets the shortest dY, in the iterate's own measure, that cancels these traces. */
  void project(double[] traces) {
    for (Cone cone : program.cones) {
      Dense.clear(cone.dual().step());
    }
    double[] multipliers = new double[dx.length];
    solve(traces, multipliers);
    probe(multipliers);
    acceptProbe(1, multipliers);
  }

  /**
   * Improves the step by conjugate gradients, with the factor as preconditioner, until it cancels
   * the dual residual to within a tolerance.
   *
   * @return the rounds that this took
   */
  int refine(double[] dualResidual, double tolerance) {
    double[] error = dualResidual.clone();
    for (Cone cone : program.cones) {
      cone.addTraces(cone.dual().step(), error);
    }
    int limit = Math.min(MOST_REFINEMENTS, 2 + dx.length / 2);
    double[][] searches = new double[limit][];
    double[][] images = new double[limit][];
    double[] curvatures = new double[limit];
    double[] sinceBest = new double[dx.length];
    double bestNorm = Dense.norm(error);
    int round = 0;
    for (; round < limit && bestNorm > tolerance; round++) {
      double[] search = new double[dx.length];
      solve(error, search);
      for (int k = 0; k < round; k++) {
        Dense.add(-Dense.dot(search, images[k]) / curvatures[k], searches[k], search);
      }
      searches[round] = search;
      images[round] = probe(search);
      curvatures[round] = Dense.dot(search, images[round]);
      double length = Dense.dot(error, search) / curvatures[round];
      if (!(curvatures[round] > noise(search) && Double.isFinite(length))) {
        break;
      }
      acceptProbe(length, search);
      Dense.add(length, search, sinceBest);
      Dense.add(-length, images[round], error);
      if (Dense.norm(error) < bestNorm) {
        bestNorm = Dense.norm(error);
        Arrays.fill(sinceBest, 0);
      }
    }
    if (Dense.norm(error) > 10 * bestNorm) {
      // The error does not fall steadily, so go back to where it was least.
      probe(sinceBest);
      acceptProbe(-1, sinceBest);
    }
    return round;
  }

  /** Below this, vᵀMv is rounding error even in a probe: v is as good as a dependence. */
  private double noise(double[] v) {
    double sum = 0;
    for (int i = 0; i < v.length; i++) {
      sum += magnitudes[i] * v[i] * v[i];
    }
    return PROBE_NOISE * sum;
  }

  private double[] probe(double[] v) {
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

  private void direct() {
    solve(right, dx);
    for (Cone cone : program.cones) {
      cone.direct(dx);
    }
  }

  private void solve(double[] b, double[] result) {
    System.arraycopy(b, 0, result, 0, b.length);
    cholesky.forward(result);
    cholesky.backward(result);
  }
}
