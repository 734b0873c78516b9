package io.github.dualgain.loops.internal.math;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import java.util.Arrays;

/** Polynomials in the delay q⁻¹, as coefficients by rising lag. Their roots are values of z. */
public final class Polynomials {
  /** Higher differences would be all noise, so a longer block of lags takes first ones only. */
  public static final int MOST_DIFFERENCES = 8;

  private Polynomials() {}

  public static double[] times(double[] a, double... b) {
    double[] product = new double[a.length + b.length - 1];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length; j++) {
        product[i + j] += a[i] * b[j];
      }
    }
    return product;
  }

  /** The value at z = 1. */
  public static double sum(double[] polynomial) {
    double sum = 0;
    for (double coefficient : polynomial) {
      sum += coefficient;
    }
    return sum;
  }

  /** Schur and Cohn's test of whether all roots of a monic polynomial lie inside a circle. */
  public static boolean rootsWithin(double[] monic, double radius) {
    double[] scaled = monic.clone();
    double power = 1;
    for (int i = 1; i < scaled.length; i++) {
      power /= radius;
      scaled[i] *= power;
    }
    for (int degree = scaled.length - 1; degree > 0; degree--) {
      double reflection = scaled[degree];
      if (!(Math.abs(reflection) < 1)) {
        return false;
      }
      double[] before = scaled.clone();
      for (int i = 1; i < degree; i++) {
        scaled[i] = (before[i] - reflection * before[degree - i]) / (1 - reflection * reflection);
      }
    }
    return true;
  }

  /**
   * A monic polynomial with each root that lies outside a circle moved onto it.
   *
   * @param mirror whether a root outside the unit circle is first mirrored in it, which keeps the
   *     shape of the spectrum
   */
  public static double[] confined(double[] monic, double radius, boolean mirror) {
    if (rootsWithin(monic, radius)) {
      return monic;
    }
    double[] re = new double[monic.length];
    double[] im = new double[monic.length];
    re[0] = 1;
    for (double[] root : roots(monic)) {
      double size = Math.sqrt(root[0] * root[0] + root[1] * root[1]);
      double shrink = size <= radius ? 1 : Math.min(radius, mirror ? 1 / size : radius) / size;
      for (int i = monic.length - 1; i > 0; i--) {
        re[i] -= shrink * (root[0] * re[i - 1] - root[1] * im[i - 1]);
        im[i] -= shrink * (root[0] * im[i - 1] + root[1] * re[i - 1]);
      }
    }
    // Roots that lie close together are found inexactly, and may still be outside.
    for (double excess = 1e-6; excess < 1; excess *= 4) {
      if (rootsWithin(re, (1 + 9 * radius) / 10)) {
        return re;
      }
      for (int i = 1; i < re.length; i++) {
        re[i] *= Math.pow(1 - excess, i);
      }
    }
    return Arrays.copyOf(new double[] {1}, monic.length);
  }

  /**
   * Each root of a monic polynomial as its real and imaginary part: its companion's eigenvalues.
   */
  public static double[][] roots(double[] monic) {
    int degree = monic.length - 1;
    Matrix companion =
        Matrix.build(degree, degree, (i, j) -> i == 0 ? -monic[j + 1] : i == j + 1 ? 1 : 0);
    if (degree == 0 || !Double.isFinite(companion.maxAbs())) {
      return new double[degree][2];
    }
    return Linear.spectrum(companion).stream()
        .map(root -> new double[] {root.real, root.imaginary})
        .toArray(double[][]::new);
  }

  /** F of an output's equation. */
  public static double[] denominator(double[] theta, int order) {
    double[] monic = new double[order + 1];
    Arrays.setAll(monic, k -> k == 0 ? 1 : -theta[k - 1]);
    return monic;
  }

  /**
   * Turns the weights of a signal's forward differences, from the 0th up, into those of its lags,
   * from the latest back. All differences start at the earliest sample. In a long block, the
   * columns after the 0th are the first differences, from the earliest on.
   */
  public static double[] fromDifferences(double[] weights, int from, int count) {
    double[] byLag = new double[count];
    for (int k = 0; k < count; k++) {
      double binomial = 1;
      int degree = count <= MOST_DIFFERENCES ? k : Math.min(k, 1);
      for (int i = 0; i <= degree; i++) {
        byLag[count - 1 - k + i] += weights[from + k] * binomial;
        binomial *= -(double) (degree - i) / (i + 1);
      }
    }
    return byLag;
  }

  /**
   * The quotient by a monic polynomial that matches the first coefficients; the rest is dropped.
   */
  public static double[] quotient(double[] polynomial, double[] monic) {
    double[] quotient = Arrays.copyOf(polynomial, polynomial.length - monic.length + 1);
    for (int k = 1; k < quotient.length; k++) {
      for (int i = 1; i <= Math.min(k, monic.length - 1); i++) {
        quotient[k] -= monic[i] * quotient[k - i];
      }
    }
    return quotient;
  }

  /** The real monic polynomial with this root, and with its conjugate if it is complex. */
  public static double[] factor(double[] root) {
    return root[1] == 0
        ? new double[] {1, -root[0]}
        : new double[] {1, -2 * root[0], root[0] * root[0] + root[1] * root[1]};
  }
}
