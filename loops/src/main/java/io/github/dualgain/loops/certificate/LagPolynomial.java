package io.github.dualgain.loops.certificate;

/**
 * A polynomial in z⁻¹, kept in powers of g = 1 − z⁻¹. The coefficients of a slow plant nearly
 * cancel at low frequencies. Here they do so once, in doubled precision.
 */
final class LagPolynomial {
  private final double[] coefficients;
  private final double[] sizes;
  private final boolean zero;

  /** From the coefficients by rising lag. */
  LagPolynomial(double[] byLag) {
    int n = byLag.length;
    double[] high = byLag.clone();
    double[] low = new double[n];
    double[] gross = new double[n];
    for (int j = 0; j < n; j++) {
      gross[j] = Math.abs(byLag[j]);
    }
    // Horner's shift to z⁻¹ = 1 only adds. Knuth's two-sum gives each addition's exact error.
    for (int pass = 0; pass < n; pass++) {
      for (int j = n - 2; j >= pass; j--) {
        double sum = high[j] + high[j + 1];
        double part = sum - high[j];
        low[j] += low[j + 1] + ((high[j] - (sum - part)) + (high[j + 1] - part));
        high[j] = sum;
        gross[j] += gross[j + 1];
      }
    }
    coefficients = new double[n];
    sizes = new double[n];
    for (int j = 0; j < n; j++) {
      coefficients[j] = (j % 2 == 0 ? 1 : -1) * (high[j] + low[j]);
      sizes[j] = Math.abs(coefficients[j]) + 0x1p-50 * n * n * gross[j];
    }
    zero = n == 0 || gross[0] == 0;
  }

  /** Its values, from 1, g, g² and so on. */
  Enclosure at(Enclosure[] powers) {
    return zero ? Enclosure.ZERO : Enclosure.combination(coefficients, sizes, powers);
  }
}
