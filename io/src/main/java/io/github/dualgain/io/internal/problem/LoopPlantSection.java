package io.github.dualgain.io.internal.problem;

import io.github.dualgain.Matrix;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.Setting;
import io.github.dualgain.loops.model.LoopPlant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * The keys under {@code plant} in a loop problem: matrices, or a gain with lags and a dead time.
 */
public final class LoopPlantSection {
  private static final List<String> MATRICES = List.of("A", "B", "C", "G");
  private static final List<String> LAGS = List.of("gain", "lags", "deadTime");

  static final List<String> KEYS =
      Stream.of(MATRICES, LAGS, List.of("sensorNoise", "curve")).flatMap(List::stream).toList();

  private LoopPlantSection() {}

  /** Refuses what is wrong at any sample time. */
  public static void requireWellFormed(Field plant, int loops) {
    if (plant.isPresent()) {
      read(plant, loops, Math.max(1, plant.get("deadTime").optional(Field::number).orElse(1.0)));
    }
  }

  public static LoopPlant read(Field plant, int loops, double sampleTime) {
    boolean byMatrices = MATRICES.stream().anyMatch(key -> plant.get(key).isPresent());
    boolean byLags = LAGS.stream().anyMatch(key -> plant.get(key).isPresent());
    if (byMatrices == byLags) {
      throw plant.fault(
          "plant needs either A, B and C, or gain and lags. Give one of these forms, or omit plant.");
    }
    Field sensor = plant.get("sensorNoise");
    List<Double> deviations =
        sensor.isList()
            ? LoopSection.perLoop(sensor, loops)
            : Collections.nCopies(loops, sensor.optional(Field::number).orElse(0.0));
    double[] noise = deviations.stream().mapToDouble(Double::doubleValue).toArray();
    return new Setting<>(byMatrices ? ofMatrices(plant, noise) : ofLags(plant, noise, sampleTime))
        .set(plant.get("curve"), Field::matrix, LoopPlant::withCurve)
        .value();
  }

  private static LoopPlant ofMatrices(Field plant, double[] noise) {
    for (String key : List.of("A", "B", "C")) {
      if (!plant.get(key).isPresent()) {
        throw plant.get(key).expected("all of A, B and C, as lists of rows");
      }
    }
    Matrix a = plant.get("A").matrix();
    Matrix b = plant.get("B").matrixWithRows(a.rows());
    Matrix c = plant.get("C").matrix();
    Matrix g =
        plant
            .get("G")
            .optional(field -> field.matrixWithRows(a.rows()))
            .orElse(Matrix.zeros(a.rows(), 0));
    if (c.rows() != noise.length) {
      throw plant
          .get("C")
          .fault(
              "plant.C is "
                  + c.shape()
                  + ", but data.outputs has "
                  + noise.length
                  + ". Give a row for each output.");
    }
    return plant.check(() -> LoopPlant.of(a, b, c, g, noise));
  }

  private static LoopPlant ofLags(Field plant, double[] noise, double sampleTime) {
    if (noise.length > 1) {
      throw plant.fault(
          "plant.gain and plant.lags describe one loop, but there are "
              + noise.length
              + ". Give A, B and C.");
    }
    double gain = plant.get("gain").number();
    if (!plant.get("lags").isPresent()) {
      throw plant.get("lags").expected("one or more time constants, such as [140, 20]");
    }
    List<Double> lags = Arrays.stream(plant.get("lags").numbers()).boxed().toList();
    double deadTime = plant.get("deadTime").optional(Field::number).orElse(0.0);
    return plant.check(() -> LoopPlant.ofLags(gain, lags, deadTime, sampleTime, noise[0]));
  }
}
