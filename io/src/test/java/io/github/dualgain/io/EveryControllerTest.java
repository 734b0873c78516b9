package io.github.dualgain.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dualgain.io.log.LogFiles;
import io.github.dualgain.planning.Controller;
import io.github.dualgain.planning.Plan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every kind of plan survives its file, and verify accepts every kind of controller. */
class EveryControllerTest {
  private static final String PASSIVE =
      "performance.gamma=;performance.Qp=-21;performance.Sp=[[0.1,0,0],[0,0,0]];performance.Rp=1";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "paper | performance.gamma=5.8",
        "paper | noise=;performance.gamma=7",
        "scheduled | noise=;data.offset=true;performance.gamma=5",
        "redesign | data.decimate=2;noise=;performance.gamma=",
        "redesign | " + PASSIVE,
        "rounds | " + PASSIVE,
        "fixed-mean | noise=[[0.3,0.05],[0.05,0.25]];confidence=chi-squared;performance.gamma=",
        "white | data.offset=true;setpoint=[1,0.2];performance.gamma=",
        "auto | performance.Dw=[[0.1,0],[0,0],[0,0]];performance.gamma=",
        "auto | performance.gamma=50",
        "none | exploration.steps=1"
      })
  void underEveryStrategy(String strategy, String overrides) {
    String all = overrides + ";exploration.rehearsals=0;exploration.strategy=" + strategy;
    assertStoredAndAccepted(Cases.Case.of(Problem.read(Cases.TWO_STATE, List.of(all.split(";")))));
  }

  @Test
  void roundsLoseNoStepToTheLagsBetweenParts() {
    Cases.Case made = Cases.Case.of(lagged("exploration.steps=400", "exploration.rounds=4"));
    Controller controller = made.simulation().controller();
    assertThat(made.simulation().steps()).isGreaterThan(made.plan().design().steps());
    assertThat(controller.estimate().samples() - controller.first().samples())
        .isEqualTo(made.simulation().steps() - 2);
    assertStoredAndAccepted(made);
  }

  @Test
  void aMeanThatDwarfsTheNoise() {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder log = new StringBuilder("p,u\n");
    double x = 0;
    for (int k = 0; k < 100; k++) {
      double u = random.nextGaussian();
      log.append(101_325 + x).append(',').append(u).append('\n');
      x = 0.9 * x + u + 0.001 * random.nextGaussian();
    }
    Cases.write(folder.resolve("first.csv"), log.toString());
    String problem =
        "data: {files: first.csv, states: p, inputs: u, offset: true}\n"
            + "exploration: {strategy: redesign, rehearsals: 0}";
    assertStoredAndAccepted(
        Cases.Case.of(Problem.read(Cases.write(folder.resolve("problem.yaml"), problem))));
  }

  @Test
  void roundsFromFileToFile() {
    Problem problem = lagged("exploration.steps=400", "exploration.rounds=8");
    Plan plan = Cases.plan(problem);
    List<Path> logs = new ArrayList<>(problem.files());
    for (int round = 1; round <= 3; round++) {
      Path stored = folder.resolve("plan.json");
      new PlanFile(plan, problem.layout()).write(stored);
      Plan part = PlanFile.read(stored, Cases.PLANNER).plan();
      Path log = folder.resolve(round + "/experiment.csv");
      Cases.conduct(part, Cases.LAGGED.simulation().plant(), log, round);
      for (Path earlier : logs) {
        assertThatThrownBy(
                () -> part.finish(LogFiles.open(List.of(log, earlier), problem.layout())))
            .hasMessageContaining("twice would make the guarantee false");
      }
      logs.add(log);
      Controller controller = part.finish(LogFiles.open(log, problem.layout()));
      assertAccepted(new ControllerFile(controller, problem.layout()), logs);
      plan = round < 3 ? part.next(controller) : part;
    }
  }

  private static Problem lagged(String steps, String rounds) {
    return Problem.read(
        Cases.LAGGED_PROBLEM,
        List.of("exploration.strategy=rounds", "performance.gamma=1.5", steps, rounds));
  }

  private void assertStoredAndAccepted(Cases.Case made) {
    Path stored = folder.resolve("plan.json");
    made.planFile().write(stored);
    PlanFile.read(stored, Cases.PLANNER).write(folder.resolve("again.json"));
    assertThat(folder.resolve("again.json")).hasSameBinaryContentAs(stored);
    List<Path> logs = new ArrayList<>(made.problem().files());
    if (made.simulation().steps() > 0) {
      logs.add(folder.resolve("simulated.csv"));
      ExperimentLog.write(folder.resolve("simulated.csv"), made.simulation());
    }
    assertAccepted(made.controllerFile(), logs);
  }

  /** With no logs, with all, and with the last alone; and not with a lower γ or a tighter bound. */
  private void assertAccepted(ControllerFile controller, List<Path> logs) {
    Path file = folder.resolve("controller.json");
    controller.write(file);
    for (List<Path> given :
        List.of(List.<Path>of(), logs, logs.subList(logs.size() - 1, logs.size()))) {
      assertThat(ControllerFile.verify(file, given).faults()).as("with " + given).isEmpty();
    }
    assertThat(ControllerFile.verify(file, logs).checks())
        .last()
        .asString()
        .endsWith("give the stated estimates and bounds.");
    Edits json = Edits.of(file);
    for (Edits edited :
        List.of(
            json.scale("gamma", 0.99),
            json.scale("gain.0.0", -1),
            json.scale("estimate.information.0.0", 1.01))) {
      assertThat(ControllerFile.verify(edited.write(file), List.of()).valid()).isFalse();
    }
  }
}
