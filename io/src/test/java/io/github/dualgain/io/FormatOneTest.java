package io.github.dualgain.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.dualgain.identification.Caveat;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.stored.StoredController;
import io.github.dualgain.io.internal.stored.StoredPlan;
import io.github.dualgain.io.log.LogFiles;
import io.github.dualgain.model.Limits;
import io.github.dualgain.model.Rate;
import io.github.dualgain.planning.Controller;
import io.github.dualgain.planning.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Files in format version 1 must open whole in every later release. If a test here fails, mend the
 * reader, and never the files. The experiment in them was killed once, in the middle of a line.
 */
class FormatOneTest {
  private static final Path STORED =
      Path.of(System.getProperty("dualgain.root"), "io/src/test/resources/format-1");
  private static final Path FIRST = STORED.resolve("first.csv");
  private static final Path EXPERIMENT = STORED.resolve("experiment.csv");

  /** The first row of [A B], by NumPy's lstsq on the first log and on both. */
  private static final double[] FIRST_FIT = {
    1.1650346344490807, -0.2299840112819617, -0.04293734541046679, 0.25517428887403926
  };

  private static final double[] LAST_FIT = {
    1.0364602816850472, -0.10600381590218982, -0.02267179745094757, 0.301077314135788
  };

  private static final double GAMMA = 1.7076133524432056;

  private final PlanFile planFile = PlanFile.read(STORED.resolve("plan.json"), Cases.PLANNER);
  private final Plan plan = planFile.plan();

  @Test
  void theProblemMeansWhatItMeant() {
    Problem problem = Problem.read(STORED.resolve("problem.yaml"));
    Estimate estimate = problem.estimate();
    assertFit(estimate, 58, FIRST_FIT);
    assertThat(problem.layout()).isEqualTo(planFile.layout());
    assertThat(problem.performance(estimate).c()).isEqualTo(plan.performance().c());
    assertThat(problem.exploration().limits()).isEqualTo(plan.exploration().limits());
    assertThat(problem.exploration().weights()).isEqualTo(plan.exploration().weights());
  }

  @Test
  void thePlanKeepsEveryField() {
    assertFit(plan.estimate(), 58, FIRST_FIT);
    assertThat(plan.warnings()).isEmpty();
    assertThat(plan.assurance()).contains(new Rate(35, 40));
    assertThat(plan.exploration().limits().states())
        .containsExactly(new Limits.Range(Double.NEGATIVE_INFINITY, 80));
    assertKeeps(STORED.resolve("plan.json"), StoredPlan.tree(plan, planFile.layout()));
    assertThatThrownBy(
            () -> plan.finish(LogFiles.open(List.of(EXPERIMENT, FIRST), planFile.layout())))
        .hasMessageContaining("first.csv: the first 60 rows repeat");
  }

  @Test
  void theExperimentGoesOnAndFinishes(@TempDir Path folder) throws IOException {
    try (ExperimentLog log =
        ExperimentLog.open(Files.copy(EXPERIMENT, folder.resolve("log")), plan)) {
      assertThat(log.stepsDone()).isEqualTo(100);
    }
    Controller controller = plan.finish(LogFiles.open(EXPERIMENT, planFile.layout()));
    assertFit(controller.estimate(), 156, LAST_FIT);
    assertThat(controller.caveats())
        .extracting(Caveat::kind)
        .containsExactly(Caveat.Kind.UNCHECKED);
    assertThat(controller.gamma()).isCloseTo(GAMMA, withinPercentage(0.1));
  }

  @Test
  void theControllerIsStillProved() {
    Path file = STORED.resolve("controller.json");
    ControllerFile stored = ControllerFile.read(file);
    assertFit(stored.controller().estimate(), 156, LAST_FIT);
    assertThat(stored.controller().gamma()).isEqualTo(GAMMA);
    assertKeeps(file, StoredController.tree(stored.controller(), stored.layout()));
    assertThat(ControllerFile.verify(file, List.of(FIRST, EXPERIMENT)).faults()).isEmpty();
  }

  @Test
  void itHasACaveatUntilAllItsLogsAreChecked() {
    Path file = STORED.resolve("controller.json");
    for (List<Path> logs : List.of(List.<Path>of(), List.of(EXPERIMENT))) {
      assertThat(ControllerFile.verify(file, logs).caveats())
          .extracting(Caveat::kind)
          .containsExactly(Caveat.Kind.UNCHECKED);
    }
    assertThat(ControllerFile.verify(file, List.of(FIRST, EXPERIMENT)).caveats()).isEmpty();
  }

  @Test
  void soIsOneThatRestsOnBothRegions(@TempDir Path folder) {
    Path file = STORED.resolve("two-regions.json");
    assertThat(ControllerFile.read(file).controller().probability()).isEqualTo(0.9);
    for (String place :
        List.of("gain.0.0", "proof.gainOnChange.0.0", "firstEstimate.information.0.0")) {
      Path edited = Edits.of(file).scale(place, 1.5).write(folder.resolve("edited.json"));
      assertThat(ControllerFile.verify(edited, List.of()).valid()).as(place).isFalse();
    }
  }

  private static void assertFit(Estimate estimate, long samples, double[] row) {
    assertThat(estimate.samples()).isEqualTo(samples);
    assertThat(estimate.theta().toArray()[0]).containsExactly(row, within(1e-10));
    assertThat(estimate.stateNames()).containsExactly("T (°C)");
    assertThat(estimate.sampleTime()).hasValue(0.5);
  }

  /** What would be written now has each stored value, whatever has been added since. */
  private static void assertKeeps(Path file, JsonObject now) {
    Edits stored = Edits.of(file);
    Edits written = Edits.of(now);
    for (String place : stored.places()) {
      if (place.matches("version|checksums.*|assumptions.*")) {
        continue;
      }
      Object value = stored.get(place);
      if (value instanceof Double number) {
        assertThat((Double) written.get(place)).as(place).isCloseTo(number, withinPercentage(1e-7));
      } else if (value == null || value instanceof String || value instanceof Boolean) {
        assertThat(written.get(place)).as(place).isEqualTo(value);
      }
    }
  }
}
