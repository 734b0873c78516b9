package io.github.dualgain;

/**
 * What may stand as a block or a factor in a matrix inequality: a fixed {@link Matrix}, or an
 * expression in unknowns. It is not meant to be implemented elsewhere.
 */
public interface MatrixLike {
  /** The number of rows. */
  int rows();

  /** The number of columns. */
  int columns();
}
