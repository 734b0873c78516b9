package io.github.dualgain.lmi;

import io.github.dualgain.BadInputException;

/** An immutable, named linear matrix inequality. Its matrix must be square and symmetric. */
public final class Lmi {
  private final String name;
  private final Expression matrix;
  private final int sign;
  private final boolean strict;

  private Lmi(String name, Expression matrix, int sign, boolean strict) {
    if (matrix.rows() != matrix.columns() || matrix.rows() < 1) {
      throw new BadInputException("The LMI " + name + " is not square: " + matrix.describe() + ".");
    }
    Symmetry.require(name, matrix);
    this.name = name;
    this.matrix = matrix;
    this.sign = sign;
    this.strict = strict;
  }

  /** F ⪰ 0. */
  public static Lmi positiveSemidefinite(String name, Expression matrix) {
    return new Lmi(name, matrix, 1, false);
  }

  /** F ≻ 0. */
  public static Lmi positiveDefinite(String name, Expression matrix) {
    return new Lmi(name, matrix, 1, true);
  }

  /** F ⪯ 0. */
  public static Lmi negativeSemidefinite(String name, Expression matrix) {
    return new Lmi(name, matrix, -1, false);
  }

  /** F ≺ 0. */
  public static Lmi negativeDefinite(String name, Expression matrix) {
    return new Lmi(name, matrix, -1, true);
  }

  /** The name that messages use. */
  public String name() {
    return name;
  }

  /** F. */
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
}
