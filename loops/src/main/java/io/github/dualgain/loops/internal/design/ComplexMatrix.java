package io.github.dualgain.loops.internal.design;

import io.github.dualgain.Matrix;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A small complex matrix. Only the code that makes one fills it; after that it never changes. */
public final class ComplexMatrix {
  private final int rows;
  private final int columns;

  /** Row after row, each entry's real part before its imaginary part. */
  private final double[] data;

  ComplexMatrix(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    this.data = new double[2 * rows * columns];
  }

  /** From its real and imaginary parts, which are alike in shape. */
  public static ComplexMatrix of(Matrix real, Matrix imaginary) {
    ComplexMatrix result = new ComplexMatrix(real.rows(), real.columns());
    for (int i = 0; i < result.rows; i++) {
      for (int j = 0; j < result.columns; j++) {
        result.add(i, j, real.get(i, j), imaginary.get(i, j));
      }
    }
    return result;
  }

  /** A real matrix. */
  public static ComplexMatrix of(Matrix real) {
    return of(real, Matrix.zeros(real.rows(), real.columns()));
  }

  /** A matrix of zeros. */
  public static ComplexMatrix zeros(int rows, int columns) {
    return new ComplexMatrix(rows, columns);
  }

  /** The identity. */
  public static ComplexMatrix identity(int size) {
    ComplexMatrix result = new ComplexMatrix(size, size);
    for (int i = 0; i < size; i++) {
      result.add(i, i, 1, 0);
    }
    return result;
  }

  /** A square matrix with this real diagonal. */
  public static ComplexMatrix diagonal(double[] entries) {
    ComplexMatrix result = new ComplexMatrix(entries.length, entries.length);
    for (int k = 0; k < entries.length; k++) {
      result.add(k, k, entries[k], 0);
    }
    return result;
  }

  /** The number of rows. */
  public int rows() {
    return rows;
  }

  /** The number of columns. */
  public int columns() {
    return columns;
  }

  /** An entry's real part. */
  public double re(int row, int column) {
    return data[2 * (row * columns + column)];
  }

  /** An entry's imaginary part. */
  public double im(int row, int column) {
    return data[2 * (row * columns + column) + 1];
  }

  /** An entry. */
  public Complex get(int row, int column) {
    return new Complex(re(row, column), im(row, column));
  }

  /** The real part. */
  public Matrix real() {
    return Matrix.build(rows, columns, this::re);
  }

  /** The imaginary part. */
  public Matrix imaginary() {
    return Matrix.build(rows, columns, this::im);
  }

  /** This plus a multiple of another. */
  public ComplexMatrix plus(double factor, ComplexMatrix other) {
    ComplexMatrix result = new ComplexMatrix(rows, columns);
    for (int k = 0; k < data.length; k++) {
      result.data[k] = data[k] + factor * other.data[k];
    }
    return result;
  }

  /** Every entry times a number. */
  public ComplexMatrix times(double factor) {
    return times(factor, 0);
  }

  /** Every entry times a number. */
  public ComplexMatrix times(Complex factor) {
    return times(factor.getReal(), factor.getImaginary());
  }

  private ComplexMatrix times(double re, double im) {
    ComplexMatrix result = new ComplexMatrix(rows, columns);
    for (int k = 0; k < data.length; k += 2) {
      result.data[k] = data[k] * re - data[k + 1] * im;
      result.data[k + 1] = data[k] * im + data[k + 1] * re;
    }
    return result;
  }

  /** The product. */
  public ComplexMatrix times(ComplexMatrix right) {
    ComplexMatrix result = new ComplexMatrix(rows, right.columns);
    for (int i = 0; i < rows; i++) {
      for (int k = 0; k < columns; k++) {
        result.addRow(i, re(i, k), im(i, k), right, k);
      }
    }
    return result;
  }

  /** The product of this matrix's conjugate transpose and another. */
  public ComplexMatrix adjointTimes(ComplexMatrix right) {
    ComplexMatrix result = new ComplexMatrix(columns, right.columns);
    for (int i = 0; i < columns; i++) {
      for (int k = 0; k < rows; k++) {
        result.addRow(i, re(k, i), -im(k, i), right, k);
      }
    }
    return result;
  }

  /** The conjugate transpose. */
  public ComplexMatrix adjoint() {
    ComplexMatrix result = new ComplexMatrix(/* rows= */ columns, /* columns= */ rows);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        result.add(j, i, re(i, j), -im(i, j));
      }
    }
    return result;
  }

  /** The part of the given size whose first entry is at (row, column). */
  public ComplexMatrix block(int row, int column, int height, int width) {
    ComplexMatrix result = new ComplexMatrix(height, width);
    for (int i = 0; i < height; i++) {
      System.arraycopy(
          data, 2 * ((row + i) * columns + column), result.data, 2 * i * width, 2 * width);
    }
    return result;
  }

  /** [this, right]. */
  public ComplexMatrix beside(ComplexMatrix right) {
    ComplexMatrix result = new ComplexMatrix(rows, columns + right.columns);
    for (int i = 0; i < rows; i++) {
      int start = 2 * i * result.columns;
      System.arraycopy(data, 2 * i * columns, result.data, start, 2 * columns);
      System.arraycopy(
          right.data, 2 * i * right.columns, result.data, start + 2 * columns, 2 * right.columns);
    }
    return result;
  }

  /** [this; below]. */
  public ComplexMatrix above(ComplexMatrix below) {
    ComplexMatrix result = new ComplexMatrix(rows + below.rows, columns);
    System.arraycopy(data, 0, result.data, 0, data.length);
    System.arraycopy(below.data, 0, result.data, data.length, below.data.length);
    return result;
  }

  /** The sum of the entries' squared sizes. */
  public double squaredSize() {
    return dot(this);
  }

  /** Re trace(this* other), for a matrix of the same shape. */
  public double dot(ComplexMatrix other) {
    return QuadraticProgram.dot(data, other.data);
  }

  /** The largest singular value. */
  public double norm() {
    return Math.sqrt(
        rows == 1 || columns == 1 ? squaredSize() : Eigenpairs.of(times(adjoint())).largest());
  }

  /** The inverse of a square matrix, or null if it is singular. */
  public @Nullable ComplexMatrix inverse() {
    ComplexMatrix work = beside(identity(rows));
    work.eliminate();
    ComplexMatrix result = work.block(0, rows, rows, rows);
    return Double.isFinite(result.squaredSize()) ? result : null;
  }

  /** The determinant of a square matrix. */
  public Complex determinant() {
    return block(0, 0, rows, rows).eliminate();
  }

  /** For a Hermitian H, a matrix C with C H C* = I; null unless H is positive definite. */
  public @Nullable ComplexMatrix whitener() {
    ComplexMatrix work = beside(identity(rows));
    for (int k = 0; k < rows; k++) {
      double pivot = work.re(k, k);
      if (!(pivot > 0)) {
        return null;
      }
      for (int i = k + 1; i < rows; i++) {
        work.addRow(i, -work.re(i, k) / pivot, -work.im(i, k) / pivot, work, k);
      }
      work.scaleRow(k, 1 / Math.sqrt(pivot), 0);
    }
    return work.block(0, rows, rows, rows);
  }

  void add(int row, int column, double re, double im) {
    data[2 * (row * columns + column)] += re;
    data[2 * (row * columns + column) + 1] += im;
  }

  /** Replaces two rows a and b by c a + s b and c b − s̄ a, for a real c and a complex s. */
  void rotateRows(int a, int b, double c, double sineRe, double sineIm) {
    for (int j = 0; j < 2 * columns; j += 2) {
      int first = 2 * a * columns + j;
      int second = 2 * b * columns + j;
      double re = data[first];
      double im = data[first + 1];
      data[first] = c * re + sineRe * data[second] - sineIm * data[second + 1];
      data[first + 1] = c * im + sineRe * data[second + 1] + sineIm * data[second];
      data[second] = c * data[second] - sineRe * re - sineIm * im;
      data[second + 1] = c * data[second + 1] - sineRe * im + sineIm * re;
    }
  }

  /** Gauss-Jordan elimination with row pivoting, in place. Returns the leading determinant. */
  private Complex eliminate() {
    double productRe = 1;
    double productIm = 0;
    for (int k = 0; k < rows; k++) {
      int best = k;
      for (int i = k + 1; i < rows; i++) {
        if (Math.abs(re(i, k)) + Math.abs(im(i, k))
            > Math.abs(re(best, k)) + Math.abs(im(best, k))) {
          best = i;
        }
      }
      if (best != k) {
        // A swap that negates one row leaves the determinant as it is.
        rotateRows(k, best, 0, 1, 0);
      }
      double re = re(k, k);
      double im = im(k, k);
      double nextRe = productRe * re - productIm * im;
      productIm = productRe * im + productIm * re;
      productRe = nextRe;
      scaleRow(k, re / (re * re + im * im), -im / (re * re + im * im));
      for (int i = 0; i < rows; i++) {
        if (i != k) {
          addRow(i, -re(i, k), -im(i, k), this, k);
        }
      }
    }
    return Double.isNaN(productRe) ? Complex.ZERO : new Complex(productRe, productIm);
  }

  private void addRow(int row, double re, double im, ComplexMatrix source, int sourceRow) {
    if (re == 0 && im == 0) {
      return;
    }
    int to = 2 * row * columns;
    int from = 2 * sourceRow * columns;
    for (int j = 0; j < 2 * columns; j += 2) {
      double a = source.data[from + j];
      double b = source.data[from + j + 1];
      data[to + j] += re * a - im * b;
      data[to + j + 1] += re * b + im * a;
    }
  }

  private void scaleRow(int row, double re, double im) {
    for (int k = 2 * row * columns; k < 2 * (row + 1) * columns; k += 2) {
      double old = data[k];
      data[k] = old * re - data[k + 1] * im;
      data[k + 1] = old * im + data[k + 1] * re;
    }
  }
}
