package io.github.dualgain.internal;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;

/** Checks the size of a user's matrix. */
public final class Sizes {
  private Sizes() {}

  /** Refuses a matrix of another size, or with a value that is not finite, by its name. */
  public static void require(String name, Matrix matrix, int rows, int columns, String rule) {
    if (matrix.rows() != rows || matrix.columns() != columns) {
      throw new BadInputException(
          name
              + " is "
              + matrix.shape()
              + ", but must be "
              + rows
              + "×"
              + columns
              + ": "
              + rule
              + ".");
    }
    if (!Double.isFinite(matrix.maxAbs())) {
      throw new BadInputException(name + " holds a value that is not a finite number.");
    }
  }
}
