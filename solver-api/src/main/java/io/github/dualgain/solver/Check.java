package io.github.dualgain.solver;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Judges an attempt from the program's own data, sharing nothing with any back end. */
final class Check {
  private static final double USABLE = 0.1;

  private final Stop stop;
  private double objective = Double.NaN;
  private double dualObjective = Double.NaN;
  private Dimacs dimacs =
      new Dimacs(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  private double dualRayError = Double.NaN;
  private double primalRayError = Double.NaN;

  Check(Sdp sdp, Attempt attempt) {
    stop = attempt.stop;
    if (attempt.x.length != sdp.variables() || attempt.dual.length != sdp.blocks().size()) {
      return;
    }
    double[] c = sdp.objective();
    double[] traces = new double[c.length];
    double largestConstant = 0;
    double dualCone = 0;
    double primalCone = 0;
    double rayCone = 0;
    double squares = 0;
    double product = 0;
    dualObjective = 0;
    for (int b = 0; b < attempt.dual.length; b++) {
      Block block = sdp.blocks().get(b);
      double[] y = attempt.dual[b];
      double[] sum = new double[y.length];
      double[] constant = new double[y.length];
      Entries entries = block.entries();
      for (int k = 0; k < entries.count(); k++) {
        int i = entries.row(k);
        int j = entries.column(k);
        int upper = block.isDiagonal() ? i : i * block.size() + j;
        int lower = block.isDiagonal() ? i : j * block.size() + i;
        double trace = entries.value(k) * (i == j ? y[upper] : y[upper] + y[lower]);
        if (entries.variable(k) == Block.CONSTANT) {
          constant[upper] = entries.value(k);
          constant[lower] = entries.value(k);
          largestConstant = Math.max(largestConstant, Math.abs(entries.value(k)));
          dualObjective += trace;
        } else {
          sum[upper] += entries.value(k) * attempt.x[entries.variable(k)];
          sum[lower] = sum[upper];
          traces[entries.variable(k)] += trace;
        }
      }
      double[] z = new double[y.length];
      for (int k = 0; k < z.length; k++) {
        z[k] = attempt.slack == null ? sum[k] - constant[k] : attempt.slack[b][k];
        squares += Math.pow(sum[k] - constant[k] - z[k], 2);
        product += z[k] * y[k];
      }
      dualCone = Math.max(dualCone, violation(block, y));
      primalCone = Math.max(primalCone, violation(block, z));
      rayCone = Math.max(rayCone, stop == Stop.UNBOUNDED ? violation(block, sum) : 0);
    }
    objective = 0;
    double largestCost = 0;
    double residual = 0;
    double rayResidual = 0;
    for (int i = 0; i < c.length; i++) {
      objective += c[i] * attempt.x[i];
      largestCost = Math.max(largestCost, Math.abs(c[i]));
      residual = Math.hypot(residual, traces[i] - c[i]);
      rayResidual = Math.hypot(rayResidual, traces[i]);
    }
    double size = 1 + Math.abs(objective) + Math.abs(dualObjective);
    dimacs =
        new Dimacs(
            residual / (1 + largestCost),
            dualCone / (1 + largestCost),
            Math.sqrt(squares) / (1 + largestConstant),
            primalCone / (1 + largestConstant),
            (objective - dualObjective) / size,
            product / size);
    dualRayError = dualObjective > 0 ? Math.max(rayResidual, dualCone) / dualObjective : Double.NaN;
    primalRayError = objective < 0 ? rayCone / -objective : Double.NaN;
  }

  double objective() {
    return objective;
  }

  double dualObjective() {
    return dualObjective;
  }

  Dimacs dimacs() {
    return dimacs;
  }

  Status status(double tolerance) {
    if (stop == Stop.INFEASIBLE) {
      return dualRayError <= tolerance ? Status.INFEASIBLE : Status.FAILED;
    }
    if (stop == Stop.UNBOUNDED) {
      return primalRayError <= tolerance ? Status.UNBOUNDED : Status.FAILED;
    }
    if (dimacs.worst() <= tolerance) {
      return Status.OPTIMAL;
    }
    return dimacs.worst() <= USABLE ? Status.INACCURATE : Status.FAILED;
  }

  /** How far the smallest eigenvalue is below zero. */
  private static double violation(Block block, double[] values) {
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      return Double.NaN;
    }
    if (block.isDiagonal()) {
      return Math.max(0, -Arrays.stream(values).min().orElse(0));
    }
    int n = block.size();
    if (DecompositionFactory_DDRM.chol(true).decompose(new DMatrixRMaj(n, n, true, values))) {
      return 0;
    }
    var eigen = DecompositionFactory_DDRM.eig(n, false, true);
    if (!eigen.decompose(new DMatrixRMaj(n, n, true, values))) {
      return Double.NaN;
    }
    double worst = 0;
    for (int i = 0; i < n; i++) {
      worst = Math.max(worst, -eigen.getEigenvalue(i).real);
    }
    return worst;
  }
}
