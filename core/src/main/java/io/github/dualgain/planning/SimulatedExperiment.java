package io.github.dualgain.planning;

import io.github.dualgain.Matrix;
import io.github.dualgain.certificate.ClosedLoop;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.model.Plant;
import io.github.dualgain.model.SimulatedPlant;
import io.github.dualgain.planning.internal.PlanContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** Conducts an experiment on a simulated plant. */
final class SimulatedExperiment {
  /**
   * A state this many times the root sum of squares of its log from the set point ends the trial,
   * as an operator would.
   */
  private static final double RUNAWAY = 1e4;

  private SimulatedExperiment() {}

  /** The estimate after the experiment, with no diagnostics. */
  static Estimate rehearse(PlanContext task, Design design, Plant plant, long seed) {
    Experiment experiment = new Experiment(task, design, seed, Experiment.Mode.REHEARSED, 0);
    return experiment.close(
        run(
            task,
            experiment,
            SimulatedPlant.of(plant, task.estimate(), seed),
            (state, input) -> {}));
  }

  /** The whole story, with its log and the true γ. */
  static Simulation simulate(PlanContext task, Design design, Plant plant, long seed) {
    Estimate estimate = task.estimate();
    Plant truth = plant.fittedTo(estimate);
    Experiment experiment = new Experiment(task, design, seed, Experiment.Mode.SIMULATED, 0);
    List<double[]> states = new ArrayList<>();
    List<double[]> inputs = new ArrayList<>();
    double[] last =
        run(
            task,
            experiment,
            SimulatedPlant.of(truth, estimate, seed),
            (state, input) -> {
              states.add(state);
              inputs.add(input.clone());
            });
    states.add(last);
    Controller controller = experiment.finish(last);
    double trueGamma = ClosedLoop.of(truth, controller.gain(), task.performance()).gamma();
    return new Simulation(
        truth,
        controller,
        trueGamma,
        experiment.cost(),
        experiment.steps(),
        experiment.crossings(),
        Matrix.of(states.toArray(double[][]::new)),
        Matrix.build(inputs.size(), estimate.inputs(), (i, j) -> inputs.get(i)[j]));
  }

  /** Gives each row to the log, and returns the state that follows the last. */
  private static double[] run(
      PlanContext task,
      Experiment experiment,
      SimulatedPlant rig,
      BiConsumer<double[], double[]> log) {
    Estimate estimate = task.estimate();
    double[] setpoint = estimate.setpoint();
    double[] bounds = new double[setpoint.length];
    Matrix information = estimate.information();
    Arrays.setAll(
        bounds, i -> RUNAWAY * Math.sqrt(information.get(i, i) * estimate.confidenceConstant()));
    double[] state = rig.state();
    while (experiment.running()) {
      if (!isWithin(state, setpoint, bounds)) {
        experiment.stop("The simulated plant ran away, far beyond anything in the log.");
        break;
      }
      long before = experiment.samples();
      double[] input = experiment.input(state);
      if (experiment.samples() > before) {
        log.accept(state, input);
        rig.apply(input);
        state = rig.state();
      }
    }
    return state;
  }

  private static boolean isWithin(double[] state, double[] centre, double[] bounds) {
    for (int i = 0; i < state.length; i++) {
      if (!(Math.abs(state[i] - centre[i]) < bounds[i])) {
        return false;
      }
    }
    return true;
  }
}
