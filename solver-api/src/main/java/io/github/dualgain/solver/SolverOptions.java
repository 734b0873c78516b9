package io.github.dualgain.solver;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Immutable settings for one solve. */
public final class SolverOptions {
  private static final Duration CENTURY = Duration.ofDays(36_500);
  private static final SolverOptions DEFAULTS =
      new SolverOptions(
          1e-7,
          150,
          Duration.ofHours(1),
          OptionalDouble.empty(),
          () -> false,
          iteration -> {},
          null);

  private final double tolerance;
  private final int iterationLimit;
  private final Duration timeLimit;
  private final OptionalDouble threshold;
  private final BooleanSupplier cancellation;
  private final Consumer<Iteration> progress;
  private final @Nullable Executor executor;

  private SolverOptions(
      double tolerance,
      int iterationLimit,
      Duration timeLimit,
      OptionalDouble threshold,
      BooleanSupplier cancellation,
      Consumer<Iteration> progress,
      @Nullable Executor executor) {
    this.tolerance = tolerance;
    this.iterationLimit = iterationLimit;
    this.timeLimit = timeLimit;
    this.threshold = threshold;
    this.cancellation = cancellation;
    this.progress = progress;
    this.executor = executor;
  }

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
   * with {@link Stop#DECIDED} at a feasible x below it, or at a feasible Y above it. The status
   * still tells how near that point is to the optimum, and so may be {@link Status#FAILED}.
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

  /** The threads that may help the calling one with a large program. By default there are none. */
  public Optional<Executor> executor() {
    return Optional.ofNullable(executor);
  }

  /** Sets {@link #tolerance()}, between 0 and 0.1. */
  public SolverOptions withTolerance(double tolerance) {
    require(tolerance > 0 && tolerance < 0.1, "tolerance must lie between 0 and 0.1", tolerance);
    return new SolverOptions(
        tolerance, iterationLimit, timeLimit, threshold, cancellation, progress, executor);
  }

  /** Sets {@link #iterationLimit()}. */
  public SolverOptions withIterationLimit(int iterationLimit) {
    require(iterationLimit > 0, "iterationLimit must be positive", iterationLimit);
    return new SolverOptions(
        tolerance, iterationLimit, timeLimit, threshold, cancellation, progress, executor);
  }

  /** Sets {@link #timeLimit()}. */
  public SolverOptions withTimeLimit(Duration timeLimit) {
    require(
        !timeLimit.isNegative() && !timeLimit.isZero(), "timeLimit must be positive", timeLimit);
    Duration bounded = timeLimit.compareTo(CENTURY) > 0 ? CENTURY : timeLimit;
    return new SolverOptions(
        tolerance, iterationLimit, bounded, threshold, cancellation, progress, executor);
  }

  /** Sets {@link #threshold()}. */
  public SolverOptions withThreshold(double threshold) {
    require(Double.isFinite(threshold), "threshold must be finite", threshold);
    return new SolverOptions(
        tolerance,
        iterationLimit,
        timeLimit,
        OptionalDouble.of(threshold),
        cancellation,
        progress,
        executor);
  }

  /** Ends the solve soon after {@code cancellation} first gives true. */
  public SolverOptions withCancellation(BooleanSupplier cancellation) {
    return new SolverOptions(
        tolerance, iterationLimit, timeLimit, threshold, cancellation, progress, executor);
  }

  /** Sets {@link #progress()}. */
  public SolverOptions withProgress(Consumer<Iteration> progress) {
    return new SolverOptions(
        tolerance, iterationLimit, timeLimit, threshold, cancellation, progress, executor);
  }

  /**
   * Sets {@link #executor()}. The result does not depend on it, and the solve does not wait for a
   * thread to come free.
   *
   * @param executor such as {@code ForkJoinPool.commonPool()}, or {@code Runnable::run} for no help
   */
  public SolverOptions withExecutor(Executor executor) {
    return new SolverOptions(
        tolerance, iterationLimit, timeLimit, threshold, cancellation, progress, executor);
  }

  private static void require(boolean holds, String rule, Object value) {
    if (!holds) {
      throw new IllegalArgumentException(rule + ", but is " + value);
    }
  }
}
