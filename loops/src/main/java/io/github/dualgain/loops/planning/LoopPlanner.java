package io.github.dualgain.loops.planning;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Progress;
import io.github.dualgain.SolverFailureException;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.identification.LoopIdentification;
import io.github.dualgain.loops.identification.UnusableLogException;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.planning.internal.FittedLog;
import io.github.dualgain.loops.planning.internal.PlanRequest;
import io.github.dualgain.loops.planning.internal.PlannerSetup;
import io.github.dualgain.solver.Solver;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;

/**
 * Plans the cheapest experiment that makes a loop faster. Immutable, and safe to call from several
 * threads.
 *
 * <pre>{@code
 * LoopPlan plan = LoopPlanner.using(solver).plan(LoopData.of(log), LoopSettings.defaults(), LoopExploration.steps(1000));
 * LoopExperiment experiment = plan.start();
 * while (experiment.running()) rig.apply(experiment.input(rig.outputs()));
 * LoopResult result = experiment.finish(rig.outputs());
 * }</pre>
 */
public final class LoopPlanner {
  private final PlannerSetup setup;

  private LoopPlanner(
      Solver solver, LoopIdentification fitting, long seed, Executor executor, Progress progress) {
    setup = new PlannerSetup(solver, fitting, seed, executor, progress);
  }

  /**
   * A planner with the seed 0 and the default identification, which uses all cores.
   *
   * @param solver the back end for every SDP
   * @throws SolverFailureException if the back end cannot run on this machine
   */
  public static LoopPlanner using(Solver solver) {
    LoopPlanner planner =
        new LoopPlanner(
            solver, LoopIdentification.defaults(), 0, ForkJoinPool.commonPool(), Progress.NONE);
    planner.setup.tuner();
    return planner;
  }

  /** The same, fitting the first log and every later one in this way. */
  public LoopPlanner withIdentification(LoopIdentification newIdentification) {
    return new LoopPlanner(
        setup.solver(), newIdentification, setup.seed(), setup.executor(), setup.progress());
  }

  /** The same with another seed for its rehearsals and for the probing's phases. */
  public LoopPlanner withSeed(long newSeed) {
    return new LoopPlanner(
        setup.solver(), setup.fitting(), newSeed, setup.executor(), setup.progress());
  }

  /**
   * The same, sharing work between the calling thread and this executor. Results do not depend on
   * it, and {@code Runnable::run} keeps to one thread.
   */
  public LoopPlanner withExecutor(Executor newExecutor) {
    return new LoopPlanner(
        setup.solver(), setup.fitting(), setup.seed(), newExecutor, setup.progress());
  }

  /** The same, reporting how far its long jobs are. */
  public LoopPlanner withProgress(Progress newProgress) {
    return new LoopPlanner(
        setup.solver(), setup.fitting(), setup.seed(), setup.executor(), newProgress);
  }

  /**
   * Fits a log, and designs the cheapest experiment that the strategy knows for the target.
   *
   * @param data the first log. It need not certify anything.
   * @param settings the controller's form and bounds; the plan freezes those that are open
   * @param exploration the experiment's length, limits and target
   * @throws UnusableLogException if the log gives no model at all
   * @throws UnreachableTargetException if there is no such experiment; the message says what would
   *     do
   * @throws SolverFailureException if the solver stalled, which shows nothing
   * @throws BadInputException if a setting does not suit the log
   */
  public LoopPlan plan(LoopData data, LoopSettings settings, LoopExploration exploration) {
    return LoopPlan.of(new PlanRequest(FittedLog.fit(setup, data, settings), exploration));
  }

  /**
   * Puts a stored plan together again, from the values of its getters. Nothing is solved. To finish
   * as the first planner would, this one needs the same identification.
   *
   * @param data the first log
   * @param estimate its fit
   * @param settings the controller's form, with its bounds frozen
   * @param exploration the settings that the plan was made with
   * @param design the experiment
   * @throws BadInputException if the parts are for different numbers of loops
   */
  public LoopPlan restore(
      LoopData data,
      LoopEstimate estimate,
      LoopSettings settings,
      LoopExploration exploration,
      LoopDesign design) {
    return new LoopPlan(
        new PlanRequest(FittedLog.restore(setup, data, estimate, settings), exploration), design);
  }

  PlannerSetup setup() {
    return setup;
  }
}
