package io.github.dualgain.planning;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Log;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Plant;
import io.github.dualgain.model.Rate;
import io.github.dualgain.planning.internal.Finishing;
import io.github.dualgain.planning.internal.PlanContext;
import io.github.dualgain.planning.internal.Reachability;
import io.github.dualgain.planning.internal.sdp.Forecast;
import io.github.dualgain.planning.internal.sdp.GainSdp;
import io.github.dualgain.planning.internal.sdp.SolverFrame;
import io.github.dualgain.planning.internal.strategy.RoundsStrategy;
import java.util.List;
import java.util.Optional;

/** An immutable plan: an experiment, and all that is needed to turn its log into a controller. */
public final class Plan {
  private final PlanContext task;
  private final Design design;
  private final Optional<Rate> assurance;
  private final List<String> warnings;

  Plan(PlanContext task, Design design, Optional<Rate> assurance, List<String> warnings) {
    design.requireFit(task.estimate());
    this.task = task;
    this.design = design;
    this.assurance = assurance;
    this.warnings = List.copyOf(warnings);
  }

  /** The estimate that it was made from, with the confidence constant that its strategy uses. */
  public Estimate estimate() {
    return task.estimate();
  }

  /** The performance, at the estimate's sizes and with its target. */
  public Performance performance() {
    return task.performance();
  }

  /** The target γ. */
  public double gamma() {
    return task.target();
  }

  /** The settings that it was made with. */
  public Exploration exploration() {
    return task.exploration();
  }

  /** The experiment's feedback, probing and length. */
  public Design design() {
    return design;
  }

  /**
   * How often it {@linkplain Controller#succeeded() succeeded} in fresh rehearsals, if any were
   * run.
   */
  public Optional<Rate> assurance() {
    return assurance;
  }

  /** Sentences for the user, the estimate's included. */
  public List<String> warnings() {
    return warnings;
  }

  /** What exploring could gain. */
  public Prospects prospects() {
    return task.prospects();
  }

  /**
   * The covariance of [x; u] during the experiment, if the estimate is true. Empty if the
   * experiment's gain does not stabilise the estimate.
   */
  public Optional<Matrix> expectedCovariance() {
    return Optional.of(new Forecast(task.frame(), design.gain()))
        .filter(Forecast::isStable)
        .map(forecast -> forecast.covariance(design.covariance()));
  }

  /** The SDP that found the experiment; for a plan without one, that of the robust design. */
  public DesignProblem designProblem() {
    return design
        .source()
        .map(source -> DesignProblem.ofExperiment(source, estimate()))
        .orElseGet(() -> DesignProblem.ofController(new GainSdp(task.frame()).design()));
  }

  /** Starts the experiment. Under strategy rounds it plans its own later parts. */
  public Experiment start(long seed) {
    return new Experiment(task, design, seed, Experiment.Mode.WHOLE, 0);
  }

  /**
   * Starts the steps of {@link #design()} alone, so that it never pauses to solve, and leaves out
   * those done before an interruption. Pass the whole log to {@link #finish}.
   *
   * @param seed picks the probing
   * @param stepsDone the steps that were logged before
   * @throws BadInputException if stepsDone is negative
   */
  public Experiment startPart(long seed, int stepsDone) {
    if (stepsDone < 0) {
      throw new BadInputException("stepsDone cannot be " + stepsDone + ".");
    }
    return new Experiment(
        task, design, seed, Experiment.Mode.PART, Math.min(stepsDone, design.steps()));
  }

  /**
   * Certifies a controller from the first data and the experiment's logs, which may be none.
   *
   * @throws UnreachableTargetException if the data certify no controller at all
   */
  public Controller finish(Log... logs) {
    return new Finishing(
            task,
            design,
            logs.length == 0 ? estimate() : estimate().updated(Log.join(List.of(logs))))
        .controller(List.of());
  }

  /**
   * Runs the experiment on a simulated plant, finishes it, and judges the result.
   *
   * @param plant the true plant
   * @param seed picks the probing and the noise
   */
  public Simulation simulate(Plant plant, long seed) {
    return SimulatedExperiment.simulate(task, design, plant, seed);
  }

  /**
   * For a controller that missed the target: the γ reached, and about how many more steps would do.
   */
  public String remedy(Controller controller) {
    return controller.gamma() <= gamma()
        ? "The target is met, so no more steps are needed."
        : Reachability.afterMiss(task, controller.estimate(), controller.gamma());
  }

  /**
   * The plan that follows a controller which missed the target, carrying all data so far: the next
   * part under strategy rounds, and otherwise a whole new experiment.
   *
   * @throws UnreachableTargetException if the new estimate allows no plan
   */
  public Plan next(Controller controller) {
    Exploration same = exploration().withoutBudget();
    Optional<Exploration> left = RoundsStrategy.after(same, design);
    if (left.isEmpty() || controller.met()) {
      return Planner.of(task.services()).plan(controller.estimate(), performance(), same);
    }
    PlanContext now =
        new PlanContext(
            task.services(), SolverFrame.of(controller.estimate(), performance()), left.get());
    return PlanAssembly.complete(now, RoundsStrategy.next(now, design));
  }
}
