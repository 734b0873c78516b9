package io.github.dualgain.io;

import io.github.dualgain.identification.Estimate;
import io.github.dualgain.io.internal.export.Csv;
import io.github.dualgain.io.log.LogLayout;
import io.github.dualgain.model.Plant;
import io.github.dualgain.model.SimulatedPlant;
import io.github.dualgain.planning.Experiment;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Planner;
import io.github.dualgain.planning.Simulation;
import io.github.dualgain.solver.Solvers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;

/** Simulated problems, each planned and run once for all tests. */
final class Cases {
  static final Planner PLANNER = Planner.using(Solvers.named("native"));
  static final Path EXAMPLES = Path.of(System.getProperty("dualgain.root"), "examples");
  static final Path TWO_STATE = EXAMPLES.resolve("two-state/problem.yaml");

  /** Names that would end a C comment or string, start a trigraph, or run in a spreadsheet. */
  static final List<String> ODD_STATES = List.of("T \"in\" */ ??/ (°C)", "=1+1, @gain@ \\");

  static final List<String> ODD_INPUTS = List.of("<script>", "流量");

  /** The two-state example with strategy scheduled. */
  static final Case PLAIN = Case.of(Problem.read(TWO_STATE, List.of("exploration.rehearsals=20")));

  /** An offset, two lags, decimation, a time column, limits, estimated noise and odd names. */
  static final Path LAGGED_PROBLEM = laggedProblem();

  static final Case LAGGED = Case.of(Problem.read(LAGGED_PROBLEM));

  private Cases() {}

  record Case(Problem problem, Plan plan, Simulation simulation) {
    static Case of(Problem problem) {
      Plan plan = Cases.plan(problem);
      return new Case(
          problem,
          plan,
          plan.simulate(problem.plant().orElse(Plant.estimated(plan.estimate())), 1));
    }

    LogLayout layout() {
      return problem.layout();
    }

    PlanFile planFile() {
      return new PlanFile(plan, layout());
    }

    ControllerFile controllerFile() {
      return new ControllerFile(simulation.controller(), layout());
    }
  }

  static Plan plan(Problem problem) {
    Estimate estimate = problem.estimate();
    return PLANNER.plan(estimate, problem.performance(estimate), problem.exploration());
  }

  /** Runs what is left of a plan's part into a log, and gives the steps that were done before. */
  static int conduct(Plan plan, Plant plant, Path file, long seed) {
    SimulatedPlant rig = SimulatedPlant.of(plant, plan.estimate(), seed);
    try (ExperimentLog log = ExperimentLog.open(file, plan)) {
      Experiment experiment = plan.startPart(0, log.stepsDone());
      double[] state = rig.state();
      while (experiment.running()) {
        double[] input = experiment.input(state);
        log.append(state, input);
        rig.apply(input);
        state = rig.state();
      }
      log.endRun(state);
      return log.stepsDone();
    }
  }

  static Path write(Path file, String text) {
    try {
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path laggedProblem() {
    Path folder = Path.of("target", "lagged-case");
    folder.toFile().mkdirs();
    SplittableRandom random = new SplittableRandom(4);
    StringBuilder log =
        new StringBuilder("time,\"T \"\"in\"\" */ ??/ (°C)\",\"=1+1, @gain@ \\\",<script>,流量\n");
    double[] y = {30, 20};
    double[] u = new double[2];
    for (int k = 0; k < 600; k++) {
      if (k % 2 == 0) {
        u = new double[] {50 + 3 * random.nextGaussian(), 40 + 3 * random.nextGaussian()};
      }
      Csv.append(log.append(0.5 * k), y);
      Csv.append(log, u).append('\n');
      y =
          new double[] {
            30
                + 0.8 * (y[0] - 30)
                + 0.1 * (y[1] - 20)
                + 0.3 * (u[0] - 50)
                + 0.3 * random.nextGaussian(),
            20 + 0.7 * (y[1] - 20) + 0.3 * (u[1] - 40) + 0.3 * random.nextGaussian()
          };
    }
    write(folder.resolve("first.csv"), log.toString());
    return write(
        folder.resolve("problem.yaml"),
        """
        data:
          files: first.csv
          time: time
          states: ['T "in" */ ??/ (°C)', '=1+1, @gain@ \\']
          inputs: [<script>, 流量]
          offset: true
          decimate: 2
          lags: 2
        setpoint: [31, 19]
        performance: {gamma: 1.55}
        limits: {inputs: [[0, 100], [null, .inf]]}
        exploration: {strategy: redesign, steps: 300, R: 0.1, share: 0.8, rehearsals: 0}
        """);
  }
}
