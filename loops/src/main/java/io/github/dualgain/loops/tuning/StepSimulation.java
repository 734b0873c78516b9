package io.github.dualgain.loops.tuning;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.StateSpace;
import io.github.dualgain.loops.internal.design.Grid;
import io.github.dualgain.loops.internal.math.Products;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.loops.model.internal.LinearLaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Simulates unit steps of a loop from rest, under any linear law and with no noise. */
final class StepSimulation {
  /** An output has settled once it stays within this share of the step. */
  static final double SETTLED = 0.02;

  private static final double ACCEPTABLE_OVERSHOOT = 0.05;

  /** An output that ends this far from a unit step's belongs to an unstable loop. */
  private static final double DIVERGED = 1e6;

  private static final int WEIGHTS = 10;
  private static final int SHORTEST = 128;
  private static final int LONGEST = 500_000;

  private StepSimulation() {}

  /** What steps. */
  enum Cause {
    SETPOINT,
    LOAD
  }

  /**
   * The response to a step of one set point, or of the load at one input.
   *
   * @param weights how much of the set point each of the law's terms sees
   * @return each output and then each of the controller's outputs, by sample
   */
  static double[][] run(
      LoopModel model, LinearLaw law, List<Double> weights, Cause cause, int channel, int samples) {
    int outputs = law.outputs();
    int inputs = law.inputs();
    StateSpace feedback = law.realisation();
    StateSpace forward = law.realisation(weights);
    int states = feedback.a().rows();
    // From the states, the outputs and 1 to the next states and the inputs.
    double[][] rows =
        feedback
            .a()
            .above(feedback.c())
            .beside(feedback.b().above(feedback.d()).times(-1))
            .beside(
                cause == Cause.SETPOINT
                    ? forward.b().above(forward.d()).block(0, channel, states + inputs, 1)
                    : Matrix.zeros(states + inputs, 1))
            .toArray();
    double[] known = new double[states + outputs + 1];
    known[states + outputs] = 1;
    double[] next = new double[rows.length];
    double[][] signals = new double[outputs + inputs][samples];
    double[][] applied = new double[inputs][samples];
    Equation[] equations = model.outputs().stream().map(Equation::new).toArray(Equation[]::new);
    for (int t = 0; t < samples; t++) {
      for (int i = 0; i < outputs; i++) {
        signals[i][t] = equations[i].output(signals[i], applied, t);
        known[states + i] = signals[i][t];
      }
      Arrays.setAll(next, k -> Products.dot(rows[k], 0, known, 0, known.length));
      System.arraycopy(next, 0, known, 0, states);
      for (int j = 0; j < inputs; j++) {
        signals[outputs + j][t] = next[states + j];
        applied[j][t] = next[states + j] + (cause == Cause.LOAD && j == channel ? 1 : 0);
      }
    }
    return signals;
  }

  /** The same for a PID. */
  static double[][] run(SimulatedLoop loop, Cause cause, int channel, int samples) {
    return run(
        loop.plant(),
        LinearLaw.of(loop.pid()),
        List.of(loop.weight(), 1.0, loop.derivativeWeight()),
        cause,
        channel,
        samples);
  }

  /** The same, for at least twice as long as the stepped loop's output takes to come to rest. */
  static double[][] runToRest(SimulatedLoop loop, Cause cause, int channel) {
    return runToRest(loop, cause, channel, LONGEST);
  }

  private static double[][] runToRest(SimulatedLoop loop, Cause cause, int channel, int longest) {
    for (int samples = Math.max(SHORTEST, 16 * Grid.longestLag(loop.plant())); ; samples *= 2) {
      double[][] signals = run(loop, cause, channel, samples);
      if (samples >= longest
          || (cause == Cause.SETPOINT && !(Math.abs(signals[channel][samples - 1]) < DIVERGED))
          || restsFrom(loop, signals, cause, channel, SETTLED / 4) <= samples / 2) {
        return signals;
      }
    }
  }

  /**
   * The first sample from which the outputs stay near their final values.
   *
   * @param share of the step for a set point's own output; of each output's peak after a load
   */
  static int restsFrom(
      SimulatedLoop loop, double[][] signals, Cause cause, int channel, double share) {
    if (cause == Cause.SETPOINT) {
      double end = end(loop, signals[channel], 1);
      return lastOutside(signals[channel], end, share * Math.abs(end)) + 1;
    }
    int last = 0;
    for (int i = 0; i < loop.plant().outputCount(); i++) {
      double peak = Arrays.stream(signals[i]).map(Math::abs).max().orElse(0);
      last = Math.max(last, lastOutside(signals[i], end(loop, signals[i], 0), share * peak) + 1);
    }
    return last;
  }

  /** Where an output ends: where it should, unless the lack of integral action leaves an offset. */
  static double end(SimulatedLoop loop, double[] output, double wanted) {
    return loop.integrates() ? wanted : output[output.length - 1];
  }

  /** Each output's overshoot and settling time. */
  static List<StepQuality> qualities(SimulatedLoop loop) {
    List<StepQuality> qualities = new ArrayList<>();
    for (int i = 0; i < loop.plant().loops(); i++) {
      double[][] signals = runToRest(loop, Cause.SETPOINT, i);
      int settled = restsFrom(loop, signals, Cause.SETPOINT, i, SETTLED);
      qualities.add(
          new StepQuality(
              overshoot(loop, signals[i]),
              settled > LONGEST / 2
                  ? Double.POSITIVE_INFINITY
                  : settled * loop.pid().sampleTime()));
    }
    return List.copyOf(qualities);
  }

  /**
   * The largest overshoot of any output, from runs that are cut short where a loop is very slow.
   */
  static double overshoot(SimulatedLoop loop) {
    return IntStream.range(0, loop.plant().loops())
        .mapToDouble(i -> overshoot(loop, runToRest(loop, Cause.SETPOINT, i, LONGEST / 8)[i]))
        .max()
        .orElseThrow();
  }

  /**
   * The largest of 0, 0.1, …, 1 that keeps every overshoot within 5%, or else within a point of the
   * least that any of them gives.
   *
   * @param most an overshoot that it keeps to, if any weight does
   */
  static double setpointWeight(SimulatedLoop loop, double most) {
    double[] overshoots = new double[WEIGHTS + 1];
    for (int i = 0; i < loop.plant().loops(); i++) {
      // A response is linear in the weight, so those for 0 and 1 give every other.
      double[] none = runToRest(loop.withWeight(0), Cause.SETPOINT, i)[i];
      double[] full = run(loop.withWeight(1), Cause.SETPOINT, i, none.length)[i];
      double[] between = new double[none.length];
      for (int k = 0; k <= WEIGHTS; k++) {
        double weight = (double) k / WEIGHTS;
        Arrays.setAll(between, t -> none[t] + weight * (full[t] - none[t]));
        overshoots[k] = Math.max(overshoots[k], overshoot(loop, between));
      }
    }
    double least = Arrays.stream(overshoots).min().orElseThrow();
    int best = WEIGHTS;
    while (overshoots[best]
        > Math.max(least, Math.min(most, Math.max(ACCEPTABLE_OVERSHOOT, least + 0.01)))) {
      best--;
    }
    return (double) best / WEIGHTS;
  }

  /** How far an output passes its end, as a share of that. */
  static double overshoot(SimulatedLoop loop, double[] output) {
    double end = end(loop, output, 1);
    double highest = 1;
    for (double value : output) {
      highest = Math.max(highest, value / end);
    }
    return highest - 1;
  }

  private static int lastOutside(double[] values, double centre, double band) {
    int last = values.length - 1;
    while (last >= 0 && Math.abs(values[last] - centre) <= band) {
      last--;
    }
    return last;
  }

  /** An output's equation, unpacked for speed. */
  private static final class Equation {
    private final double[] theta;
    private final int order;
    private final int[] firstLags;
    private final int[] taps;

    Equation(OutputModel model) {
      theta = model.theta().flatten();
      order = model.order();
      firstLags = model.firstLags().stream().mapToInt(Integer::intValue).toArray();
      taps = model.taps().stream().mapToInt(Integer::intValue).toArray();
    }

    double output(double[] past, double[][] inputs, int t) {
      double sum = 0;
      for (int k = 0; k < Math.min(order, t); k++) {
        sum += theta[k] * past[t - 1 - k];
      }
      int index = order;
      for (int j = 0; j < taps.length; j++) {
        for (int k = 0; k < taps[j] && firstLags[j] + k <= t; k++) {
          sum += theta[index + k] * inputs[j][t - firstLags[j] - k];
        }
        index += taps[j];
      }
      return sum;
    }
  }
}
