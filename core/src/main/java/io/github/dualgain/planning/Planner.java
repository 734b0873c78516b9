package io.github.dualgain.planning;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Progress;
import io.github.dualgain.SolverFailureException;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Parallel;
import io.github.dualgain.internal.design.Attempts;
import io.github.dualgain.internal.design.Frame;
import io.github.dualgain.internal.design.GainSdp;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Rate;
import io.github.dualgain.model.Weights;
import io.github.dualgain.solver.Solver;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;

/** Makes plans with one solver. Immutable, and safe to call from several threads. */
public final class Planner {
  private final Solver solver;
  private final long seed;
  private final Executor executor;
  private final Progress progress;

  private Planner(Solver solver, long seed, Executor executor, Progress progress) {
    this.solver = solver;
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

  /** What exploring could gain. Any target in the performance is ignored. */
  public Prospects prospects(Estimate estimate, Performance performance) {
    return Prospects.of(Frame.of(estimate, performance), solver);
  }

  /**
   * The robust controller with the smallest γ on the present data, proved; empty if none was found.
   */
  public Optional<Certificate> robustDesign(Estimate estimate, Performance performance) {
    return new GainSdp(Frame.of(estimate, performance))
        .design()
        .solve(new Attempts(solver), Certificate::holds);
  }

  /**
   * The robust LQR K₀.
   *
   * @throws UnreachableTargetException if the data are too poor for any robust controller
   */
  public RobustLqr robustLqr(Estimate estimate, Weights weights) {
    return Task.solveLqr(
        solver, Frame.of(estimate, Performance.l2Gain(weights, estimate)), weights);
  }

  /**
   * Designs the cheapest experiment that the strategy knows for the target.
   *
   * @throws UnreachableTargetException if there is none; the message says what would do
   * @throws SolverFailureException if the solver stalled, which shows nothing
   */
  public Plan plan(Estimate estimate, Performance performance, Exploration exploration) {
    Task own = new Task(this, Frame.of(estimate, performance), exploration);
    Task task =
        exploration
            .strategy()
            .confidence()
            .filter(wanted -> wanted != estimate.confidence())
            .map(
                wanted ->
                    new Task(
                        this, Frame.of(estimate.withConfidence(wanted), performance), exploration))
            .orElse(own);
    if (exploration.budget().isPresent()) {
      return BudgetSearch.plan(task, exploration.budget().getAsDouble());
    }
    return Planning.atTarget(
        task.withTarget(performance.gamma().orElseGet(() -> Planning.defaultTarget(own))));
  }

  /** Puts a stored plan together again, from the values of its getters. Nothing is solved. */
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
    return new Plan(
        new Task(this, Frame.of(estimate, performance), exploration), design, assurance, warnings);
  }

  Solver solver() {
    return solver;
  }

  long seed() {
    return seed;
  }

  /** Runs independent jobs on the executor, and reports them under a label. */
  <T> List<T> map(String label, int count, IntFunction<T> job) {
    AtomicInteger done = new AtomicInteger();
    return Parallel.map(
        executor,
        count,
        index -> {
          T result = job.apply(index);
          progress.report(label, done.incrementAndGet(), count);
          return result;
        });
  }
}
