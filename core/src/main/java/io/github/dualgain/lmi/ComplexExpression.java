package io.github.dualgain.lmi;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * An immutable complex matrix that is affine in real variables: a real and an imaginary {@link
 * Expression}. A Hermitian one makes an {@link Lmi}, which every back end can solve.
 *
 * <pre>{@code
 * ComplexExpression f = sum(List.of(constant(re0, im0), multiple(x, re1, im1)));  // F₀ + x F₁
 * Lmi lmi = Lmi.positiveSemidefinite("at 2 rad/s", f);
 * }</pre>
 *
 * <p>Sizes that do not fit, and products of variables, throw a {@link BadInputException}.
 */
public final class ComplexExpression {
  /** A zero block, whose size follows from its neighbours. */
  public static final ComplexExpression ZERO = new ComplexExpression(Blocks.ZERO, Blocks.ZERO);

  private final Expression real;
  private final Expression imaginary;

  private ComplexExpression(Expression real, Expression imaginary) {
    this.real = real;
    this.imaginary = imaginary;
  }

  /**
   * Re + j Im.
   *
   * @param real Re, m×n
   * @param imaginary Im, m×n
   * @throws BadInputException if the shapes differ
   */
  public static ComplexExpression of(Expression real, Expression imaginary) {
    if (real.rows() != imaginary.rows() || real.columns() != imaginary.columns()) {
      throw new BadInputException(
          "The real part "
              + real.describe()
              + " and the imaginary part "
              + imaginary.describe()
              + " must have the same shape.");
    }
    return new ComplexExpression(real, imaginary);
  }

  /**
   * A real matrix, taken as a complex one.
   *
   * @param real the matrix, of any shape
   */
  public static ComplexExpression of(Expression real) {
    return new ComplexExpression(real, Expression.zeros(real.rows(), real.columns()));
  }

  /**
   * A fixed matrix.
   *
   * @param real its real part, m×n
   * @param imaginary its imaginary part, m×n
   * @throws BadInputException if the shapes differ, or an entry is not finite
   */
  public static ComplexExpression constant(Matrix real, Matrix imaginary) {
    return of(Expression.constant(real), Expression.constant(imaginary));
  }

  /**
   * A fixed number, as a 1×1 matrix.
   *
   * @param real its real part
   * @param imaginary its imaginary part
   * @throws BadInputException if a part is not finite
   */
  public static ComplexExpression constant(double real, double imaginary) {
    return of(Expression.constant(real), Expression.constant(imaginary));
  }

  /**
   * x F, for a fixed F.
   *
   * @param scalar x, 1×1: usually a variable
   * @param real the real part of F, m×n
   * @param imaginary the imaginary part of F, m×n
   * @throws BadInputException if x is not 1×1, the shapes differ, or an entry is not finite
   */
  public static ComplexExpression multiple(Expression scalar, Matrix real, Matrix imaginary) {
    if (!scalar.isScalar()) {
      throw new BadInputException(scalar.describe() + " is not a scalar.");
    }
    return of(scalar.times(real), scalar.times(imaginary));
  }

  /**
   * The sum of many matrices, in one pass. With {@link #multiple} it gives F₀ + Σ xᵢFᵢ.
   *
   * @param summands at least one, all of one shape
   * @throws BadInputException if there is none, or the shapes differ
   */
  public static ComplexExpression sum(List<ComplexExpression> summands) {
    return new ComplexExpression(
        Expression.sum(parts(summands, ComplexExpression::real)),
        Expression.sum(parts(summands, ComplexExpression::imaginary)));
  }

  /**
   * [A B …].
   *
   * @param blocks at least one, all of one height
   */
  public static ComplexExpression row(ComplexExpression... blocks) {
    return matrix(List.of(List.of(blocks)));
  }

  /**
   * [A; B; …].
   *
   * @param blocks at least one, all of one width
   */
  public static ComplexExpression column(ComplexExpression... blocks) {
    return matrix(Arrays.stream(blocks).map(List::of).toList());
  }

  /**
   * A block matrix.
   *
   * @param rows its rows of blocks, equally long
   */
  public static ComplexExpression matrix(List<List<ComplexExpression>> rows) {
    return assemble(rows, Blocks.Mirror.NONE, Blocks.Mirror.NONE);
  }

  /**
   * The Hermitian matrix whose blocks above the diagonal are the adjoints of those below it.
   *
   * @param rows its rows of blocks, each given up to the diagonal
   */
  public static ComplexExpression lowerTriangle(List<List<ComplexExpression>> rows) {
    return assemble(rows, Blocks.Mirror.SYMMETRIC, Blocks.Mirror.SKEW);
  }

  /** The real part. */
  public Expression real() {
    return real;
  }

  /** The imaginary part. */
  public Expression imaginary() {
    return imaginary;
  }

  /** The number of rows. */
  public int rows() {
    return real.rows();
  }

  /** The number of columns. */
  public int columns() {
    return real.columns();
  }

  /**
   * The sum.
   *
   * @param other a matrix of the same shape
   */
  public ComplexExpression plus(ComplexExpression other) {
    return new ComplexExpression(real.plus(other.real), imaginary.plus(other.imaginary));
  }

  /**
   * The difference.
   *
   * @param other a matrix of the same shape
   */
  public ComplexExpression minus(ComplexExpression other) {
    return plus(other.negate());
  }

  /** This expression times −1. */
  public ComplexExpression negate() {
    return new ComplexExpression(real.negate(), imaginary.negate());
  }

  /** The conjugate transpose X*. */
  public ComplexExpression adjoint() {
    return new ComplexExpression(real.transpose(), imaginary.transpose().negate());
  }

  /** X + X*, for a square X. */
  public ComplexExpression plusAdjoint() {
    return plus(adjoint());
  }

  /**
   * The product with a real number.
   *
   * @param factor a finite number
   */
  public ComplexExpression times(double factor) {
    return times(Expression.constant(factor));
  }

  /**
   * The product with a real matrix; see {@link #times(ComplexExpression)}.
   *
   * @param right the matrix on the right, or a 1×1 factor such as a variable
   */
  public ComplexExpression times(Expression right) {
    return new ComplexExpression(real.times(right), imaginary.times(right));
  }

  /**
   * The matrix product or, where either side is 1×1, the product with a scalar.
   *
   * @param right the matrix on the right; it may hold variables only if this one holds none
   */
  public ComplexExpression times(ComplexExpression right) {
    return new ComplexExpression(
        real.times(right.real).minus(imaginary.times(right.imaginary)),
        real.times(right.imaginary).plus(imaginary.times(right.real)));
  }

  /** The formula, on one line. */
  @Override
  public String toString() {
    return notation().write(false);
  }

  Notation notation() {
    return new Notation.Sum(
        real.notation(), new Notation.Juxtaposition(new Notation.Name("j"), imaginary.notation()));
  }

  private static ComplexExpression assemble(
      List<List<ComplexExpression>> rows, Blocks.Mirror real, Blocks.Mirror imaginary) {
    List<List<Expression>> reals = new ArrayList<>();
    List<List<Expression>> imaginaries = new ArrayList<>();
    for (List<ComplexExpression> row : rows) {
      reals.add(parts(row, ComplexExpression::real));
      imaginaries.add(parts(row, ComplexExpression::imaginary));
    }
    return new ComplexExpression(
        Blocks.assemble(reals, real), Blocks.assemble(imaginaries, imaginary));
  }

  private static List<Expression> parts(
      List<ComplexExpression> matrices, Function<ComplexExpression, Expression> part) {
    List<Expression> parts = new ArrayList<>();
    for (ComplexExpression matrix : matrices) {
      parts.add(part.apply(matrix));
    }
    return parts;
  }
}
