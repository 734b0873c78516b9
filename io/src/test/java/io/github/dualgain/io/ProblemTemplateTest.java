package io.github.dualgain.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.dualgain.identification.Estimate;
import io.github.dualgain.io.log.Column;
import io.github.dualgain.model.Limits;
import io.github.dualgain.planning.Plan;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemTemplateTest {
  @TempDir Path folder;

  private Path file() {
    return folder.resolve("a folder/problem.yaml");
  }

  private ProblemTemplate template(Path log) {
    ProblemTemplate template = ProblemTemplate.of(List.of(log), file());
    template.write();
    return template;
  }

  private static Path realLog(String name) {
    Path log = Path.of(System.getProperty("dualgain.shared"), "logs", name);
    assumeTrue(Files.exists(log), "The logs of real hardware are not here.");
    return log;
  }

  @Test
  void guessesTheExampleAndOverwritesNothing() {
    ProblemTemplate template = template(Cases.TWO_STATE.resolveSibling("initial.csv"));
    Problem problem = Problem.read(file());
    assertThat(problem.layout()).isEqualTo(Cases.PLAIN.layout());
    assertThat(problem.estimate().theta()).isEqualTo(Cases.PLAIN.plan().estimate().theta());
    assertThat(template.guesses().get(0))
        .isEqualTo("States: \"x1\" and \"x2\". Inputs: \"u1\". Runs: \"run\".");
    assertThatThrownBy(template::write).hasMessageContaining("exists already");
  }

  @Test
  void everySettingThatIsOffCanBeSwitchedOn() {
    String text = template(Cases.TWO_STATE.resolveSibling("initial.csv")).text();
    Problem problem =
        Problem.read(
            Cases.write(
                file(), text.replaceAll("# (?=(noise|setpoint|inputs|states|gamma):)", "")));
    assertThat(problem.performance(problem.estimate()).gamma()).hasValue(10);
    assertThat(problem.exploration().limits().states()).hasSize(2);
  }

  /** A simulated DC motor, whose current follows the voltage within a step or two. */
  private Path motor() {
    Random random = new Random(1);
    StringBuilder log = new StringBuilder("speed,current,voltage\n");
    double speed = 0;
    double current = 0;
    for (int k = 0; k < 150; k++) {
      double voltage = 4 * random.nextDouble() - 2;
      log.append(speed).append(',').append(current).append(',').append(voltage).append('\n');
      speed = 0.98 * speed + 0.16 * current + 0.03 * voltage + 0.05 * random.nextGaussian();
      current = 0.6 * current + 0.33 * voltage + 0.02 * random.nextGaussian();
    }
    return Cases.write(folder.resolve("motor.csv"), log.toString());
  }

  @Test
  void aFastStateIsNotTakenForAnInput() {
    assertThat(template(motor()).guesses().get(0))
        .isEqualTo("States: \"speed\" and \"current\". Inputs: \"voltage\".");
  }

  @Test
  void keepsAFormatThatItWasGiven() {
    Path log = Cases.write(folder.resolve("odd.txt"), Cases.read(motor()).replace(',', '!'));
    ProblemTemplate.of(List.of(log), file(), List.of("data.separator=!", "data.header=true"))
        .write();
    assertThat(Problem.read(file()).estimate().stateNames()).containsExactly("speed", "current");
  }

  @Test
  void quotesOddNames() {
    String log = Cases.read(Cases.TWO_STATE.resolveSibling("initial.csv"));
    template(
        Cases.write(
            folder.resolve("it's #1.csv"),
            log.replace("x1,x2,u1", "y,\"a: [\"\"b\"\"] \\ #≥\",input @run@")));
    Estimate estimate = Problem.read(file()).estimate();
    assertThat(estimate.stateNames()).containsExactly("y", "a: [\"b\"] \\ #≥");
    assertThat(estimate.inputNames()).containsExactly("input @run@");
    assertThat(Cases.read(file())).contains("files: [\"../it's #1.csv\"]");
  }

  @ParameterizedTest
  @CsvSource({
    "tclab_random_steps_a.txt, Heater 1;Heater 2",
    "tclab_random_steps_b.txt, Heater 1;Heater 2",
    "tclab_sine_q2_unexcited.csv, Q1"
  })
  void aRealLogLeadsToAPlan(String name, String inputs) {
    template(realLog(name));
    Problem problem = Problem.read(file(), List.of("exploration.rehearsals=0"));
    Estimate estimate = problem.estimate();
    assertThat(estimate.inputNames()).containsExactly(inputs.split(";"));
    assertThat(
            estimate.hasOffset()
                && estimate.whiteness().passed()
                && estimate.sampleTime().isPresent())
        .isTrue();
    Plan plan = Cases.PLANNER.plan(estimate, problem.performance(estimate), problem.exploration());
    assertThat(plan.design().steps()).isEqualTo(1000);
    assertThat(plan.exploration().limits().inputs()).containsOnly(new Limits.Range(0, 100));
  }

  @Test
  void aRealLogWithNoHeaderGetsPositions() {
    template(realLog("tclab_noheader.txt"));
    Problem problem = Problem.read(file());
    assertThat(problem.layout().time()).isEqualTo(Column.at(1));
    assertThat(problem.layout().inputs()).containsExactly(Column.at(2), Column.at(3));
    assertThat(problem.layout().states()).containsExactly(Column.at(4), Column.at(5));
  }
}
