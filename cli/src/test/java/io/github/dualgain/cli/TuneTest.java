package io.github.dualgain.cli;

import static io.github.dualgain.cli.Cli.STEP_TEST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From a log to a PID through the commands, judged on the true plant. */
class TuneTest extends InFolder {
  @Test
  void theWrittenControllerKeepsItsBoundsOnTheTruePlant() throws IOException {
    JsonNode result = cli.json("tune", log(1), "--set", "loop.current={Kp: 0.1, Ki: 0.02}");

    assertThat(result.get("sampleTime").asDouble()).isCloseTo(0.5, within(1e-9));
    assertThat(result.get("gammaNominal").asDouble()).isLessThan(result.get("gamma").asDouble());
    assertThat(result.at("/current/gamma").asDouble())
        .isGreaterThan(result.get("gamma").asDouble());
    double peak = 0;
    double gamma = 0;
    for (int k = 1; k <= 2000; k++) {
      Complex back = new Complex(0, -Math.PI * k * k / 4e6).exp();
      Complex difference = Complex.ONE.subtract(back);
      double filter = result.at("/pid/Tf").asDouble();
      Complex controller =
          difference
              .reciprocal()
              .multiply(0.5 * result.at("/pid/Ki/0/0").asDouble())
              .add(result.at("/pid/Kp/0/0").asDouble())
              .add(
                  difference
                      .multiply(result.at("/pid/Kd/0/0").asDouble())
                      .divide(back.multiply(-filter).add(filter + 0.5)));
      Complex plant = back.pow(3).multiply(0.2).divide(back.multiply(-0.9).add(1));
      Complex sensitivity = plant.multiply(controller).add(1).reciprocal();
      peak = Math.max(peak, sensitivity.abs());
      gamma = Math.max(gamma, 0.5 * plant.multiply(sensitivity).divide(difference).abs());
    }
    assertThat(peak).isBetween(1.3, result.get("peak").asDouble());
    assertThat(gamma)
        .isBetween(0.8 * result.get("gamma").asDouble(), result.get("gamma").asDouble());
    assertThat(result.get("files"))
        .hasSize(5)
        .allSatisfy(file -> assertThat(Path.of(file.asText())).exists());
    assertThat(cli.run("verify", cli.file("controller.json"), cli.file("log.csv")).exits(0).out())
        .startsWith("Valid: gamma")
        .contains("about 95%");
  }

  @ParameterizedTest
  @CsvSource({
    "heater_prbs.csv, 1,",
    "dcmotor_speed_prbs.csv, 1,",
    "tclab_one_heater_steps.xlsx, 1,",
    "tclab_random_steps_a.txt, 2,",
    "dcmotor_angle.csv, 1, absolute",
    "linear_actuator_position.csv, 1, absolute"
  })
  void aRealLogGetsACertificateThatItBearsOut(String name, int loops, String output) {
    var log = Cli.shared("logs/" + name);

    JsonNode result =
        output == null
            ? cli.json("tune", log)
            : cli.json(
                "tune", log, "--set", "data.outputs=" + output, "--set", "data.inputs=command");

    assertThat(result.at("/pid/Kp")).hasSize(loops);
    assertThat(cli.run("verify", cli.file("controller.json"), log).exits(0).out())
        .startsWith("Valid");
  }

  @Test
  void verifyRejectsAnEditedGain() throws IOException {
    cli.json("tune", STEP_TEST);
    JsonNode file = Cli.JSON.readTree(cli.file("controller.json").toFile());
    ((ArrayNode) file.at("/pid/Kp/0")).set(0, 1.5 * file.at("/pid/Kp/0/0").asDouble());
    Cli.JSON.writeValue(cli.file("controller.json").toFile(), file);

    assertThat(cli.run("verify", cli.file("controller.json")).exits(3).out()).startsWith("Invalid");
  }

  @Test
  void pureFeedbackGetsAReasonAndNoController() throws IOException {
    Files.writeString(cli.file("controller.json"), "earlier");

    JsonNode result =
        cli.run(
                "tune",
                log(0),
                "--set",
                "data.outputs=speed",
                "--set",
                "data.inputs=drive",
                "--json")
            .exits(3)
            .json();

    assertThat(result.get("gamma").isNull()).isTrue();
    assertThat(result.get("controller").isNull()).isTrue();
    assertThat(result.get("error").asText()).contains("feedback");
    assertThat(result.get("warnings").toString()).contains("earlier run");
    assertThat(cli.file("controller.json")).hasContent("earlier");
    assertThat(cli.file("report.html")).content().contains("certifies no controller");
  }

  @Test
  void aStepTestLeadsOnToAnExperiment() {
    assertThat(cli.run("tune", STEP_TEST).exits(0).out())
        .contains("Ti = ", "gain margin", "overshoots", "dead time", "times as fast", "--loop");
    cli.json("init", STEP_TEST, "--loop");

    JsonNode identified = cli.json("identify", cli.file("problem.yaml"));

    assertThat(identified.get("pid"))
        .isEqualTo(cli.json("tune", cli.file("problem.yaml")).get("pid"));
    assertThat(identified.get("gammaNow").asDouble())
        .isGreaterThan(identified.get("gammaNominal").asDouble());
  }

  @Test
  void aStateProblemIsSentToItsOwnCommands() {
    assertThat(cli.run("tune", Cli.TWO_STATE).exits(2).err()).contains("data.outputs");
  }

  /** y⁺ = 0.9 y + 0.2 u two samples late, with a noisy sensor, under a P controller. */
  private Path log(double probing) throws IOException {
    Random random = new Random(4);
    StringBuilder text = new StringBuilder("time,drive,speed\n");
    double[] inputs = new double[802];
    double state = 0;
    double level = 0;
    for (int k = 0; k < 800; k++) {
      level = k % 8 == 0 ? probing * (2 * random.nextDouble() - 1) : level;
      double measured = state + 0.05 * random.nextGaussian();
      inputs[k + 2] = level - 0.5 * measured;
      text.append(0.5 * k)
          .append(',')
          .append(inputs[k + 2])
          .append(',')
          .append(measured)
          .append('\n');
      state = 0.9 * state + 0.2 * inputs[k];
    }
    return Files.writeString(cli.file("log.csv"), text);
  }
}
