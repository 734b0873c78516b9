package io.github.dualgain.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.dualgain.identification.Caveat;
import io.github.dualgain.io.log.LogFiles;
import io.github.dualgain.planning.Controller;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Files in format version 2 must open whole in every later release. If a test here fails, mend the
 * reader, and never the files. The simulated first log has sensor noise, and the experiment has
 * none.
 */
class FormatTwoTest {
  private static final Path STORED =
      Path.of(System.getProperty("dualgain.root"), "io/src/test/resources/format-2");
  private static final Path EXPERIMENT = STORED.resolve("experiment.csv");

  /** [A B], by NumPy's lstsq on both logs. */
  private static final double[] LAST_FIT = {0.6831311470240495, 0.3891179540163099};

  @Test
  void thePlanFinishesWithItsCaveat() {
    PlanFile stored = PlanFile.read(STORED.resolve("plan.json"), Cases.PLANNER);
    assertAsStored(stored.plan().finish(LogFiles.open(EXPERIMENT, stored.layout())));
  }

  @Test
  void theControllerIsStillProved() {
    Path file = STORED.resolve("controller.json");
    assertAsStored(ControllerFile.read(file).controller());
    Verification verdict =
        ControllerFile.verify(file, List.of(STORED.resolve("first.csv"), EXPERIMENT));
    assertThat(verdict.faults()).isEmpty();
    assertThat(verdict.caveats())
        .extracting(Caveat::kind)
        .containsExactly(Caveat.Kind.SENSOR_NOISE);
  }

  private static void assertAsStored(Controller controller) {
    assertThat(controller.estimate().theta().flatten()).containsExactly(LAST_FIT, within(1e-10));
    assertThat(controller.gamma()).isCloseTo(2.3113, within(1e-3));
    assertThat(controller.caveats())
        .extracting(Caveat::kind)
        .containsExactly(Caveat.Kind.SENSOR_NOISE);
    assertThat(controller.warnings()).anyMatch(text -> text.contains("unlike noise"));
  }
}
