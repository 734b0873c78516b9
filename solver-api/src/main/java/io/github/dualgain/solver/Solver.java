package io.github.dualgain.solver;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** A back end behind the independent check of its results. Safe to call from several threads. */
public final class Solver {
  private final Backend backend;
  private final @Nullable Executor executor;

  private Solver(Backend backend, @Nullable Executor executor) {
    this.executor = executor;
    this.backend = backend;
  }

  /** Wraps a back end that need not be registered. */
  public static Solver of(Backend backend) {
    return new Solver(backend, null);
  }

  /**
   * The same solver, which shares large solves between the calling thread and an executor. Results
   * do not depend on it.
   *
   * @param newExecutor used where a solve's options have no {@link SolverOptions#executor()}
   */
  public Solver withExecutor(Executor newExecutor) {
    return new Solver(backend, newExecutor);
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

  /**
   * Runs the back end, and judges its point. If the back end is unavailable, is cancelled or
   * throws, the status is {@link Status#FAILED} and the message says why.
   *
   * @param sdp the program
   * @param options the tolerance and the limits
   */
  public Solution solve(Sdp sdp, SolverOptions options) {
    long start = System.nanoTime();
    Attempt attempt =
        attempt(
            sdp,
            executor != null && options.executor().isEmpty()
                ? options.withExecutor(executor)
                : options);
    double seconds = (System.nanoTime() - start) / 1e9;
    return attempt.judged != null
        ? attempt.judged.taking(seconds)
        : Check.judge(name(), sdp, attempt, options.tolerance(), seconds);
  }

  private Attempt attempt(Sdp sdp, SolverOptions options) {
    if (options.isCancelled()) {
      return Attempt.without(Stop.CANCELLED, "The solve was cancelled.");
    }
    try {
      Optional<String> obstacle = backend.unavailable();
      if (obstacle.isPresent()) {
        return Attempt.without(Stop.ERROR, obstacle.get());
      }
      return Objects.requireNonNull(backend.attempt(sdp, options), "it returned null");
    } catch (OutOfMemoryError e) {
      return Attempt.without(
          Stop.ERROR, "Solver " + name() + " ran out of memory. Give Java more with -Xmx.");
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      return Attempt.without(
          Stop.ERROR, "Solver " + name() + " broke down (" + e + "). Try another solver.");
    }
  }
}
