package io.github.dualgain.loops.tuning;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.loops.identification.LoopFindings;
import io.github.dualgain.loops.internal.math.Polynomials;
import io.github.dualgain.loops.model.OutputModel;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What to add to the inputs to counter a measured load w: gain · (lead s + 1) / (lag s + 1) · w(t −
 * delay), with w taken from its resting value. It lies outside the loop, so the certificate holds
 * with it. Its effect is a forecast.
 *
 * @param load its name
 * @param gain for each input, in its unit for each unit of load
 * @param lead in the log's unit of time
 * @param lag likewise, and at least a row
 * @param delay likewise: a whole number of rows
 */
public record FeedForward(String load, List<Double> gain, double lead, double lag, double delay) {
  /**
   * A lead is at most this many times its lag, which bounds what the load's noise does to the
   * input.
   */
  private static final double STEEPEST = 10;

  /** The ratio between the lags that are tried. */
  private static final double LAG_STEP = 1.2;

  /** Delays are tried this many rows around the difference of the two dead times. */
  private static final int DELAYS = 4;

  private static final int MOST_ROWS = 20_000;

  /** Copies the list. */
  public FeedForward {
    gain = List.copyOf(gain);
  }

  /** One for each measured load whose steady effect the inputs can cancel. */
  public static List<FeedForward> of(PidController controller) {
    return controller.estimate().findings().loads().stream()
        .collect(
            Collectors.groupingBy(
                LoopFindings.LoadPath::load, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .flatMap(paths -> of(controller, paths).stream())
        .toList();
  }

  /**
   * The gain cancels the steady effect. The times leave the least squared error after a step, in
   * the time that the loop takes to act.
   */
  private static Optional<FeedForward> of(
      PidController controller, List<LoopFindings.LoadPath> paths) {
    List<OutputModel> outputs = controller.estimate().model().outputs();
    double time = controller.estimate().sampleTime();
    int size = outputs.size();
    Matrix gain;
    try {
      gain =
          Matrix.build(size, size, (i, j) -> Polynomials.sum(taps(outputs.get(i), j)))
              .inverse()
              .times(
                  Matrix.build(
                      size, 1, (i, j) -> -paths.get(i).taps().stream().mapToDouble(x -> x).sum()));
    } catch (ArithmeticException | BadInputException singular) {
      return Optional.empty();
    }
    double settling =
        Math.min(
            MOST_ROWS,
            4
                + controller.stepQualities().stream()
                        .mapToDouble(StepQuality::settlingTime)
                        .max()
                        .orElseThrow()
                    / time);
    int rows =
        (int) (3 * settling)
            + paths.stream().mapToInt(LoopFindings.LoadPath::firstLag).max().orElseThrow();
    double[][] load = new double[size][rows];
    double[][] answer = new double[size][rows];
    for (int i = 0; i < size; i++) {
      OutputModel output = outputs.get(i);
      double[] f =
          Polynomials.confined(
              Polynomials.denominator(output.theta().flatten(), output.order()),
              Math.exp(-1 / settling),
              true);
      double scale = 1 / controller.bounds().outputScales().get(i);
      addStep(
          load[i],
          f,
          paths.get(i).firstLag(),
          paths.get(i).taps().stream().mapToDouble(tap -> tap * scale).toArray());
      for (int j = 0; j < size; j++) {
        addStep(
            answer[i],
            f,
            output.firstLags().get(j),
            Polynomials.times(taps(output, j), scale * gain.get(j, 0)));
      }
    }
    int ahead = paths.get(0).firstLag() - outputs.get(0).firstLags().get(0);
    double[] best = {Double.POSITIVE_INFINITY, 1, 1, 0};
    for (int delay = Math.max(0, ahead - DELAYS); delay <= Math.max(0, ahead + DELAYS); delay++) {
      for (double lag = 1; lag < rows; lag *= LAG_STEP) {
        double[] trial = fit(load, answer, lag, delay);
        best = trial[0] < best[0] ? trial : best;
      }
    }
    return Optional.of(
        new FeedForward(
            paths.get(0).load(),
            Arrays.stream(gain.flatten()).mapToObj(FeedForward::printed).toList(),
            printed(best[1] * time),
            printed(best[2] * time),
            printed(best[3] * time)));
  }

  /** The squared error at the best lead, and then the lead, the lag and the delay in rows. */
  private static double[] fit(double[][] load, double[][] answer, double lag, int delay) {
    double square = 0;
    double cross = 0;
    double rate = Double.MIN_NORMAL;
    for (int i = 0; i < load.length; i++) {
      double lagged = 0;
      for (int t = 0; t < load[i].length; t++) {
        double change = ((t < delay ? 0 : answer[i][t - delay]) - lagged) / (lag + 1);
        lagged += change;
        square += (load[i][t] + lagged) * (load[i][t] + lagged);
        cross += (load[i][t] + lagged) * change;
        rate += change * change;
      }
    }
    double lead = Math.max(0, Math.min(STEEPEST * lag, -cross / rate));
    return new double[] {square + lead * (2 * cross + lead * rate), lead, lag, delay};
  }

  private static void addStep(double[] sum, double[] f, int firstLag, double[] taps) {
    double[] response = new double[sum.length];
    double drive = 0;
    for (int t = firstLag; t < sum.length; t++) {
      drive += t - firstLag < taps.length ? taps[t - firstLag] : 0;
      response[t] = drive;
      for (int k = 1; k < f.length && k <= t; k++) {
        response[t] -= f[k] * response[t - k];
      }
      sum[t] += response[t];
    }
  }

  private static double[] taps(OutputModel output, int input) {
    return output
        .theta()
        .block(0, output.firstTapIndex(input), 1, output.taps().get(input))
        .flatten();
  }

  private static double printed(double value) {
    return Numbers.rounded(value, 4, RoundingMode.HALF_EVEN);
  }
}
