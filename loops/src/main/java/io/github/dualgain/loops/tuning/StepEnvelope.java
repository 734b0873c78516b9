package io.github.dualgain.loops.tuning;

import io.github.dualgain.Matrix;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The bands of one step response. Each of the region's axes is simulated first. That gives, for any
 * signal and time, the plant on the region's edge that moves it most, which is simulated too.
 */
final class StepEnvelope {
  private static final int MOST_POINTS = 400;

  /** At how many times the extreme plants are sought, over all signals together. */
  private static final int PROBES = 32;

  /** The share of an axis over which a slope is taken. */
  private static final double NUDGE = 0.01;

  private final PidController controller;
  private final LoopModel model;
  private final SimulatedLoop loop;
  private double leastOvershoot = Double.POSITIVE_INFINITY;
  private double mostOvershoot;
  private final StepSimulation.Cause cause;
  private final int channel;
  private final int[] shown;
  private final double[][] estimate;
  private final double[][] low;
  private final double[][] high;

  StepEnvelope(PidController controller, StepSimulation.Cause cause, int channel) {
    this.controller = controller;
    this.cause = cause;
    this.channel = channel;
    model = controller.certificate().model();
    loop = controller.simulated(model);
    double[][] whole = StepSimulation.runToRest(loop, cause, channel);
    int rests = StepSimulation.restsFrom(loop, whole, cause, channel, StepSimulation.SETTLED);
    int samples = Math.min(whole[0].length, rests + rests / 2 + 10);
    int points = Math.min(samples, MOST_POINTS);
    shown =
        IntStream.range(0, points).map(k -> (int) (k * (samples - 1L) / (points - 1))).toArray();
    estimate = thinned(whole);
    low = thinned(whole);
    high = thinned(whole);
  }

  StepResponse response() {
    List<List<double[][]>> nudged = new ArrayList<>();
    for (int i = 0; i < model.loops(); i++) {
      nudged.add(new ArrayList<>());
      int size = model.outputs().get(i).parameters();
      for (int axis = 0; axis < size; axis++) {
        List<OutputModel> outputs = new ArrayList<>(model.outputs());
        outputs.set(i, moved(i, Matrix.identity(size).block(axis, 0, 1, size).times(NUDGE)));
        nudged.get(i).add(include(outputs));
      }
    }
    int probes = Math.max(4, PROBES / estimate.length);
    for (int signal = 0; signal < estimate.length; signal++) {
      for (int probe = 1; probe <= probes; probe++) {
        // Closer together at first, where the response moves fastest.
        int point = (int) ((shown.length - 1) * Math.pow((double) probe / probes, 1.5));
        includeExtremes(nudged, signal, point);
      }
    }
    List<StepResponse.Band> bands =
        IntStream.range(0, estimate.length)
            .mapToObj(k -> new StepResponse.Band(boxed(low[k]), boxed(estimate[k]), boxed(high[k])))
            .toList();
    return new StepResponse(
        Arrays.stream(shown).mapToObj(t -> t * loop.pid().sampleTime()).toList(),
        bands.subList(0, model.loops()),
        bands.subList(model.loops(), bands.size()));
  }

  private void includeExtremes(List<List<double[][]>> nudged, int signal, int point) {
    for (int sign = -1; sign <= 1; sign += 2) {
      List<OutputModel> outputs = new ArrayList<>();
      for (int i = 0; i < model.loops(); i++) {
        List<double[][]> axes = nudged.get(i);
        Matrix slope =
            Matrix.build(
                1, axes.size(), (r, k) -> axes.get(k)[signal][point] - estimate[signal][point]);
        double length = Math.sqrt(slope.times(slope.transpose()).get(0, 0));
        outputs.add(moved(i, slope.times(length > 0 ? sign / length : 0)));
      }
      include(outputs);
    }
  }

  /** An output's equation at θ̂ + s Lᵀ. */
  private OutputModel moved(int output, Matrix s) {
    OutputModel centre = model.outputs().get(output);
    return centre.withRegion(
        centre.theta().plus(s.times(centre.spread().transpose())), centre.spread());
  }

  private double[][] include(List<OutputModel> plant) {
    double[][] whole =
        StepSimulation.run(
            controller.simulated(new LoopModel(plant, model.delta())),
            cause,
            channel,
            shown[shown.length - 1] + 1);
    double overshoot = StepSimulation.overshoot(loop, whole[channel]);
    leastOvershoot = Math.min(leastOvershoot, overshoot);
    mostOvershoot = Math.max(mostOvershoot, overshoot);
    double[][] signals = thinned(whole);
    for (int k = 0; k < signals.length; k++) {
      for (int t = 0; t < shown.length; t++) {
        low[k][t] = Math.min(low[k][t], signals[k][t]);
        high[k][t] = Math.max(high[k][t], signals[k][t]);
      }
    }
    return signals;
  }

  private double[][] thinned(double[][] signals) {
    double[][] kept = new double[signals.length][shown.length];
    for (int k = 0; k < signals.length; k++) {
      for (int t = 0; t < shown.length; t++) {
        kept[k][t] = signals[k][shown[t]];
      }
    }
    return kept;
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  /** The least and the most overshoot of the plants that make a set point's bands. */
  List<Double> overshoots() {
    response();
    return List.of(leastOvershoot, mostOvershoot);
  }
}
