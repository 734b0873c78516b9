package io.github.dualgain.benchmarks;

import io.github.dualgain.benchmarks.OrdinaryProcess.Logged;
import io.github.dualgain.loops.model.LoopPlant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Simulated logs of the kinds that engineers record. Each kind makes a log of an {@link
 * OrdinaryProcess}.
 */
final class OrdinaryLogs {
  /** These hold no test, so they need get no gains. */
  static final Set<String> NO_TEST =
      Set.of("operator", "operator_counters", "routine_auto", "stiction_cycle");

  private final Map<String, Function<OrdinaryProcess, Logged>> kinds = new LinkedHashMap<>();

  private OrdinaryLogs() {
    kinds.put("clean", p -> p.play(p.test()));
    kinds.put("clean_auto", p -> p.run(p.pi(p.test(p.seed % 3, 10 * p.gain))));
    addActuators();
    addSensors();
    addLoads();
    addTests();
    addWithoutTest();
  }

  static Map<String, Function<OrdinaryProcess, Logged>> all() {
    return new OrdinaryLogs().kinds;
  }

  private void addActuators() {
    kinds.put("stiction", p -> p.sticky(2, 1.5).play(p.test()));
    kinds.put("backlash", p -> p.sticky(1.5, 0).play(p.test()));
    kinds.put("backlash_one_step", p -> p.sticky(2, 0).play(p.test(0, 5)));
    kinds.put(
        "heat_cool",
        p -> {
          p.actuator = input -> Math.max(input, input / 2);
          return p.play(p.twoWayTest());
        });
    kinds.put(
        "varying_gain",
        p -> {
          double rate = Math.log(50) / 100;
          p.actuator = input -> Math.expm1(rate * input) / rate;
          double[] test = p.test();
          return p.play(test).judgedOn(p.plant(Math.exp(rate * StatUtils.mean(test))));
        });
    kinds.put(
        "slow_valve",
        p -> {
          double[] at = {0};
          p.actuator = input -> at[0] += Math.max(-1.5, Math.min(1.5, input - at[0]));
          return p.play(p.test());
        });
  }

  private void addSensors() {
    read("swinging_door", (p, y) -> OrdinaryProcess.compressed(y, 4 * p.noise));
    read(
        "dead_band_held",
        (p, y) -> {
          double[] held = {y[0]};
          return p.signal(t -> held[0] = Math.abs(y[t] - held[0]) > 5 * p.noise ? y[t] : held[0]);
        });
    read(
        "spikes",
        (p, y) -> {
          p.random.ints(5, 0, p.rows).forEach(t -> y[t] += p.gain * p.random.nextDouble(-10, 10));
          return y;
        });
    read(
        "frozen_sensor",
        (p, y) -> {
          int from = p.random.nextInt(250, 650);
          return p.signal(t -> y[t >= from && t < from + 60 ? from : t]);
        });
    kinds.put(
        "filtered_pv",
        p -> {
          Logged log = p.play(p.test());
          double[] last = {0};
          // The filter acts within its row, which is a lag with a row less of dead time.
          return log.withOutputs(
                  t -> last[0] -= Math.expm1(-1 / 8.0) * (log.outputs()[t] - last[0]))
              .judgedOn(
                  LoopPlant.ofLags(
                      p.gain, List.of(p.slowLag, p.fastLag, 8.0), p.delay - 0.5, 1, 0));
        });
    kinds.put(
        "jitter",
        p -> {
          double noise = p.noise;
          p.noise = 0;
          Logged log = p.play(p.test());
          double[] y = log.outputs();
          double[] late = p.random.doubles(p.rows, -0.2, 0.2).toArray();
          return new Logged(
              p.signal(t -> t + late[t]),
              log.inputs(),
              p.signal(
                  t ->
                      y[t]
                          + Math.abs(late[t])
                              * (y[Math.max(0, Math.min(p.rows - 1, t + (late[t] > 0 ? 1 : -1)))]
                                  - y[t])
                          + noise * p.random.nextGaussian()),
              log.plant());
        });
    kinds.put("coarse_sensor", p -> coarse(p, 2));
    kinds.put(
        "written_on_change",
        p -> {
          Logged log = coarse(p, 4);
          int[] kept =
              IntStream.range(0, p.rows)
                  .filter(
                      t ->
                          t == 0
                              || log.outputs()[t] != log.outputs()[t - 1]
                              || log.inputs()[t] != log.inputs()[t - 1])
                  .toArray();
          UnaryOperator<double[]> pick =
              values -> Arrays.stream(kept).mapToDouble(t -> values[t]).toArray();
          return new Logged(
              pick.apply(log.times()),
              pick.apply(log.inputs()),
              pick.apply(log.outputs()),
              log.plant());
        });
    kinds.put(
        "wrapped_angle",
        p -> {
          p.integrates = true;
          p.slowLag = 4;
          p.delay /= 3;
          Logged log = p.play(p.twoWayTest());
          return log.withOutputs(t -> ((log.outputs()[t] + 330) % 360 + 360) % 360 - 50);
        });
  }

  private void addLoads() {
    kinds.put(
        "load_step",
        p -> {
          double height = p.random.nextBoolean() ? 5 : -5;
          double start = p.random.nextDouble(0.15, 0.6) * p.rows;
          p.load = row -> row > start ? height : 0;
          return p.play(p.test());
        });
    kinds.put("pulsation_one_step", p -> p.tone(0.05, 15, 70).play(p.test(0, 10)));
    kinds.put("mains_hum", p -> p.tone(0.04, 2.5, 12).play(p.test()));
    kinds.put("pump_under_pi", p -> p.tone(0.04, 8, 60).run(p.pi(p.test(p.seed % 3, 10 * p.gain))));
    kinds.put(
        "ambient_ramp",
        p -> {
          double end = p.random.nextDouble(-4, 4);
          p.load = row -> end * row / p.rows;
          return p.play(p.test());
        });
  }

  private void addTests() {
    kinds.put(
        "relay",
        p -> {
          p.rows = 500;
          double[] at = {10};
          return p.run((row, y) -> row < 50 ? 0 : relay(at, y, 4 * p.noise));
        });
    kinds.put(
        "oversampled",
        p -> {
          p.rows = 20_000;
          p.slowLag *= 40;
          p.fastLag *= 40;
          p.delay *= 10;
          p.driftPole = 0.9995;
          return p.play(p.test());
        });
    kinds.put(
        "unsettled",
        p -> {
          p.rows = 40 + p.delay + (int) (p.slowLag + p.fastLag);
          return p.play(p.signal(row -> row >= 40 ? 10 : 0));
        });
    kinds.put(
        "little_rest",
        p -> {
          int rest = p.random.nextInt(2, 11);
          return p.play(p.signal(row -> row >= rest ? 10 : 0));
        });
    kinds.put(
        "hot_start",
        p -> {
          p.disturbance = row -> 8 * p.gain * Math.exp(-row / p.slowLag);
          return p.play(p.test());
        });
    kinds.put(
        "manual_then_auto",
        p ->
            p.run(
                p.pi(new double[p.rows], Arrays.copyOf(p.signal(row -> row > 80 ? 10 : 0), 400))));
    kinds.put(
        "tank_level",
        p -> {
          p.integrates = true;
          p.slowLag = 100;
          return p.play(p.twoWayTest());
        });
  }

  private void addWithoutTest() {
    kinds.put(
        "operator",
        p -> {
          p.rows = 1500;
          double[] drift = p.drift(4, 0.995);
          double[] at = {0};
          p.load = row -> drift[row];
          return p.run(
              (row, y) ->
                  at[0] -=
                      Math.abs(y) > p.gain && p.random.nextDouble() < 0.03
                          ? Math.rint(p.random.nextDouble(0.6, 1.3) * y / p.gain)
                          : 0);
        });
    kinds.put(
        "operator_counters",
        p -> {
          p.rows = 1200;
          double[] loads = new double[p.rows];
          double[] inputs = new double[p.rows];
          for (int start = 100; start < 1100; start += 170) {
            double height = (p.random.nextBoolean() ? 1 : -1) * p.random.nextDouble(3, 8);
            Arrays.fill(loads, start, p.rows, loads[start] + height);
            Arrays.fill(
                inputs,
                start + p.random.nextInt(5, 25),
                p.rows,
                inputs[start] - Math.rint(height * p.random.nextDouble(0.7, 1.3)));
          }
          p.load = row -> loads[row];
          return p.play(inputs);
        });
    kinds.put(
        "stiction_cycle",
        p -> {
          p.rows = 1500;
          p.load = row -> 1.3;
          return p.sticky(3, 3).run(p.pi(new double[p.rows]));
        });
    kinds.put(
        "routine_auto",
        p -> {
          p.rows = 1500;
          double[] drift = p.drift(4, 0.99);
          p.load = row -> drift[row];
          Logged log = p.run(p.pi(new double[p.rows]));
          return new Logged(
              log.times(),
              OrdinaryProcess.compressed(log.inputs(), 0.3),
              OrdinaryProcess.compressed(log.outputs(), 3 * p.noise),
              log.plant());
        });
  }

  /** A kind that only changes the readings of the usual test. */
  private void read(String name, BiFunction<OrdinaryProcess, double[], double[]> sensor) {
    kinds.put(
        name,
        p -> {
          Logged log = p.play(p.test());
          return log.withOutputs(sensor.apply(p, log.outputs()));
        });
  }

  /** A quiet sensor with this many steps for each unit of input. */
  private static Logged coarse(OrdinaryProcess p, double steps) {
    p.noise /= 5;
    Logged log = p.play(p.test());
    return log.withOutputs(t -> Math.rint(log.outputs()[t] * steps / p.gain) * p.gain / steps);
  }

  private static double relay(double[] held, double output, double band) {
    held[0] = Math.abs(output) > band ? -10 * Math.signum(output) : held[0];
    return held[0];
  }
}
