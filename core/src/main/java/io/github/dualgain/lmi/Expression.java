package io.github.dualgain.lmi;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.MatrixLike;
import io.github.dualgain.lmi.Term.Constant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable matrix that is affine in its variables. Whatever would break that, or does not fit
 * in shape, is refused with a {@link BadInputException} that names the parts. Indices start at 0.
 */
public sealed class Expression implements MatrixLike permits Variable, Parameter {
  static final Matrix ONE = Matrix.identity(1);

  private final int rows;
  private final int columns;
  private final List<Term> terms;
  private final Notation notation;

  /**
   * Present if a matrix parameter is involved. The terms then hold a trial value of it, which is
   * enough to check shapes and symmetry, and this builds the expression again from the true one.
   */
  private final @Nullable Function<ParameterValues, Expression> recipe;

  Expression(int rows, int columns, List<Term> terms, Notation notation) {
    this(rows, columns, terms, notation, null);
  }

  private Expression(
      int rows,
      int columns,
      List<Term> terms,
      Notation notation,
      @Nullable Function<ParameterValues, Expression> recipe) {
    this.rows = rows;
    this.columns = columns;
    this.terms = terms;
    this.notation = notation;
    this.recipe = recipe;
  }

  /**
   * A fixed matrix.
   *
   * @param value of any shape
   * @throws BadInputException if an entry is not finite
   */
  public static Expression constant(Matrix value) {
    return constant(value, new Notation.Value(value));
  }

  /**
   * A fixed matrix that prints as its name.
   *
   * @param name not blank
   * @param value of any shape
   * @throws BadInputException if the name is blank, or an entry is not finite
   */
  public static Expression constant(String name, Matrix value) {
    return constant(value, named(name));
  }

  /**
   * A fixed number, as a 1×1 matrix.
   *
   * @param value the number
   * @throws BadInputException if it is not finite
   */
  public static Expression constant(double value) {
    return constant(ONE.times(value));
  }

  private static Expression constant(Matrix value, Notation notation) {
    double largest = value.maxAbs();
    if (!Double.isFinite(largest)) {
      throw new BadInputException(
          "A " + value.shape() + " constant in an LMI holds a value that is not a finite number.");
    }
    return new Expression(
        value.rows(),
        value.columns(),
        largest == 0 ? List.of() : List.of(new Constant(value, List.of())),
        notation);
  }

  /**
   * The identity matrix.
   *
   * @param size its number of rows
   */
  public static Expression identity(int size) {
    return constant(Matrix.identity(size));
  }

  /**
   * The sum of many matrices, in one pass.
   *
   * @param summands at least one, all of one shape
   * @throws BadInputException if there is none, or the shapes differ
   */
  public static Expression sum(List<? extends Expression> summands) {
    return derive(List.copyOf(summands), Algebra::sum);
  }

  /**
   * A product with fixed matrices on either side, such as {@code product(a.transpose(), p, a)}.
   *
   * @param first the factor on the left
   * @param rest the others, in order; see {@link #times(Expression)}
   * @throws BadInputException if two factors hold variables, or the shapes do not fit
   */
  public static Expression product(MatrixLike first, MatrixLike... rest) {
    Expression product = of(first);
    for (MatrixLike factor : rest) {
      product = product.times(of(factor));
    }
    return product;
  }

  /**
   * The Kronecker product A ⊗ B, whose block (i, j) is A(i, j) B.
   *
   * @param left A, of any shape
   * @param right B, of any shape
   * @throws BadInputException if both hold variables
   */
  public static Expression kronecker(MatrixLike left, MatrixLike right) {
    return derive(
        List.of(of(left), of(right)), both -> Algebra.kronecker(both.get(0), both.get(1)));
  }

  /** The number of rows. */
  @Override
  public int rows() {
    return rows;
  }

  /** The number of columns. */
  @Override
  public int columns() {
    return columns;
  }

  /**
   * The sum.
   *
   * @param other a matrix of the same shape
   */
  public Expression plus(Expression other) {
    return sum(List.of(this, other));
  }

  /**
   * The sum with a fixed matrix.
   *
   * @param other a matrix of the same shape
   */
  public Expression plus(Matrix other) {
    return plus(constant(other));
  }

  /**
   * The difference.
   *
   * @param other a matrix of the same shape
   */
  public Expression minus(Expression other) {
    return plus(other.negate());
  }

  /**
   * The difference with a fixed matrix.
   *
   * @param other a matrix of the same shape
   */
  public Expression minus(Matrix other) {
    return minus(constant(other));
  }

  /** This expression times −1. */
  public Expression negate() {
    return map(rows, columns, term -> term.scaled(-1, List.of()), new Notation.Negation(notation));
  }

  /** This expression with rows and columns swapped. */
  public Expression transpose() {
    return map(columns, rows, Term::transpose, new Notation.Transpose(notation));
  }

  /**
   * X + Xᵀ.
   *
   * @throws BadInputException unless X is square
   */
  public Expression plusTranspose() {
    return plus(transpose());
  }

  /**
   * The product with a number.
   *
   * @param factor a finite number
   */
  public Expression times(double factor) {
    return constant(factor).times(this);
  }

  /**
   * The product with a fixed matrix on the right. For one on the left, see {@link #product}.
   *
   * @param right as for {@link #times(Expression)}
   */
  public Expression times(Matrix right) {
    return times(constant(right));
  }

  /**
   * The matrix product or, where either side is 1×1, the product with a scalar.
   *
   * @param right a matrix with as many rows as this has columns, unless either is 1×1
   * @throws BadInputException if both sides hold variables, or the shapes do not fit
   */
  public Expression times(Expression right) {
    return derive(List.of(this, right), both -> Algebra.product(both.get(0), both.get(1)));
  }

  /**
   * T X Tᵀ, which stays exactly symmetric where X is.
   *
   * @param outer T, k×n for this n×n X
   * @throws BadInputException if T holds variables, or the shapes do not fit
   */
  public Expression congruence(MatrixLike outer) {
    Expression t = of(outer);
    Expression product = t.times(this).times(t.transpose());
    // With an ill-conditioned T, rounding would leave the product visibly asymmetric.
    return Symmetry.hasSymmetricCoefficients(this)
        ? product.map(product.rows, product.columns, Symmetry::restore, product.notation)
        : product;
  }

  /**
   * The same as {@link #congruence}.
   *
   * @param outer T in T X Tᵀ
   */
  public Expression between(Expression outer) {
    return congruence(outer);
  }

  /**
   * The same as {@link #congruence}.
   *
   * @param outer T in T X Tᵀ
   */
  public Expression between(Matrix outer) {
    return congruence(outer);
  }

  /**
   * The sum of the diagonal, as a 1×1 expression.
   *
   * @throws BadInputException unless the matrix is square
   */
  public Expression trace() {
    requireSquare("trace");
    return map(1, 1, term -> term.traceTimes(ONE), new Notation.Call("tr", notation));
  }

  /**
   * The diagonal, as a column.
   *
   * @throws BadInputException unless the matrix is square
   */
  public Expression diagonal() {
    requireSquare("diagonal");
    Expression[] entries = new Expression[rows];
    for (int i = 0; i < rows; i++) {
      entries[i] = entry(i, i);
    }
    return Blocks.column(entries).map(rows, 1, term -> term, new Notation.Call("diag", notation));
  }

  /**
   * One entry, as a 1×1 expression.
   *
   * @param row its row, from 0
   * @param column its column, from 0
   * @throws BadInputException if there is no such entry
   */
  public Expression entry(int row, int column) {
    return block(row, column, 1, 1);
  }

  /**
   * A slice, as {@link Matrix#block} takes it.
   *
   * @param row its first row, from 0
   * @param column its first column, from 0
   * @param height its number of rows, 1 or more
   * @param width its number of columns, 1 or more
   * @throws BadInputException if it does not lie within the matrix
   */
  public Expression block(int row, int column, int height, int width) {
    if (Math.min(row, column) < 0
        || Math.min(height, width) < 1
        || height > rows - row
        || width > columns - column) {
      throw new BadInputException(
          describe()
              + " has no "
              + height
              + "×"
              + width
              + " block at ("
              + row
              + ", "
              + column
              + "). Indices start at 0.");
    }
    Matrix left = Matrix.build(height, rows, (i, j) -> j == row + i ? 1 : 0);
    Matrix right = Matrix.build(columns, width, (i, j) -> i == column + j ? 1 : 0);
    return map(
        height,
        width,
        term -> term.after(left).before(right),
        new Notation.Slice(notation, row, column, height, width));
  }

  /** The formula, in LaTeX. */
  public String toLatex() {
    return notation.write(true);
  }

  /** The formula, on one line. */
  @Override
  public String toString() {
    return notation.write(false);
  }

  static Expression of(MatrixLike matrix) {
    if (matrix instanceof Expression expression) {
      return expression;
    }
    if (matrix instanceof Matrix fixed) {
      return constant(fixed);
    }
    throw new BadInputException(
        "An LMI takes only a Matrix or an Expression, but got " + matrix + ".");
  }

  static Expression zeros(int rows, int columns) {
    return new Expression(rows, columns, List.of(), new Notation.Name("0"));
  }

  /** The result of an operation on the operands' terms. Every new expression comes from here. */
  static Expression derive(
      List<Expression> operands, Function<List<Expression>, Expression> operation) {
    Expression result = operation.apply(operands);
    for (Expression operand : operands) {
      if (operand.hasMatrixParameter() && !result.isUnsized()) {
        return new Expression(
            result.rows,
            result.columns,
            result.terms(),
            result.notation,
            values -> operation.apply(operands.stream().map(each -> each.given(values)).toList()));
      }
    }
    return result;
  }

  boolean hasMatrixParameter() {
    return recipe != null;
  }

  /** This expression with the true values of its matrix parameters in its terms. */
  Expression given(ParameterValues values) {
    return recipe == null ? this : recipe.apply(values);
  }

  List<Term> terms() {
    return terms;
  }

  Notation notation() {
    return notation;
  }

  boolean isUnsized() {
    return rows < 0;
  }

  boolean isScalar() {
    return rows == 1 && columns == 1;
  }

  boolean hasVariables() {
    for (Term term : terms()) {
      if (!(term instanceof Constant)) {
        return true;
      }
    }
    return false;
  }

  String describe() {
    return this + " (" + (isUnsized() ? "no size" : rows + "×" + columns) + ")";
  }

  Matrix at(Function<Variable, Matrix> variables, ParameterValues parameters) {
    double[] sum = new double[rows * columns];
    for (Term term : given(parameters).terms()) {
      double factor = parameters.product(term.parameters());
      double weight = term instanceof Term.Weighted weighted ? weighted.weight(variables) : 1;
      double[] value =
          (term instanceof Term.Weighted weighted ? weighted.coefficient() : term.at(variables))
              .flatten();
      for (int k = 0; k < sum.length; k++) {
        sum[k] += value[k] * weight * factor;
      }
    }
    return Matrix.build(rows, columns, (i, j) -> sum[i * columns + j]);
  }

  static Notation named(String name) {
    if (name.isBlank()) {
      throw new BadInputException("A name in an LMI must not be empty.");
    }
    return new Notation.Name(name);
  }

  private void requireSquare(String part) {
    if (rows != columns || isUnsized()) {
      throw new BadInputException(
          "Cannot take the " + part + " of " + describe() + ", which is not square.");
    }
  }

  private Expression map(
      int newRows, int newColumns, UnaryOperator<Term> change, Notation written) {
    if (isUnsized()) {
      return this;
    }
    return derive(
        List.of(this),
        self -> {
          List<Term> changed = new ArrayList<>(self.get(0).terms());
          changed.replaceAll(change);
          return new Expression(newRows, newColumns, changed, written);
        });
  }
}
