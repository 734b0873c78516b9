package io.github.dualgain.benchmarks;

import io.github.dualgain.Matrix;
import io.github.dualgain.loops.model.LoopPlant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleToIntFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * A simulated plant whose response changes with its operating point. It uses nothing of the
 * product.
 *
 * @param step moves the state by one row, from the delayed input and the condition
 * @param sensor reads the output from the state
 * @param deadRows the dead time at a condition
 * @param low of the input's range, or of the condition's if it has one
 */
record RangeRig(
    String name,
    Rates step,
    ToDoubleFunction<double[]> sensor,
    DoubleToIntFunction deadRows,
    double time,
    double noise,
    double low,
    double high,
    int stair,
    boolean conditioned) {
  /** The derivatives of two states. */
  interface Rates {
    double[] of(double[] state, double input, double condition);
  }

  /** Under a condition, the input is drawn around this. */
  private static final double MEAN_INPUT = 40;

  static final List<RangeRig> ALL =
      List.of(
          new RangeRig(
              "cone",
              (x, u, w) ->
                  new double[] {
                    (u - x[0]) / 6, (x[0] - 50 * Math.sqrt(x[1] / 40)) / (0.06 * x[1] * x[1])
                  },
              x -> x[1],
              w -> 1,
              2,
              0.05,
              32,
              58,
              300,
              false),
          new RangeRig(
              "valve",
              lags(u -> 100 * Math.pow(30, u / 100 - 1), 20, 5),
              x -> x[1],
              w -> 3,
              1,
              0.15,
              30,
              90,
              120,
              false),
          new RangeRig(
              "heat-cool",
              lags(u -> 25 + u / 2 + Math.sqrt(u * u + 25) / 4, 60, 10),
              x -> x[1],
              w -> 2,
              2,
              0.05,
              -45,
              45,
              150,
              false),
          new RangeRig(
              "throughput",
              (x, u, w) -> new double[] {(u / w - x[0]) * w / 12, (x[0] - x[1]) / 4},
              x -> x[1],
              w -> (int) Math.round(8 / w),
              1,
              0.2,
              0.6,
              2,
              150,
              true),
          new RangeRig(
              "quick-opening",
              lags(u -> -8 * Math.sqrt(Math.max(0, u)), 15, 3),
              x -> x[1],
              w -> 2,
              1,
              0.1,
              10,
              90,
              100,
              false),
          new RangeRig(
              "furnace",
              (x, u, w) -> new double[] {(u - x[0]) / 8, (x[0] - 3 * Math.pow(x[1] / 300, 4)) / 12},
              x -> x[1],
              w -> 2,
              2,
              0.3,
              10,
              90,
              150,
              false),
          new RangeRig(
              "thermistor",
              lags(u -> u, 25, 6),
              x -> 100 * Math.exp(-x[1] / 45),
              w -> 1,
              1,
              0.08,
              10,
              80,
              140,
              false),
          new RangeRig(
              "payload",
              (x, u, w) -> new double[] {(u - x[0]) / 3, (x[0] - x[1]) / (8 * w)},
              x -> x[1],
              w -> 2,
              1,
              0.15,
              1,
              4,
              150,
              true));

  private static Rates lags(DoubleUnaryOperator curve, double first, double second) {
    return (x, u, w) ->
        new double[] {(curve.applyAsDouble(u) - x[0]) / first, (x[0] - x[1]) / second};
  }

  /** A running rig, with a noisy sensor and a slow load. */
  final class Running {
    private final double[] state;
    private final List<Double> inputs = new ArrayList<>();
    private final Random random;
    private double load;

    Running(double level, long seed) {
      state = rest(level);
      inputs.add(input(level));
      random = new Random(seed * 7919 + name.hashCode());
    }

    double measure() {
      return exact() + noise * random.nextGaussian();
    }

    double exact() {
      return sensor.applyAsDouble(state);
    }

    void apply(double input, double condition) {
      load =
          0.98 * load
              + 0.003
                  * (conditioned ? 10 : high - low)
                  * Math.sqrt(1 - 0.98 * 0.98)
                  * random.nextGaussian();
      inputs.add(input + load);
      advance(
          state,
          inputs.get(Math.max(0, inputs.size() - 1 - deadRows.applyAsInt(condition))),
          condition);
    }
  }

  double input(double level) {
    return conditioned ? MEAN_INPUT : level;
  }

  double output(double level) {
    return sensor.applyAsDouble(rest(level));
  }

  /** The level at which the output rests at a value. */
  double levelOf(double output) {
    return new BrentSolver()
        .solve(
            200, level -> output(level) - output, low - (high - low) / 12, high + (high - low) / 4);
  }

  private double[] rest(double level) {
    double[] state = {input(level), name.equals("furnace") ? 500 : 30};
    for (int row = 0; row < 20 * stair; row++) {
      advance(state, input(level), level);
    }
    return state;
  }

  /** By the midpoint rule. */
  private void advance(double[] state, double input, double condition) {
    int parts = 6;
    for (int part = 0; part < parts; part++) {
      double[] first = step.of(state, input, condition);
      double[] second =
          step.of(
              new double[] {
                state[0] + first[0] * time / parts / 2, state[1] + first[1] * time / parts / 2
              },
              input,
              condition);
      state[0] += second[0] * time / parts;
      state[1] += second[1] * time / parts;
    }
  }

  /** The true linear plant at a level, by differences of one row's step. */
  LoopPlant linearised(double level) {
    double[] rest = rest(level);
    int dead = deadRows.applyAsInt(level);
    double[][] rows = new double[2 + dead][3 + dead];
    double[] reading = new double[2 + dead];
    for (int j = 0; j < 3; j++) {
      double[] moved = {rest[0] + (j == 0 ? 1e-5 : 0), rest[1] + (j == 1 ? 1e-5 : 0)};
      reading[j] = (sensor.applyAsDouble(moved) - sensor.applyAsDouble(rest)) / 1e-5;
      double[] still = rest.clone();
      advance(still, input(level), level);
      advance(moved, input(level) + (j == 2 ? 1e-5 : 0), level);
      for (int i = 0; i < 2; i++) {
        rows[i][j] = (moved[i] - still[i]) / 1e-5;
      }
    }
    IntStream.range(2, 2 + dead).forEach(i -> rows[i][i + 1] = 1);
    Matrix both = Matrix.of(rows);
    return LoopPlant.of(
        both.block(0, 0, 2 + dead, 2 + dead),
        both.block(0, 2 + dead, 2 + dead, 1),
        Matrix.of(reading),
        Matrix.zeros(2 + dead, 0),
        0);
  }

  /** A CSV of one of the kinds stairs, sweeps, probed and closed. */
  String log(String kind, long seed) {
    int levels = kind.equals("sweeps") ? 5 : 7;
    int length = kind.equals("sweeps") ? stair / 2 : kind.equals("closed") ? 2 * stair : stair;
    int stairs = kind.equals("sweeps") ? 4 * 8 + 1 : 13;
    Running rig = new Running(low, seed);
    Random random = new Random(seed);
    double[] targets =
        IntStream.range(0, levels)
            .mapToDouble(k -> output(low + (high - low) * k / (levels - 1)))
            .toArray();
    double steepest =
        IntStream.range(1, levels)
                .mapToDouble(k -> Math.abs(targets[k] - targets[k - 1]))
                .max()
                .orElseThrow()
            * (levels - 1)
            / (high - low);
    double gain = 0.6 * Math.signum(targets[1] - targets[0]) / steepest;
    double sum = input(low);
    double extra = 0;
    StringBuilder text = new StringBuilder("time,u,y" + (conditioned ? ",w\n" : "\n"));
    for (int row = 0; row < stairs * length; row++) {
      int place = levels - 1 - Math.abs(row / length % (2 * levels - 2) - levels + 1);
      double level = low + (high - low) * place / (levels - 1);
      double measured = rig.measure();
      if (row % (conditioned ? 12 : stair / 12) == 0) {
        extra =
            (random.nextBoolean() ? 1 : -1)
                * (conditioned ? 5 : kind.equals("probed") ? 0.3 * (high - low) / 6 : 0);
      }
      double input = input(level) + extra;
      if (kind.equals("closed") && !conditioned) {
        sum += gain * (targets[place] - measured) / (stair / 6.0);
        input = sum + gain * (targets[place] - measured);
      }
      text.append(String.format(Locale.ROOT, "%.0f,%.4f,%.4f", row * time, input, measured))
          .append(conditioned ? String.format(Locale.ROOT, ",%.4f\n", level) : "\n");
      rig.apply(input, level);
    }
    return text.toString();
  }
}
