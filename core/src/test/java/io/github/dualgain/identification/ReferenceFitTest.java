package io.github.dualgain.identification;

import static io.github.dualgain.identification.Rows.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.github.dualgain.Matrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The values that an independent implementation in NumPy gets. */
class ReferenceFitTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @ParameterizedTest
  @ValueSource(strings = {"two-state", "three-state", "three-state-short", "chain", "laplacian"})
  void simulatedLogs(String name) throws IOException {
    Path folder = Path.of(System.getProperty("dualgain.root"), "examples", name);
    JsonNode problem = new YAMLMapper().readTree(folder.resolve("problem.yaml").toFile());
    int n = problem.at("/data/states").size();
    int m = problem.at("/data/inputs").size();
    List<Log> runs =
        read(folder.resolve("initial.csv")).stream()
            .collect(Collectors.groupingBy(row -> row[0], LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(rows -> Log.of(columns(rows, 1, n), columns(rows, 1 + n, m)))
            .toList();

    Estimate estimate =
        Identification.withNoise(problem.get("noise").asDouble()).fit(Log.join(runs));

    assertModel(estimate, expected(folder), 1e-5);
    assertThat(estimate.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"heaters, b, 0, false", "heaters-lagged, a, 1, true"})
  void realLogs(String name, String file, int lags, boolean white) throws IOException {
    Path shared = Path.of(System.getProperty("dualgain.shared"));
    assumeTrue(Files.isDirectory(shared.resolve("logs")), "The real logs are not here.");
    List<double[]> rows = read(shared.resolve("logs/tclab_random_steps_" + file + ".txt"));
    Log log = Log.of(columns(rows, 3, 2), columns(rows, 1, 2));
    Identification raw =
        Identification.withEstimatedNoise().offset(true).setpoint(new double[] {40, 35});

    Estimate estimate = raw.decimate(3).lags(lags).fit(log);

    JsonNode expected = expected(shared.resolve("reference").resolve(name));
    assertModel(estimate, expected, 5e-3);
    assertThat(estimate.samples()).isEqualTo(expected.get("samples").asLong());
    assertClose(estimate.noiseCovariance(), matrix(expected.get("noiseCovariance")), 1e-5);
    assertClose(
        Matrix.column(estimate.holdingInput()),
        Matrix.column(JSON.treeToValue(expected.get("holdingInput"), double[].class)),
        1e-4);
    assertThat(estimate.whiteness().passed()).isEqualTo(white);
    assertThat(raw.fit(log).whiteness().passed()).isFalse();
    assertThat(raw.offset(false).fit(log).warnings())
        .anyMatch(text -> text.contains("data.offset"));
  }

  private static void assertModel(Estimate estimate, JsonNode expected, double constantTolerance)
      throws IOException {
    assertClose(estimate.a(), matrix(expected.get("A")), 1e-5);
    assertClose(estimate.b(), matrix(expected.get("B")), 1e-5);
    assertThat(estimate.confidenceConstant())
        .isCloseTo(
            expected.get("confidenceConstant").asDouble(),
            withinPercentage(100 * constantTolerance));
  }

  private static JsonNode expected(Path folder) throws IOException {
    return JSON.readTree(folder.resolve("expected.json").toFile()).get("identify");
  }

  private static Matrix matrix(JsonNode rows) throws IOException {
    return Matrix.of(JSON.treeToValue(rows, double[][].class));
  }

  private static List<double[]> read(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .skip(1)
        .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  private static double[][] columns(List<double[]> rows, int from, int count) {
    return rows.stream()
        .map(row -> Arrays.copyOfRange(row, from, from + count))
        .toArray(double[][]::new);
  }
}
