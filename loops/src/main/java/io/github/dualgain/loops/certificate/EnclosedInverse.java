package io.github.dualgain.loops.certificate;

import java.util.Arrays;
import java.util.Optional;

/** Encloses the inverse and the determinant of a matrix of enclosures, by Gauss-Jordan. */
final class EnclosedInverse {
  private static final int BALANCING_SWEEPS = 3;

  /** The matrix with the identity below it. Column operations turn these into I and the inverse. */
  private final Enclosure[][] stacked;

  private final int size;
  private Enclosure determinant = Enclosure.ONE;

  private EnclosedInverse(Enclosure[][] matrix) {
    size = matrix.length;
    stacked = new Enclosure[2 * size][size];
    for (int i = 0; i < size; i++) {
      stacked[i] = matrix[i].clone();
      Arrays.fill(stacked[size + i], Enclosure.ZERO);
      stacked[size + i][i] = Enclosure.ONE;
    }
  }

  /** Empty where the matrix may be singular, or varies too much to tell. */
  static Optional<EnclosedInverse> of(Enclosure[][] matrix) {
    EnclosedInverse elimination = new EnclosedInverse(matrix);
    double[] weights = columnWeights(matrix);
    for (int k = 0; k < matrix.length; k++) {
      elimination.choosePivot(k, weights);
      if (!elimination.clearRow(k)) {
        return Optional.empty();
      }
    }
    return Optional.of(elimination);
  }

  Enclosure[][] inverse() {
    return Arrays.copyOfRange(stacked, size, 2 * size);
  }

  Enclosure determinant() {
    return determinant;
  }

  private void choosePivot(int k, double[] weights) {
    int best = k;
    for (int c = k + 1; c < size; c++) {
      if (stacked[k][c].centreSize() * weights[c] > stacked[k][best].centreSize() * weights[best]) {
        best = c;
      }
    }
    if (best != k) {
      for (Enclosure[] row : stacked) {
        Enclosure moved = row[k];
        row[k] = row[best];
        row[best] = moved;
      }
      weights[best] = weights[k];
      determinant = determinant.times(-1);
    }
  }

  /** Row k becomes that of the identity. It is never read again, so it is not written. */
  private boolean clearRow(int k) {
    Enclosure reciprocal = stacked[k][k].reciprocal();
    if (!Double.isFinite(reciprocal.error())) {
      return false;
    }
    determinant = determinant.times(stacked[k][k]);
    for (int r = k + 1; r < stacked.length; r++) {
      Enclosure[] row = stacked[r];
      row[k] = row[k].times(reciprocal);
      Enclosure negated = row[k].times(-1);
      for (int c = 0; c < size; c++) {
        if (c != k) {
          row[c] = row[c].plusProduct(negated, stacked[k][c]);
        }
      }
    }
    return true;
  }

  /** Sinkhorn's balancing, so that the choice of pivots hardly depends on the signals' units. */
  private static double[] columnWeights(Enclosure[][] matrix) {
    int size = matrix.length;
    double[] weights = new double[size];
    Arrays.fill(weights, 1);
    for (int sweep = 0; sweep < BALANCING_SWEEPS; sweep++) {
      double[] sums = new double[size];
      for (Enclosure[] row : matrix) {
        double total = 0;
        for (int c = 0; c < size; c++) {
          total += row[c].centreSize() * weights[c];
        }
        for (int c = 0; c < size; c++) {
          sums[c] += row[c].centreSize() / total;
        }
      }
      for (int c = 0; c < size; c++) {
        weights[c] = 1 / sums[c];
      }
    }
    return weights;
  }
}
