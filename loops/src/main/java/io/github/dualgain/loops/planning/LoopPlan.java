package io.github.dualgain.loops.planning;

import io.github.dualgain.BadInputException;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.identification.Log;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.identification.LoopIdentification;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.planning.internal.PlanRequest;
import io.github.dualgain.loops.planning.internal.experiment.ExperimentDesigner;
import io.github.dualgain.loops.planning.internal.experiment.PlanAdvice;
import io.github.dualgain.loops.planning.internal.experiment.Rounds;
import io.github.dualgain.planning.Prospects;
import java.util.List;

/** An immutable plan: an experiment, and all that is needed to turn its log into a PID. */
public final class LoopPlan {
  private final PlanRequest request;
  private final LoopDesign design;

  LoopPlan(PlanRequest request, LoopDesign design) {
    Probing probing = design.probing();
    int loops = request.estimate().loops();
    if ((probing.steps() > 0 && probing.signal().columns() != loops)
        || probing.holder().filter(pid -> pid.loops() != loops).isPresent()
        || probing.spectrum().stream().anyMatch(band -> band.power().size() != loops)) {
      throw new BadInputException(
          "The probing is for another number of loops than the log. Make the plan again.");
    }
    this.request = request;
    this.design = design;
  }

  static LoopPlan of(PlanRequest request) {
    return new LoopPlan(request, ExperimentDesigner.plan(request));
  }

  /** The rows that it was made from. They are fitted again with the experiment's. */
  public LoopData data() {
    return request.fitted().data();
  }

  /** How they were fitted, and how all rows will be. */
  public LoopIdentification identification() {
    return request.planner().identification();
  }

  /** The fit of those first rows. */
  public LoopEstimate estimate() {
    return request.estimate();
  }

  /** The controller's settings, with the peak, the noise gain and the scales frozen. */
  public LoopSettings settings() {
    return request.fitted().settings();
  }

  /** The frozen bounds. */
  public LoopBounds bounds() {
    return request.fitted().bounds();
  }

  /** The settings that it was made with; under rounds, with the steps and parts that are left. */
  public LoopExploration exploration() {
    return request.exploration();
  }

  /** All that planning found. */
  public LoopDesign design() {
    return design;
  }

  /** The experiment; under rounds, its next part. */
  public Probing probing() {
    return design.probing();
  }

  /** The steps of {@link #probing()}. */
  public int steps() {
    return probing().steps();
  }

  /** The target γ; infinite if any certificate will do. */
  public double gamma() {
    return design.gamma();
  }

  /** The γ that the data certify now, and that of an exact estimate. */
  public Prospects prospects() {
    return request.fitted().prospects();
  }

  /**
   * The SDP that chooses the spectrum and the controller, posed at the plan's own. Under a baseline
   * it chooses the controller alone.
   *
   * @throws UnreachableTargetException if the plan forecasts no controller
   */
  public LoopDesignProblem designProblem() {
    return new LoopDesignProblem(request, design);
  }

  /**
   * Starts the experiment. Under strategy rounds it plans its own later parts, and the step in
   * which it does so may take a second or more.
   */
  public LoopExperiment start() {
    return new LoopExperiment(this, LoopExperiment.Mode.WHOLE, 0);
  }

  /**
   * Starts the steps of {@link #probing()} alone, so that it never pauses to solve. Pass the whole
   * log to {@link #finish}.
   *
   * @param stepsDone the steps to leave out. With their log at hand, {@link #resume} is better.
   * @throws BadInputException if that is negative
   */
  public LoopExperiment startPart(int stepsDone) {
    if (stepsDone < 0) {
      throw new BadInputException("stepsDone cannot be " + stepsDone + ".");
    }
    return new LoopExperiment(this, LoopExperiment.Mode.PART, Math.min(stepsDone, steps()));
  }

  /**
   * Goes on with the steps of {@link #probing()} after an interruption. The holding controller gets
   * its memory back. If the outputs have jumped meanwhile, it starts afresh from the last input,
   * with no bump.
   *
   * @param soFar this experiment's rows; each that has all its outputs and inputs is a step
   * @throws BadInputException if they have other columns than the first log
   */
  public LoopExperiment resume(Log soFar) {
    LoopExperiment experiment = startPart(0);
    experiment.replay(soFar);
    return experiment;
  }

  /**
   * Fits the first log again with the experiment's, and certifies a controller from them alone.
   *
   * @param logs any number of logs with the first one's columns and rate, whoever recorded them.
   *     Each input is the one that was applied, the probing included. Loads may be left out.
   * @throws BadInputException if they do not suit the first log
   */
  public LoopResult finish(Log... logs) {
    LoopData all = data();
    for (Log log : logs) {
      all = all.and(LoopData.of(log, loadsIn(log)));
    }
    return finish(all);
  }

  private int loadsIn(Log log) {
    return log.inputNames().equals(data().inputNames()) ? 0 : data().loadNames().size();
  }

  LoopResult finish(LoopData all) {
    LoopResult found =
        all.rows() == data().rows() ? request.fitted().now() : request.fitted().refit(all);
    return new LoopResult(
        all,
        found.estimate(),
        found.controller().map(best -> best.withInputLimits(exploration().inputLimits())),
        found.refusal(),
        gamma(),
        List.of());
  }

  /**
   * Runs the whole experiment on a simulated plant, finishes it, and judges the result.
   *
   * @param plant it starts at rest at the operating point
   * @param seed the same seed gives the same noise
   * @throws BadInputException if the plant has another number of loops
   */
  public LoopSimulation simulate(LoopPlant plant, long seed) {
    return LoopSimulation.of(this, plant, seed);
  }

  /** For a result that missed the target: the γ reached, and about how many more steps would do. */
  public String remedy(LoopResult result) {
    return result.met()
        ? "The target is met, so no more steps are needed."
        : PlanAdvice.remedy(after(result, exploration()), probing(), gamma());
  }

  /**
   * The plan that follows a result which missed the target, carrying all data so far: the next part
   * under strategy rounds, and otherwise a whole new experiment. A default target may be eased
   * again.
   *
   * @throws UnreachableTargetException if the new estimate allows no plan
   */
  public LoopPlan next(LoopResult result) {
    if (hasLaterParts() && !result.met()) {
      PlanRequest rest = after(result, Rounds.after(exploration(), steps()).orElseThrow());
      return new LoopPlan(rest, ExperimentDesigner.nextPart(rest, design));
    }
    PlanRequest again = after(result, exploration());
    return exploration().gamma().isPresent() && exploration().budget().isEmpty()
        ? of(again)
        : new LoopPlan(again, ExperimentDesigner.again(again, gamma()));
  }

  /** Whether strategy rounds has another part, should this one not meet the target. */
  public boolean hasLaterParts() {
    return design.strategy() == LoopStrategy.ROUNDS
        && Rounds.after(exploration(), steps()).isPresent();
  }

  PlanRequest request() {
    return request;
  }

  private PlanRequest after(LoopResult result, LoopExploration next) {
    return new PlanRequest(request.fitted().after(result), next);
  }
}
