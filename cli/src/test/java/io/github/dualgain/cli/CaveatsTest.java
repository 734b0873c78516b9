package io.github.dualgain.cli;

import static io.github.dualgain.cli.Cli.QUICK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.dualgain.Matrix;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What the commands say of a certificate besides its γ. */
class CaveatsTest extends InFolder {
  private static final List<String> NONE =
      List.of("--strategy", "none", "--set", "performance.gamma=1000");

  @Test
  void aCaveatTravelsWithTheCertificate() throws IOException {
    Path log = noisyLog();
    assertThat(cli.run("init", log).exits(0).out()).contains("sensor noise");
    cli.json("plan", cli.file("problem.yaml"), NONE);

    String finished = cli.run("finish", cli.file("plan.json"), "--out", "done").exits(0).out();

    Path controller = cli.file("done/controller.json");
    assertThat(finished)
        .startsWith("Target met, with 1 caveat:")
        .contains("Caveat: State \"x1\" shows sensor noise");
    assertThat(cli.run("verify", controller).exits(0).out())
        .startsWith("Valid, with 1 caveat:")
        .contains("sensor noise", "dualgain tune");
    assertThat(cli.json("verify", controller, log).get("caveats").toString())
        .contains("sensor noise");
    for (String name :
        List.of("controller.json", "controller.mat", "controller.h", "report.html")) {
      String text = Files.readString(cli.file("done/" + name), StandardCharsets.ISO_8859_1);
      assertThat(text.replace("\0", "")).as(name).containsIgnoringCase("caveats");
    }
    assertThat(cli.file("done/controller.h"))
        .content()
        .contains("DUALGAIN_CAVEATS 1", "sensor noise");
  }

  @Test
  void itCannotBeEditedOut() throws IOException {
    Path log = noisyLog();
    cli.json("init", log);
    cli.json("plan", cli.file("problem.yaml"), NONE);
    cli.json("finish", cli.file("plan.json"));
    Path file = cli.file("controller.json");
    ObjectNode stored = (ObjectNode) Cli.JSON.readTree(file.toFile());

    for (String list : List.of("/caveats", "/failedChecks", "/warnings")) {
      ((ArrayNode) stored.at(list)).removeAll();
      Cli.JSON.writeValue(file.toFile(), stored);
      assertThat(cli.run("verify", file).exits(3).out()).startsWith("Invalid");
    }
    // With the statistics forged as well, only the log can tell.
    ((ArrayNode) stored.at("/estimate/reviews/0/findings")).removeAll();
    Cli.JSON.writeValue(file.toFile(), stored);
    assertThat(cli.run("verify", file, log).out()).startsWith("Valid, with 1 caveat:");
  }

  @Test
  void feedbackIsNotAveraged() {
    cli.json("init", Cli.shared("cases/decimate-feedback/log.csv"));
    for (String command : List.of("identify", "plan")) {
      assertThat(
              cli.run(command, cli.file("problem.yaml"), "--set", "data.decimate=5").exits(2).err())
          .contains("Inputs under feedback cannot be averaged", "Set data.decimate to 1");
    }
    cli.json("plan", cli.file("problem.yaml"), NONE);
    assertThat(cli.json("finish", cli.file("plan.json")).get("caveats")).isEmpty();
  }

  @Test
  void aPiLoopWithNoProbingIsNotDecimated() {
    cli.json("init", Cli.shared("cases/decimate-pi-loop/log.csv"));
    assertThat(cli.file("problem.yaml")).content().contains("decimate: 1\n");
    assertThat(cli.json("identify", cli.file("problem.yaml")).get("warnings").toString())
        .contains("correlated", "probing", "hold each input");
    cli.json("plan", cli.file("problem.yaml"), NONE);
    cli.json("finish", cli.file("plan.json"));
    assertThat(cli.run("verify", cli.file("controller.json")).out())
        .startsWith("Valid, with")
        .contains("no probing");
  }

  /**
   * The formula of docs/method.md, from the files alone, with noise that is not a multiple of I.
   */
  @Test
  void theDocumentedFormulaGivesKNew() throws IOException {
    JsonNode run =
        cli.json(
            "simulate",
            Cli.TWO_STATE,
            QUICK,
            "--strategy",
            "scheduled",
            "--set",
            "noise=[0.5, 0.6]",
            "--set",
            "performance.gamma=4.8",
            "--out",
            "run");
    JsonNode plan = Cli.JSON.readTree(cli.file("run/plan.json").toFile());
    JsonNode finished =
        cli.json("finish", cli.file("run/plan.json"), cli.file("run/simulated.csv"));
    JsonNode last = Cli.JSON.readTree(cli.file("controller.json").toFile()).get("estimate");

    Matrix inverseRoot = Matrix.diagonal(1 / 0.5, 1 / 0.6);
    Matrix deltaA = inverseRoot.times(matrix(last.get("A")).minus(matrix(plan.at("/estimate/A"))));
    Matrix deltaB = inverseRoot.times(matrix(last.get("B")).minus(matrix(plan.at("/estimate/B"))));
    Matrix ks = matrix(plan.at("/scheduled/Ks"));
    Matrix newGain =
        Matrix.identity(1)
            .minus(ks.times(deltaB))
            .inverse()
            .times(matrix(plan.at("/scheduled/K")).plus(ks.times(deltaA)));

    assertThat(ks.times(deltaA).maxAbs()).isGreaterThan(1e-3);
    assertThat(matrix(finished.at("/controllers/scheduled/gain")).flatten())
        .containsExactly(newGain.flatten(), within(1e-9));
    assertThat(run.at("/result/gain")).isEqualTo(run.at("/result/controllers/scheduled/gain"));
    assertThat(finished.get("warnings").toString())
        .contains("The result is K_new", "The redesigned controller has gamma");
  }

  /** For x⁺ = a x + b u, S = (z − a) / (z − a − b K), which peaks at z = 1 or z = −1. */
  @Test
  void aHighSensitivityPeakEarnsAWarning() throws IOException {
    Files.writeString(
        cli.file("problem.yaml"), "data: {files: [log.csv], states: [x1], inputs: [u1]}\n");
    log(1.6, 0);
    cli.json("plan", cli.file("problem.yaml"), NONE);
    JsonNode finished = cli.json("finish", cli.file("plan.json"));
    JsonNode estimate = Cli.JSON.readTree(cli.file("controller.json").toFile()).get("estimate");
    double a = estimate.at("/A/0/0").asDouble();
    double pole = a + estimate.at("/B/0/0").asDouble() * finished.at("/gain/0/0").asDouble();

    assertThat(finished.get("sensitivityPeak").asDouble())
        .isCloseTo((1 + a) / (1 + pole), within(1e-5));
    assertThat(finished.get("warnings").toString()).contains("sensitivity peak");
    assertThat(finished.get("caveats")).isEmpty();
  }

  private Path noisyLog() throws IOException {
    return log(0.8, 0.05);
  }

  /** x⁺ = a x + 0.5 u + w, under probed feedback that moves the pole to 0.5. */
  private Path log(double a, double sensorNoise) throws IOException {
    Random random = new Random(4);
    StringBuilder text = new StringBuilder("time,x1,u1\n");
    double x = 0;
    for (int k = 0; k < 600; k++) {
      double y = x + sensorNoise * random.nextGaussian();
      double u = (1 - 2 * a) * y + 0.3 * random.nextGaussian();
      text.append(k).append(',').append(y).append(',').append(u).append('\n');
      x = a * x + 0.5 * u + 0.05 * random.nextGaussian();
    }
    return Files.writeString(cli.file("log.csv"), text);
  }

  private static Matrix matrix(JsonNode rows) {
    return Matrix.build(rows.size(), rows.get(0).size(), (i, j) -> rows.get(i).get(j).asDouble());
  }
}
