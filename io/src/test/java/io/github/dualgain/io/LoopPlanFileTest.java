package io.github.dualgain.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.Log;
import io.github.dualgain.io.log.LogFiles;
import io.github.dualgain.loops.planning.LoopPlan;
import io.github.dualgain.loops.tuning.PidController;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LoopPlanFileTest {
  @TempDir Path folder;

  private Path written(LoopPlanFile content) {
    Path file = folder.resolve("plan.json");
    content.write(file);
    return file;
  }

  private LoopPlan read(Edits edited) {
    return LoopPlanFile.read(edited.write(folder.resolve("edited.json")), LoopCases.PLANNER).plan();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "performance.gamma=1.55",
        "exploration={strategy: none}; performance.gamma=null",
        "exploration={strategy: rounds, holding: open, rehearsals: 5, steps: 300}; loop={}; performance.gamma=null; data.time=null"
      })
  void readsBackAsItWasWritten(String overrides) {
    LoopPlanFile content = LoopCases.planned(overrides.split("; "));
    Path file = written(content);
    String text = Cases.read(file);
    LoopPlanFile read = LoopPlanFile.read(file, LoopCases.PLANNER);
    assertThat(read.plan().design()).isEqualTo(content.plan().design());
    assertThat(read.plan().estimate()).isEqualTo(content.plan().estimate());
    assertThat(read.plan().settings()).isEqualTo(content.plan().settings());
    assertThat(read.plan().settings().peak()).hasValue(content.plan().bounds().peak());
    assertThat(read.plan().exploration().gamma()).isEqualTo(content.plan().exploration().gamma());
    assertThat(Cases.read(written(read))).isEqualTo(text);
    assertThat(read.summary())
        .containsKeys(
            "strategy", "reason", "gamma", "cost", "fullCost", "share", "assurance", "exploration");
  }

  @Test
  void finishesAsTheFirstPlannerWouldWithNoOtherFile() {
    LoopPlan original = LoopCases.plan().plan();
    LoopPlanFile read = LoopPlanFile.read(written(LoopCases.plan()), LoopCases.PLANNER);
    Path more = LoopCases.heaterLog(folder.resolve("more.csv"), 5);
    Log log = LogFiles.open(List.of(more), read.layout());
    PidController controller = read.plan().finish(log).controller().orElseThrow();
    assertThat(controller).isEqualTo(original.finish(log).controller().orElseThrow());
    assertThat(controller.estimate().rows()).isEqualTo(600);

    Path stored = folder.resolve("controller.json");
    new LoopControllerFile(controller, read.layout()).write(stored);
    assertThat(LoopControllerFile.verify(stored, List.of(LoopCases.HEATER_LOG, more)).faults())
        .isEmpty();
    assertThat(LoopControllerFile.verify(stored, List.of(more)).faults())
        .first()
        .asString()
        .contains("Give all its logs");
  }

  @Test
  void honoursAnEditOfTheExperimentWithAWarning() {
    Edits plan = Edits.of(written(LoopCases.plan()));
    LoopPlan edited =
        read(
            plan.set("gamma", 1.6)
                .set("exploration.steps", 50)
                .set("signal.0.3", 7)
                .set("exploration.pid.Kp.0.0", 1)
                .set("limits.inputs.0.1", 90));
    assertThat(edited.gamma()).isEqualTo(1.6);
    assertThat(edited.exploration().gamma()).hasValue(1.6);
    assertThat(edited.steps()).isEqualTo(50);
    assertThat(edited.probing().signal().get(3, 0)).isEqualTo(7);
    assertThat(edited.probing().holder().orElseThrow().kp().get(0, 0)).isEqualTo(1);
    assertThat(edited.exploration().inputLimits().get(0).high()).isEqualTo(90);
    assertThat(edited.design().warnings()).last().asString().contains("changed after planning");
    assertThat(read(plan.set("data.outputs.0", "TC101")).design())
        .isEqualTo(LoopCases.plan().plan().design());
  }

  @ParameterizedTest
  @CsvSource({
    "peak, 2, was edited",
    "loop.noiseGain, 80, was edited",
    "model.outputs.0.L.0.0, 0, was edited",
    "firstLogs.runs.0.columns.0.17, 41, was edited",
    "exploration.controller.D.0.0, 1, 'Only gamma, exploration.steps, exploration.pid'",
    "exploration.step, 10, Did you mean exploration.steps?",
    "exploration.steps, 201, plan again",
    "exploration.pid.Kp.0.0, 500, does not stabilise",
    "gamma, -1, must be positive"
  })
  void refusesAnyOtherEdit(String place, double value, String message) {
    Edits edited = Edits.of(written(LoopCases.plan())).set(place, value);
    assertThatThrownBy(() -> read(edited))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "loop.peak=1.50 | true",
        "loop.current={Kp: 2, Ti: 100} | true",
        "exploration.strategy=White | true",
        "plant.gain=3 | true",
        "loop.peak=1.6 | false",
        "loop.order=2 | false",
        "performance.gamma=2 | false",
        "limits.outputs=[0, 90] | false",
        "data.loads=null | false"
      })
  void tellsWhetherOverridesRepeatIt(String override, boolean agrees) {
    assertThat(LoopCases.plan().agreesWith(List.of(override))).isEqualTo(agrees);
  }

  @Test
  void eitherColumnOfTheProbingGivesTheSameInput() {
    Path file = folder.resolve("probing.csv");
    LoopCases.plan().writeProbing(file);
    List<String> lines = Cases.read(file).lines().toList();
    assertThat(lines)
        .hasSize(202)
        .startsWith("# dualgain probing 1", "time,add to Q1,or add to set point of T1");
    // The present controller is a PI with Kp = 2 and Ki = 0.02, and T is 2.
    double integral = 0;
    for (int k = 0; k < 200; k++) {
      double[] row =
          Arrays.stream(lines.get(k + 2).split(",")).mapToDouble(Double::parseDouble).toArray();
      integral += 0.04 * row[2];
      assertThat(row[0]).isEqualTo(2 * k);
      assertThat(row[1])
          .isEqualTo(LoopCases.plan().plan().probing().signal().get(k, 0))
          .isCloseTo(2 * row[2] + integral, within(1e-9));
    }
    assertThat(LoopCases.plan().plan().probing().signal().maxAbs()).isGreaterThan(1);
  }

  @Test
  void theSampleOfFormatTwoStillOpens() {
    LoopPlan plan =
        LoopPlanFile.read(LoopCases.SAMPLES.resolve("plan.json"), LoopCases.PLANNER).plan();
    assertThat(plan.steps()).isEqualTo(200);
    assertThat(plan.data().rows()).isEqualTo(300);
    assertThat(plan.design().warnings()).noneMatch(warning -> warning.contains("changed"));
  }
}
