package io.github.dualgain.loops;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Log;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.LoopSimulator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A simulated plant of benchmarks/loops/rigs.json, with time in samples.
 *
 * @param heldBy A, B, C and D of the controller that runs in a first log; empty if there is none
 */
public record Rig(
    String name,
    LoopPlant plant,
    double amplitude,
    int hold,
    List<Matrix> heldBy,
    double peak,
    double noiseGain,
    double bestGamma) {
  private static final int UNLOGGED = 100;
  private static final JsonNode ALL = ReferenceDesign.read("rigs.json");

  /** Every rig's name. */
  public static List<String> names() {
    List<String> names = new ArrayList<>();
    ALL.fieldNames().forEachRemaining(names::add);
    return names;
  }

  /** One rig. */
  public static Rig named(String name) {
    JsonNode rig = ALL.required(name);
    JsonNode held = rig.get("heldBy");
    return new Rig(
        name,
        LoopPlant.of(
            ReferenceDesign.matrix(rig.get("A")),
            ReferenceDesign.matrix(rig.get("B")),
            ReferenceDesign.matrix(rig.get("C")),
            ReferenceDesign.matrix(rig.get("G")),
            ReferenceDesign.numbers(rig.get("sensorNoise"))),
        rig.get("amplitude").asDouble(),
        rig.get("hold").asInt(),
        held.isNull()
            ? List.of()
            : List.of("A", "B", "C", "D").stream()
                .map(key -> ReferenceDesign.matrix(held.get(key)))
                .toList(),
        rig.get("peak").asDouble(),
        rig.get("noiseGain").asDouble(),
        rig.get("bestGamma").asDouble());
  }

  /** The peak and the noise gain, with scales of 1. */
  public LoopBounds bounds() {
    List<Double> ones = Collections.nCopies(plant.loops(), 1.0);
    return new LoopBounds(peak, noiseGain, ones, ones);
  }

  /** 100 unlogged steps from rest, then random levels, added to the holding controller's output. */
  public Log firstLog(int rows, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] levels = new double[rows][];
    for (int t = 0; t < rows; t++) {
      levels[t] =
          t % hold == 0
              ? random.doubles(plant.loops(), -amplitude, amplitude).toArray()
              : levels[t - 1];
    }
    return log(levels, seed);
  }

  /** 100 unlogged steps from rest, then these rows of probing, added likewise. */
  public Log log(double[][] probing, long seed) {
    int loops = plant.loops();
    LoopSimulator rig = plant.simulator(seed);
    Matrix state = Matrix.zeros(heldBy.isEmpty() ? 0 : heldBy.get(0).rows(), 1);
    double[][] outputs = new double[probing.length][];
    double[][] inputs = new double[probing.length][];
    for (int t = -UNLOGGED; t < probing.length; t++) {
      double[] output = rig.outputs(new double[loops]);
      double[] input = t < 0 ? new double[loops] : probing[t].clone();
      if (!heldBy.isEmpty()) {
        Matrix error = Matrix.column(output).times(-1);
        Matrix feedback = heldBy.get(2).times(state).plus(heldBy.get(3).times(error));
        state = heldBy.get(0).times(state).plus(heldBy.get(1).times(error));
        input = Matrix.column(input).plus(feedback).flatten();
      }
      rig.apply(input);
      if (t >= 0) {
        outputs[t] = output;
        inputs[t] = input;
      }
    }
    return ReferenceDesign.log(outputs, inputs);
  }
}
