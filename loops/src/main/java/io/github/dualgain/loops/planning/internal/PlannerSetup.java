package io.github.dualgain.loops.planning.internal;

import io.github.dualgain.Progress;
import io.github.dualgain.internal.Parallel;
import io.github.dualgain.loops.identification.LoopIdentification;
import io.github.dualgain.loops.tuning.Tuner;
import io.github.dualgain.solver.Solver;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;

/**
 * What a planner works with.
 *
 * @param solver the back end for every SDP
 * @param fitting how every log is fitted
 * @param seed for the rehearsals and for the probing's phases
 * @param executor shares the work with the calling thread
 * @param progress hears how far long jobs are
 */
public record PlannerSetup(
    Solver solver, LoopIdentification fitting, long seed, Executor executor, Progress progress) {
  /** The fit, on this executor and with this progress. */
  public LoopIdentification identification() {
    return fitting.executor(executor).progress(progress);
  }

  /** The tuner, likewise. */
  public Tuner tuner() {
    return Tuner.using(solver).withExecutor(executor).withProgress(progress);
  }

  /** Runs independent jobs on the executor, and reports them under a label. */
  public <T> List<T> map(String label, int count, IntFunction<T> job) {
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
