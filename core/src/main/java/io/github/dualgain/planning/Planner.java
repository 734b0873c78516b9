package io.github.dualgain.planning;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Progress;
import io.github.dualgain.SolverFailureException;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Rate;
import io.github.dualgain.model.Weights;
import io.github.dualgain.planning.internal.PlanContext;
import io.github.dualgain.planning.internal.PlannerServices;
import io.github.dualgain.planning.internal.Reachability;
import io.github.dualgain.planning.internal.sdp.GainSdp;
import io.github.dualgain.planning.internal.sdp.SolverFrame;
import io.github.dualgain.planning.internal.sdp.SolverSession;
import io.github.dualgain.solver.Solver;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;

/** Makes plans with one solver. Immutable, and safe to call from several threads. */
public final class Planner {
  private final Solver solver;
  private final long seed;
  private final Executor executor;
  private final Progress progress;

  private Planner(Solver solver, long seed, Executor executor, Progress progress) {
    this.solver = solver.withExecutor(executor);
    this.seed = seed;
    this.executor = executor;
    this.progress = progress;
  }

  /**
   * A planner with the seed 0 that uses all cores.
   *
   * @throws SolverFailureException if the back end cannot run on this machine
   */
  public static Planner using(Solver solver) {
    solver
        .unavailable()
        .ifPresent(
            reason -> {
              throw new SolverFailureException(
                  "The solver " + solver.name() + " is not available. " + reason);
            });
    return new Planner(solver, 0, ForkJoinPool.commonPool(), Progress.NONE);
  }

  /** The same with another seed for its rehearsals. */
  public Planner withSeed(long newSeed) {
    return new Planner(solver, newSeed, executor, progress);
  }

  /**
   * The same, sharing work between the calling thread and this executor. Results do not depend on
   * it, and {@code Runnable::run} keeps to one thread.
   */
  public Planner withExecutor(Executor newExecutor) {
    return new Planner(solver, seed, newExecutor, progress);
  }

  /** The same, reporting how far its long jobs are. */
  public Planner withProgress(Progress newProgress) {
    return new Planner(solver, seed, executor, newProgress);
  }

  /**
   * What exploring could gain.
   *
   * @param estimate the fit of the first log
   * @param performance the output z; any target in it is ignored
   */
  public Prospects prospects(Estimate estimate, Performance performance) {
    return Reachability.prospects(SolverFrame.of(estimate, performance), solver);
  }

  /**
   * The robust controller with the smallest γ on the present data, proved; empty if none was found.
   *
   * @param estimate the fit, with its region
   * @param performance the output z; any target in it is ignored
   */
  public Optional<Certificate> robustDesign(Estimate estimate, Performance performance) {
    return new GainSdp(SolverFrame.of(estimate, performance))
        .design()
        .solve(new SolverSession(solver), Certificate::holds);
  }

  /**
   * The robust LQR K₀.
   *
   * @param estimate the fit, with its region
   * @param weights Q and R of a step's cost
   * @throws UnreachableTargetException if the data are too poor for any robust controller
   */
  public RobustLqr robustLqr(Estimate estimate, Weights weights) {
    return PlanContext.solveLqr(
        solver, SolverFrame.of(estimate, Performance.l2Gain(weights, estimate)), weights);
  }

  /**
   * Designs the cheapest experiment that the strategy knows for the target.
   *
   * @param estimate the fit of the first log
   * @param performance the output z, and the target γ
   * @param exploration the strategy, and the experiment's length, cost and limits
   * @throws UnreachableTargetException if there is none; the message says what would do
   * @throws SolverFailureException if the solver stalled, which shows nothing
   */
  public Plan plan(Estimate estimate, Performance performance, Exploration exploration) {
    PlanContext own = context(estimate, performance, exploration);
    Estimate used =
        exploration.strategy().confidence().map(estimate::withConfidence).orElse(estimate);
    PlanContext task = used.equals(estimate) ? own : context(used, performance, exploration);
    if (exploration.budget().isPresent()) {
      return BudgetSearch.plan(task, exploration.budget().getAsDouble());
    }
    return PlanAssembly.atTarget(
        task.withTarget(performance.gamma().orElseGet(() -> PlanAssembly.defaultTarget(own))));
  }

  /**
   * Puts a stored plan together again, from the values of its getters. Nothing is solved.
   *
   * @param estimate as {@link Plan#estimate()} gave it
   * @param performance with its target
   * @param exploration the settings that it was made with
   * @param design the experiment
   * @param assurance the rehearsed rate, if one was stated
   * @param warnings those of the plan
   * @throws BadInputException if the performance has no target
   */
  public Plan restore(
      Estimate estimate,
      Performance performance,
      Exploration exploration,
      Design design,
      Optional<Rate> assurance,
      List<String> warnings) {
    if (performance.gamma().isEmpty()) {
      throw new BadInputException("A plan's performance needs its target gamma.");
    }
    return new Plan(context(estimate, performance, exploration), design, assurance, warnings);
  }

  PlanContext context(Estimate estimate, Performance performance, Exploration exploration) {
    return new PlanContext(services(), SolverFrame.of(estimate, performance), exploration);
  }

  PlannerServices services() {
    return new PlannerServices(
        solver, seed, executor, progress, Design::of, SimulatedExperiment::rehearse);
  }

  /** The planner that gave these services. */
  static Planner of(PlannerServices services) {
    return new Planner(
        services.solver(), services.seed(), services.executor(), services.progress());
  }
}
