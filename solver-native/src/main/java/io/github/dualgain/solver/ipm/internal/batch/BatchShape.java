package io.github.dualgain.solver.ipm.internal.batch;

import io.github.dualgain.solver.ipm.internal.batch.LaneCode.Value;
import io.github.dualgain.solver.ipm.internal.kernel.Dense;
import java.util.Arrays;

/**
 * The matrices of a batch of equal blocks, with a {@link Value} for each element.
 *
 * <p>A block of the form [A −B; B A] stands for the complex matrix A + iB. Its rows are interleaved
 * here, so that each complex number is a square [a −b; b a] whose second column repeats the arrays
 * of the first. Real formulas then need to fill only every second column, which halves the work.
 */
final class BatchShape {
  /** The number of real rows. */
  final int size;

  /** The real rows to a number: 2 if the blocks are complex, or else 1. */
  final int parts;

  /** The number of blocks. */
  final int lanes;

  final Value zero;
  final Value one;

  /** The rows of the elements that fix a symmetric matrix, with the diagonal ones first. */
  final int[] rows;

  /** Their columns, which are not above their rows. */
  final int[] columns;

  BatchShape(int size, boolean complex, int lanes) {
    this.size = size;
    this.lanes = lanes;
    parts = complex ? 2 : 1;
    zero = value().times(0);
    one = value();
    Arrays.fill(one.lanes, 0, lanes, 1);
    rows = new int[complex ? size * size / 4 : size * (size + 1) / 2];
    columns = new int[rows.length];
    int element = size / parts;
    for (int column = 0; column < size; column += parts) {
      rows[column / parts] = column;
      columns[column / parts] = column;
      for (int row = column + parts; row < size; row++) {
        rows[element] = row;
        columns[element++] = column;
      }
    }
  }

  /** A new number, which is 0 in all lanes. */
  Value value() {
    return new Value(Dense.alignedRow(lanes), 1);
  }

  Value[] values(int count) {
    Value[] values = new Value[count];
    for (int k = 0; k < count; k++) {
      values[k] = value();
    }
    return values;
  }

  /** New arrays for the elements that fix a symmetric matrix. */
  double[][] elements() {
    double[][] elements = new double[rows.length][];
    for (int e = 0; e < elements.length; e++) {
      elements[e] = Dense.alignedRow(lanes);
    }
    return elements;
  }

  /** Where a row of the caller's block stands. */
  int position(int row) {
    return parts == 1 ? row : 2 * row < size ? 2 * row : 2 * row - size + 1;
  }

  /** The first real row of the number that holds this row. */
  int first(int row) {
    return row - row % parts;
  }

  /** Which element stands at a place of a symmetric matrix, unless its {@link #sign} is 0. */
  int element(int row, int column) {
    int high = Math.max(row, column) / parts;
    int low = Math.min(row, column) / parts;
    int order = size / parts;
    int before = low * (2 * order - low - 1) / 2 + high - low - 1;
    return high == low ? low : order + parts * before + (row + column) % parts;
  }

  /** The sign with which it stands there. */
  int sign(int row, int column) {
    if ((row + column) % parts == 0) {
      return 1;
    }
    return row / 2 == column / 2 ? 0 : Math.max(row, column) % 2 == 1 ? 1 : -1;
  }

  /** The whole symmetric matrix with these elements. */
  Value[][] symmetric(double[][] elements) {
    Value[][] matrix = new Value[size][size];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        matrix[row][column] = new Value(elements[element(row, column)], sign(row, column));
      }
    }
    return matrix;
  }

  /** A new matrix with no symmetry, or one that is the identity on and above its diagonal. */
  Value[][] square(boolean unitLower) {
    Value[][] matrix = new Value[size][size];
    for (int column = 0; column < size; column += parts) {
      for (int row = 0; row < size; row++) {
        boolean fixed = unitLower && row < column + parts;
        matrix[row][column] = !fixed ? value() : row == column ? one : zero;
        if (parts == 2) {
          matrix[row ^ 1][column + 1] = matrix[row][column].times(row % 2 == 0 ? 1 : -1);
        }
      }
    }
    return matrix;
  }
}
