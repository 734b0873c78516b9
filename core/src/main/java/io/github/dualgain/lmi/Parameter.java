package io.github.dualgain.lmi;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A number or a matrix that is given later, by {@link LmiProblem#with}. Unlike a variable it may
 * multiply anything. A number changes with nothing compiled again; a matrix, with only the
 * constraints that hold it.
 */
public final class Parameter extends Expression {
  private final boolean symmetric;
  private final List<Term> self;

  private Parameter(String name, int rows, int columns, boolean symmetric) {
    super(rows, columns, List.of(), named(name));
    if (rows < 1 || columns < 1) {
      throw new BadInputException(
          "The parameter " + name + " cannot be " + rows + "×" + columns + ".");
    }
    this.symmetric = symmetric;
    SplittableRandom random = new SplittableRandom(name.hashCode());
    Matrix trial = Matrix.build(rows, columns, (i, j) -> random.nextDouble(1, 2));
    self =
        List.of(
            isScalar()
                ? new Term.Constant(ONE, List.of(this))
                : new Term.Constant(symmetric ? Linear.symmetrise(trial) : trial, List.of()));
  }

  /**
   * A number.
   *
   * @param name what formulas and messages call it
   * @throws BadInputException if the name is blank
   */
  public static Parameter scalar(String name) {
    return new Parameter(name, 1, 1, true);
  }

  /**
   * A symmetric matrix.
   *
   * @param name what formulas and messages call it
   * @param size its number of rows
   * @throws BadInputException if the name is blank, or the size is below 1
   */
  public static Parameter symmetric(String name, int size) {
    return new Parameter(name, size, size, true);
  }

  /**
   * A matrix with no structure.
   *
   * @param name what formulas and messages call it
   * @param rows its number of rows
   * @param columns its number of columns
   * @throws BadInputException if the name is blank, or a size is below 1
   */
  public static Parameter full(String name, int rows, int columns) {
    return new Parameter(name, rows, columns, false);
  }

  @Override
  List<Term> terms() {
    return self;
  }

  @Override
  boolean hasMatrixParameter() {
    return !isScalar();
  }

  @Override
  Expression given(ParameterValues values) {
    return isScalar() ? this : constant(toString(), values.of(this));
  }

  /** The value, if it suits this parameter. */
  Matrix checked(Matrix value) {
    if (value.rows() != rows() || value.columns() != columns()) {
      throw new BadInputException(
          "The parameter " + describe() + " cannot take a " + value.shape() + " value.");
    }
    if (!Double.isFinite(value.maxAbs())) {
      throw new BadInputException(
          "The parameter "
              + this
              + (isScalar()
                  ? " must be a finite number, but is " + value.get(0, 0) + "."
                  : " must hold only finite numbers."));
    }
    if (!symmetric || isScalar()) {
      return value;
    }
    if (!Linear.isSymmetric(value)) {
      throw new BadInputException("The parameter " + this + " is symmetric, but its value is not.");
    }
    return Linear.symmetrise(value);
  }
}
