package io.github.dualgain.loops;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.dualgain.Matrix;
import io.github.dualgain.PlantSignals;
import io.github.dualgain.identification.Log;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.model.Limits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * An entry of benchmarks/loops/designs.json: the region that an independent implementation fitted
 * to a simulated log, and the best gains that it found. The sample time and the scales are 1.
 */
public record ReferenceDesign(
    String name, LoopModel model, LoopBounds bounds, Pid pid, double gamma) {
  /** Every entry's name, which is that of its rig too. */
  public static final List<String> NAMES = List.of("heater", "dead-time", "servo", "tanks");

  private static final Path FOLDER =
      Path.of(System.getProperty("dualgain.root", ".."), "benchmarks", "loops");

  /** One entry. */
  public static ReferenceDesign named(String name) {
    JsonNode design = read("designs.json").required(name);
    List<OutputModel> outputs = new ArrayList<>();
    for (JsonNode output : design.get("outputs")) {
      outputs.add(
          new OutputModel(
              output.get("order").asInt(),
              integers(output.get("firstLag")),
              integers(output.get("taps")),
              Matrix.of(numbers(output.get("theta"))),
              matrix(output.get("L")),
              new OutputModel.Noise(
                  Arrays.stream(numbers(output.get("C"))).boxed().toList(),
                  Arrays.stream(numbers(output.get("H"))).boxed().toList(),
                  output.get("sigma").asDouble(),
                  output.get("c").asDouble(),
                  output.get("chow").asDouble())));
    }
    List<Double> ones = Collections.nCopies(outputs.size(), 1.0);
    double pole = design.get("filterPole").asDouble();
    return new ReferenceDesign(
        name,
        new LoopModel(outputs, 0.05),
        new LoopBounds(
            design.get("peak").asDouble(), design.get("noiseGain").asDouble(), ones, ones),
        new Pid(
            matrix(design.get("Kp")),
            matrix(design.get("Ki")),
            matrix(design.get("Kd")),
            pole / (1 - pole),
            1),
        design.get("gamma").asDouble());
  }

  /** The log that the region was fitted to. */
  public Log log() {
    double[][] rows = rows();
    int loops = model.loops();
    return log(
        Arrays.stream(rows)
            .map(row -> Arrays.copyOfRange(row, loops, 2 * loops))
            .toArray(double[][]::new),
        Arrays.stream(rows).map(row -> Arrays.copyOf(row, loops)).toArray(double[][]::new));
  }

  /** The region with the log's ranges, at rest at 0. */
  public LoopEstimate estimate() {
    double[][] rows = rows();
    int loops = model.loops();
    List<Limits.Range> ranges =
        IntStream.range(0, 2 * loops)
            .mapToObj(j -> Arrays.stream(rows).mapToDouble(row -> row[j]).summaryStatistics())
            .map(column -> new Limits.Range(column.getMin(), column.getMax()))
            .toList();
    return new LoopEstimate(
        model,
        PlantSignals.of(
            names("y", loops),
            names("u", loops),
            OptionalDouble.empty(),
            new double[loops],
            new double[loops]),
        ranges.subList(0, loops),
        ranges.subList(loops, 2 * loops),
        rows.length,
        List.of(),
        List.of());
  }

  /** One run, with columns named y1, y2, … and u1, u2, …. */
  public static Log log(double[][] outputs, double[][] inputs) {
    return Log.of(outputs, inputs)
        .named(names("y", outputs[0].length), names("u", inputs[0].length));
  }

  static JsonNode read(String file) {
    try {
      return new ObjectMapper().readTree(FOLDER.resolve(file).toFile());
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  static Matrix matrix(JsonNode rows) {
    return Matrix.build(rows.size(), rows.get(0).size(), (i, j) -> rows.get(i).get(j).asDouble());
  }

  static double[] numbers(JsonNode list) {
    return IntStream.range(0, list.size()).mapToDouble(i -> list.get(i).asDouble()).toArray();
  }

  private static List<Integer> integers(JsonNode list) {
    return IntStream.range(0, list.size()).mapToObj(i -> list.get(i).asInt()).toList();
  }

  private static List<String> names(String letter, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> letter + i).toList();
  }

  private double[][] rows() {
    try {
      return Files.readAllLines(FOLDER.resolve(name + ".csv")).stream()
          .skip(1)
          .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
          .toArray(double[][]::new);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
