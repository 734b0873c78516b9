package io.github.dualgain.loops.identification.internal.fit;

import io.github.dualgain.loops.internal.math.Polynomials;
import io.github.dualgain.loops.model.OutputModel;
import java.util.Arrays;

/** H/C, which turns an equation's noise white. */
public final class NoiseFilter {
  public static final NoiseFilter NONE = new NoiseFilter(new double[] {1}, new double[] {1});

  private final double[] c;
  private final double[] h;

  /** Keeps the arrays: monic polynomials, by rising lag. */
  public NoiseFilter(double[] c, double[] h) {
    this.c = c;
    this.h = h;
  }

  public static NoiseFilter of(OutputModel.Noise noise) {
    return new NoiseFilter(
        noise.numerator().stream().mapToDouble(Double::doubleValue).toArray(),
        noise.denominator().stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** Not a copy. */
  public double[] c() {
    return c;
  }

  /** Not a copy. */
  public double[] h() {
    return h;
  }

  /** 1/C. */
  NoiseFilter withoutDrift() {
    return new NoiseFilter(c, NONE.h);
  }

  /** The same filter, with zeros added up to the orders of F and of H. */
  public NoiseFilter padded(int order, int drift) {
    return new NoiseFilter(Arrays.copyOf(c, order + drift + 1), Arrays.copyOf(h, drift + 1));
  }

  /** With the noise multiplied by (1 − zero q⁻¹) / (1 − pole q⁻¹). */
  public NoiseFilter withDrift(double zero, double pole) {
    return new NoiseFilter(Polynomials.times(c, 1, -zero), Polynomials.times(h, 1, -pole));
  }

  /**
   * With a tone of this frequency, in radians per sample, whose poles and zeros have these radii.
   */
  public NoiseFilter withTone(double frequency, double zeros, double poles) {
    double sum = 2 * Math.cos(frequency);
    return times(
        new NoiseFilter(
            new double[] {1, -sum * zeros, zeros * zeros},
            new double[] {1, -sum * poles, poles * poles}));
  }

  /** Both filters in turn. */
  public NoiseFilter times(NoiseFilter other) {
    return new NoiseFilter(Polynomials.times(c, other.c), Polynomials.times(h, other.h));
  }

  /** Filters each run of a signal, as if it had stood at its first value for ever. */
  public void apply(ScaledLog log, double[] signal, double[] filtered) {
    for (int run = 0; run < log.runs(); run++) {
      apply(signal, filtered, log.start(run), log.end(run));
    }
  }

  /** The past values are locals, since this loop is much of a fit's time. */
  public void apply(double[] signal, double[] filtered, int from, int to) {
    if (c.length > 8 || h.length > 3) {
      applyLong(Arrays.copyOfRange(signal, from, to), filtered, from);
      return;
    }
    double[] a = Arrays.copyOf(c, 8);
    double h1 = h.length > 1 ? h[1] : 0;
    double h2 = h.length > 2 ? h[2] : 0;
    double x1 = signal[from];
    double x2 = x1;
    double y1 = x1 == 0 ? 0 : x1 * (1 + h1 + h2) / Polynomials.sum(c);
    double y2 = y1;
    double y3 = y1;
    double y4 = y1;
    double y5 = y1;
    double y6 = y1;
    double y7 = y1;
    for (int t = from; t < to; t++) {
      double x = signal[t];
      double early = a[7] * y7 + a[6] * y6 + a[5] * y5 + a[4] * y4;
      double y = x + h1 * x1 + h2 * x2 - early - a[3] * y3 - a[2] * y2 - a[1] * y1;
      filtered[t] = y;
      x2 = x1;
      x1 = x;
      y7 = y6;
      y6 = y5;
      y5 = y4;
      y4 = y3;
      y3 = y2;
      y2 = y1;
      y1 = y;
    }
  }

  private void applyLong(double[] signal, double[] filtered, int from) {
    double rest = signal[0] == 0 ? 0 : signal[0] * Polynomials.sum(h) / Polynomials.sum(c);
    for (int t = 0; t < signal.length; t++) {
      double sum = 0;
      for (int k = 0; k < h.length; k++) {
        sum += h[k] * signal[Math.max(0, t - k)];
      }
      for (int k = c.length - 1; k > 0; k--) {
        sum -= c[k] * (k > t ? rest : filtered[from + t - k]);
      }
      filtered[from + t] = sum;
    }
  }
}
