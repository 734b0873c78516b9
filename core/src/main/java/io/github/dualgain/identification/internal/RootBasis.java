package io.github.dualgain.identification.internal;

/**
 * Orthogonal functions ψ₀ … ψᵣ₋₁ for the joint density of the eigenvalues λ of H(S/ν)⁻¹.
 *
 * <p>With λ = ν sinh²(t/√ν) and x = ν tanh²(t/√ν), that density is ∏ w(tᵢ) ∏ |xᵢ − xⱼ|, where w =
 * √x^(p−r) / cosh^(ν−r+1)(t/√ν) is smooth and decays at least exponentially. Each ψ is w times a
 * Jacobi polynomial in x. As ν grows, λ and x tend to t², and the polynomials to Laguerre's.
 */
final class RootBasis {
  private final int excess;
  private final double degrees;
  private final double[] centres;
  private final double[] links;
  private final double peak;
  private final double logPeak;

  /** Takes r, p ≥ r, and ν ≥ r, which may be infinite. */
  RootBasis(int size, int freedom, double residualDegrees) {
    excess = freedom - size;
    degrees = Math.min(residualDegrees, 1e30);
    centres = new double[size];
    links = new double[size];
    double a = excess - 0.5;
    double b = degrees - size;
    double previousOdd = 0;
    for (int k = 0; k < size; k++) {
      double s = 2 * k + a + b;
      double even = k == 0 ? 0 : degrees * k * (k + b) / (s * (s + 1));
      double odd = degrees * (k + a + 1) * (k + a + b + 1) / ((s + 1) * (s + 2));
      centres[k] = even + odd;
      links[k] = Math.sqrt(previousOdd * even);
      previousOdd = odd;
    }
    double sinh = Math.sqrt(excess / (b + 1));
    peak = Math.sqrt(degrees) * Math.log1p(sinh + sinh * sinh / (1 + Math.hypot(1, sinh)));
    logPeak = logWeight(peak);
  }

  int size() {
    return centres.length;
  }

  /** Where w is largest. */
  double peak() {
    return peak;
  }

  /** λ(t). */
  double eigenvalue(double t) {
    double sinh = Math.sinh(t / Math.sqrt(degrees));
    return degrees * sinh * sinh;
  }

  /** Writes each ψ(t). All have the same norm, which is near 1. */
  void evaluate(double t, double[] values) {
    double x = argument(t);
    values[0] = Math.exp(logWeight(t) - logPeak);
    for (int k = 1; k < values.length; k++) {
      double older = k == 1 ? 0 : links[k - 1] * values[k - 2];
      values[k] = ((x - centres[k - 1]) * values[k - 1] - older) / links[k];
    }
  }

  private double argument(double t) {
    double tanh = Math.tanh(t / Math.sqrt(degrees));
    return degrees * tanh * tanh;
  }

  private double logWeight(double t) {
    double rise = excess == 0 ? 0 : excess * Math.log(argument(t));
    return (rise - (degrees - size() + 1) * Math.log1p(eigenvalue(t) / degrees)) / 2;
  }
}
