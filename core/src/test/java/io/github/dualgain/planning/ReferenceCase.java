package io.github.dualgain.planning;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Identification;
import io.github.dualgain.identification.Log;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Plant;
import io.github.dualgain.solver.Solvers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One of the simulated cases in examples/, with what an independent implementation gets for it. */
record ReferenceCase(String name, JsonNode problem, JsonNode expected, Estimate estimate) {
  static final Planner PLANNER = Planner.using(Solvers.named("native"));

  static Stream<ReferenceCase> all() {
    return Stream.of("two-state", "three-state", "three-state-short", "chain", "laplacian")
        .map(ReferenceCase::named);
  }

  static ReferenceCase named(String name) {
    Path folder = Path.of(System.getProperty("dualgain.root"), "examples", name);
    try {
      JsonNode problem = new YAMLMapper().readTree(folder.resolve("problem.yaml").toFile());
      int n = problem.at("/data/states").size();
      Map<Double, List<double[]>> runs =
          Files.readAllLines(folder.resolve("initial.csv")).stream()
              .skip(1)
              .map(
                  line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
              .collect(
                  Collectors.groupingBy(row -> row[0], LinkedHashMap::new, Collectors.toList()));
      List<Log> logs =
          runs.values().stream()
              .map(
                  rows ->
                      Log.of(
                          rows.stream()
                              .map(row -> Arrays.copyOfRange(row, 1, 1 + n))
                              .toArray(double[][]::new),
                          rows.stream()
                              .map(row -> Arrays.copyOfRange(row, 1 + n, row.length))
                              .toArray(double[][]::new)))
              .toList();
      return new ReferenceCase(
          name,
          problem,
          new YAMLMapper().readTree(folder.resolve("expected.json").toFile()),
          Identification.withNoise(problem.get("noise").asDouble()).fit(Log.join(logs)));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static Matrix matrix(JsonNode rows) {
    return Matrix.build(rows.size(), rows.get(0).size(), (i, j) -> rows.get(i).get(j).asDouble());
  }

  double value(String path) {
    return expected.requiredAt(path).asDouble();
  }

  /** The performance at the reference target for a strategy. */
  Performance performance(String strategy) {
    return Performance.l2Gain(
        matrix(problem.at("/performance/C")),
        matrix(problem.at("/performance/D")),
        value("/" + strategy + "/gamma"));
  }

  Plant plant() {
    return Plant.of(matrix(problem.at("/plant/A")), matrix(problem.at("/plant/B")));
  }

  /** A plan at the reference target and share, with no rehearsal. */
  Plan plan(Strategy strategy) {
    Exploration exploration = Exploration.steps(1000).withStrategy(strategy).withRehearsals(0);
    JsonNode share = expected.at("/" + strategy.name() + "/share");
    return PLANNER.plan(
        estimate,
        performance(strategy.name()),
        share.isNumber() ? exploration.withShare(share.asDouble()) : exploration);
  }

  @Override
  public String toString() {
    return name;
  }
}
