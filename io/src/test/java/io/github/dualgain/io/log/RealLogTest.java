package io.github.dualgain.io.log;

import static io.github.dualgain.io.log.LogPreview.Role.INPUT;
import static io.github.dualgain.io.log.LogPreview.Role.RUN;
import static io.github.dualgain.io.log.LogPreview.Role.STATE;
import static io.github.dualgain.io.log.LogPreview.Role.TIME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.dualgain.identification.Diagnosis;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Identification;
import io.github.dualgain.identification.Log;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Logs of Temperature Control Lab boards, as their owners saved them. */
class RealLogTest {
  private static final Identification FIT = Identification.withEstimatedNoise().offset(true);

  @ParameterizedTest
  @CsvSource({"random_steps_a, 200, true", "random_steps_b, 200, false", "noheader, 199, false"})
  void stepsAreFittedAndTheirCorrelationIsMended(String name, int steps, boolean jitter) {
    Path file = real("tclab_" + name + ".txt");
    Log log =
        LogFiles.open(
            file,
            new LogLayout(
                List.of(Column.at(4), Column.at(5)),
                List.of(Column.at(2), Column.at(3)),
                null,
                Column.at(1),
                LogFormat.DETECT));

    Estimate estimate = FIT.fit(log);

    assertThat(estimate.samples()).isEqualTo(steps);
    assertThat(estimate.sampleTime().orElseThrow()).isCloseTo(3, within(0.01));
    assertThat(estimate.warnings().stream().anyMatch(text -> text.contains("jitter of up to 6.7%")))
        .isEqualTo(jitter);
    assertThat(estimate.whiteness().passed()).isFalse();
    Diagnosis.Trial remedy = Diagnosis.of(estimate, log).remedy().orElseThrow();
    assertThat(FIT.lags(remedy.lags()).decimate(remedy.decimation()).fit(log).whiteness().passed())
        .isTrue();
    assertThat(roles(file)).containsExactly(TIME, INPUT, INPUT, STATE, STATE);
  }

  @Test
  void theSineLogWorksWithoutTheHeaterThatNeverMoved() {
    Path file = real("tclab_sine_q2_unexcited.csv");
    List<String> states = List.of("T1", "T2");
    assertThatThrownBy(
            () -> FIT.fit(LogFiles.open(file, LogLayout.of(states, List.of("Q1", "Q2")))))
        .hasMessageContaining("tclab_sine_q2_unexcited.csv: input \"Q2\" is 0 in all 900");
    assertThat(FIT.fit(LogFiles.open(file, LogLayout.of(states, List.of("Q1")))).samples())
        .isEqualTo(900);
    assertThat(LogFiles.preview(file, LogFormat.DETECT).withRole(INPUT))
        .extracting(LogPreview.Signal::isConstant)
        .containsExactly(false, true);
  }

  @Test
  void rolesInASimulatedExample() {
    assertThat(
            roles(Path.of(System.getProperty("dualgain.root"), "examples/two-state/initial.csv")))
        .containsExactly(RUN, STATE, STATE, INPUT);
  }

  private static List<LogPreview.Role> roles(Path file) {
    return LogFiles.preview(file, LogFormat.DETECT).columns().stream()
        .map(LogPreview.Signal::role)
        .toList();
  }

  private static Path real(String name) {
    Path file = Path.of(System.getProperty("dualgain.shared"), "logs", name);
    assumeTrue(Files.exists(file), "The real logs are not here.");
    return file;
  }
}
