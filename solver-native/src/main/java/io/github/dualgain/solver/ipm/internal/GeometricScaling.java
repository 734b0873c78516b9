package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.ipm.internal.cone.Terms;

/**
 * Row scales that bring the logarithms of all entries near zero, by least squares.
 *
 * <p>They undo any change of units, which Ruiz's method alone does not. In return they let the
 * smallest entries have a say, and those may be mere rounding errors.
 */
final class GeometricScaling {
  private static final int SWEEPS = 40;

  private final Terms[] blocks;
  private final double[][] logValues;
  private final double[][] logRows;
  private final double[] logVariables;

  private GeometricScaling(Program program) {
    blocks = program.terms;
    logVariables = new double[program.x.length];
    logValues = new double[blocks.length][];
    logRows = new double[blocks.length][];
    for (int b = 0; b < blocks.length; b++) {
      logRows[b] = new double[blocks[b].width()];
      logValues[b] = new double[blocks[b].values.length];
      for (int t = 0; t < logValues[b].length; t++) {
        logValues[b][t] = StrictMath.log(blocks[b].magnitude(t));
      }
    }
  }

  /** A scale for each column of V in each block. */
  static double[][] rowScales(Program program) {
    GeometricScaling scaling = new GeometricScaling(program);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      scaling.centreVariables();
      for (int b = 0; b < scaling.blocks.length; b++) {
        scaling.centreRows(b);
      }
    }
    for (double[] rows : scaling.logRows) {
      for (int i = 0; i < rows.length; i++) {
        rows[i] = StrictMath.exp(rows[i]);
      }
    }
    return scaling.logRows;
  }

  private void centreVariables() {
    Means means = new Means(logVariables.length);
    for (int b = 0; b < blocks.length; b++) {
      for (int t = 0; t < logValues[b].length; t++) {
        means.add(blocks[b].variables[t], scaledLog(b, t));
      }
    }
    means.subtractFrom(logVariables);
  }

  /** Each entry has two ends, so each end takes half of the correction. */
  private void centreRows(int b) {
    Terms terms = blocks[b];
    double[] rows = logRows[b];
    Means means = new Means(rows.length);
    for (int t = 0; t < logValues[b].length; t++) {
      means.add(terms.rows[t], scaledLog(b, t) / 2);
      means.add(terms.columns[t], scaledLog(b, t) / 2);
    }
    for (int f = terms.size; f < rows.length; f++) {
      for (int i = 0; i < terms.size; i++) {
        double entry = Math.abs(terms.factors[f - terms.size][i]);
        if (entry > 0) {
          double excess = StrictMath.log(entry) + rows[i] - rows[f];
          means.add(i, excess / 2);
          means.add(f, -excess / 2);
        }
      }
    }
    means.subtractFrom(rows);
  }

  private double scaledLog(int b, int t) {
    Terms terms = blocks[b];
    return logValues[b][t]
        + logVariables[terms.variables[t]]
        + logRows[b][terms.rows[t]]
        + logRows[b][terms.columns[t]];
  }

  /** A running mean for each index. */
  private static final class Means {
    private final double[] sums;
    private final int[] counts;

    Means(int size) {
      sums = new double[size];
      counts = new int[size];
    }

    void add(int index, double value) {
      sums[index] += value;
      counts[index]++;
    }

    void subtractFrom(double[] values) {
      for (int i = 0; i < values.length; i++) {
        values[i] -= sums[i] / Math.max(1, counts[i]);
      }
    }
  }
}
