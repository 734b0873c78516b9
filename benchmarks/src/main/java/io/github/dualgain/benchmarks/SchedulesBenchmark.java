package io.github.dualgain.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a schedule gains on the true rigs, what its experiment gains, and what the test for one
 * costs a linear plant.
 */
public final class SchedulesBenchmark {
  private static final String DRIVER =
      """
      #include <stdio.h>
      #include "controller.h"
      int main(int count, char **arguments) {
        dualgain_pid pid;
        double y[1], u[1];
        if (scanf("%lf", u) != 1) return 1;
        dualgain_pid_reset(&pid, u);
        pid.scheduled = count > 1;
        while (scanf("%lf %lf %lf", y, pid.setpoint, &pid.condition) == 3) {
          dualgain_pid_step(&pid, y, u);
          printf("%.17g\\n", u[0]);
          fflush(stdout);
        }
        return 0;
      }
      """;

  private static final int STAIRS = 7;

  /**
   * How the exported law followed a staircase.
   *
   * @param error the integrated absolute error
   * @param left the largest mean error in the last tenth of a stair, as a share of that stair
   */
  record Followed(double error, double left) {}

  private SchedulesBenchmark() {}

  /** Prints the figures. It needs gcc. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    System.out.println(
        "| rig | error of the table / of the one PID | error left on the worst stair |\n| --- | --: | --: |");
    for (RangeRig rig : RangeRig.ALL) {
      List<Followed> both = staircase(rig);
      System.out.printf(
          Locale.ROOT,
          "| %s | %.2f | %.1f%% |%n",
          rig.name(),
          both.get(0).error / both.get(1).error,
          100 * both.get(0).left);
    }
    for (String strategy : List.of("redesign", "white")) {
      System.out.printf(
          Locale.ROOT,
          "valve, strategy %s: mean log gamma falls by %.3f%n",
          strategy,
          IntStream.range(0, 10)
              .parallel()
              .mapToDouble(seed -> fall(strategy, seed))
              .average()
              .orElseThrow());
    }
    long[] nanos = new long[2];
    int scheduled = 0;
    for (int seed = 0; seed < 100; seed++) {
      try (Commands commands =
          new Commands(ContinuousRig.ALL.get(seed % ContinuousRig.ALL.size()).log(1000, seed))) {
        for (int turn = 0; turn < 2; turn++) {
          int none = (turn + seed) % 2;
          long start = System.nanoTime();
          scheduled +=
              commands
                      .run("tune log.csv --set loop.schedule=" + (none == 1 ? "none" : "auto"))
                      .filter(result -> !result.get("schedule").isNull())
                      .isPresent()
                  ? 1
                  : 0;
          nanos[none] += System.nanoTime() - start;
        }
      }
    }
    System.out.printf(
        Locale.ROOT,
        "linear rigs: %d of 100 logs get a schedule, and the test makes tune take %.2f times as long%n",
        scheduled,
        (double) nanos[0] / nanos[1]);
  }

  /**
   * Under the table, and then under the one PID. The set point, or else the condition, goes up the
   * range.
   */
  static List<Followed> staircase(RangeRig rig) throws IOException, InterruptedException {
    try (Commands commands = new Commands(rig.log("probed", 0))) {
      String tuning =
          ("tune log.csv --set data.outputs=y --set data.inputs=u --set limits.inputs=[["
              + (rig.conditioned() ? 0 : rig.low() - (rig.high() - rig.low()) / 9)
              + ",100]]"
              + (rig.conditioned() ? " --set loop.schedule=w" : ""));
      if (commands.run(tuning).isEmpty()) {
        throw new IllegalStateException(rig.name() + " got no controller.");
      }
      Files.writeString(commands.file("main.c"), DRIVER);
      if (new ProcessBuilder(
                  "gcc", "-std=c99", "-Wall", "-pedantic", "-Werror", "main.c", "-o", "main")
              .directory(commands.file("").toFile())
              .inheritIO()
              .start()
              .waitFor()
          != 0) {
        throw new IllegalStateException("controller.h does not compile.");
      }
      return List.of(
          follow(rig, commands.file("main").toString(), "scheduled"),
          follow(rig, commands.file("main").toString()));
    }
  }

  private static Followed follow(RangeRig rig, String... command) throws IOException {
    Process law = new ProcessBuilder(command).start();
    RangeRig.Running running = rig.new Running(rig.low(), 1);
    double error = 0;
    double left = 0;
    try (Writer to = law.outputWriter();
        BufferedReader from = law.inputReader()) {
      to.write(rig.input(rig.low()) + "\n");
      int rows = 4 * rig.stair();
      double before = rig.output(rig.low());
      for (int stair = 0; stair < STAIRS; stair++) {
        double level = rig.low() + (rig.high() - rig.low()) * stair / (STAIRS - 1);
        double setpoint = rig.output(level) + (rig.conditioned() ? 4 * (stair % 2) : 0);
        double late = 0;
        for (int row = 0; row < rows; row++) {
          double measured = running.measure();
          to.write(measured + " " + setpoint + " " + level + "\n");
          to.flush();
          running.apply(Double.parseDouble(from.readLine()), level);
          error += Math.abs(setpoint - running.exact());
          late += row < rows - rows / 10 ? 0 : (setpoint - measured) * 10 / rows;
        }
        left = stair == 0 ? 0 : Math.max(left, Math.abs(late / (setpoint - before)));
        before = setpoint;
      }
    }
    return new Followed(error, left);
  }

  private static double fall(String strategy, long seed) {
    try (Commands commands = new Commands(RangeRig.ALL.get(1).log("stairs", seed))) {
      String curve =
          IntStream.rangeClosed(20, 100)
              .mapToObj(u -> "[" + u + ", " + 100 * Math.pow(30, u / 100.0 - 1) + "]")
              .collect(Collectors.joining(", "));
      Files.writeString(
          commands.file("p.yaml"),
          "data: {files: [log.csv], outputs: [y], inputs: [u], time: time}\nloop: {noiseGain: 40}\nplant: {gain: 1, lags: [20, 5], deadTime: 3, sensorNoise: 0.15, curve: ["
              + curve
              + "]}\n");
      return meanLogGamma(commands.run("identify p.yaml").orElseThrow())
          - meanLogGamma(
              commands
                  .run("simulate p.yaml --seed " + seed + " --strategy " + strategy)
                  .orElseThrow()
                  .get("result"));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static double meanLogGamma(JsonNode result) {
    return result
        .at("/schedule/points")
        .valueStream()
        .mapToDouble(row -> Math.log(row.get("gamma").asDouble()))
        .average()
        .orElseThrow();
  }
}
