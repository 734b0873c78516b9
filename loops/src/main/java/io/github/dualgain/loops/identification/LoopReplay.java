package io.github.dualgain.loops.identification;

import io.github.dualgain.BadInputException;
import io.github.dualgain.loops.identification.internal.checks.LogChecks;
import io.github.dualgain.loops.identification.internal.fit.Fit;
import io.github.dualgain.loops.identification.internal.fit.Fitter;
import io.github.dualgain.loops.identification.internal.fit.NoiseFilter;
import io.github.dualgain.loops.identification.internal.fit.Regression;
import io.github.dualgain.loops.identification.internal.fit.ScaledLog;
import io.github.dualgain.loops.identification.internal.fit.Shape;
import io.github.dualgain.loops.internal.math.Polynomials;
import io.github.dualgain.loops.internal.math.Products;
import io.github.dualgain.loops.model.OutputModel;
import java.util.Arrays;
import java.util.List;

/**
 * The estimate's answer to a log's inputs, to lay beside the outputs that were measured. Only each
 * run's starting state and offset, and the effect of any measured loads, are fitted for it. A load
 * that drifts is not, so the two lines part where one did. Immutable.
 */
public final class LoopReplay {
  /** An error may grow by this factor over a run before a simulation shows nothing. */
  private static final double MOST_GROWTH = 20;

  private final double[][][] outputs;
  private final double[][][] residuals;
  private final double[] explained;
  private final boolean[] corrected;

  private LoopReplay(LoopEstimate estimate, LoopData data) {
    ScaledLog log =
        new ScaledLog(
            data,
            data.rows() < estimate.rows()
                ? new LoopFindings.Repairs(
                    estimate.findings().repairs().periods(), List.of(), false)
                : estimate.findings().repairs());
    new LogChecks(data, log).requireMovement();
    outputs = new double[data.runs().size()][data.loops()][];
    residuals = new double[data.runs().size()][data.loops()][];
    explained = new double[data.loops()];
    corrected = new boolean[data.loops()];
    for (int i = 0; i < data.loops(); i++) {
      double[] errors = errors(log, i, estimate.model().outputs().get(i));
      explained[i] = 1 - Products.dot(errors, 0, errors, 0, errors.length) / errors.length;
      int row = 0;
      for (int r = 0; r < outputs.length; r++) {
        double[] values = data.runs().get(r).output(i);
        residuals[r][i] = new double[values.length];
        for (int t = 0; t < values.length; t++) {
          boolean fitted = values.length >= ScaledLog.SHORTEST_RUN;
          residuals[r][i][t] = fitted ? log.scale(i) * errors[row] : Double.NaN;
          values[t] =
              fitted
                  ? log.mean(i) + log.scale(i) * log.signal(i)[row++] - residuals[r][i][t]
                  : Double.NaN;
        }
        outputs[r][i] = values;
      }
    }
  }

  /**
   * Simulates a log.
   *
   * @param estimate the model
   * @param data the rows, which need not be those that were fitted
   * @throws BadInputException if the log has other signals than the estimate, or one never moves
   * @throws UnusableLogException if it has too few rows
   */
  public static LoopReplay of(LoopEstimate estimate, LoopData data) {
    LoopIdentification.requireSuited(estimate.model(), data);
    return new LoopReplay(estimate, data);
  }

  /**
   * A simulated output: a value for each row of a run, or NaN for each if it is too short to fit.
   *
   * @param run counted from 0, as in {@link LoopData#runs}
   * @param index the output, counted from 0
   */
  public double[] output(int run, int index) {
    return outputs[run][index].clone();
  }

  /** What an output, as it was fitted, has beyond {@link #output}. The parameters are the same. */
  public double[] residual(int run, int index) {
    return residuals[run][index].clone();
  }

  /** The share of an output's variance that the simulation explains: 1 if it is perfect. */
  public double explained(int index) {
    return explained[index];
  }

  /**
   * Whether an output's model is unstable, so that its simulation had to be held near the log by
   * the measured values. It is then a prediction, and looks better than a simulation would.
   */
  public boolean isCorrected(int index) {
    return corrected[index];
  }

  /** (F y − Σ B u) / F, with the unstable roots of the divisor mirrored. */
  private double[] errors(ScaledLog log, int output, OutputModel model) {
    double[] theta = model.theta().flatten();
    double[] f = Polynomials.denominator(theta, model.order());
    corrected[output] = !Polynomials.rootsWithin(f, Math.pow(MOST_GROWTH, 1.0 / log.longestRun()));
    double[] divisor = corrected[output] ? Polynomials.confined(f, 1, true) : f;
    double[] errors = new double[log.rows()];
    Fit.addFiltered(log, log.signal(output), f, 0, errors);
    for (int j = 0; j < log.loops(); j++) {
      double[] taps =
          Arrays.copyOfRange(
              theta, model.firstTapIndex(j), model.firstTapIndex(j) + model.taps().get(j));
      Fit.addFiltered(
          log,
          log.drive(j),
          Polynomials.times(taps, -log.scale(log.loops() + j) / log.scale(output)),
          model.firstLags().get(j),
          errors);
    }
    // A further root at 1 gives each run its own offset.
    Regression regression = new Regression(log);
    regression.start(1, new NoiseFilter(Polynomials.times(divisor, 1, -1), NoiseFilter.NONE.h()));
    if (log.drives() > log.loops()) {
      Shape shape = Shape.of(model, log.drives());
      for (int j = log.loops(); j < log.drives(); j++) {
        regression.add(changesThrough(divisor, log, log.drive(j)), shape.lag(j), shape.taps(j));
      }
    }
    int target = regression.add(changesThrough(divisor, log, errors), 0, 1);
    regression.multiply();
    int[] order = Fitter.range(1, target + 1);
    regression.combine(
        order,
        new double[][] {regression.eliminate(order).residualWeights(target - 1)},
        new double[][] {errors});
    return errors;
  }

  /** A signal's distance from each run's first value, divided by a polynomial. */
  private static double[] changesThrough(double[] divisor, ScaledLog log, double[] signal) {
    double[] changes = new double[signal.length];
    for (int run = 0; run < log.runs(); run++) {
      for (int t = log.start(run); t < log.end(run); t++) {
        changes[t] = signal[t] - signal[log.start(run)];
      }
    }
    new NoiseFilter(divisor, NoiseFilter.NONE.h()).apply(log, changes, changes);
    return changes;
  }
}
