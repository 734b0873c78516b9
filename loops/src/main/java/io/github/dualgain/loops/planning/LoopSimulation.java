package io.github.dualgain.loops.planning;

import io.github.dualgain.Matrix;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.identification.OperatingRange;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.LoopSimulator;
import io.github.dualgain.loops.tuning.PidController;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A plan carried out on a simulated plant.
 *
 * @param plant the true plant
 * @param result what the data certified
 * @param truth what that controller does on the true plant; empty if none was certified
 * @param totalCost Σ yᵀQy + uᵀRu over the steps, in deviations from the operating point
 * @param steps the steps that were run, in all parts
 * @param crossings the samples at which an output was beyond its limits. A real experiment stops
 *     there; a simulated one goes on, as if started again at once.
 * @param outputs a row for each step and, if there was one, a row for the final measurement
 * @param inputs a row for each step, as applied
 */
public record LoopSimulation(
    LoopPlant plant,
    LoopResult result,
    Optional<LoopPlant.Judgement> truth,
    double totalCost,
    int steps,
    long crossings,
    Matrix outputs,
    Matrix inputs) {
  /**
   * An output this many times its span in the log from its set point ends the run, as an operator
   * would.
   */
  private static final double RUNAWAY = 1e3;

  static LoopSimulation of(LoopPlan plan, LoopPlant plant, long seed) {
    LoopEstimate estimate = plan.estimate();
    LoopSimulator rig = plant.simulator(estimate.signals(), seed);
    LoopExperiment experiment = new LoopExperiment(plan, LoopExperiment.Mode.SIMULATED, 0);
    double[] output = rig.outputs(new double[plant.loops()]);
    List<Double> spans = estimate.outputSpans();
    while (experiment.running()) {
      if (IntStream.range(0, output.length)
          .anyMatch(
              i -> !(Math.abs(output[i] - plan.request().rest(i)) < RUNAWAY * spans.get(i)))) {
        experiment.stop("The simulated plant ran away, far beyond anything in the log.");
      } else {
        int before = experiment.steps();
        double[] input = experiment.input(output);
        if (experiment.steps() > before) {
          rig.apply(input);
          rig.outputs(output);
        }
      }
    }
    LoopResult result = experiment.finish(output);
    return new LoopSimulation(
        plant,
        result,
        result.controller().map(best -> judged(plant, best)),
        experiment.cost(),
        experiment.steps(),
        experiment.crossings(),
        experiment.recorded().outputs(),
        experiment.recorded().inputs(experiment.steps()));
  }

  /** The result's γ on the true plant; infinite if it is unstable, or nothing was certified. */
  public double trueGamma() {
    return truth.map(LoopPlant.Judgement::gamma).orElse(Double.POSITIVE_INFINITY);
  }

  /** The result's peak on the true plant; infinite if it is unstable, or nothing was certified. */
  public double truePeak() {
    return truth.map(LoopPlant.Judgement::peak).orElse(Double.POSITIVE_INFINITY);
  }

  /** The mean cost of a step; 0 if there was none. */
  public double realisedCost() {
    return steps == 0 ? 0 : totalCost / steps;
  }

  /** Whether the true plant passes the certified γ or the certified peak. */
  public boolean isCertificateWrong() {
    return result
        .controller()
        .filter(best -> trueGamma() > best.gamma() || truePeak() > best.bounds().peak())
        .isPresent();
  }

  /** Over a range, the worst of each figure at any of its points. */
  private static LoopPlant.Judgement judged(LoopPlant plant, PidController controller) {
    LoopEstimate estimate = controller.estimate();
    return estimate
        .findings()
        .range()
        .map(range -> range.points().stream().map(OperatingRange.Point::input))
        .orElse(Stream.of(estimate.signals().holdingInput().get(0)))
        .map(input -> plant.at(input).judge(controller.pid(), controller.bounds()))
        .reduce(
            (x, y) ->
                new LoopPlant.Judgement(
                    x.stable() && y.stable(),
                    Math.max(x.sensitivityPeak(), y.sensitivityPeak()),
                    Math.max(x.complementaryPeak(), y.complementaryPeak()),
                    Math.max(x.gamma(), y.gamma())))
        .orElseThrow();
  }
}
