package io.github.dualgain.lmi;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.lmi.Term.Constant;
import io.github.dualgain.lmi.Term.Product;
import io.github.dualgain.lmi.Term.Weighted;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * An immutable matrix that is affine in its variables. Whatever would break that, or does not fit
 * in shape, is refused with a {@link BadInputException} that names the parts.
 */
public sealed class Expression permits Variable, Parameter {
  static final Matrix ONE = Matrix.identity(1);

  private final int rows;
  private final int columns;
  private final List<Term> terms;
  private final Notation notation;

  Expression(int rows, int columns, List<Term> terms, Notation notation) {
    this.rows = rows;
    this.columns = columns;
    this.terms = terms;
    this.notation = notation;
  }

  /** A fixed matrix. */
  public static Expression constant(Matrix value) {
    return constant(value, new Notation.Value(value));
  }

  /** A fixed matrix that prints as its name. */
  public static Expression constant(String name, Matrix value) {
    return constant(value, named(name));
  }

  /** A fixed number. */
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

  /** The identity matrix. */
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
    if (summands.isEmpty()) {
      throw new BadInputException("A sum needs at least one summand.");
    }
    List<Expression> sized = new ArrayList<>(summands);
    sized.removeIf(Expression::isUnsized);
    if (sized.size() < 2) {
      return sized.isEmpty() ? Blocks.ZERO : sized.get(0);
    }
    Expression first = sized.get(0);
    TermSum sum = new TermSum(first.rows, first.columns);
    for (Expression other : sized) {
      if (first.rows != other.rows || first.columns != other.columns) {
        throw new BadInputException(
            "Cannot add " + first.describe() + " and " + other.describe() + ".");
      }
      sum.place(other.terms(), 0, 0);
    }
    return new Expression(first.rows, first.columns, sum.terms(), written(sized));
  }

  /** A balanced tree, so that a long sum can be printed. */
  private static Notation written(List<Expression> summands) {
    int half = summands.size() / 2;
    return half == 0
        ? summands.get(0).notation
        : new Notation.Sum(
            written(summands.subList(0, half)), written(summands.subList(half, summands.size())));
  }

  static Expression zeros(int rows, int columns) {
    return new Expression(rows, columns, List.of(), new Notation.Name("0"));
  }

  /** The number of rows. */
  public int rows() {
    return rows;
  }

  /** The number of columns. */
  public int columns() {
    return columns;
  }

  /** The sum. */
  public Expression plus(Expression other) {
    return sum(List.of(this, other));
  }

  /** The sum with a fixed matrix. */
  public Expression plus(Matrix other) {
    return plus(constant(other));
  }

  /** The difference. */
  public Expression minus(Expression other) {
    return plus(other.negate());
  }

  /** The difference with a fixed matrix. */
  public Expression minus(Matrix other) {
    return minus(constant(other));
  }

  /** The negative. */
  public Expression negate() {
    return map(rows, columns, term -> term.scaled(-1, List.of()), new Notation.Negation(notation));
  }

  /** The transpose. */
  public Expression transpose() {
    return map(columns, rows, Term::transpose, new Notation.Transpose(notation));
  }

  /** The product with a number. */
  public Expression times(double factor) {
    return constant(factor).times(this);
  }

  /** The product with a fixed matrix on the right; see {@link #times(Expression)}. */
  public Expression times(Matrix right) {
    return times(constant(right));
  }

  /**
   * The matrix product or, where either side is 1×1, the product with a scalar. At most one side
   * may hold variables.
   */
  public Expression times(Expression right) {
    if (isUnsized() || right.isUnsized()) {
      return Blocks.ZERO;
    }
    if (hasVariables() && right.hasVariables()) {
      throw new BadInputException(
          "Cannot multiply "
              + describe()
              + " by "
              + right.describe()
              + ": both hold variables, so the product is not affine. Fix one of them, or give the product a variable of its own.");
    }
    Notation product = new Notation.Juxtaposition(notation, right.notation);
    if (isScalar() || right.isScalar()) {
      return isScalar() ? scale(right, product) : right.scale(this, product);
    }
    if (columns != right.rows) {
      throw new BadInputException(
          "Cannot multiply " + describe() + " by " + right.describe() + ".");
    }
    List<Term> products = new ArrayList<>();
    for (Term first : terms()) {
      for (Term second : right.terms()) {
        Term term =
            first instanceof Constant fixed
                ? second.after(fixed.value())
                : first.before(((Constant) second).value());
        List<Parameter> more = (first instanceof Constant ? first : second).parameters();
        products.add(more.isEmpty() ? term : term.scaled(1, more));
      }
    }
    return new Expression(rows, right.columns, products, product);
  }

  /** T X Tᵀ, which stays exactly symmetric where X is. */
  public Expression congruence(Expression outer) {
    return between(outer);
  }

  /** The same as {@link #congruence}. */
  public Expression between(Expression outer) {
    Expression product = outer.times(this).times(outer.transpose());
    // With an ill-conditioned T, rounding would leave the product visibly asymmetric.
    return Symmetry.hasSymmetricCoefficients(this) && !product.isUnsized()
        ? product.map(product.rows, product.columns, Symmetry::restore, product.notation)
        : product;
  }

  /** T · this · Tᵀ for a fixed T. */
  public Expression between(Matrix outer) {
    return between(constant(outer));
  }

  /** The sum of the diagonal, as a 1×1 expression. */
  public Expression trace() {
    if (rows != columns || isUnsized()) {
      throw new BadInputException(
          "Cannot take the trace of " + describe() + ", which is not square.");
    }
    return map(1, 1, term -> traceTimes(term, ONE), new Notation.Trace(notation));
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

  String describe() {
    return this + " (" + (isUnsized() ? "no size" : rows + "×" + columns) + ")";
  }

  Matrix at(Function<Variable, Matrix> variables, ToDoubleFunction<List<Parameter>> parameters) {
    double[] sum = new double[rows * columns];
    for (Term term : terms()) {
      double factor = term.parameters().isEmpty() ? 1 : parameters.applyAsDouble(term.parameters());
      double weight = term instanceof Weighted weighted ? weighted.weight(variables) : 1;
      double[] value =
          (term instanceof Weighted weighted ? weighted.coefficient() : term.at(variables))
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

  private boolean hasVariables() {
    for (Term term : terms()) {
      if (!(term instanceof Constant)) {
        return true;
      }
    }
    return false;
  }

  private Expression scale(Expression matrix, Notation product) {
    List<Term> products = new ArrayList<>();
    for (Term scalar : terms()) {
      for (Term term : matrix.terms()) {
        products.add(
            scalar instanceof Constant fixed
                ? term.scaled(fixed.value().get(0, 0), fixed.parameters())
                : traceTimes(scalar, ((Constant) term).value()).scaled(1, term.parameters()));
      }
    }
    return new Expression(matrix.rows, matrix.columns, products, product);
  }

  private static Term traceTimes(Term term, Matrix coefficient) {
    if (term instanceof Product product) {
      return product.traceTimes(coefficient);
    }
    if (term instanceof Weighted weighted) {
      return weighted.with(coefficient.times(weighted.coefficient().trace()));
    }
    return new Constant(coefficient.times(((Constant) term).value().trace()), term.parameters());
  }

  private Expression map(
      int newRows, int newColumns, UnaryOperator<Term> change, Notation written) {
    if (isUnsized()) {
      return this;
    }
    List<Term> changed = new ArrayList<>(terms());
    changed.replaceAll(change);
    return new Expression(newRows, newColumns, changed, written);
  }
}
