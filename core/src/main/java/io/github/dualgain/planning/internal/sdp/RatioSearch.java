package io.github.dualgain.planning.internal.sdp;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * Minimises over log ρ where most values may be infeasible: finds a feasible one, brackets the
 * minimum, and closes in by Brent's method. A later search starts from the last one's best ρ.
 */
final class RatioSearch {
  /** A tolerance on log ρ that leaves the cost within about 1e-4 of its minimum. */
  static final double FINE = 0.005;

  /** A tolerance that leaves it within about 1%. */
  static final double ROUGH = 0.1;

  private static final double WIDEST = Math.log(1e8);
  private static final double INFEASIBLE = 1e100;

  private final double tolerance;
  private OptionalDouble last = OptionalDouble.empty();

  RatioSearch(double tolerance) {
    this.tolerance = tolerance;
  }

  <T> Optional<T> minimise(DoubleFunction<Optional<T>> solve, ToDoubleFunction<T> cost) {
    Map<Double, Optional<T>> tried = new TreeMap<>();
    DoubleUnaryOperator costAt =
        x ->
            tried
                .computeIfAbsent(x, key -> solve.apply(Math.exp(key)))
                .map(cost::applyAsDouble)
                .orElse(INFEASIBLE);
    OptionalDouble found =
        candidates().filter(x -> costAt.applyAsDouble(x) < INFEASIBLE).findFirst();
    if (found.isEmpty()) {
      return Optional.empty();
    }
    double centre = found.getAsDouble();
    double step = last.isPresent() ? 0.2 : 0.7;
    // The cost may fall for ever toward one end, by less and less.
    double worthwhile = 1 - tolerance * tolerance / 100;
    for (int side : new int[] {1, -1}) {
      while (Math.abs(centre) < WIDEST
          && costAt.applyAsDouble(snap(centre + side * step))
              < worthwhile * costAt.applyAsDouble(centre)) {
        centre = snap(centre + side * step);
      }
    }
    new BrentOptimizer(1e-9, tolerance)
        .optimize(
            new MaxEval(200),
            new UnivariateObjectiveFunction(costAt::applyAsDouble),
            GoalType.MINIMIZE,
            new SearchInterval(centre - step, centre + step, centre));
    double best =
        Collections.min(
            List.copyOf(tried.keySet()), Comparator.comparingDouble(costAt::applyAsDouble));
    last = OptionalDouble.of(best);
    return tried.getOrDefault(best, Optional.empty());
  }

  /** The ρ that the last successful search found. */
  double best() {
    return Math.exp(last.orElseThrow());
  }

  /** Outward from the last best ρ; or, the first time, a coarse scan, a fine one and a wide one. */
  private DoubleStream candidates() {
    return last.isPresent()
        ? outward(last.getAsDouble(), 0.2, 3)
        : Stream.of(outward(0.7, 1.4, 4), outward(0.7, 0.35, 11), outward(0.7, 1.4, 11))
            .flatMapToDouble(scan -> scan);
  }

  private static DoubleStream outward(double centre, double step, int each) {
    return IntStream.rangeClosed(1, 2 * each + 1)
        .mapToDouble(k -> snap(centre + (k % 2 == 0 ? step : -step) * (k >> 1)));
  }

  /** Rounds, so that a step out and back meets the same key. */
  private static double snap(double x) {
    return Math.rint(x * 1e6) / 1e6 + 0.0;
  }
}
