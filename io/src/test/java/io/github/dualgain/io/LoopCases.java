package io.github.dualgain.io;

import io.github.dualgain.internal.Lazy;
import io.github.dualgain.loops.planning.LoopPlanner;
import io.github.dualgain.loops.tuning.PidController;
import io.github.dualgain.loops.tuning.Tuner;
import io.github.dualgain.solver.Solvers;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Simulated loops for the tests. */
final class LoopCases {
  /** For the log of {@link #heaterLog}, named log.csv. */
  static final String EVERY_KEY =
      """
      data:
        files: [log.csv]
        outputs: [T1]
        inputs: [Q1]
        loads: [ambient]
        time: Time
      delta: 0.1
      setpoint: [40]
      limits: {inputs: [[0, 100]], outputs: [[20, 80]]}
      loop:
        controller: pid
        coupling: diagonal
        peak: 1.5
        noiseGain: 40
        filter: 5
        scales: {inputs: [100], outputs: [10]}
        order: 1
        deadTime: 2
        current: {Kp: 2, Ki: 0.02, Kd: 0, Tf: 0}
      performance: {gamma: 4}
      exploration: {strategy: white, holding: current, steps: 200, assurance: 0.8, Q: 1, R: 0.1, share: 0.5, rounds: 3, rehearsals: 0}
      plant: {gain: 0.5, lags: [30], deadTime: 2, sensorNoise: [0.05]}
      """;

  static final Path SAMPLES = Path.of("src", "test", "resources", "format-2", "loop");
  static final Path FOLDER = Path.of("target", "loop-cases");
  static final Path HEATER_LOG = FOLDER.resolve("log.csv");
  static final Path TANKS_LOG =
      Path.of(System.getProperty("dualgain.root", ".."), "benchmarks", "loops", "tanks.csv");

  private static final Lazy<LoopControllerFile> HEATER = new Lazy<>(() -> tuned(heaterProblem()));
  private static final Lazy<LoopControllerFile> TANKS =
      new Lazy<>(
          () ->
              tuned(
                  LoopProblem.ofLogs(
                      List.of(TANKS_LOG),
                      List.of(
                          "data.outputs=[y1, y2]",
                          "data.inputs=[u1, u2]",
                          "limits.inputs=[[-2, 2], [null, 1.5]]",
                          "loop.filter=1"))));

  static final LoopPlanner PLANNER = LoopPlanner.using(Solvers.named("native"));

  private static final Lazy<LoopPlanFile> PLAN =
      new Lazy<>(() -> planned("performance.gamma=1.55"));

  private LoopCases() {}

  /** White probing of the heater under its present controller. */
  static LoopPlanFile plan() {
    return PLAN.get();
  }

  static LoopPlanFile planned(String... overrides) {
    heaterProblem();
    LoopProblem problem = LoopProblem.read(FOLDER.resolve("problem.yaml"), List.of(overrides));
    return new LoopPlanFile(
        PLANNER
            .withIdentification(problem.identification())
            .plan(problem.data(), problem.settings(), problem.exploration()),
        problem.layout());
  }

  /** One loop, with a measured load, limits and a present controller. */
  static LoopControllerFile heater() {
    return HEATER.get();
  }

  /** Two coupled loops, with scales that are not 1. */
  static LoopControllerFile tanks() {
    return TANKS.get();
  }

  static LoopControllerFile named(String name) {
    return name.equals("heater") ? heater() : tanks();
  }

  static LoopProblem heaterProblem() {
    FOLDER.toFile().mkdirs();
    heaterLog(HEATER_LOG, 1);
    return LoopProblem.read(Cases.write(FOLDER.resolve("problem.yaml"), EVERY_KEY));
  }

  private static LoopControllerFile tuned(LoopProblem problem) {
    PidController controller =
        Tuner.using(Solvers.named("native")).tune(problem.estimate(), problem.settings());
    return new LoopControllerFile(
        controller.withInputLimits(problem.exploration().inputLimits()), problem.layout());
  }

  /** 300 rows, 2 s apart, of a heater with a gain of 0.5, a lag of 30 s and a dead time of 2 s. */
  static Path heaterLog(Path file, long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder("Time,T1,Q1,ambient\n");
    double pole = Math.exp(-2 / 30.0);
    double temperature = 40;
    double before = 40;
    double heater = 40;
    for (int k = 0; k < 300; k++) {
      heater = k % 12 == 11 ? 10 + random.nextInt(61) : heater;
      double ambient = 20 + 0.2 * random.nextGaussian();
      double measured = temperature + 0.05 * random.nextGaussian();
      text.append(
          String.format(Locale.ROOT, "%d,%.3f,%.0f,%.3f\n", 2 * k, measured, heater, ambient));
      temperature = pole * temperature + (1 - pole) * (ambient + 0.5 * before);
      before = heater;
    }
    return Cases.write(file, text.toString());
  }

  static Path withoutLoad(Path log, Path file) {
    return Cases.write(file, Cases.read(log).replaceAll("(?m),[^,\n]*$", ""));
  }
}
