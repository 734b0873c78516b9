package io.github.dualgain.lmi;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import java.util.List;

/** An unknown scalar or matrix. Two variables are the same only if they are the same object. */
public final class Variable extends Expression {
  private final boolean symmetric;
  private final List<Term> self;

  private Variable(String name, int rows, int columns, boolean symmetric) {
    super(rows, columns, List.of(), named(name));
    if (rows < 1 || columns < 1) {
      throw new BadInputException(
          "The variable " + name + " cannot be " + rows + "×" + columns + ".");
    }
    this.symmetric = symmetric;
    self =
        List.of(
            isScalar()
                ? new Term.Weighted(this, ONE, ONE, List.of())
                : new Term.Product(
                    Matrix.identity(rows), this, false, Matrix.identity(columns), List.of()));
  }

  /** An unknown number. */
  public static Variable scalar(String name) {
    return new Variable(name, 1, 1, true);
  }

  /** An unknown symmetric matrix. */
  public static Variable symmetric(String name, int size) {
    return new Variable(name, size, size, true);
  }

  /** An unknown matrix with no structure. */
  public static Variable full(String name, int rows, int columns) {
    return new Variable(name, rows, columns, false);
  }

  @Override
  List<Term> terms() {
    return self;
  }

  boolean isSymmetric() {
    return symmetric;
  }

  /** The number of free elements. */
  int elements() {
    return symmetric ? rows() * (rows() + 1) / 2 : rows() * columns();
  }

  /** The place of an entry among the free elements. */
  int element(int row, int column) {
    int high = Math.max(row, column);
    return symmetric ? high * (high + 1) / 2 + Math.min(row, column) : row * columns() + column;
  }
}
