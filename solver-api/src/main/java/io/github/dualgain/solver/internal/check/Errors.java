package io.github.dualgain.solver.internal.check;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Dimacs;
import io.github.dualgain.solver.Entries;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.internal.BlockMap;
import io.github.dualgain.solver.internal.Dense;
import org.jspecify.annotations.Nullable;

/** The two objectives and the DIMACS errors of a point. */
public record Errors(double objective, double dualObjective, Dimacs dimacs) {
  /** Those of no point at all. */
  public static final Errors NONE =
      new Errors(
          Double.NaN,
          Double.NaN,
          new Dimacs(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN));

  /** Measures x, a symmetric Y, and a symmetric slack or else Σ xᵢFᵢ − F₀ itself. */
  public static Errors of(Sdp sdp, double[] x, double[][] dual, double @Nullable [][] slack) {
    double[] coefficients = BlockMap.withConstant(-1, x);
    double[] traces = new double[coefficients.length];
    double dualCone = 0;
    double primalCone = 0;
    double primalSquares = 0;
    double product = 0;
    for (int b = 0; b < dual.length; b++) {
      Block block = sdp.blocks().get(b);
      double[] sum = BlockMap.combine(block, coefficients);
      double[] z = slack == null ? sum : slack[b];
      for (int k = 0; k < z.length; k++) {
        primalSquares += (sum[k] - z[k]) * (sum[k] - z[k]);
      }
      BlockMap.addTraces(block, dual[b], traces);
      product += Dense.dot(z, dual[b]);
      dualCone = Math.max(dualCone, Dense.violation(block, dual[b]));
      primalCone = Math.max(primalCone, Dense.violation(block, z));
    }
    double[] costs = sdp.objective();
    double dualSquares = 0;
    for (int i = 0; i < costs.length; i++) {
      dualSquares += (traces[i + 1] - costs[i]) * (traces[i + 1] - costs[i]);
    }
    double objective = Dense.dot(costs, x);
    Dimacs absolute =
        new Dimacs(
            Math.sqrt(dualSquares),
            dualCone,
            Math.sqrt(primalSquares),
            primalCone,
            objective - traces[0],
            product);
    return relative(sdp, objective, traces[0], absolute);
  }

  /** Divides absolute errors by the sizes that the DIMACS definitions give. */
  static Errors relative(Sdp sdp, double objective, double dualObjective, Dimacs absolute) {
    double costs = 1 + Dense.largest(sdp.objective());
    double constants = 1;
    for (Block block : sdp.blocks()) {
      Entries entries = block.factoredEntries();
      for (int k = 0; k < entries.count() && entries.variable(k) == Block.CONSTANT; k++) {
        constants = Math.max(constants, 1 + Math.abs(entries.value(k)));
      }
    }
    double objectives = 1 + Math.abs(objective) + Math.abs(dualObjective);
    if (!Double.isFinite(objectives)) {
      return NONE;
    }
    return new Errors(
        objective,
        dualObjective,
        new Dimacs(
            absolute.dualResidual() / costs,
            absolute.dualCone() / costs,
            absolute.primalResidual() / constants,
            absolute.primalCone() / constants,
            absolute.gap() / objectives,
            absolute.complementarity() / objectives));
  }
}
