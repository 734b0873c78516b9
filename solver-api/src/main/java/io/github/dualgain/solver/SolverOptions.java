package io.github.dualgain.solver;

import java.time.Duration;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Immutable settings for one solve. */
public final class SolverOptions {
  private static final Duration CENTURY = Duration.ofDays(36_500);
  private static final SolverOptions DEFAULTS =
      new SolverOptions(
          1e-7, 150, Duration.ofHours(1), OptionalDouble.empty(), () -> false, iteration -> {});

  private final double tolerance;
  private final int iterationLimit;
  private final Duration timeLimit;
  private final OptionalDouble threshold;
  private final BooleanSupplier cancellation;
  private final Consumer<Iteration> progress;

  private SolverOptions(
      double tolerance,
      int iterationLimit,
      Duration timeLimit,
      OptionalDouble threshold,
      BooleanSupplier cancellation,
      Consumer<Iteration> progress) {
    this.tolerance = tolerance;
    this.iterationLimit = iterationLimit;
    this.timeLimit = timeLimit;
    this.threshold = threshold;
    this.cancellation = cancellation;
    this.progress = progress;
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

  /** Sets {@link #tolerance()}, between 0 and 0.1. */
  public SolverOptions withTolerance(double tolerance) {
    require(tolerance > 0 && tolerance < 0.1, "tolerance must lie between 0 and 0.1", tolerance);
    return new SolverOptions(
        tolerance, iterationLimit, timeLimit, threshold, cancellation, progress);
  }

  /** Sets {@link #iterationLimit()}. */
  public SolverOptions withIterationLimit(int iterationLimit) {
    require(iterationLimit > 0, "iterationLimit must be positive", iterationLimit);
    return new SolverOptions(
        tolerance, iterationLimit, timeLimit, threshold, cancellation, progress);
  }

  /** Sets {@link #timeLimit()}. */
  public SolverOptions withTimeLimit(Duration timeLimit) {
    require(
        !timeLimit.isNegative() && !timeLimit.isZero(), "timeLimit must be positive", timeLimit);
    Duration bounded = timeLimit.compareTo(CENTURY) > 0 ? CENTURY : timeLimit;
    return new SolverOptions(tolerance, iterationLimit, bounded, threshold, cancellation, progress);
  }

  /** Sets {@link #threshold()}. */
  public SolverOptions withThreshold(double threshold) {
    require(Double.isFinite(threshold), "threshold must be finite", threshold);
    return new SolverOptions(
        tolerance, iterationLimit, timeLimit, OptionalDouble.of(threshold), cancellation, progress);
  }

  /** Ends the solve soon after {@code cancellation} first gives true. */
  public SolverOptions withCancellation(BooleanSupplier cancellation) {
    return new SolverOptions(
        tolerance, iterationLimit, timeLimit, threshold, cancellation, progress);
  }

  /** Sets {@link #progress()}. */
  public SolverOptions withProgress(Consumer<Iteration> progress) {
    return new SolverOptions(
        tolerance, iterationLimit, timeLimit, threshold, cancellation, progress);
  }

  private static void require(boolean holds, String rule, Object value) {
    if (!holds) {
      throw new IllegalArgumentException(rule + ", but is " + value);
    }
  }
}
