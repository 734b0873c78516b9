package io.github.dualgain;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** An immutable dense matrix. Indices start at 0. Shapes that do not fit are refused. */
public final class Matrix implements MatrixLike {
  private final DMatrixRMaj values;

  private Matrix(DMatrixRMaj values) {
    this.values = values;
  }

  /** Gives the entry at a row and a column. */
  @FunctionalInterface
  public interface Entry {
    /** The value at this place. */
    double at(int row, int column);
  }

  /**
   * A copy of these rows, which must be equally long and finite.
   *
   * @param rows one array for each row
   * @throws BadInputException if the rows differ in length, or a value is not finite
   */
  public static Matrix of(double[]... rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != columns) {
        throw new BadInputException(
            "Row "
                + (i + 1)
                + " of a matrix has "
                + rows[i].length
                + " entries, but row 1 has "
                + columns
                + ".");
      }
      if (!Arrays.stream(rows[i]).allMatch(Double::isFinite)) {
        throw new BadInputException(
            "Row " + (i + 1) + " of a matrix holds a value that is not a finite number.");
      }
    }
    return build(rows.length, columns, (i, j) -> rows[i][j]);
  }

  /**
   * The matrix whose entries a function gives, asked row by row.
   *
   * @param rows how many rows
   * @param columns how many columns
   * @param entry gives the value at a row and a column, both from 0
   */
  public static Matrix build(int rows, int columns, Entry entry) {
    DMatrixRMaj values = new DMatrixRMaj(rows, columns);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        values.data[i * columns + j] = entry.at(i, j);
      }
    }
    return new Matrix(values);
  }

  /**
   * A matrix of zeros.
   *
   * @param rows how many rows
   * @param columns how many columns
   */
  public static Matrix zeros(int rows, int columns) {
    return new Matrix(new DMatrixRMaj(rows, columns));
  }

  /** The identity matrix with this many rows. */
  public static Matrix identity(int size) {
    return new Matrix(CommonOps_DDRM.identity(size));
  }

  /** A square matrix with this diagonal. */
  public static Matrix diagonal(double... entries) {
    return new Matrix(CommonOps_DDRM.diag(entries));
  }

  /** A matrix with one column. */
  public static Matrix column(double... entries) {
    return build(entries.length, 1, (i, j) -> entries[i]);
  }

  /** The number of rows. */
  @Override
  public int rows() {
    return values.numRows;
  }

  /** The number of columns. */
  @Override
  public int columns() {
    return values.numCols;
  }

  /**
   * One entry.
   *
   * @param row from 0
   * @param column from 0
   */
  public double get(int row, int column) {
    return values.get(row, column);
  }

  /** A copy of the rows. */
  public double[][] toArray() {
    double[][] rows = new double[rows()][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(values.data, i * columns(), (i + 1) * columns()));
    return rows;
  }

  /** A copy of the entries, row after row. */
  public double[] flatten() {
    return Arrays.copyOf(values.data, rows() * columns());
  }

  /**
   * The sum.
   *
   * @param other of the same size
   * @throws BadInputException if the sizes differ
   */
  public Matrix plus(Matrix other) {
    requireFit(rows() == other.rows() && columns() == other.columns(), "add", other);
    return new Matrix(CommonOps_DDRM.add(values, other.values, null));
  }

  /**
   * The difference.
   *
   * @param other of the same size
   * @throws BadInputException if the sizes differ
   */
  public Matrix minus(Matrix other) {
    requireFit(rows() == other.rows() && columns() == other.columns(), "subtract", other);
    return new Matrix(CommonOps_DDRM.subtract(values, other.values, null));
  }

  /**
   * The product of this and another matrix, in that order.
   *
   * @param other with a row for each column of this one
   * @throws BadInputException if the sizes do not fit
   */
  public Matrix times(Matrix other) {
    requireFit(columns() == other.rows(), "multiply", other);
    DMatrixRMaj product = new DMatrixRMaj(rows(), other.columns());
    if (columns() > 0 && rows() > 0 && other.columns() > 0) {
      CommonOps_DDRM.mult(values, other.values, product);
    }
    return new Matrix(product);
  }

  /** Every entry times a number. */
  public Matrix times(double factor) {
    DMatrixRMaj scaled = values.copy();
    CommonOps_DDRM.scale(factor, scaled);
    return new Matrix(scaled);
  }

  /** The matrix with rows and columns swapped. */
  public Matrix transpose() {
    return new Matrix(CommonOps_DDRM.transpose(values, null));
  }

  /**
   * A part of this matrix.
   *
   * @param row the part's first row, from 0
   * @param column its first column, from 0
   * @param rows how many rows it has
   * @param columns how many columns it has
   * @throws BadInputException if the part does not lie within this matrix
   */
  public Matrix block(int row, int column, int rows, int columns) {
    if (Math.min(row, column) < 0
        || Math.min(rows, columns) < 0
        || rows > rows() - row
        || columns > columns() - column) {
      throw new BadInputException(
          "A "
              + shape()
              + " matrix has no "
              + rows
              + "×"
              + columns
              + " block at ("
              + row
              + ", "
              + column
              + ").");
    }
    return build(rows, columns, (i, j) -> get(row + i, column + j));
  }

  /**
   * [this, right].
   *
   * @param right with as many rows as this one
   * @throws BadInputException if the numbers of rows differ
   */
  public Matrix beside(Matrix right) {
    requireFit(rows() == right.rows(), "set side by side", right);
    return build(
        rows(),
        columns() + right.columns(),
        (i, j) -> j < columns() ? get(i, j) : right.get(i, j - columns()));
  }

  /**
   * [this; below].
   *
   * @param below with as many columns as this one
   * @throws BadInputException if the numbers of columns differ
   */
  public Matrix above(Matrix below) {
    requireFit(columns() == below.columns(), "stack", below);
    return build(
        rows() + below.rows(),
        columns(),
        (i, j) -> i < rows() ? get(i, j) : below.get(i - rows(), j));
  }

  /**
   * The inverse, as in K = M N⁻¹.
   *
   * @throws ArithmeticException if the matrix is singular
   */
  public Matrix inverse() {
    if (rows() != columns()) {
      throw new BadInputException("A " + shape() + " matrix has no inverse.");
    }
    Matrix inverse = zeros(rows(), rows());
    if (!CommonOps_DDRM.invert(values, inverse.values) || !Double.isFinite(inverse.maxAbs())) {
      throw new ArithmeticException("The matrix is singular.");
    }
    return inverse;
  }

  /** The sum of the diagonal. */
  public double trace() {
    if (rows() != columns()) {
      throw new BadInputException("A " + shape() + " matrix has no trace.");
    }
    return CommonOps_DDRM.trace(values);
  }

  /** The largest magnitude of an entry; NaN if any entry is. */
  public double maxAbs() {
    double largest = 0;
    for (int k = 0; k < rows() * columns(); k++) {
      largest = Math.max(largest, Math.abs(values.data[k]));
    }
    return largest;
  }

  /** The size, such as {@code 3×2}. */
  public String shape() {
    return rows() + "×" + columns();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Matrix that
        && rows() == that.rows()
        && columns() == that.columns()
        && Arrays.equals(values.data, that.values.data);
  }

  @Override
  public int hashCode() {
    return 31 * rows() + Arrays.hashCode(values.data);
  }

  @Override
  public String toString() {
    return Arrays.deepToString(toArray());
  }

  private void requireFit(boolean fits, String verb, Matrix other) {
    if (!fits) {
      throw new BadInputException(
          "Cannot " + verb + " a " + shape() + " and a " + other.shape() + " matrix.");
    }
  }
}
