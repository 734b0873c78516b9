package io.github.dualgain.benchmarks;

import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.LoopSimulator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A simulated process of two lags and a dead time, at u = y = 50, with time in rows. Steps are 10
 * high, and the sensor's noise is about 1% of the response. A slow load adds to the input.
 */
final class OrdinaryProcess {
  final Random random;
  final int seed;
  final double gain;
  int rows;
  double slowLag;
  double fastLag;
  int delay;
  double noise;
  double driftPole = 0.98;
  boolean integrates;

  /** What the plant gets for each input. */
  DoubleUnaryOperator actuator = DoubleUnaryOperator.identity();

  /** By row: what adds to the plant's input, and to its output. */
  IntToDoubleFunction load = row -> 0;

  IntToDoubleFunction disturbance = row -> 0;

  /** Gives each row's input from that row's output. */
  interface Law {
    double input(int row, double output);
  }

  /** The signals' distances from 50, at their times, and the plant to judge gains on. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Logged(double[] times, double[] inputs, double[] outputs, LoopPlant plant) {
    Logged withOutputs(double[] other) {
      return new Logged(times, inputs, other, plant);
    }

    Logged withOutputs(IntToDoubleFunction other) {
      return withOutputs(IntStream.range(0, outputs.length).mapToDouble(other).toArray());
    }

    Logged judgedOn(LoopPlant other) {
      return new Logged(times, inputs, outputs, other);
    }

    String csv() {
      return IntStream.range(0, times.length)
          .mapToObj(
              t ->
                  String.format(
                      Locale.ROOT, "%.3f,%.2f,%.3f", times[t], 50 + inputs[t], 50 + outputs[t]))
          .collect(Collectors.joining("\n", "time,u,y\n", "\n"));
    }
  }

  OrdinaryProcess(int seed, int rows) {
    this.seed = seed;
    this.rows = rows;
    random = new Random(new SplittableRandom(seed).nextLong());
    gain = random.nextDouble(0.6, 2);
    slowLag = random.nextDouble(25, 60);
    fastLag = random.nextDouble(3, 10);
    delay = random.nextInt(1, 8);
    noise = gain * random.nextDouble(0.04, 0.15);
  }

  /** The plant with its gain multiplied. An integrator is a lag far longer than any log. */
  LoopPlant plant(double factor) {
    double lag = integrates ? 1e7 : slowLag;
    return LoopPlant.ofLags(
        factor * gain * (integrates ? lag / slowLag : 1), List.of(lag, fastLag), delay, 1, 0);
  }

  /** By the seed: one step, a bump test, or random steps. */
  double[] test() {
    return test(seed % 3, 10);
  }

  /** A bump test or random steps. */
  double[] twoWayTest() {
    return test(1 + seed % 2, 10);
  }

  double[] test(int form, double height) {
    double[] levels =
        random.doubles(16, -1, 1).map(level -> Math.rint(100 * level) / 100).toArray();
    return signal(
        row -> {
          double share = (double) row / rows;
          double bump = share >= 0.08 && share < 0.31 ? 1 : share >= 0.54 && share < 0.77 ? -1 : 0;
          return height
              * (form == 0
                  ? (share >= 0.15 ? 1 : 0)
                  : form == 1 ? bump : share < 1 / 16.0 ? 0 : levels[(int) (16 * share)]);
        });
  }

  double[] signal(IntToDoubleFunction value) {
    return IntStream.range(0, rows).mapToDouble(value).toArray();
  }

  double[] drift(double size, double pole) {
    double[] last = {0};
    return signal(
        row ->
            last[0] = pole * last[0] + size * Math.sqrt(1 - pole * pole) * random.nextGaussian());
  }

  Logged run(Law law) {
    LoopSimulator rig = plant(1).simulator(0);
    double[] drift = drift(0.15, driftPole);
    double[] inputs = new double[rows];
    double[] outputs = new double[rows];
    for (int t = 0; t < rows; t++) {
      outputs[t] = rig.output(0) + disturbance.applyAsDouble(t) + noise * random.nextGaussian();
      inputs[t] = law.input(t, outputs[t]);
      rig.apply(
          new double[] {actuator.applyAsDouble(inputs[t]) + drift[t] + load.applyAsDouble(t)});
    }
    return new Logged(signal(row -> row), inputs, outputs, plant(1));
  }

  Logged play(double[] inputs) {
    return run((row, output) -> inputs[row]);
  }

  /** A lambda-tuned PI, which follows the rows of a manual input until they end. */
  Law pi(double[] setpoint, double... manual) {
    double kp = slowLag / gain / (3 * (delay + fastLag));
    double[] sum = {0};
    return (row, output) -> {
      double error = setpoint[row] - output;
      sum[0] = row < manual.length ? manual[row] - kp * error : sum[0] + kp * error / slowLag;
      return kp * error + sum[0];
    };
  }

  /** A valve that stays put until it is a band off, and then slips to band − jump short. */
  OrdinaryProcess sticky(double band, double jump) {
    double[] at = {0};
    actuator =
        input ->
            at[0] =
                Math.abs(input - at[0]) > band
                    ? input - Math.signum(input - at[0]) * (band - jump)
                    : at[0];
    return this;
  }

  /** Adds a sine to the output, as a share of the response. */
  OrdinaryProcess tone(double share, double shortest, double longest) {
    double frequency = 2 * Math.PI / random.nextDouble(shortest, longest);
    double phase = random.nextDouble(6);
    disturbance = row -> 10 * share * gain * Math.sin(frequency * row + phase);
    return this;
  }

  /** Swinging-door compression, read back by linear interpolation. */
  static double[] compressed(double[] values, double deviation) {
    double[] read = values.clone();
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    int kept = 0;
    for (int k = 1; k <= values.length; k++) {
      double slope = k == values.length ? Double.NaN : (values[k] - values[kept]) / (k - kept);
      if (!(slope >= low && slope <= high)) {
        for (int t = kept; t < k - 1; t++) {
          read[t] = values[kept] + (values[k - 1] - values[kept]) * (t - kept) / (k - 1 - kept);
        }
        kept = k - 1;
        low = Double.NEGATIVE_INFINITY;
        high = Double.POSITIVE_INFINITY;
      }
      if (k < values.length) {
        low = Math.max(low, (values[k] - values[kept] - deviation) / (k - kept));
        high = Math.min(high, (values[k] - values[kept] + deviation) / (k - kept));
      }
    }
    return read;
  }
}
