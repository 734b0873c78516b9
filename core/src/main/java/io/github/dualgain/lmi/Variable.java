package io.github.dualgain.lmi;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import java.util.List;

/**
 * An unknown scalar or matrix. Two variables are the same only if they are the same object. A blank
 * name, or a size below 1, throws a {@link BadInputException}.
 */
public final class Variable extends Expression {
  private enum Structure {
    FULL,
    SYMMETRIC,
    SKEW,
    DIAGONAL,
    LOWER_TRIANGULAR
  }

  private final Structure structure;
  private final List<Term> self;

  private Variable(String name, int rows, int columns, Structure structure) {
    super(rows, columns, List.of(), named(name));
    if (rows < 1 || columns < 1) {
      throw new BadInputException(
          "The variable " + name + " cannot be " + rows + "×" + columns + ".");
    }
    this.structure = structure;
    Term term =
        isScalar()
            ? new Term.Weighted(this, ONE, ONE, List.of())
            : new Term.Product(
                Matrix.identity(rows), this, false, Matrix.identity(columns), List.of());
    self = elements() == 0 ? List.of() : List.of(term);
  }

  /**
   * An unknown number.
   *
   * @param name what formulas and messages call it
   */
  public static Variable scalar(String name) {
    return symmetric(name, 1);
  }

  /**
   * An unknown symmetric matrix.
   *
   * @param name what formulas and messages call it
   * @param size its number of rows
   */
  public static Variable symmetric(String name, int size) {
    return new Variable(name, size, size, Structure.SYMMETRIC);
  }

  /**
   * An unknown matrix with no structure.
   *
   * @param name what formulas and messages call it
   * @param rows its number of rows
   * @param columns its number of columns
   */
  public static Variable full(String name, int rows, int columns) {
    return new Variable(name, rows, columns, Structure.FULL);
  }

  /**
   * An unknown diagonal matrix.
   *
   * @param name what formulas and messages call it
   * @param size its number of rows
   */
  public static Variable diagonal(String name, int size) {
    return new Variable(name, size, size, Structure.DIAGONAL);
  }

  /**
   * An unknown matrix with Xᵀ = −X.
   *
   * @param name what formulas and messages call it
   * @param size its number of rows
   */
  public static Variable skew(String name, int size) {
    return new Variable(name, size, size, Structure.SKEW);
  }

  /**
   * An unknown Hermitian matrix: a symmetric real part and a skew imaginary one.
   *
   * @param name what formulas and messages call it
   * @param size its number of rows
   */
  public static ComplexExpression hermitian(String name, int size) {
    return ComplexExpression.of(symmetric(name + "r", size), skew(name + "i", size));
  }

  static Variable lowerTriangular(String name, int size) {
    return new Variable(name, size, size, Structure.LOWER_TRIANGULAR);
  }

  @Override
  List<Term> terms() {
    return self;
  }

  boolean isSymmetric() {
    return structure == Structure.SYMMETRIC || structure == Structure.DIAGONAL;
  }

  /** The number of free elements. */
  int elements() {
    return switch (structure) {
      case FULL -> rows() * columns();
      case SYMMETRIC, LOWER_TRIANGULAR -> rows() * (rows() + 1) / 2;
      case SKEW -> rows() * (rows() - 1) / 2;
      case DIAGONAL -> rows();
    };
  }

  /** An entry is its free element times this: 1, −1, or 0 if it has none. */
  int sign(int row, int column) {
    return switch (structure) {
      case FULL, SYMMETRIC -> 1;
      case SKEW -> Integer.signum(row - column);
      case DIAGONAL -> row == column ? 1 : 0;
      case LOWER_TRIANGULAR -> row >= column ? 1 : 0;
    };
  }

  /** The place of an entry among the free elements, unless its sign is 0. */
  int element(int row, int column) {
    int high = Math.max(row, column);
    return switch (structure) {
      case FULL -> row * columns() + column;
      case SYMMETRIC, LOWER_TRIANGULAR -> high * (high + 1) / 2 + Math.min(row, column);
      case SKEW -> high * (high - 1) / 2 + Math.min(row, column);
      case DIAGONAL -> row;
    };
  }

  /** The matrix whose free elements start at this offset. */
  Matrix read(double[] x, int offset) {
    return Matrix.build(
        rows(), columns(), (i, j) -> sign(i, j) == 0 ? 0 : sign(i, j) * x[offset + element(i, j)]);
  }
}
