package io.github.dualgain.loops.internal.design;

/** The eigenvalues and eigenvectors of a small positive semidefinite matrix, by Jacobi's method. */
final class Eigenpairs {
  private static final int SWEEPS = 12;

  /** The power in {@link #smoothLargest}. Two equal eigenvalues are overrated by 0.7%. */
  static final int POWER = 100;

  private final double[] values;
  private final ComplexMatrix vectors;

  private Eigenpairs(double[] values, ComplexMatrix vectors) {
    this.values = values;
    this.vectors = vectors;
  }

  static Eigenpairs of(ComplexMatrix hermitian) {
    int size = hermitian.rows();
    ComplexMatrix work = hermitian.adjoint();
    ComplexMatrix turned = ComplexMatrix.identity(size);
    double negligible = 1e-24 * work.squaredSize();
    boolean moved = true;
    for (int sweep = 0; moved && sweep < SWEEPS; sweep++) {
      moved = false;
      for (int a = 0; a < size; a++) {
        for (int b = a + 1; b < size; b++) {
          double square = work.re(a, b) * work.re(a, b) + work.im(a, b) * work.im(a, b);
          if (square > negligible) {
            double half = (work.re(a, a) - work.re(b, b)) / 2;
            double ratio = 1 / (half + Math.copySign(Math.sqrt(half * half + square), half));
            double cosine = 1 / Math.sqrt(1 + ratio * ratio * square);
            double sineRe = cosine * ratio * work.re(a, b);
            double sineIm = cosine * ratio * work.im(a, b);
            turned.rotateRows(a, b, cosine, sineRe, sineIm);
            work.rotateRows(a, b, cosine, sineRe, sineIm);
            work = work.adjoint();
            work.rotateRows(a, b, cosine, sineRe, sineIm);
            moved = true;
          }
        }
      }
    }
    double[] values = new double[size];
    for (int k = 0; k < size; k++) {
      values[k] = Math.max(0, work.re(k, k));
    }
    return new Eigenpairs(values, turned.adjoint());
  }

  double value(int k) {
    return values[k];
  }

  /** An eigenvector in each column. */
  ComplexMatrix vectors() {
    return vectors;
  }

  int largestIndex() {
    int best = 0;
    for (int k = 1; k < values.length; k++) {
      best = values[k] > values[best] ? k : best;
    }
    return best;
  }

  double largest() {
    return values[largestIndex()];
  }

  /** A high norm of the eigenvalues: a bound on the largest that has no kink where two cross. */
  double smoothLargest() {
    double largest = largest();
    double sum = 0;
    for (double value : values) {
      sum += value == largest ? 1 : value < 0.7 * largest ? 0 : Math.pow(value / largest, POWER);
    }
    return sum == 1 ? largest : largest * Math.pow(sum, 1.0 / POWER);
  }

  /** The derivative of the logarithm of {@link #smoothLargest} by each eigenvalue. */
  double[] weights() {
    double smooth = smoothLargest();
    double[] weights = new double[values.length];
    for (int k = 0; k < values.length; k++) {
      weights[k] =
          values[k] <= 0.7 * smooth ? 0 : Math.pow(values[k] / smooth, POWER - 1.0) / smooth;
    }
    return weights;
  }
}
