package io.github.dualgain.loops.internal.design;

import io.github.dualgain.Matrix;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * A PID in scaled signals and in samples: g K = Kn = Kp g + Ki + Kd (1 − a) g² / (1 − a z⁻¹), with
 * g = 1 − z⁻¹.
 *
 * @param kp Kp, p×p
 * @param ki Ki, p×p
 * @param kd Kd, p×p
 * @param filter the filter's time constant in samples; its pole a is filter / (filter + 1)
 */
public record Gains(Matrix kp, Matrix ki, Matrix kd, double filter) {
  /** p. */
  public int loops() {
    return kp.rows();
  }

  /** Kp, Ki and Kd, in the order of {@link #basis}. */
  public List<Matrix> terms() {
    return List.of(kp, ki, kd);
  }

  /** What Kp, Ki and Kd are multiplied by in Kn, given g. */
  public Complex[] basis(Complex g) {
    return new Complex[] {g, Complex.ONE, g.multiply(derivative(g))};
  }

  /** The filtered derivative (1 − a) g / (1 − a z⁻¹), which is g / (1 + filter · g). */
  Complex derivative(Complex g) {
    double re = 1 + filter * g.getReal();
    double im = filter * g.getImaginary();
    double square = re * re + im * im;
    return new Complex(
        (g.getReal() * re + g.getImaginary() * im) / square,
        (g.getImaginary() * re - g.getReal() * im) / square);
  }

  /** Kn, given g. */
  public ComplexMatrix numerator(Complex g) {
    Complex derivative = derivative(g);
    ComplexMatrix result = new ComplexMatrix(loops(), loops());
    for (int i = 0; i < loops(); i++) {
      for (int j = 0; j < loops(); j++) {
        double re = kp.get(i, j) + kd.get(i, j) * derivative.getReal();
        double im = kd.get(i, j) * derivative.getImaginary();
        result.add(
            i,
            j,
            ki.get(i, j) + g.getReal() * re - g.getImaginary() * im,
            g.getReal() * im + g.getImaginary() * re);
      }
    }
    return result;
  }

  /** X = [Kn, g I], p×2p: X v is the change of the load. */
  public ComplexMatrix loadChange(Complex g) {
    return numerator(g).beside(ComplexMatrix.identity(loops()).times(g));
  }

  /** K(−1), the gain at the Nyquist frequency. */
  public Matrix atNyquist() {
    return kp.plus(ki.times(0.5)).plus(kd.times(2 / (1 + 2 * filter)));
  }

  /** ‖K(−1)‖. */
  public double noiseGain() {
    return Math.sqrt(noiseSpectrum().largest());
  }

  /** The spectrum of K(−1) K(−1)ᵀ. */
  Spectrum noiseSpectrum() {
    ComplexMatrix gain = ComplexMatrix.of(atNyquist());
    return Spectrum.of(gain.times(gain.adjoint()));
  }
}
