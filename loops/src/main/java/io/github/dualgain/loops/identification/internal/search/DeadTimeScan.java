package io.github.dualgain.loops.identification.internal.search;

import io.github.dualgain.loops.identification.internal.fit.Fit;
import io.github.dualgain.loops.identification.internal.fit.Fitter;
import io.github.dualgain.loops.identification.internal.fit.ScaledLog;
import io.github.dualgain.loops.identification.internal.fit.Shape;
import io.github.dualgain.loops.internal.math.Products;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tries every dead time of a drive in a first-order equation, at the cost of a few inner products
 * each. It ignores the starting states, so it only proposes where to look.
 */
public final class DeadTimeScan {
  /** The longest dead time that is searched, in samples. */
  public static final int LONGEST = 500;

  /** A periodic input fits as well one period later, so the first peak this high is taken. */
  private static final double NEARLY_BEST = 0.97;

  private DeadTimeScan() {}

  /** What a first lag costs in deviance: long dead times are many, and one would fit by chance. */
  static double lagPenalty(int lag) {
    return 4 * Math.log(Math.max(1, lag));
  }

  /** The longest first lag that a log can show. */
  static int reach(ScaledLog log) {
    return Math.min(LONGEST, log.longestRun() / 3);
  }

  /** The first lag of a drive that explains most, with the rest of a first-order fit as it is. */
  static int bestLag(Fitter fitter, Fit fit, int drive) {
    return bestLag(
        fitter,
        fit,
        drive,
        0,
        IntStream.rangeClosed(fit.shape().leastLag(drive), reach(fitter.log())).toArray());
  }

  /**
   * The same among some rising lags.
   *
   * @param sign that which the drive's tap must have; 0 for either
   */
  static int bestLag(Fitter fitter, Fit fit, int drive, int sign, int[] lags) {
    ScaledLog log = fitter.log();
    Shape shape = fit.shape();
    List<double[]> basis = new ArrayList<>();
    double[] ones = new double[log.rows()];
    Arrays.fill(ones, 1);
    extend(basis, ones);
    extend(basis, delayed(log, fitter.filteredOutput(fit), 1, new double[log.rows()]));
    for (int j = 0; j < shape.drives(); j++) {
      if (j != drive) {
        extend(
            basis,
            delayed(log, fitter.filteredDrive(fit, j), shape.lag(j), new double[log.rows()]));
      }
    }
    double[] target = projectOut(basis, fitter.filteredOutput(fit).clone());
    double unexplained = dot(target, target) + Fit.LEAST_VARIANCE * log.rows();
    double[] gains = new double[lags.length + 1];
    double[] column = new double[log.rows()];
    double best = 0;
    for (int k = 0; k < lags.length; k++) {
      delayed(log, fitter.filteredDrive(fit, drive), lags[k], column);
      double whole = dot(column, column);
      double square = whole;
      for (double[] known : basis) {
        double share = dot(known, column);
        square -= share * share;
      }
      double along = dot(target, column);
      double explained =
          square > 1e-10 * whole && sign * along >= 0
              ? Math.min(1 - 1e-12, along * along / square / unexplained)
              : 0;
      gains[k] = -log.rows() * Math.log1p(-explained) - lagPenalty(lags[k]);
      best = Math.max(best, gains[k]);
    }
    for (int k = 0; k < lags.length; k++) {
      if (gains[k] >= NEARLY_BEST * best && gains[k] >= gains[k + 1]) {
        return lags[k];
      }
    }
    return shape.leastLag(drive);
  }

  /** Writes a signal's lag into an array. Before a run, it is the run's first value. */
  static double[] delayed(ScaledLog log, double[] signal, int lag, double[] into) {
    for (int run = 0; run < log.runs(); run++) {
      int start = log.start(run);
      int known = Math.min(log.end(run), start + lag);
      Arrays.fill(into, start, known, signal[start]);
      System.arraycopy(signal, start, into, known, log.end(run) - known);
    }
    return into;
  }

  private static void extend(List<double[]> basis, double[] column) {
    double whole = dot(column, column);
    double square = dot(projectOut(basis, column), column);
    if (square > 1e-16 * whole) {
      double scale = 1 / Math.sqrt(square);
      for (int t = 0; t < column.length; t++) {
        column[t] *= scale;
      }
      basis.add(column);
    }
  }

  private static double[] projectOut(List<double[]> basis, double[] column) {
    for (double[] known : basis) {
      double share = dot(known, column);
      for (int t = 0; t < column.length; t++) {
        column[t] -= share * known[t];
      }
    }
    return column;
  }

  private static double dot(double[] a, double[] b) {
    return Products.dot(a, 0, b, 0, a.length);
  }
}
