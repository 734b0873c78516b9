package io.github.dualgain.certificate;

import io.github.dualgain.Matrix;
import java.math.BigDecimal;
import java.util.Arrays;

/** An immutable matrix whose sums and products are exact. */
final class ExactMatrix {
  private final BigDecimal[][] values;

  private interface Entry {
    BigDecimal at(int row, int column);
  }

  private ExactMatrix(int rows, int columns, Entry entry) {
    values = new BigDecimal[rows][columns];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        values[i][j] = entry.at(i, j);
      }
    }
  }

  static ExactMatrix of(Matrix matrix) {
    return new ExactMatrix(
        matrix.rows(), matrix.columns(), (i, j) -> new BigDecimal(matrix.get(i, j)));
  }

  static ExactMatrix zeros(int rows, int columns) {
    return new ExactMatrix(rows, columns, (i, j) -> BigDecimal.ZERO);
  }

  int rows() {
    return values.length;
  }

  int columns() {
    return values[0].length;
  }

  BigDecimal get(int row, int column) {
    return values[row][column];
  }

  boolean isZero() {
    return Arrays.stream(values).flatMap(Arrays::stream).allMatch(value -> value.signum() == 0);
  }

  ExactMatrix plus(ExactMatrix other) {
    return new ExactMatrix(rows(), columns(), (i, j) -> values[i][j].add(other.values[i][j]));
  }

  ExactMatrix minus(ExactMatrix other) {
    return plus(other.negate());
  }

  ExactMatrix negate() {
    return new ExactMatrix(rows(), columns(), (i, j) -> values[i][j].negate());
  }

  ExactMatrix times(BigDecimal factor) {
    return new ExactMatrix(rows(), columns(), (i, j) -> values[i][j].multiply(factor));
  }

  ExactMatrix times(ExactMatrix other) {
    return new ExactMatrix(
        rows(),
        other.columns(),
        (i, j) -> {
          BigDecimal sum = BigDecimal.ZERO;
          for (int k = 0; k < columns(); k++) {
            if (values[i][k].signum() != 0 && other.values[k][j].signum() != 0) {
              sum = sum.add(values[i][k].multiply(other.values[k][j]));
            }
          }
          return sum;
        });
  }

  ExactMatrix transpose() {
    return new ExactMatrix(columns(), rows(), (i, j) -> values[j][i]);
  }

  ExactMatrix beside(ExactMatrix right) {
    return new ExactMatrix(
        rows(),
        columns() + right.columns(),
        (i, j) -> j < columns() ? values[i][j] : right.values[i][j - columns()]);
  }

  ExactMatrix above(ExactMatrix below) {
    return transpose().beside(below.transpose()).transpose();
  }

  ExactMatrix padded(int rows, int columns) {
    return new ExactMatrix(
        rows, columns, (i, j) -> i < rows() && j < columns() ? values[i][j] : BigDecimal.ZERO);
  }

  /** diag(this, next). */
  ExactMatrix andDiagonal(ExactMatrix next) {
    return padded(rows(), columns() + next.columns())
        .above(zeros(next.rows(), columns()).beside(next));
  }
}
