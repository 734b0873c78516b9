package io.github.dualgain.cli;

import static io.github.dualgain.cli.Cli.QUICK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.dualgain.solver.Solvers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every back end against the values that an independent implementation got. */
class BackendsTest extends InFolder {
  static Stream<Arguments> cases() {
    return Stream.concat(
        Stream.of(
            Arguments.of("native", "two-state"),
            Arguments.of("ojalgo-convex", "two-state"),
            Arguments.of("ojalgo-quad", "two-state")),
        Stream.of("two-state", "three-state", "three-state-short", "chain", "laplacian")
            .flatMap(name -> Stream.of(Arguments.of("ojalgo", name), Arguments.of("csdp", name))));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void meetsTheReference(String solver, String name) throws IOException {
    Optional<String> unavailable = Solvers.named(solver).unavailable();
    assumeTrue(unavailable.isEmpty(), () -> unavailable.orElseThrow());
    Path problem = Cli.example(name);
    JsonNode expected = Cli.JSON.readTree(problem.resolveSibling("expected.json").toFile());
    List<String> common = Cli.words(problem, "--solver", solver, QUICK);

    JsonNode identified = cli.json("identify", common);
    Reference.assertIdentified(identified, expected.get("identify"), false);
    assertThat(identified.at("/robustLqr/cost").asDouble())
        .isCloseTo(expected.at("/robustLqr/cost").asDouble(), withinPercentage(0.1));
    Reference.assertClose(
        "gain", identified.at("/robustLqr/gain"), expected.at("/robustLqr/gain"), 5e-3);

    for (String strategy : List.of("paper", "scheduled", "redesign")) {
      JsonNode wanted = expected.get(strategy);
      JsonNode plan =
          cli.json(
              "plan",
              common,
              "--strategy",
              strategy,
              "--set",
              "performance.gamma=" + wanted.get("gamma"),
              wanted.has("share")
                  ? List.of("--set", "exploration.share=" + wanted.get("share"))
                  : List.of());
      Reference.assertClose(strategy, plan.get("cost"), wanted.get("cost"), 5e-3);
    }
  }
}
