package io.github.dualgain.internal;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;

/** Checks the size of a user's matrix. */
public final class Sizes {
  private Sizes() {}

  /** The same as {@link #require} for a square matrix with a row for each of something. */
  public static void requireSquare(String name, Matrix matrix, int size, String each) {
    require(name, matrix, size, size, "a row and a column for each " + each);
  }

  /** The same for a gain from something to the inputs. */
  public static void requireGain(String name, Matrix gain, int inputs, int columns, String each) {
    require(name, gain, inputs, columns, "a row for each input, a column for each " + each);
  }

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
