package io.github.dualgain.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.dualgain.PlantSignals;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.JsonReader;
import io.github.dualgain.loops.certificate.Certifier;
import io.github.dualgain.loops.certificate.LoopCertificate;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.LoopSimulator;
import io.github.dualgain.loops.model.PidLaw;
import io.github.dualgain.loops.tuning.PidController;
import io.github.dualgain.model.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PidExportTest {
  /**
   * The estimate's peak and γ; and for one loop, the peak over the region, whose edge is a circle.
   */
  private static final String SWEEP =
      """
      import json, numpy as np, scipy.io
      m = scipy.io.loadmat("c.mat")
      z = np.exp(1j * np.geomspace(1e-5, np.pi, 4000))[:, None, None]
      def response(A, B, C): return C @ np.linalg.inv(z * np.eye(len(A)) - A) @ B
      def norm(M): return np.linalg.svd(M, compute_uv=False).max()
      T, g, I = m["sampleTime"], 1 - 1 / z, np.eye(len(m["Kp"]))
      su, sy = m["inputScales"], m["outputScales"]
      K = response(m["Ak"], m["Bk"], m["Ck"]) + m["Dk"]
      gains = m["Kp"] + m["Ki"] * T / g + m["Kd"] * g / (m["Tf"] + T - m["Tf"] / z)
      G = response(m["A"], m["B"], m["C"]) * su.T / sy
      S = np.linalg.inv(I + K * sy.T / su @ G)
      out = {"peak": max(norm(S), norm(I - S)), "gamma": T.item() * norm(G @ S / g),
             "forms": np.abs((K - gains) * g).max(), "stated": m["peak"].item()}
      if len(I) == 1:
        n, first, taps = (int(m[key].item()) for key in ("order", "firstLag", "taps"))
        x, k = 1 / z[:, 0], K[:, 0]
        past_y = np.hstack([x ** np.arange(1, n + 1), 0 * x ** np.arange(taps)])
        past_u = np.hstack([0 * x ** np.arange(n), x ** np.arange(first, first + taps)])
        F, B = 1 - past_y @ m["theta1"].T, past_u @ m["theta1"].T
        a, b = past_y @ m["L1"], past_u @ m["L1"]
        # With u = s and y = (1 - s) / k, the plants are |F y - B u| <= |a y + b u|: a disk of s.
        w0, w1, r0, r1 = F / k, -F / k - B, a / k, b - a / k
        def dot(p, q): return (p.conj() * q).sum(1)
        scale = (dot(w1, w1) - dot(r1, r1)).real
        centre = -(dot(w1, w0) - dot(r1, r0)) / scale
        radius = np.sqrt(np.abs(np.abs(centre) ** 2 - (dot(w0, w0) - dot(r0, r0)).real / scale))
        out["worst"] = (np.maximum(np.abs(centre), np.abs(1 - centre)) + radius).max()
      print(json.dumps(out))
      """;

  private static final String DRIVER =
      """
      #include <stdio.h>
      #include "controller.h"
      #include "controller.h"
      int main(void) {
        dualgain_pid pid;
        double y[DUALGAIN_LOOPS], u[DUALGAIN_LOOPS];
        FILE *steps = fopen("steps.txt", "r");
        puts(dualgain_output_name(0));
        puts(dualgain_input_name(0));
        dualgain_pid_reset(&pid, dualgain_holding_input);
        for (int k = 0; k < 400; k++) {
          for (int i = 0; i < DUALGAIN_LOOPS; i++) {
            if (fscanf(steps, "%lf %lf %lf", &y[i], &pid.setpoint[i], &pid.feedforward[i]) != 3) return 1;
          }
          if (k == 350) dualgain_pid_restart(&pid, dualgain_holding_input);
          dualgain_pid_step(&pid, y, u);
          y[0] = DBL_MAX * (2 + k);
          if (dualgain_pid_step(&pid, y, u)) return 1;
          for (int i = 0; i < DUALGAIN_LOOPS; i++) printf("%.17g\\n", u[i]);
        }
        return 0;
      }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"heater", "tanks"})
  void sciPyGetsOurPeak(String name) throws IOException, InterruptedException {
    String python = Programs.python("scipy");
    PidController controller = LoopCases.named(name).controller();
    LoopCases.named(name).writeMat(folder.resolve("c.mat"));
    String printed = Programs.run(folder, python, "-c", SWEEP);
    assertThat(printed).startsWith("{");
    Field read = Field.root(JsonReader.read(printed, "SciPy"));
    LoopBounds bounds = controller.bounds();
    LoopCertificate nominal =
        Certifier.leastPeak(
                controller.estimate().model().withRadius(0),
                controller.pid(),
                bounds.inputScales(),
                bounds.outputScales())
            .certificate()
            .orElseThrow();
    assertThat(nominal.bounds().peak() / read.get("peak").number()).isBetween(1.0, 1.001);
    assertThat(nominal.gamma() / read.get("gamma").number()).isBetween(1.0, 1.0011);
    assertThat(read.get("forms").number()).isLessThan(1e-9);
    assertThat(read.get("stated").number()).isEqualTo(bounds.peak());
    if (name.equals("heater")) {
      assertThat(read.get("worst").number())
          .isLessThan(bounds.peak())
          .isCloseTo(bounds.peak(), withinPercentage(0.2));
    }
  }

  @ParameterizedTest
  @CsvSource({"heater, gcc, -std=c99", "tanks, gcc, -std=c99", "tanks, g++, -std=c++11"})
  void theHeaderGivesTheLibrarysInputsThroughSaturation(
      String name, String compiler, String standard) throws IOException, InterruptedException {
    PidController controller = LoopCases.named(name).controller();
    LoopCases.named(name).writeHeader(folder.resolve("controller.h"));
    StringBuilder steps = new StringBuilder();
    List<Double> expected = closedLoop(controller, steps);
    Cases.write(folder.resolve("steps.txt"), steps.toString());
    Cases.write(folder.resolve("main.c"), DRIVER);
    assertThat(
            Programs.run(
                folder,
                Programs.compiler(compiler),
                standard,
                "-Wall",
                "-Wextra",
                "-pedantic",
                "-Werror",
                "main.c",
                "-o",
                "main"))
        .isEmpty();
    List<String> lines = Programs.run(folder, folder.resolve("main").toString()).lines().toList();

    PlantSignals signals = controller.estimate().signals();
    assertThat(lines).startsWith(signals.measuredNames().get(0), signals.inputNames().get(0));
    assertThat(lines.stream().skip(2).mapToDouble(Double::parseDouble).toArray())
        .containsExactly(
            expected.stream().mapToDouble(Double::doubleValue).toArray(), within(1e-9));
    Limits.Range range = controller.inputLimits().get(0);
    assertThat(Collections.frequency(expected, range.high())).isBetween(20, 200);
    assertThat(Collections.frequency(expected, range.low())).isBetween(20, 200);
  }

  /** Drives the estimate towards set points that are out of reach, and back. */
  private static List<Double> closedLoop(PidController controller, StringBuilder steps) {
    LoopEstimate estimate = controller.estimate();
    LoopSimulator plant = LoopPlant.of(estimate.model()).simulator(estimate.signals(), 0);
    PidLaw law = controller.start();
    int loops = estimate.loops();
    List<Double> inputs = new ArrayList<>();
    for (int k = 0; k < 400; k++) {
      double[] y = new double[loops];
      double[] setpoint = new double[loops];
      double[] probing = new double[loops];
      for (int i = 0; i < loops; i++) {
        double step = k / 60 == 1 ? 3 : k / 60 == 3 ? -3 : 0;
        y[i] = plant.output(i);
        setpoint[i] = estimate.signals().setpoint().get(i) + step * estimate.outputSpans().get(i);
        probing[i] = 0.05 * Math.sin(k + i) * estimate.inputSpans().get(i);
        steps.append(y[i] + " " + setpoint[i] + " " + probing[i] + "\n");
      }
      if (k == 350) {
        law.restart(
            estimate.signals().holdingInput().stream().mapToDouble(Double::doubleValue).toArray());
      }
      law.setSetpoint(setpoint);
      double[] input = law.input(y, probing);
      Arrays.stream(input).forEach(inputs::add);
      plant.apply(input);
    }
    return inputs;
  }

  @Test
  void aStartWithFeedForwardHasNoBumpAndANaNSetPointPasses()
      throws IOException, InterruptedException {
    LoopCases.heater().writeHeader(folder.resolve("controller.h"));
    Cases.write(
        folder.resolve("main.c"),
        """
        #include <math.h>
        #include <stdio.h>
        #include "controller.h"
        int main(void) {
          dualgain_pid pid;
          double y[1] = {dualgain_setpoint[0]}, u[1] = {45};
          dualgain_pid_reset(&pid, u);
          pid.feedforward[0] = 20;
          dualgain_pid_step(&pid, y, u);
          printf("%.3f ", u[0]);
          pid.setpoint[0] = NAN;
          printf("%d ", dualgain_pid_step(&pid, y, u));
          pid.setpoint[0] = y[0];
          dualgain_pid_step(&pid, y, u);
          printf("%.3f", u[0]);
          return 0;
        }
        """);
    assertThat(Programs.run(folder, Programs.compiler("gcc"), "main.c", "-o", "main")).isEmpty();
    assertThat(Programs.run(folder, folder.resolve("main").toString()))
        .isEqualTo("45.000 0 45.000");
  }

  @Test
  void twoHeadersLiveInOneProgramOnlyByTheirNames() throws IOException, InterruptedException {
    String gcc = Programs.compiler("gcc");
    LoopCases.heater().writeHeader(folder.resolve("a.h"));
    LoopCases.named("tanks").writeHeader(folder.resolve("b.h"));
    Cases.write(
        folder.resolve("main.c"),
        "#include \"a.h\"\n#include \"b.h\"\nint main(void) { return 0; }\n");
    assertThat(Programs.run(folder, gcc, "main.c")).contains("Another controller has this name");
    LoopCases.named("tanks").writeHeader(folder.resolve("b.h"), "tanks");
    Cases.write(
        folder.resolve("main.c"),
        "#include \"a.h\"\n#include \"b.h\"\ntanks_pid b;\nchar fits[DUALGAIN_LOOPS == 1 && TANKS_LOOPS == 2 ? 1 : -1];\nint main(void) { return 0; }\n");
    assertThat(Programs.run(folder, gcc, "main.c")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"heater", "tanks"})
  void theStructuredTextGivesTheLibrarysInputs(String name)
      throws IOException, InterruptedException {
    LoopCases.named(name).writeStructuredText(folder.resolve("c.st"), "dualgain");
    StringBuilder steps = new StringBuilder();
    List<Double> expected = closedLoop(LoopCases.named(name).controller(), steps);
    Cases.write(folder.resolve("steps.txt"), steps.toString());
    Cases.write(
        folder.resolve("main.c"),
        StructuredText.asC(Files.readString(folder.resolve("c.st")))
            + """
        int main(void) {
          FILE *steps = fopen("steps.txt", "r");
          for (int k = 0; k < 400; k++) {
            for (int n = 0; n < LOOPS; n++) fscanf(steps, "%lf %lf %lf", &y[n], &setpoint[n], &feedforward[n]);
            if (k == 350) { manual = 1; step(); manual = 0; }
            step();
            for (int n = 0; n < LOOPS; n++) printf("%.17g\\n", u[n]);
          }
        }
        """);
    assertThat(Programs.run(folder, Programs.compiler("gcc"), "-w", "main.c", "-o", "main", "-lm"))
        .isEmpty();
    assertThat(
            Programs.run(folder, folder.resolve("main").toString())
                .lines()
                .mapToDouble(Double::parseDouble)
                .toArray())
        .containsExactly(
            expected.stream().mapToDouble(Double::doubleValue).toArray(), within(1e-9));
  }
}
