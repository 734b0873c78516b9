package io.github.dualgain.lmi;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.MatrixLike;

/**
 * An immutable, named constraint: a linear matrix inequality, or something that a back end gets as
 * one, or an equality.
 */
public final class Lmi {
  /** How F is compared with zero. */
  private enum Relation {
    POSITIVE_SEMIDEFINITE("⪰", "\\succeq", 1),
    POSITIVE_DEFINITE("≻", "\\succ", 1),
    NEGATIVE_SEMIDEFINITE("⪯", "\\preceq", -1),
    NEGATIVE_DEFINITE("≺", "\\prec", -1),
    AT_LEAST("≥", "\\geq", 1),
    AT_MOST("≤", "\\leq", -1),
    EQUAL("=", "=", 1);

    final String symbol;
    final String latex;
    final int sign;

    Relation(String symbol, String latex, int sign) {
      this.symbol = symbol;
      this.latex = latex;
      this.sign = sign;
    }
  }

  private final String name;
  private final Expression matrix;
  private final Relation relation;

  /** Whether it is entrywise and symmetric, so that one triangle says it all. */
  private final boolean triangle;

  private Lmi(String name, Expression matrix, Relation relation) {
    this.name = name;
    this.matrix = matrix;
    this.relation = relation;
    triangle = isEntrywise() && Symmetry.holds(matrix);
  }

  /**
   * F ⪰ 0.
   *
   * @param name what messages call the constraint
   * @param matrix F, n×n
   * @throws BadInputException unless F is symmetric for every value of its variables
   */
  public static Lmi positiveSemidefinite(String name, Expression matrix) {
    return new Lmi(name, symmetric(name, matrix), Relation.POSITIVE_SEMIDEFINITE);
  }

  /**
   * F ⪰ 0, for a complex F.
   *
   * @param name what messages call the constraint
   * @param matrix F, n×n
   * @throws BadInputException unless F is Hermitian for every value of its variables
   */
  public static Lmi positiveSemidefinite(String name, ComplexExpression matrix) {
    return new Lmi(name, hermitian(name, matrix), Relation.POSITIVE_SEMIDEFINITE);
  }

  /**
   * F ≻ 0.
   *
   * @param name what messages call the constraint
   * @param matrix F, n×n
   * @throws BadInputException unless F is symmetric for every value of its variables
   */
  public static Lmi positiveDefinite(String name, Expression matrix) {
    return new Lmi(name, symmetric(name, matrix), Relation.POSITIVE_DEFINITE);
  }

  /**
   * F ≻ 0, for a complex F.
   *
   * @param name what messages call the constraint
   * @param matrix F, n×n
   * @throws BadInputException unless F is Hermitian for every value of its variables
   */
  public static Lmi positiveDefinite(String name, ComplexExpression matrix) {
    return new Lmi(name, hermitian(name, matrix), Relation.POSITIVE_DEFINITE);
  }

  /**
   * F ⪯ 0.
   *
   * @param name what messages call the constraint
   * @param matrix F, n×n
   * @throws BadInputException unless F is symmetric for every value of its variables
   */
  public static Lmi negativeSemidefinite(String name, Expression matrix) {
    return new Lmi(name, symmetric(name, matrix), Relation.NEGATIVE_SEMIDEFINITE);
  }

  /**
   * F ⪯ 0, for a complex F.
   *
   * @param name what messages call the constraint
   * @param matrix F, n×n
   * @throws BadInputException unless F is Hermitian for every value of its variables
   */
  public static Lmi negativeSemidefinite(String name, ComplexExpression matrix) {
    return new Lmi(name, hermitian(name, matrix), Relation.NEGATIVE_SEMIDEFINITE);
  }

  /**
   * F ≺ 0.
   *
   * @param name what messages call the constraint
   * @param matrix F, n×n
   * @throws BadInputException unless F is symmetric for every value of its variables
   */
  public static Lmi negativeDefinite(String name, Expression matrix) {
    return new Lmi(name, symmetric(name, matrix), Relation.NEGATIVE_DEFINITE);
  }

  /**
   * F ≺ 0, for a complex F.
   *
   * @param name what messages call the constraint
   * @param matrix F, n×n
   * @throws BadInputException unless F is Hermitian for every value of its variables
   */
  public static Lmi negativeDefinite(String name, ComplexExpression matrix) {
    return new Lmi(name, hermitian(name, matrix), Relation.NEGATIVE_DEFINITE);
  }

  /**
   * An equality. It is eliminated before a back end sees the problem, and so holds to rounding.
   *
   * @param name what messages call the constraint
   * @param left m×n
   * @param right m×n, or 1×1 for the same in every entry
   * @throws BadInputException if the shapes differ
   */
  public static Lmi equal(String name, MatrixLike left, MatrixLike right) {
    return new Lmi(name, difference(name, left, right), Relation.EQUAL);
  }

  /**
   * Every entry equals a number.
   *
   * @param name what messages call the constraint
   * @param left of any shape
   * @param right a finite number
   */
  public static Lmi equal(String name, MatrixLike left, double right) {
    return equal(name, left, Expression.constant(right));
  }

  /**
   * left ≥ right, entry by entry.
   *
   * @param name what messages call the constraint
   * @param left m×n
   * @param right m×n, or 1×1 for the same in every entry
   * @throws BadInputException if the shapes differ
   */
  public static Lmi entriesAtLeast(String name, MatrixLike left, MatrixLike right) {
    return new Lmi(name, difference(name, left, right), Relation.AT_LEAST);
  }

  /**
   * Every entry is at least a number.
   *
   * @param name what messages call the constraint
   * @param left of any shape
   * @param right a finite number
   */
  public static Lmi entriesAtLeast(String name, MatrixLike left, double right) {
    return entriesAtLeast(name, left, Expression.constant(right));
  }

  /**
   * left ≤ right, entry by entry.
   *
   * @param name what messages call the constraint
   * @param left m×n
   * @param right m×n, or 1×1 for the same in every entry
   * @throws BadInputException if the shapes differ
   */
  public static Lmi entriesAtMost(String name, MatrixLike left, MatrixLike right) {
    return new Lmi(name, difference(name, left, right), Relation.AT_MOST);
  }

  /**
   * Every entry is at most a number.
   *
   * @param name what messages call the constraint
   * @param left of any shape
   * @param right a finite number
   */
  public static Lmi entriesAtMost(String name, MatrixLike left, double right) {
    return entriesAtMost(name, left, Expression.constant(right));
  }

  /**
   * The largest singular value of X is at most t. For a vector, that is its length.
   *
   * @param name what messages call the constraint
   * @param matrix X, of any shape
   * @param bound t, 1×1
   * @throws BadInputException if t has another shape
   */
  public static Lmi normAtMost(String name, Expression matrix, Expression bound) {
    return positiveSemidefinite(name, ConicForms.spectralNorm(matrix, scalar(name, bound)));
  }

  /**
   * The root of the sum of the squares of X's entries is at most t.
   *
   * @param name what messages call the constraint
   * @param matrix X, of any shape
   * @param bound t, 1×1
   * @throws BadInputException if t has another shape
   */
  public static Lmi frobeniusNormAtMost(String name, Expression matrix, Expression bound) {
    return positiveSemidefinite(name, ConicForms.frobeniusNorm(matrix, scalar(name, bound)));
  }

  /**
   * P ⪰ 0, and the geometric mean of its eigenvalues, (det P)^(1/n), is at least t. Maximising t
   * maximises log det P, which is then n log t.
   *
   * @param name what messages call the constraint
   * @param matrix P, n×n
   * @param bound t, 1×1
   * @throws BadInputException unless P is symmetric and t is 1×1
   */
  public static Lmi geometricMeanAtLeast(String name, Expression matrix, Expression bound) {
    return positiveSemidefinite(
        name, ConicForms.geometricMean(symmetric(name, matrix), scalar(name, bound)));
  }

  /** The name that messages use. */
  public String name() {
    return name;
  }

  /** F. For a complex F it is the real form [Re −Im; Im Re], and for two sides, left − right. */
  public Expression matrix() {
    return matrix;
  }

  /** Whether the inequality is ≻ or ≺. */
  public boolean isStrict() {
    return relation == Relation.POSITIVE_DEFINITE || relation == Relation.NEGATIVE_DEFINITE;
  }

  /** The inequality, for a LaTeX formula. It needs amsmath. */
  public String toLatex() {
    return matrix.toLatex() + " " + relation.latex + " 0";
  }

  /** The name, then the inequality with a line for each row of blocks. */
  @Override
  public String toString() {
    String body =
        matrix.notation() instanceof Notation.Grid grid ? grid.table() : matrix.toString();
    return name + ":\n" + body + " " + relation.symbol + " 0";
  }

  /** −1 for ≺, ⪯ and ≤, otherwise 1. */
  int sign() {
    return relation.sign;
  }

  boolean isEquality() {
    return relation == Relation.EQUAL;
  }

  /** Whether its block is diagonal, with a row for each entry. */
  boolean isEntrywise() {
    return relation == Relation.AT_LEAST || relation == Relation.AT_MOST || isEquality();
  }

  int blockSize() {
    return isEntrywise() ? place(matrix.rows() - 1, matrix.columns() - 1) + 1 : matrix.rows();
  }

  /** The row of an entrywise block that holds this entry, or −1 if its mirror image has it. */
  int place(int row, int column) {
    if (triangle) {
      return column > row ? -1 : row * (row + 1) / 2 + column;
    }
    return row * matrix.columns() + column;
  }

  /** The multipliers of its block, in the shape of F. */
  Matrix unpack(double[] dual) {
    return Matrix.build(
        matrix.rows(),
        matrix.columns(),
        (i, j) ->
            triangle && i != j ? dual[Math.max(place(i, j), place(j, i))] / 2 : dual[place(i, j)]);
  }

  private static Expression difference(String name, MatrixLike left, MatrixLike right) {
    Expression first = Expression.of(left);
    Expression second = Expression.of(right);
    if (second.isScalar() && first.rows() > 0 && !first.isScalar()) {
      Matrix ones = Matrix.build(first.rows(), first.columns(), (i, j) -> 1);
      second = second.times(Expression.constant("1", ones));
    }
    boolean fit =
        second.isUnsized()
            || (first.rows() == second.rows() && first.columns() == second.columns());
    if (!fit || first.rows() < 1 || first.columns() < 1) {
      throw new BadInputException(
          "The constraint "
              + name
              + " cannot compare "
              + first.describe()
              + " with "
              + second.describe()
              + ".");
    }
    return first.minus(second);
  }

  private static Expression scalar(String name, Expression bound) {
    if (!bound.isScalar()) {
      throw new BadInputException(
          "The bound in " + name + " must be 1×1, but is " + bound.describe() + ".");
    }
    return bound;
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
