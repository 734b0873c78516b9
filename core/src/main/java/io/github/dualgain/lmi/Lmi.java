package io.github.dualgain.lmi;

import io.github.dualgain.BadInputException;

/** An immutable, named linear matrix inequality. Its matrix is symmetric or Hermitian. */
public final class Lmi {
  private final String name;
  private final Expression matrix;
  private final int sign;
  private final boolean strict;

  private Lmi(String name, Expression matrix, int sign, boolean strict) {
    this.name = name;
    this.matrix = matrix;
    this.sign = sign;
    this.strict = strict;
  }

  /**
   * F ⪰ 0.
   *
   * @param name what messages call the constraint
   * @param matrix F, n×n
   * @throws BadInputException unless F is symmetric for every value of its variables
   */
  public static Lmi positiveSemidefinite(String name, Expression matrix) {
    return new Lmi(name, symmetric(name, matrix), 1, false);
  }

  /**
   * F ⪰ 0, for a complex F.
   *
   * @param name what messages call the constraint
   * @param matrix F, n×n
   * @throws BadInputException unless F is Hermitian for every value of its variables
   */
  public static Lmi positiveSemidefinite(String name, ComplexExpression matrix) {
    return new Lmi(name, hermitian(name, matrix), 1, false);
  }

  /**
   * F ≻ 0.
   *
   * @param name what messages call the constraint
   * @param matrix F, n×n
   * @throws BadInputException unless F is symmetric for every value of its variables
   */
  public static Lmi positiveDefinite(String name, Expression matrix) {
    return new Lmi(name, symmetric(name, matrix), 1, true);
  }

  /**
   * F ≻ 0, for a complex F.
   *
   * @param name what messages call the constraint
   * @param matrix F, n×n
   * @throws BadInputException unless F is Hermitian for every value of its variables
   */
  public static Lmi positiveDefinite(String name, ComplexExpression matrix) {
    return new Lmi(name, hermitian(name, matrix), 1, true);
  }

  /**
   * F ⪯ 0.
   *
   * @param name what messages call the constraint
   * @param matrix F, n×n
   * @throws BadInputException unless F is symmetric for every value of its variables
   */
  public static Lmi negativeSemidefinite(String name, Expression matrix) {
    return new Lmi(name, symmetric(name, matrix), -1, false);
  }

  /**
   * F ⪯ 0, for a complex F.
   *
   * @param name what messages call the constraint
   * @param matrix F, n×n
   * @throws BadInputException unless F is Hermitian for every value of its variables
   */
  public static Lmi negativeSemidefinite(String name, ComplexExpression matrix) {
    return new Lmi(name, hermitian(name, matrix), -1, false);
  }

  /**
   * F ≺ 0.
   *
   * @param name what messages call the constraint
   * @param matrix F, n×n
   * @throws BadInputException unless F is symmetric for every value of its variables
   */
  public static Lmi negativeDefinite(String name, Expression matrix) {
    return new Lmi(name, symmetric(name, matrix), -1, true);
  }

  /**
   * F ≺ 0, for a complex F.
   *
   * @param name what messages call the constraint
   * @param matrix F, n×n
   * @throws BadInputException unless F is Hermitian for every value of its variables
   */
  public static Lmi negativeDefinite(String name, ComplexExpression matrix) {
    return new Lmi(name, hermitian(name, matrix), -1, true);
  }

  /** The name that messages use. */
  public String name() {
    return name;
  }

  /** F or, for a complex F, its real form [Re −Im; Im Re], which has twice as many rows. */
  public Expression matrix() {
    return matrix;
  }

  /** Whether the inequality is ≻ or ≺. */
  public boolean isStrict() {
    return strict;
  }

  /** The inequality, for a LaTeX formula. It needs amsmath. */
  public String toLatex() {
    return matrix.toLatex() + (sign > 0 ? " \\succ" : " \\prec") + (strict ? " 0" : "eq 0");
  }

  /** The name, then the inequality with a line for each row of blocks. */
  @Override
  public String toString() {
    String body =
        matrix.notation() instanceof Notation.Grid grid ? grid.table() : matrix.toString();
    return name + ":\n" + body + (sign > 0 ? strict ? " ≻ 0" : " ⪰ 0" : strict ? " ≺ 0" : " ⪯ 0");
  }

  /** 1 for ≻ and ⪰, otherwise −1. */
  int sign() {
    return sign;
  }

  private static Expression symmetric(String name, Expression matrix) {
    requireSquare(name, matrix);
    Symmetry.require(name, matrix);
    return matrix;
  }

  private static Expression hermitian(String name, ComplexExpression matrix) {
    requireSquare(name, matrix.real());
    return Symmetry.realForm(name, matrix);
  }

  private static void requireSquare(String name, Expression matrix) {
    if (matrix.rows() != matrix.columns() || matrix.rows() < 1) {
      throw new BadInputException("The LMI " + name + " is not square: " + matrix.describe() + ".");
    }
  }
}
