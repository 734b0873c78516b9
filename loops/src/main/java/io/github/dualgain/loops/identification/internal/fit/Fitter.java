package io.github.dualgain.loops.identification.internal.fit;

import io.github.dualgain.loops.internal.math.NormalEquations;
import io.github.dualgain.loops.internal.math.Polynomials;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Fits one output's equation of a given shape by least prediction error. For given C and H that is
 * linear least squares on filtered signals. C and H are improved by damped Gauss-Newton steps, with
 * the linear part solved at each trial. Not safe for several threads.
 */
public final class Fitter {
  private static final int MOST_TRIALS = 6;

  private final ScaledLog log;
  private final int output;
  private final NoiseFilter tones;
  private final Regression regression;
  private final double[] filteredOutput;
  private final double[][] filteredDrives;
  private final double[] errors;
  private final double[] slopeOfC;
  private final double[] slopeOfH;
  private @Nullable NoiseFilter applied;

  /** The fit whose linear columns the regression holds. */
  private @Nullable Fit held;

  public Fitter(ScaledLog log, int output) {
    this(log, output, NoiseFilter.NONE);
  }

  /** Takes a part of every noise filter that stays as it is, and that a fit does not show. */
  public Fitter(ScaledLog log, int output, NoiseFilter tones) {
    this.tones = tones;
    this.log = log;
    this.output = output;
    regression = new Regression(log);
    filteredOutput = new double[log.rows()];
    filteredDrives = new double[log.drives()][log.rows()];
    errors = new double[log.rows()];
    slopeOfC = new double[log.rows()];
    slopeOfH = new double[log.rows()];
  }

  public ScaledLog log() {
    return log;
  }

  public int output() {
    return output;
  }

  /**
   * C's roots stay within this. Nearer to 1, a starting state would hardly fade, and a short log
   * would often seem to have no slow noise at all.
   */
  public double radius() {
    return Math.max(0.8, 1 - 12.0 / log.rows());
  }

  /** The radius of a tone's roots in H, at which it fades by 1% over the log. */
  public double toneRadius() {
    return 1 - 0.01 / log.rows();
  }

  public NoiseFilter tones() {
    return tones;
  }

  /**
   * The best F, taps, offset and starting states for a noise filter.
   *
   * @param skipped how many of each run's first rows to leave out
   */
  public Fit solve(Shape shape, NoiseFilter filter, int skipped) {
    NoiseFilter padded = filter.padded(shape.order(), shape.drift());
    filterSignals(padded);
    regression.start(skipped, padded.times(tones));
    for (int j = 0; j < shape.drives(); j++) {
      regression.add(filteredDrives[j], shape.lag(j), shape.taps(j));
    }
    regression.add(filteredOutput, 0, shape.order() + 1);
    regression.multiply();
    int target = regression.columns() - 1;
    NormalEquations solved = regression.eliminate(range(0, target + 1));
    Fit fit =
        new Fit(
            shape,
            padded,
            skipped,
            log.rowsAfter(skipped),
            solved.unexplained(target),
            solved.residualWeights(target));
    held = fit;
    return fit;
  }

  /** Steiglitz and McBride's pass: takes the noise as the sensor's, so that C is F. */
  public Fit asSensorNoise(Fit fit) {
    double[] c = Polynomials.confined(fit.denominator(), radius(), true);
    return solve(fit.shape(), new NoiseFilter(c, NoiseFilter.NONE.h()), fit.skipped());
  }

  /**
   * Improves C and H.
   *
   * @param steps the most steps to take
   * @param tolerance it stops where a step gains less deviance than this
   */
  public Fit improve(Fit start, int steps, double tolerance) {
    Fit fit = start;
    double damping = 0;
    for (int step = 0; step < steps && Double.isFinite(fit.loss()); step++) {
      int linear = fit.weights().length - 1;
      Regression slopes = linearise(fit);
      NormalEquations solved =
          slopes.eliminate(
              join(
                  range(0, linear),
                  range(linear + 1, slopes.columns()),
                  range(linear, linear + 1)));
      double promised = solved.unexplained(linear) - solved.unexplained(solved.size() - 1);
      if (!(promised * fit.rows() > tolerance * fit.loss())) {
        break;
      }
      Fit next = fit;
      for (int trial = 0; trial < MOST_TRIALS && !(next.loss() < fit.loss()); trial++) {
        damping = trial == 0 ? damping / 10 : Math.max(1e-3, damping * 10);
        next = solve(fit.shape(), moved(fit.filter(), solved, linear, damping), fit.skipped());
      }
      double gained = fit.deviance() - next.deviance();
      fit = gained > 0 ? next : fit;
      if (!(gained > tolerance)) {
        break;
      }
    }
    return fit;
  }

  /**
   * The Jacobian of the prediction errors: a regression with the fit's linear columns, then those
   * of C and of H. It is valid until this fitter is next used.
   */
  Regression linearise(Fit fit) {
    NoiseFilter smoothing = fit.filter().withoutDrift();
    smoothing.apply(log, errors(fit), slopeOfC);
    regression.add(slopeOfC, 1, fit.filter().c().length - 1);
    if (fit.shape().drift() > 0) {
      fit.equationErrors(log, output, slopeOfH);
      smoothing.times(tones).apply(log, slopeOfH, slopeOfH);
      regression.add(slopeOfH, 1, fit.shape().drift());
    }
    regression.multiply();
    held = null;
    return regression;
  }

  /**
   * The prediction error in each row, and 0 in skipped ones. Lent until this fitter is next used.
   */
  public double[] errors(Fit fit) {
    if (!fit.equals(held)) {
      solve(fit.shape(), fit.filter(), fit.skipped());
    }
    regression.combine(
        range(0, fit.weights().length), new double[][] {fit.weights()}, new double[][] {errors});
    return errors;
  }

  /** A drive through the noise filter. Lent until this fitter is used with another filter. */
  public double[] filteredDrive(Fit fit, int drive) {
    filterSignals(fit.filter());
    return filteredDrives[drive];
  }

  /** The output, likewise. */
  public double[] filteredOutput(Fit fit) {
    filterSignals(fit.filter());
    return filteredOutput;
  }

  private void filterSignals(NoiseFilter filter) {
    if (applied == null
        || !Arrays.equals(applied.c(), filter.c())
        || !Arrays.equals(applied.h(), filter.h())) {
      NoiseFilter whole = filter.times(tones);
      whole.apply(log, log.signal(output), filteredOutput);
      for (int j = 0; j < filteredDrives.length; j++) {
        whole.apply(log, log.drive(j), filteredDrives[j]);
      }
      applied = filter;
      held = null;
    }
  }

  /** Levenberg and Marquardt's step, on what the linear columns leave of C's and H's. */
  private NoiseFilter moved(
      NoiseFilter filter, NormalEquations solved, int linear, double damping) {
    int size = solved.size() - linear;
    double[][] products = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        for (int k = 0; k <= i; k++) {
          products[i][j] += solved.get(linear + k, linear + i) * solved.get(linear + k, linear + j);
        }
      }
      products[i][i] *= 1 + damping;
    }
    double[] weights = NormalEquations.of(products).residualWeights(size - 1);
    double[] c = filter.c().clone();
    double[] h = filter.h().clone();
    double[] stepOfC = Polynomials.fromDifferences(weights, 0, c.length - 1);
    double[] stepOfH = Polynomials.fromDifferences(weights, c.length - 1, h.length - 1);
    for (int i = 1; i < c.length; i++) {
      c[i] -= stepOfC[i - 1];
    }
    for (int i = 1; i < h.length; i++) {
      h[i] += stepOfH[i - 1];
    }
    // A drift fades within the log. Only a tone lasts.
    double fading = 1 - 1.0 / log.rows();
    return new NoiseFilter(
        Polynomials.confined(c, radius(), false),
        Polynomials.confined(
            h,
            Polynomials.rootsWithin(filter.h(), 1 - 0.5 / log.rows()) ? fading : toneRadius(),
            false));
  }

  public static int[] range(int from, int to) {
    int[] values = new int[to - from];
    for (int i = 0; i < values.length; i++) {
      values[i] = from + i;
    }
    return values;
  }

  public static int[] join(int[]... parts) {
    int[] all = new int[0];
    for (int[] part : parts) {
      all = Arrays.copyOf(all, all.length + part.length);
      System.arraycopy(part, 0, all, all.length - part.length, part.length);
    }
    return all;
  }
}
