package io.github.dualgain.benchmarks;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Log;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.JsonReader;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.model.LoopSimulator;
import io.github.dualgain.loops.model.Pid;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * A plant with the way that its logs are taken. Time is in samples.
 *
 * @param name its name in the tables
 * @param plant the truth
 * @param test how it is excited
 * @param bounds the peak and the noise gain, with scales of 1
 * @param bestGamma that of the best PID for the true plant
 */
record SimulatedRig(String name, LoopPlant plant, Test test, LoopBounds bounds, double bestGamma) {
  private static final int UNLOGGED = 100;
  private static final List<String> REFERENCE =
      List.of(
          "motor",
          "heater",
          "dead-time",
          "inverse",
          "resonant",
          "servo",
          "levitation",
          "tanks",
          "tanks-inverse",
          "two-heaters");

  /**
   * Random levels, added to a controller's output if there is one.
   *
   * @param amplitude the levels are drawn evenly from ± this
   * @param hold how many rows each is kept
   * @param holder [A B; C D] of a controller from the error to the input
   * @param resolution the sensor's step; 0 if it has none
   */
  record Test(double amplitude, int hold, Optional<Matrix> holder, double resolution) {}

  /** The rigs of benchmarks/loops/rigs.json. */
  static List<SimulatedRig> reference() {
    Path file = Path.of(System.getProperty("dualgain.root"), "benchmarks", "loops", "rigs.json");
    try {
      Field all = Field.root(JsonReader.read(Files.readString(file), file.toString()));
      return REFERENCE.stream().map(name -> read(name, all.get(name))).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The reference rigs of these names. */
  static List<SimulatedRig> named(String... names) {
    return reference().stream().filter(rig -> List.of(names).contains(rig.name())).toList();
  }

  /** The reference rigs with one loop. */
  static List<SimulatedRig> oneLoop() {
    return reference().stream().filter(rig -> rig.plant().loops() == 1).toList();
  }

  static LoopBounds bounds(double peak, double noiseGain, int loops) {
    return new LoopBounds(
        peak, noiseGain, Collections.nCopies(loops, 1.0), Collections.nCopies(loops, 1.0));
  }

  Log randomSteps(int rows, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<double[]> levels =
        Stream.generate(
                () -> random.doubles(plant.loops(), -test.amplitude(), test.amplitude()).toArray())
            .limit(rows / test.hold() + 1)
            .toList();
    return log(rows, row -> levels.get(row / test.hold()), seed);
  }

  /** One loop's input rests for 40 rows, and then stays at the amplitude for 260. */
  Log singleStep(long seed) {
    return log(300, row -> new double[] {row < 40 ? 0 : test.amplitude()}, seed);
  }

  /** The bounds, and the controller that holds the rig: one of first order, with no integrator. */
  LoopSettings settings() {
    LoopSettings settings = LoopSettings.defaults().withBounds(bounds);
    if (test.holder().isEmpty()) {
      return settings;
    }
    Matrix held = test.holder().get();
    double lag = 1 / (1 - held.get(0, 0));
    double slowPart = held.get(1, 0) * held.get(0, 1) * lag;
    return settings.withCurrent(
        new Pid(
            Matrix.diagonal(held.get(1, 1) + slowPart),
            Matrix.zeros(1, 1),
            Matrix.diagonal(-slowPart * lag),
            lag - 1,
            1));
  }

  private Log log(int rows, IntFunction<double[]> probing, long seed) {
    int loops = plant.loops();
    LoopSimulator rig = plant.simulator(seed);
    Matrix holder = test.holder().orElse(Matrix.zeros(loops, loops));
    int states = holder.rows() - loops;
    Matrix held = Matrix.zeros(holder.rows(), 1);
    double[][] outputs = new double[UNLOGGED + rows][loops];
    double[][] inputs = new double[UNLOGGED + rows][];
    for (int t = 0; t < outputs.length; t++) {
      Arrays.setAll(
          outputs[t],
          i ->
              test.resolution() > 0
                  ? Math.rint(rig.output(i) / test.resolution()) * test.resolution()
                  : rig.output(i));
      held = holder.times(held.block(0, 0, states, 1).above(Matrix.column(outputs[t]).times(-1)));
      inputs[t] =
          held.block(states, 0, loops, 1)
              .plus(Matrix.column(t < UNLOGGED ? new double[loops] : probing.apply(t - UNLOGGED)))
              .flatten();
      rig.apply(inputs[t]);
    }
    return Log.of(
        Arrays.copyOfRange(outputs, UNLOGGED, outputs.length),
        Arrays.copyOfRange(inputs, UNLOGGED, inputs.length));
  }

  private static SimulatedRig read(String name, Field rig) {
    LoopPlant plant =
        LoopPlant.of(
            rig.get("A").matrix(),
            rig.get("B").matrix(),
            rig.get("C").matrix(),
            rig.get("G").matrix(),
            rig.get("sensorNoise").numbers());
    Optional<Matrix> holder =
        rig.get("heldBy")
            .optional(
                held ->
                    held.get("A")
                        .matrix()
                        .beside(held.get("B").matrix())
                        .above(held.get("C").matrix().beside(held.get("D").matrix())));
    return new SimulatedRig(
        name,
        plant,
        new Test(rig.get("amplitude").number(), rig.get("hold").integer(), holder, 0),
        bounds(rig.get("peak").number(), rig.get("noiseGain").number(), plant.loops()),
        rig.get("bestGamma").number());
  }
}
