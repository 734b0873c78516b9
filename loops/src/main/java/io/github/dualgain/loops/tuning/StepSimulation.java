package io.github.dualgain.loops.tuning;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.StateSpace;
import io.github.dualgain.loops.internal.design.Grid;
import io.github.dualgain.loops.internal.math.Products;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.model.internal.LinearLaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Simulates unit steps of a loop from rest, under any linear law and with no noise. */
final class StepSimulation {
  /** An output has settled once it stays within this share of the step. */
  static final double SETTLED = 0.02;

  private static final double ACCEPTABLE_OVERSHOOT = 0.05;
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

  /**
   * The same for a PID whose proportional term has a weight, with no derivative of the set point.
   */
  static double[][] run(
      LoopModel model, Pid pid, double weight, Cause cause, int channel, int samples) {
    return run(model, LinearLaw.of(pid), List.of(weight, 1.0, 0.0), cause, channel, samples);
  }

  /** The same, for at least twice as long as the stepped loop's output takes to come to rest. */
  static double[][] runToRest(LoopModel model, Pid pid, double weight, Cause cause, int channel) {
    int lag = Grid.longestLag(model);
    for (int samples = Math.max(SHORTEST, 16 * lag); ; samples *= 2) {
      double[][] signals = run(model, pid, weight, cause, channel, samples);
      if (samples >= LONGEST || restsFrom(signals, cause, channel, SETTLED / 4) <= samples / 2) {
        return signals;
      }
    }
  }

  /**
   * The first sample from which the outputs stay near their final values.
   *
   * @param share of the step for a set point's own output; of each output's peak after a load
   */
  static int restsFrom(double[][] signals, Cause cause, int channel, double share) {
    if (cause == Cause.SETPOINT) {
      return lastOutside(signals[channel], 1, share) + 1;
    }
    int last = 0;
    for (int i = 0; i < signals.length / 2; i++) {
      double peak = 0;
      for (double value : signals[i]) {
        peak = Math.max(peak, Math.abs(value));
      }
      last = Math.max(last, lastOutside(signals[i], 0, share * peak) + 1);
    }
    return last;
  }

  /** Each output's overshoot and settling time. */
  static List<StepQuality> qualities(LoopModel model, Pid pid, double weight) {
    List<StepQuality> qualities = new ArrayList<>();
    for (int i = 0; i < model.loops(); i++) {
      double[] output = runToRest(model, pid, weight, Cause.SETPOINT, i)[i];
      int settled = lastOutside(output, 1, SETTLED) + 1;
      qualities.add(
          new StepQuality(
              overshoot(output, output, 0),
              settled > LONGEST / 2 ? Double.POSITIVE_INFINITY : settled * pid.sampleTime()));
    }
    return List.copyOf(qualities);
  }

  /**
   * The largest of 0, 0.1, …, 1 that keeps every overshoot within 5%, or else within a point of the
   * least that any of them gives.
   */
  static double setpointWeight(LoopModel model, Pid pid) {
    double[] overshoots = new double[WEIGHTS + 1];
    for (int i = 0; i < model.loops(); i++) {
      double[] none = runToRest(model, pid, 0, Cause.SETPOINT, i)[i];
      double[] full = run(model, pid, 1, Cause.SETPOINT, i, none.length)[i];
      for (int k = 0; k <= WEIGHTS; k++) {
        overshoots[k] = Math.max(overshoots[k], overshoot(none, full, (double) k / WEIGHTS));
      }
    }
    double least = Arrays.stream(overshoots).min().orElseThrow();
    int best = WEIGHTS;
    while (overshoots[best] > Math.max(ACCEPTABLE_OVERSHOOT, least + 0.01)) {
      best--;
    }
    return (double) best / WEIGHTS;
  }

  /** A response is linear in the weight, so those for 0 and 1 give every other. */
  private static double overshoot(double[] none, double[] full, double weight) {
    double highest = 1;
    for (int t = 0; t < none.length; t++) {
      highest = Math.max(highest, none[t] + weight * (full[t] - none[t]));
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
