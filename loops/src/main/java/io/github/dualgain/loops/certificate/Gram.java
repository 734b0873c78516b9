package io.github.dualgain.loops.certificate;

import org.jspecify.annotations.Nullable;

/**
 * Z*Z for a matrix Z of enclosures, at its centre and at four corners. The parabola c₀ + c₁t + c₂t²
 * stays within the convex hull of the corners c₀ ± c₁/2 and c₀ ± c₁ + c₂, which are the Bézier
 * points of its two halves. So a bound on the norm at the corners holds for every t.
 */
final class Gram {
  static final int CORNERS = 4;
  static final int CENTRE = CORNERS;

  private static final double[] LINEAR = {-1, 1, -0.5, 0.5, 0};
  private static final double[] QUADRATIC = {1, 1, 0, 0, 0};

  private final Enclosure[][] rows;
  private final double[] squaredErrors;
  private final @Nullable Hermitian[] products = new Hermitian[CORNERS + 1];

  Gram(Enclosure[][] rows, int columns) {
    this.rows = rows;
    squaredErrors = new double[columns];
    for (Enclosure[] row : rows) {
      for (int c = 0; c < columns; c++) {
        double error = row[c].error();
        squaredErrors[c] += error * error;
      }
    }
  }

  /** The sum of the squared radii in a column of Z. */
  double squaredError(int column) {
    return squaredErrors[column];
  }

  /** Z*Z at a corner from 0 to 3, or at {@link #CENTRE}. The caller must not change it. */
  Hermitian at(int point) {
    Hermitian product = products[point];
    if (product == null) {
      int size = squaredErrors.length;
      product = new Hermitian(size);
      double[] re = new double[size];
      double[] im = new double[size];
      for (Enclosure[] row : rows) {
        for (int c = 0; c < size; c++) {
          re[c] = row[c].real(LINEAR[point], QUADRATIC[point]);
          im[c] = row[c].imaginary(LINEAR[point], QUADRATIC[point]);
        }
        product.addSquareOf(re, im);
      }
      products[point] = product;
    }
    return product;
  }
}
