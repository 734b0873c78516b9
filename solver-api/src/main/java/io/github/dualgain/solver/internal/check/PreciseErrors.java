package io.github.dualgain.solver.internal.check;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Dimacs;
import io.github.dualgain.solver.Entries;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.internal.BlockMap;
import io.github.dualgain.solver.internal.Dense;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** Measures a point that comes with low-order parts, in 45 decimal digits. */
public final class PreciseErrors {
  private static final MathContext DIGITS = new MathContext(45);
  private static final BigDecimal HALF = new BigDecimal("0.5");

  /** Against a matrix's largest element, the least violation that doubles measure well. */
  private static final double COARSE = 1e-11;

  private static final double FINEST = 1e-36;

  private PreciseErrors() {}

  public static Errors of(Sdp sdp, double[] x, double[] xLow, double[][] dual, double[][] dualLow) {
    BigDecimal[] coefficients = join(BlockMap.withConstant(-1, x), BlockMap.withConstant(0, xLow));
    BigDecimal[] traces = zeros(coefficients.length);
    BigDecimal product = BigDecimal.ZERO;
    double dualCone = 0;
    double primalCone = 0;
    for (int b = 0; b < dual.length; b++) {
      Block block = sdp.blocks().get(b);
      BigDecimal[] y = symmetricPart(block, join(dual[b], dualLow[b]));
      BigDecimal[] z = zeros(y.length);
      Entries entries = block.entries();
      for (int k = 0; k < entries.count(); k++) {
        int matrix = entries.variable(k) + 1;
        int upper = BlockMap.place(block, entries.row(k), entries.column(k));
        int lower = BlockMap.place(block, entries.column(k), entries.row(k));
        BigDecimal value = new BigDecimal(entries.value(k), DIGITS);
        z[upper] = plusProduct(z[upper], value, coefficients[matrix]);
        z[lower] = z[upper];
        BigDecimal weight = upper == lower ? value : value.add(value);
        traces[matrix] = plusProduct(traces[matrix], weight, y[upper]);
      }
      for (int k = 0; k < z.length; k++) {
        product = plusProduct(product, z[k], y[k]);
      }
      dualCone = Math.max(dualCone, violation(block, y));
      primalCone = Math.max(primalCone, violation(block, z));
    }
    double[] costs = sdp.objective();
    BigDecimal objective = BigDecimal.ZERO;
    double residual = 0;
    for (int i = 0; i < costs.length; i++) {
      BigDecimal cost = new BigDecimal(costs[i], DIGITS);
      objective = plusProduct(objective, cost, coefficients[i + 1]);
      residual = Math.hypot(residual, traces[i + 1].subtract(cost, DIGITS).doubleValue());
    }
    double gap = objective.subtract(traces[0], DIGITS).doubleValue();
    return Errors.relative(
        sdp,
        objective.doubleValue(),
        traces[0].doubleValue(),
        new Dimacs(residual, dualCone, 0, primalCone, gap, product.doubleValue()));
  }

  /** At least how far the smallest eigenvalue is below zero, and at most twice that. */
  private static double violation(Block block, BigDecimal[] matrix) {
    double[] rounded = Arrays.stream(matrix).mapToDouble(BigDecimal::doubleValue).toArray();
    double coarse = Dense.violation(block, rounded);
    double scale = Dense.largest(rounded);
    if (matrix.length == block.size() || !(coarse < COARSE * scale)) {
      return coarse;
    }
    if (isDefinite(block.size(), matrix, 0)) {
      return 0;
    }
    double tooSmall = FINEST;
    double enough = 2 * COARSE;
    while (enough > 2 * tooSmall) {
      double middle = Math.sqrt(tooSmall * enough);
      if (isDefinite(block.size(), matrix, middle * scale)) {
        enough = middle;
      } else {
        tooSmall = middle;
      }
    }
    return enough * scale;
  }

  private static boolean isDefinite(int n, BigDecimal[] matrix, double shift) {
    BigDecimal[] rest = matrix.clone();
    for (int i = 0; i < n; i++) {
      BigDecimal pivot = rest[i * n + i].add(BigDecimal.valueOf(shift), DIGITS);
      if (pivot.signum() <= 0) {
        return false;
      }
      for (int j = i + 1; j < n; j++) {
        BigDecimal factor = rest[i * n + j].divide(pivot, DIGITS).negate();
        for (int k = j; factor.signum() != 0 && k < n; k++) {
          rest[j * n + k] = plusProduct(rest[j * n + k], factor, rest[i * n + k]);
        }
      }
    }
    return true;
  }

  private static BigDecimal[] symmetricPart(Block block, BigDecimal[] matrix) {
    int n = block.size();
    for (int i = 0; !block.isDiagonal() && i < n; i++) {
      for (int j = 0; j < i; j++) {
        matrix[i * n + j] = matrix[i * n + j].add(matrix[j * n + i]).multiply(HALF, DIGITS);
        matrix[j * n + i] = matrix[i * n + j];
      }
    }
    return matrix;
  }

  private static BigDecimal plusProduct(BigDecimal sum, BigDecimal left, BigDecimal right) {
    return sum.add(left.multiply(right), DIGITS);
  }

  private static BigDecimal[] join(double[] high, double[] low) {
    BigDecimal[] sums = new BigDecimal[high.length];
    Arrays.setAll(sums, k -> new BigDecimal(high[k]).add(new BigDecimal(low[k]), DIGITS));
    return sums;
  }

  private static BigDecimal[] zeros(int length) {
    BigDecimal[] zeros = new BigDecimal[length];
    Arrays.fill(zeros, BigDecimal.ZERO);
    return zeros;
  }
}
