package io.github.dualgain.lmi;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.lmi.Term.Constant;
import java.util.ArrayList;
import java.util.List;

/** Sums and products of expressions, term by term. */
final class Algebra {
  private Algebra() {}

  static Expression sum(List<Expression> summands) {
    if (summands.isEmpty()) {
      throw new BadInputException("A sum needs at least one summand.");
    }
    List<Expression> sized = new ArrayList<>(summands);
    sized.removeIf(Expression::isUnsized);
    if (sized.size() < 2) {
      return sized.isEmpty() ? Blocks.ZERO : sized.get(0);
    }
    Expression first = sized.get(0);
    TermSum sum = new TermSum(first.rows(), first.columns());
    for (Expression other : sized) {
      if (first.rows() != other.rows() || first.columns() != other.columns()) {
        throw new BadInputException(
            "Cannot add " + first.describe() + " and " + other.describe() + ".");
      }
      sum.place(other.terms(), 0, 0);
    }
    return new Expression(first.rows(), first.columns(), sum.terms(), written(sized));
  }

  static Expression product(Expression left, Expression right) {
    if (left.isUnsized() || right.isUnsized()) {
      return Blocks.ZERO;
    }
    requireAffine(left, right);
    Notation notation = new Notation.Juxtaposition(left.notation(), right.notation());
    if (left.isScalar() || right.isScalar()) {
      return left.isScalar() ? scale(left, right, notation) : scale(right, left, notation);
    }
    if (left.columns() != right.rows()) {
      throw new BadInputException(
          "Cannot multiply " + left.describe() + " by " + right.describe() + ".");
    }
    List<Term> products = new ArrayList<>();
    for (Term first : left.terms()) {
      for (Term second : right.terms()) {
        Term term =
            first instanceof Constant fixed
                ? second.after(fixed.value())
                : first.before(((Constant) second).value());
        List<Parameter> more = (first instanceof Constant ? first : second).parameters();
        products.add(more.isEmpty() ? term : term.scaled(1, more));
      }
    }
    return new Expression(left.rows(), right.columns(), products, notation);
  }

  /**
   * For each row k of the fixed K: K ⊗ X gets (eₖ ⊗ I) X (Kₖ ⊗ I), and X ⊗ K the mirror of that.
   */
  static Expression kronecker(Expression left, Expression right) {
    if (left.isUnsized() || right.isUnsized()) {
      return Blocks.ZERO;
    }
    requireAffine(left, right);
    boolean fixedLeft = !left.hasVariables();
    Expression other = fixedLeft ? right : left;
    Matrix tall = Matrix.identity(other.rows());
    Matrix wide = Matrix.identity(other.columns());
    int rows = left.rows() * right.rows();
    int columns = left.columns() * right.columns();
    TermSum sum = new TermSum(rows, columns);
    for (Term fixed : (fixedLeft ? left : right).terms()) {
      Matrix value = ((Constant) fixed).value();
      for (int k = 0; k < value.rows(); k++) {
        Matrix unit = Matrix.identity(value.rows()).block(0, k, value.rows(), 1);
        Matrix row = value.block(k, 0, 1, value.columns());
        Matrix before = fixedLeft ? kronecker(unit, tall) : kronecker(tall, unit);
        Matrix after = fixedLeft ? kronecker(row, wide) : kronecker(wide, row);
        for (Term term : other.terms()) {
          sum.place(List.of(term.after(before).before(after).scaled(1, fixed.parameters())), 0, 0);
        }
      }
    }
    return new Expression(
        rows, columns, sum.terms(), new Notation.Kronecker(left.notation(), right.notation()));
  }

  private static Matrix kronecker(Matrix a, Matrix b) {
    return Matrix.build(
        a.rows() * b.rows(),
        a.columns() * b.columns(),
        (i, j) -> a.get(i / b.rows(), j / b.columns()) * b.get(i % b.rows(), j % b.columns()));
  }

  private static Expression scale(Expression scalar, Expression matrix, Notation notation) {
    List<Term> products = new ArrayList<>();
    for (Term factor : scalar.terms()) {
      for (Term term : matrix.terms()) {
        products.add(
            factor instanceof Constant fixed
                ? term.scaled(fixed.value().get(0, 0), fixed.parameters())
                : factor.traceTimes(((Constant) term).value()).scaled(1, term.parameters()));
      }
    }
    return new Expression(matrix.rows(), matrix.columns(), products, notation);
  }

  private static void requireAffine(Expression left, Expression right) {
    if (left.hasVariables() && right.hasVariables()) {
      throw new BadInputException(
          "Cannot multiply "
              + left.describe()
              + " by "
              + right.describe()
              + ": both hold variables, so the product is not affine. Fix one of them, or give the product a variable of its own.");
    }
  }

  /** A balanced tree, so that a long sum can be printed. */
  private static Notation written(List<Expression> summands) {
    int half = summands.size() / 2;
    return half == 0
        ? summands.get(0).notation()
        : new Notation.Sum(
            written(summands.subList(0, half)), written(summands.subList(half, summands.size())));
  }
}
