package io.github.dualgain.identification.internal;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;

/**
 * The symmetric square root of a covariance, by Jacobi rotations. Unlike the QR algorithm they keep
 * small eigenvalues to full relative accuracy, so rows may be in very different units.
 */
public final class SymmetricRoot {
  private static final int MOST_SWEEPS = 60;

  private SymmetricRoot() {}

  /** The root of a positive definite matrix. */
  public static Matrix of(Matrix covariance) {
    int n = covariance.rows();
    double[][] a = covariance.toArray();
    double[][] vectors = Matrix.identity(n).toArray();
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
      rotated = false;
      for (int p = 0; p < n; p++) {
        for (int q = p + 1; q < n; q++) {
          if (Math.abs(a[p][q]) > 1e-16 * Math.sqrt(a[p][p]) * Math.sqrt(a[q][q])) {
            annul(a, vectors, p, q);
            rotated = true;
          }
        }
      }
    }
    Matrix scaled = Matrix.build(n, n, (i, j) -> vectors[j][i] * Math.sqrt(Math.max(0, a[j][j])));
    return Linear.symmetrise(scaled.times(Matrix.build(n, n, (i, j) -> vectors[i][j])));
  }

  private static void annul(double[][] a, double[][] vectors, int p, int q) {
    double cotangent = (a[q][q] - a[p][p]) / (2 * a[p][q]);
    double tangent = Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.hypot(1, cotangent));
    double cosine = 1 / Math.sqrt(1 + tangent * tangent);
    double first = a[p][p] - tangent * a[p][q];
    double second = a[q][q] + tangent * a[p][q];
    rotate(a[p], a[q], cosine, tangent * cosine);
    rotate(vectors[p], vectors[q], cosine, tangent * cosine);
    a[p][p] = first;
    a[q][q] = second;
    a[p][q] = 0;
    a[q][p] = 0;
    for (int k = 0; k < a.length; k++) {
      a[k][p] = a[p][k];
      a[k][q] = a[q][k];
    }
  }

  private static void rotate(double[] x, double[] y, double cosine, double sine) {
    for (int k = 0; k < x.length; k++) {
      double old = x[k];
      x[k] = cosine * old - sine * y[k];
      y[k] = sine * old + cosine * y[k];
    }
  }
}
