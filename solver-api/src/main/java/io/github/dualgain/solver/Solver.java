package io.github.dualgain.solver;

import java.util.Optional;

/** A back end behind the independent check of its results. Safe to call from several threads. */
public final class Solver {
  private final Backend backend;

  private Solver(Backend backend) {
    this.backend = backend;
  }

  /** Wraps a back end that need not be registered. */
  public static Solver of(Backend backend) {
    return new Solver(backend);
  }

  /** The name that {@link Solvers#named} knows it by. */
  public String name() {
    return backend.name();
  }

  /** One line on the algorithm. */
  public String description() {
    return backend.description();
  }

  /** Why it cannot run on this machine and how to mend that; empty if it can. */
  public Optional<String> unavailable() {
    return backend.unavailable();
  }

  /** Solves with the default options. */
  public Solution solve(Sdp sdp) {
    return solve(sdp, SolverOptions.defaults());
  }

  /** Runs the back end, and judges its point. */
  public Solution solve(Sdp sdp, SolverOptions options) {
    long start = System.nanoTime();
    Attempt attempt = backend.attempt(sdp, options);
    double seconds = (System.nanoTime() - start) / 1e9;
    Check check = new Check(sdp, attempt);
    return new Solution(attempt, check, check.status(options.tolerance()), seconds);
  }
}
