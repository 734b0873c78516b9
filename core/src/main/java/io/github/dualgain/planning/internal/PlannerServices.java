package io.github.dualgain.planning.internal;

import io.github.dualgain.Progress;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Parallel;
import io.github.dualgain.model.Plant;
import io.github.dualgain.planning.Design;
import io.github.dualgain.planning.internal.sdp.ProbingDesign;
import io.github.dualgain.solver.Solver;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;

/**
 * A planner's settings, and the two jobs that need the private side of its public types.
 *
 * @param solver solves every SDP
 * @param seed that of the rehearsals
 * @param executor shares the work with the calling thread
 * @param progress hears how far long jobs are
 * @param designs makes designs that remember their SDP
 * @param rehearser runs experiments on simulated plants
 */
public record PlannerServices(
    Solver solver,
    long seed,
    Executor executor,
    Progress progress,
    Designs designs,
    Rehearser rehearser) {
  /** Turns an SDP's answer into a design. */
  public interface Designs {
    Design of(String strategy, ProbingDesign found, int steps, Design.Finish finish);
  }

  /** Gives the estimate after a simulated experiment, with no diagnostics. */
  public interface Rehearser {
    Estimate run(PlanContext task, Design design, Plant plant, long seed);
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
