package io.github.dualgain.solver.ojalgo.internal;

import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Stop;

/** The caller's patience. One iteration in 128 bits can take minutes, so it is checked inside. */
final class Budget {
  private final SolverOptions options;
  private final long start = System.nanoTime();

  Budget(SolverOptions options) {
    this.options = options;
  }

  /** Throws a {@link Halt} if the solve is cancelled or out of time. */
  void check() {
    if (options.isCancelled()) {
      throw new Halt(Stop.CANCELLED);
    }
    if (System.nanoTime() - start > options.timeLimit().toNanos()) {
      throw new Halt(Stop.TIME_LIMIT);
    }
  }
}
