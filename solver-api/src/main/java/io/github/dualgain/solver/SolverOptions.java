package io.github.dualgain.solver;

import java.time.Duration;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Immutable settings for one solve. */
public final class SolverOptions {
  private static final SolverOptions DEFAULTS = new SolverOptions();

  private double tolerance = 1e-7;
  private int iterationLimit = 150;
  private Duration timeLimit = Duration.ofHours(1);
  private OptionalDouble threshold = OptionalDouble.empty();
  private BooleanSupplier cancellation = () -> false;
  private Consumer<Iteration> progress = iteration -> {};

  private SolverOptions() {}

  /** A tolerance of 1e-7, 150 iterations and one hour. */
  public static SolverOptions defaults() {
    return DEFAULTS;
  }

  /** The largest DIMACS error that counts as optimal. */
  public double tolerance() {
    return tolerance;
  }

  /** The most iterations that a back end may take. */
  public int iterationLimit() {
    return iterationLimit;
  }

  /** The most time that a back end may take. */
  public Duration timeLimit() {
    return timeLimit;
  }

  /**
   * If present, the caller asks only whether the optimum is below this value. A back end may stop
   * with {@link Stop#DECIDED} at a feasible x below it, or at a feasible Y above it.
   */
  public OptionalDouble threshold() {
    return threshold;
  }

  /** Whether the caller wants the solve to end, or has interrupted this thread. */
  public boolean isCancelled() {
    return cancellation.getAsBoolean() || Thread.currentThread().isInterrupted();
  }

  /** Takes a back end's account of each iteration. */
  public Consumer<Iteration> progress() {
    return progress;
  }

  /** Sets {@link #tolerance()}, between 0 and 0.1. */
  public SolverOptions withTolerance(double tolerance) {
    require(tolerance > 0 && tolerance < 0.1, "tolerance must lie between 0 and 0.1", tolerance);
    return with(copy -> copy.tolerance = tolerance);
  }

  /** Sets {@link #iterationLimit()}. */
  public SolverOptions withIterationLimit(int iterationLimit) {
    require(iterationLimit > 0, "iterationLimit must be positive", iterationLimit);
    return with(copy -> copy.iterationLimit = iterationLimit);
  }

  /** Sets {@link #timeLimit()}. */
  public SolverOptions withTimeLimit(Duration timeLimit) {
    require(
        !timeLimit.isNegative() && !timeLimit.isZero(), "timeLimit must be positive", timeLimit);
    Duration century = Duration.ofDays(36_500);
    return with(copy -> copy.timeLimit = timeLimit.compareTo(century) > 0 ? century : timeLimit);
  }

  /** Sets {@link #threshold()}. */
  public SolverOptions withThreshold(double threshold) {
    require(Double.isFinite(threshold), "threshold must be finite", threshold);
    return with(copy -> copy.threshold = OptionalDouble.of(threshold));
  }

  /** Ends the solve soon after {@code cancellation} first gives true. */
  public SolverOptions withCancellation(BooleanSupplier cancellation) {
    return with(copy -> copy.cancellation = cancellation);
  }

  /** Sets {@link #progress()}. */
  public SolverOptions withProgress(Consumer<Iteration> progress) {
    return with(copy -> copy.progress = progress);
  }

  private SolverOptions with(Consumer<SolverOptions> change) {
    SolverOptions copy = new SolverOptions();
    copy.tolerance = tolerance;
    copy.iterationLimit = iterationLimit;
    copy.timeLimit = timeLimit;
    copy.threshold = threshold;
    copy.cancellation = cancellation;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }

  private static void require(boolean holds, String rule, Object value) {
    if (!holds) {
      throw new IllegalArgumentException(rule + ", but is " + value);
    }
  }
}
