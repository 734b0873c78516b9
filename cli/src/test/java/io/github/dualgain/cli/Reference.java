package io.github.dualgain.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Holds a command's output against an expected.json. */
final class Reference {
  private Reference() {}

  /** Where the noise is estimated, the reference found its constant by sampling, and is looser. */
  static void assertIdentified(JsonNode actual, JsonNode expected, boolean noiseEstimated) {
    assertThat(expected).isNotEmpty();
    expected
        .fieldNames()
        .forEachRemaining(
            name -> {
              double tolerance =
                  switch (name) {
                    case "samples" -> 0;
                    case "A", "B", "noiseCovariance" -> 1e-5;
                    case "confidenceConstant" -> noiseEstimated ? 5e-3 : 1e-5;
                    case "holdingInput" -> 1e-3;
                    default -> noiseEstimated ? 2e-2 : 1e-3;
                  };
              assertClose(name, actual.get(name), expected.get(name), tolerance);
            });
  }

  /** Compares numbers or matrices, relative to the largest expected entry. */
  static void assertClose(String name, JsonNode actual, JsonNode expected, double tolerance) {
    double[] wanted = numbers(expected).toArray();
    double largest = Arrays.stream(wanted).map(Math::abs).max().orElseThrow();
    assertThat(numbers(actual).toArray())
        .as(name)
        .containsExactly(wanted, within(tolerance * largest));
  }

  private static DoubleStream numbers(JsonNode node) {
    return node.isArray()
        ? node.valueStream().flatMapToDouble(Reference::numbers)
        : DoubleStream.of(node.asDouble(Double.NaN));
  }
}
