package io.github.dualgain.solver.ipm.internal.batch;

import io.github.dualgain.solver.ipm.internal.batch.LaneCode.Value;
import io.github.dualgain.solver.ipm.internal.kernel.Dense;

/** The factors A = L D Lᵀ of every block in a batch. */
final class BatchCholesky {
  private final BatchShape shape;

  /** A, and then L D in its lower triangle. */
  private final double[][] elements;

  private final Value[][] lower;
  private final Value[] reciprocals;

  /** Each finishes the column before, and finds the next up to its pivot. */
  private final LaneCode[] columns;

  BatchCholesky(BatchShape shape) {
    this.shape = shape;
    elements = shape.elements();
    lower = shape.square(true);
    reciprocals = shape.values(shape.size / shape.parts);
    columns = new LaneCode[reciprocals.length];
    Value[][] scaled = shape.symmetric(elements);
    for (int k = 0; k < columns.length; k++) {
      LaneCode code = new LaneCode(shape);
      int column = k * shape.parts;
      for (int row = column; k > 0 && row < shape.size; row++) {
        code.plus(scaled[row][column - shape.parts], reciprocals[k - 1]);
        code.store(lower[row][column - shape.parts]);
      }
      for (int row = column; row < shape.size; row += row == column ? shape.parts : 1) {
        for (int j = 0; j < column; j++) {
          code.plus(scaled[row][j], lower[column][j]);
        }
        code.store(scaled[row][column], scaled[row][column], -1);
      }
      columns[k] = code;
    }
  }

  /** Factors A + length · D; false unless that is positive definite in every lane. */
  boolean factor(double[][] a, double length, double[][] d) {
    Dense.mix(1, a, length, d, elements);
    for (int k = 0; k < columns.length; k++) {
      columns[k].run();
      if (!arePositive(elements[k])) {
        return false;
      }
      invert(elements[k], reciprocals[k].lanes, shape.lanes);
    }
    return true;
  }

  private boolean arePositive(double[] pivots) {
    for (int lane = 0; lane < shape.lanes; lane++) {
      if (!(pivots[lane] > 0 && pivots[lane] < Double.POSITIVE_INFINITY)) {
        return false;
      }
    }
    return true;
  }

  private static void invert(double[] pivots, double[] reciprocals, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      reciprocals[lane] = 1 / pivots[lane];
    }
  }

  /** Writes the code that replaces B by A⁻¹B. */
  void writeSolve(LaneCode code, Value[][] b) {
    for (int column = 0; column < shape.size; column += shape.parts) {
      for (int row = 0; row < shape.size; row++) {
        for (int j = 0; j < shape.first(row); j++) {
          code.plus(lower[row][j], b[j][column]);
        }
        code.store(b[row][column], b[row][column], -1);
      }
      for (int row = shape.size - 1; row >= 0; row--) {
        code.plus(b[row][column], reciprocals[row / shape.parts]);
        for (int j = shape.first(row) + shape.parts; j < shape.size; j++) {
          code.plus(lower[j][row].times(-1), b[j][column]);
        }
        code.store(b[row][column]);
      }
    }
  }

  /** Writes the code for A⁻¹ = L⁻ᵀD⁻¹L⁻¹, which is positive definite however A is conditioned. */
  void writeInverse(LaneCode code, Value[][] inverse, Value[][] work) {
    Value[][] undo = shape.square(true);
    for (int column = 0; column < shape.size; column += shape.parts) {
      for (int row = column; row < shape.size; row++) {
        if (row >= column + shape.parts) {
          for (int j = column; j < shape.first(row); j++) {
            code.plus(lower[row][j], undo[j][column]);
          }
          code.store(undo[row][column], shape.zero, -1);
        }
        code.plus(undo[row][column], reciprocals[row / shape.parts]).store(work[row][column]);
      }
    }
    for (int e = 0; e < shape.rows.length; e++) {
      for (int j = shape.rows[e]; j < shape.size; j++) {
        code.plus(undo[j][shape.rows[e]], work[j][shape.columns[e]]);
      }
      code.store(inverse[shape.rows[e]][shape.columns[e]]);
    }
  }
}
