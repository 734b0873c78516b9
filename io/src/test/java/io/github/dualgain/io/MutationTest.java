package io.github.dualgain.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dualgain.BadInputException;
import io.github.dualgain.io.internal.Json;
import io.github.dualgain.io.internal.YamlReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A damaged file gives a result or bad input, and never another exception. */
class MutationTest {
  private static final int SEEDS = Integer.getInteger("dualgain.mutations", 300);

  private static final List<Object> VALUES =
      Arrays.asList(
          null,
          Edits.REMOVED,
          0,
          -1,
          1,
          2,
          1e308,
          -1e308,
          1e150,
          1e-150,
          5e-324,
          2_000_000_000,
          0.5,
          "",
          "x",
          true,
          List.of(),
          List.of(1),
          List.of(List.of()),
          List.of(List.of(1, 2), List.of(3, 4)),
          Map.of(),
          Map.of("x", 1));

  @TempDir Path folder;

  @Test
  void problemFiles() throws IOException {
    Files.copy(Cases.TWO_STATE.resolveSibling("initial.csv"), folder.resolve("initial.csv"));
    Path json =
        Cases.write(
            folder.resolve("problem.json"),
            """
            {"data": {"files": ["initial.csv"], "run": 1, "states": ["x1", "x2"], "inputs": ["u1"], "offset": true,
                      "lags": 0, "decimate": 1, "separator": ",", "encoding": "UTF-8", "timeFormat": "s"},
             "noise": [[1, 0], [0, 1]], "delta": 0.05, "confidence": "exact", "setpoint": [0, 1],
             "limits": {"inputs": [[-9, 9]], "states": [[null, 9], [-9, 9]]},
             "performance": {"C": [[1, 0], [0, 1]], "D": [[0], [1]], "Dw": 0, "Qp": [-9, -9], "Sp": 0.1, "Rp": 1},
             "exploration": {"strategy": "paper", "steps": 9, "Q": [[1, 0], [0, 1]], "R": 1, "share": 1,
                             "scalars": {"epsilon": [1, 2], "te": 1, "lambdaS": 1, "lambdaU": 1}},
             "plant": {"A": [[1, 0], [0, 1]], "B": [0, 1]}}
            """);
    mutate(
        Edits.of(json),
        Cases.read(Cases.TWO_STATE),
        file -> {
          Problem problem = Problem.read(file);
          problem.performance(problem.estimate());
        });
  }

  @Test
  void plans() {
    Path stored = folder.resolve("plan.json");
    Cases.PLAIN.planFile().write(stored);
    mutate(
        Edits.of(stored),
        Cases.read(stored),
        file -> PlanFile.read(file, Cases.PLANNER).plan().startPart(0, 0).input(new double[2]));
  }

  @Test
  void controllers() {
    Path stored = folder.resolve("controller.json");
    Cases.PLAIN.controllerFile().write(stored);
    mutate(Edits.of(stored), Cases.read(stored), file -> ControllerFile.verify(file, List.of()));
  }

  @Test
  void loopProblems() {
    LoopCases.heaterLog(folder.resolve("log.csv"), 1);
    Edits tree = Edits.of(Cases.write(folder.resolve("problem.json"), asJson(LoopCases.EVERY_KEY)));
    mutate(
        tree,
        LoopCases.EVERY_KEY,
        SEEDS / 3,
        file -> {
          LoopProblem.describes(file, List.of());
          LoopProblem problem = LoopProblem.read(file);
          problem.settings();
          problem.plant();
        });
  }

  @Test
  void loopControllers() {
    Path stored = LoopCases.SAMPLES.resolve("controller.json");
    mutate(
        Edits.of(stored),
        Cases.read(stored),
        SEEDS / 3,
        file -> LoopControllerFile.read(file).controller().start().input(new double[1]));
  }

  @Test
  void loopPlans() {
    Path stored = LoopCases.SAMPLES.resolve("plan.json");
    mutate(
        Edits.of(stored),
        Cases.read(stored),
        SEEDS / 3,
        file ->
            LoopPlanFile.read(file, LoopCases.PLANNER)
                .plan()
                .startPart(0)
                .input(new double[] {40}));
  }

  private static String asJson(String yaml) {
    return Json.text(Edits.plain(YamlReader.read(yaml, "")));
  }

  /** Half of the mutations replace a value, and half damage the text. */
  private void mutate(Edits tree, String text, Consumer<Path> reader) {
    mutate(tree, text, SEEDS, reader);
  }

  private void mutate(Edits tree, String text, int seeds, Consumer<Path> reader) {
    List<String> places =
        tree.places().stream()
            .filter(
                place ->
                    !place.matches(
                        ".*residuals.1.*|checksums.exploration..*|(proof.(bands|current)|signal.0|.*columns.\\d).[1-9].*"))
            .toList();
    Path file = folder.resolve("mutated");
    int refused = 0;
    for (int seed = 0; seed < seeds; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      String place = places.get(random.nextInt(places.size()));
      Object value = VALUES.get(random.nextInt(VALUES.size()));
      try {
        reader.accept(
            seed % 2 == 0
                ? tree.set(place, value).write(file)
                : Cases.write(file, Edits.mangled(text, random)));
      } catch (BadInputException refusal) {
        refused++;
      } catch (RuntimeException crash) {
        throw new AssertionError(
            "Seed " + seed + (seed % 2 == 0 ? ": " + place + " = " + value : ""), crash);
      }
    }
    assertThat(refused).isBetween(seeds / 4, seeds - 1);
  }
}
