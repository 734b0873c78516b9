package io.github.dualgain.loops.internal.probing;

import io.github.dualgain.internal.Seeds;
import io.github.dualgain.loops.internal.design.Design;
import io.github.dualgain.loops.internal.design.QuickDesign;
import io.github.dualgain.model.Rate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Draws the regions that an experiment may give, and designs a controller for each.
 *
 * <p>A draw keeps its luck at every power, so one that succeeded at a lower power, or failed at a
 * higher one, is not designed again.
 */
public final class Rehearsal {
  /** A power is found to within this factor. */
  private static final double PRECISION = 1.1;

  private final SpectrumShape shape;
  private final RefitWidening widening;
  private final double target;
  private final long seed;
  private final Jobs jobs;
  private final double[] weakestSuccess;
  private final double[] strongestFailure;
  private final Map<Double, double[]> sorted = new HashMap<>();

  /** Runs independent jobs, perhaps on several threads. */
  @FunctionalInterface
  public interface Jobs {
    /** The results of the jobs 0 … count − 1, in order. */
    List<Double> run(int count, IntFunction<Double> job);
  }

  /**
   * Prepares some draws.
   *
   * @param target the γ that counts as a success; infinite for any controller at all
   */
  public Rehearsal(
      SpectrumShape shape, RefitWidening widening, double target, int draws, long seed, Jobs jobs) {
    this.shape = shape;
    this.widening = widening;
    this.target = Math.min(target, Double.MAX_VALUE);
    this.seed = seed;
    this.jobs = jobs;
    weakestSuccess = new double[draws];
    strongestFailure = new double[draws];
    Arrays.fill(weakestSuccess, Double.POSITIVE_INFINITY);
  }

  /** How often the target is met at a power. */
  public Rate rate(double power) {
    run(
        power,
        IntStream.range(0, weakestSuccess.length)
            .filter(i -> strongestFailure[i] < power && power < weakestSuccess[i])
            .toArray());
    int successes = (int) Arrays.stream(weakestSuccess).filter(least -> least <= power).count();
    return new Rate(successes, weakestSuccess.length);
  }

  /**
   * The γ that a share of the draws reach at a power; infinite if fewer have a controller. Below
   * the target it is only a bound, since a draw's design stops there.
   */
  public double quantile(double power, double share) {
    double[] gammas =
        sorted.computeIfAbsent(
            power,
            key ->
                Arrays.stream(run(power, IntStream.range(0, weakestSuccess.length).toArray()))
                    .sorted()
                    .toArray());
    return gammas[(int) Math.ceil(share * gammas.length - 1e-9) - 1];
  }

  /** The least power between two at which the rate reaches a share; the higher one if none does. */
  public double powerFor(double share, double least, double most) {
    double weak = least / PRECISION;
    double strong = most;
    while (strong > PRECISION * weak && strong > least) {
      double middle = Math.max(least, Math.sqrt(weak * strong));
      if (rate(middle).value() >= share) {
        strong = middle;
      } else {
        weak = middle;
      }
    }
    return strong;
  }

  private double[] run(double power, int[] draws) {
    if (draws.length == 0) {
      return new double[0];
    }
    Design found = shape.expected(power).orElseGet(() -> shape.near(power));
    Design near =
        new Design(
            found.gains(), found.goal().withRadius(1), found.grid(), found.gamma(), found.peak());
    List<Double> gammas = jobs.run(draws.length, k -> gamma(draws[k], power, near));
    for (int k = 0; k < draws.length; k++) {
      if (gammas.get(k) <= target) {
        weakestSuccess[draws[k]] = Math.min(power, weakestSuccess[draws[k]]);
      } else {
        strongestFailure[draws[k]] = Math.max(power, strongestFailure[draws[k]]);
      }
    }
    return gammas.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private double gamma(int draw, double power, Design near) {
    RandomGenerator random = new SplittableRandom(Seeds.PLANT.of(seed, draw));
    double[] factors = widening.factors(shape.forecast().plant().model(), draw, random);
    return QuickDesign.rehearse(shape.regions().drawn(power, factors, random), near, target)
        .filter(Design::meetsGoal)
        .map(Design::gamma)
        .orElse(Double.POSITIVE_INFINITY);
  }
}
