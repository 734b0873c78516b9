package io.github.dualgain.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.dualgain.certificate.ClosedLoop;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.JsonReader;
import io.github.dualgain.model.Plant;
import io.github.dualgain.planning.Controller;
import io.github.dualgain.planning.FeedbackLaw;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportTest {
  private static final String SWEEP =
      """
      import json, numpy as np, scipy.io
      m = scipy.io.loadmat("c.mat")
      A, C = m["A"] + m["B"] @ m["K"], m["C"] + m["D"] @ m["K"]
      z = np.exp(1j * np.linspace(0, np.pi, 4001))[:, None, None]
      G = C @ np.linalg.inv(z * np.eye(len(A)) - A) @ m["F"] + m["Dw"]
      out = {key: m[key].tolist() for key in "K gamma sampleTime setpoint holdingInput stateLags".split()}
      out["gain"] = np.linalg.svd(G, compute_uv=False).max()
      out["names"] = [str(cell[0][0]) for cell in m["stateNames"]]
      print(json.dumps(out))
      """;

  private static final String DRIVER =
      """
      #include <stdio.h>
      #include "controller.h"
      #include "controller.h"
      int main(void) {
        dualgain_controller controller;
        double state[DUALGAIN_STATES], input[DUALGAIN_INPUTS];
        for (int i = 0; i < DUALGAIN_STATES; i++) puts(dualgain_state_name(i));
        for (int i = 0; i < DUALGAIN_INPUTS; i++) puts(dualgain_input_name(i));
        printf("%.17g\\n", DUALGAIN_SAMPLE_TIME);
        dualgain_reset(&controller);
        for (int k = 0; k < 12; k++) {
          for (int i = 0; i < DUALGAIN_STATES; i++) state[i] = dualgain_setpoint[i] + (k * k + 3 * i) % 7 - 2;
          dualgain_step(&controller, state, input);
          state[0] = DBL_MAX * (2 + k) * 0;
          if (k != 5 && dualgain_step(&controller, state, input)) return 1;
          for (int i = 0; i < DUALGAIN_INPUTS; i++) printf("%.17g\\n", input[i]);
          if (k == 5) {
            input[0] = 1;
            dualgain_applied(&controller, input);
          }
        }
        return 0;
      }
      """;

  @TempDir Path folder;

  @Test
  void theMatFileHasNoTimeStamp() throws IOException {
    Path file = folder.resolve("c.mat");
    Cases.LAGGED.controllerFile().writeMat(file);
    assertThat(new String(Files.readAllBytes(file), 0, 116, StandardCharsets.US_ASCII))
        .isEqualToIgnoringWhitespace("MATLAB 5.0 MAT-file, written by DualGain");
  }

  @Test
  void sciPyGetsOurClosedLoopGain() throws IOException, InterruptedException {
    String python = Programs.python("scipy");
    Controller controller = Cases.LAGGED.simulation().controller();
    Estimate estimate = controller.estimate();
    Cases.LAGGED.controllerFile().writeMat(folder.resolve("c.mat"));
    String printed = Programs.run(folder, python, "-c", SWEEP);
    assertThat(printed).startsWith("{");
    Field read = Field.root(JsonReader.read(printed, "SciPy"));
    double ours =
        ClosedLoop.of(
                Plant.estimated(estimate),
                controller.gain(),
                controller.certificate().performance())
            .gamma();
    assertThat(read.get("gain").number())
        .isCloseTo(ours, withinPercentage(1e-3))
        .isLessThan(read.get("gamma").matrix().get(0, 0));
    assertThat(read.get("K").matrix()).isEqualTo(controller.gain());
    assertThat(read.get("sampleTime").matrix().flatten()).containsExactly(1);
    assertThat(read.get("setpoint").matrix().flatten()).containsExactly(31, 19);
    assertThat(read.get("holdingInput").matrix().flatten()).isEqualTo(estimate.holdingInput());
    assertThat(read.get("stateLags").matrix().flatten())
        .containsExactly(0, 0, 1, 1, 2, 2, 1, 1, 2, 2);
    assertThat(read.get("names").texts())
        .containsAll(Cases.ODD_STATES)
        .containsAll(Cases.ODD_INPUTS);
  }

  @Test
  void theHeaderCompilesAndGivesTheLibrarysInputs() throws IOException, InterruptedException {
    String gcc = Programs.compiler("gcc");
    Cases.write(folder.resolve("main.c"), DRIVER);
    for (Cases.Case each : List.of(Cases.PLAIN, Cases.LAGGED)) {
      each.controllerFile().writeHeader(folder.resolve("controller.h"));
      assertThat(
              Programs.run(
                  folder,
                  gcc,
                  "-std=c99",
                  "-pedantic",
                  "-Wall",
                  "-Wextra",
                  "-ffp-contract=off",
                  "main.c",
                  "-o",
                  "main"))
          .isEmpty();
      List<String> printed =
          Programs.run(folder, folder.resolve("main").toString()).lines().toList();

      Controller controller = each.simulation().controller();
      List<String> names = new ArrayList<>(controller.estimate().stateNames());
      names.addAll(controller.estimate().inputNames());
      assertThat(printed.subList(0, names.size())).isEqualTo(names);
      List<Double> expected = new ArrayList<>(List.of(each == Cases.PLAIN ? 0.0 : 1.0));
      FeedbackLaw law = controller.start();
      for (int k = 0; k < 12; k++) {
        double[] state = controller.estimate().setpoint();
        for (int i = 0; i < state.length; i++) {
          state[i] += (k * k + 3 * i) % 7 - 2;
        }
        double[] input = law.input(state);
        Arrays.stream(input).forEach(expected::add);
        input[0] = k == 5 ? 1 : input[0];
      }
      assertThat(printed.stream().skip(names.size()).map(Double::valueOf).toList())
          .isEqualTo(expected);
    }
  }
}
