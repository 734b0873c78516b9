package io.github.dualgain.loops.internal.design;

import org.apache.commons.math3.complex.Complex;

/**
 * The closed form for one loop. With X v = 1, the region's plants put y in a disk. The responses
 * are y, T = Kn y and S = 1 − Kn y, so each one's worst size is a centre's size plus a radius.
 */
final class OneLoopWorstCase implements WorstCase {
  private final Frequency frequency;
  private final double gainRe;
  private final double gainIm;
  private final double gainSize;

  /** n* Π n for n = [g; −Kn], which X takes to 0. The disk exists where this is positive. */
  private final double clearance;

  /** √(−det Π). */
  private final double width;

  private final double centreRe;
  private final double centreIm;
  private final double diskRadius;

  OneLoopWorstCase(Frequency frequency, Gains gains, double radius) {
    this.frequency = frequency;
    ComplexMatrix numerator = gains.numerator(frequency);
    gainRe = numerator.re(0, 0);
    gainIm = numerator.im(0, 0);
    gainSize = length(gainRe, gainIm);
    double gRe = frequency.difference().getReal();
    double gIm = frequency.difference().getImaginary();
    ComplexMatrix w = frequency.equations();
    double fRe = w.re(0, 0);
    double fIm = w.im(0, 0);
    double bRe = -w.re(0, 1);
    double bIm = -w.im(0, 1);
    ComplexMatrix r = frequency.uncertainty(0);
    double square = radius * radius;
    double ryy = square * r.re(0, 0);
    double ruu = square * r.re(1, 1);
    double crossRe = square * r.re(0, 1);
    double crossIm = square * r.im(0, 1);

    // χ = g F + Kn B is the characteristic function, and m = ḡ R₁₂.
    double chiRe = gRe * fRe - gIm * fIm + gainRe * bRe - gainIm * bIm;
    double chiIm = gRe * fIm + gIm * fRe + gainRe * bIm + gainIm * bRe;
    double mRe = gRe * crossRe + gIm * crossIm;
    double mIm = gRe * crossIm - gIm * crossRe;
    clearance =
        chiRe * chiRe
            + chiIm * chiIm
            - (gRe * gRe + gIm * gIm) * ryy
            - gainSize * gainSize * ruu
            + 2 * (mRe * gainRe - mIm * gainIm);
    double alongPlant =
        (bRe * bRe + bIm * bIm) * ryy
            + (fRe * fRe + fIm * fIm) * ruu
            + 2 * (crossRe * (bRe * fRe + bIm * fIm) - crossIm * (bRe * fIm - bIm * fRe));
    width = Math.sqrt(Math.max(0, alongPlant - ryy * ruu + crossRe * crossRe + crossIm * crossIm));
    centreRe = (chiRe * bRe + chiIm * bIm + mRe - gainRe * ruu) / clearance;
    centreIm = (chiRe * bIm - chiIm * bRe + mIm + gainIm * ruu) / clearance;
    diskRadius = width * length(gRe, gIm) / clearance;
  }

  @Override
  public double size(Bound bound) {
    if (!(clearance > 0)) {
      return Double.POSITIVE_INFINITY;
    }
    if (bound == Bound.SENSITIVITY) {
      return length(sensitivityRe(), sensitivityIm()) + gainSize * diskRadius;
    }
    return (length(centreRe, centreIm) + diskRadius) * (bound == Bound.LOAD ? 1 : gainSize);
  }

  @Override
  public double smoothSize(Bound bound, double matters) {
    return size(bound);
  }

  @Override
  public ComplexMatrix slope(Bound bound) {
    // The worst plant may be held fixed, and for one plant d log(1 / X v) = −y dKn.
    double outwardRe = centreRe;
    double outwardIm = centreIm;
    if (bound == Bound.SENSITIVITY) {
      outwardRe = -(sensitivityRe() * gainRe + sensitivityIm() * gainIm);
      outwardIm = -(sensitivityIm() * gainRe - sensitivityRe() * gainIm);
    }
    double reach = diskRadius / Math.max(Double.MIN_NORMAL, length(outwardRe, outwardIm));
    ComplexMatrix slope = new ComplexMatrix(1, 1);
    slope.add(0, 0, -centreRe - reach * outwardRe, centreIm + reach * outwardIm);
    if (bound == Bound.COMPLEMENTARY) {
      slope.add(0, 0, gainRe / (gainSize * gainSize), gainIm / (gainSize * gainSize));
    }
    return slope;
  }

  @Override
  public double[] multipliers(Bound bound) {
    // The response's disk has the radius k · diskRadius, and λ = k · |g| / (size · width).
    double factor = bound == Bound.LOAD ? 1 : gainSize;
    double best = factor * frequency.difference().abs() / (size(bound) * width);
    // At z = 1 the best λ is 0, where the inequality is no longer strict.
    double least = 1e-6 * clearance / (width * width);
    return new double[] {best > least ? best : Math.min(least, 1e-6 / clearance)};
  }

  @Override
  public ComplexMatrix loadResponse() {
    ComplexMatrix w = frequency.equations();
    Complex b = w.get(0, 1).negate();
    Complex chi =
        frequency.difference().multiply(w.get(0, 0)).add(b.multiply(new Complex(gainRe, gainIm)));
    return ComplexMatrix.identity(1).times(b.divide(chi));
  }

  private double sensitivityRe() {
    return 1 - gainRe * centreRe + gainIm * centreIm;
  }

  private double sensitivityIm() {
    return -gainRe * centreIm - gainIm * centreRe;
  }

  private static double length(double re, double im) {
    return Math.sqrt(re * re + im * im);
  }
}
