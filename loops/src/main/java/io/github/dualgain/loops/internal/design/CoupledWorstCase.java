package io.github.dualgain.loops.internal.design;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The worst case of several loops, with the best multipliers.
 *
 * <p>Take v in terms of x = X v and e = W v, so that O v = Z [x; e] and Rᵢ becomes Pᵢ. Then X* X +
 * Σ λᵢ Πᵢ is H = diag(I, λ) − Σ λᵢ Pᵢ, and the squared size is the largest eigenvalue of Z H⁻¹ Z*.
 * That is convex in λ, and Newton's method on log λ finds its minimum.
 */
final class CoupledWorstCase implements WorstCase {
  private static final int NEWTON_STEPS = 30;
  private static final int BALANCING_STEPS = 25;
  private static final double SETTLED = 2e-6;
  private static final double LONGEST_STEP = 3;

  private final int loops;
  private final Frequency frequency;
  private final ComplexMatrix numerator;

  /** v as a function of [x; e], or null where the estimate's loop has a pole. */
  private final @Nullable ComplexMatrix signals;

  /** Each Pᵢ; none if the estimate is taken as exact. */
  private final ComplexMatrix[] uncertainties;

  private final Map<Bound, Trial> settled = new EnumMap<>(Bound.class);

  /** Some multipliers, with C for which C H C* = I, C Z*, and the spectrum of Z H⁻¹ Z*. */
  private static final class Trial {
    final double[] lambda;
    final ComplexMatrix whitener;
    final ComplexMatrix whitened;
    final Eigenpairs spectrum;
    final double value;

    Trial(double[] lambda, ComplexMatrix whitener, ComplexMatrix outputAdjoint) {
      this.lambda = lambda;
      this.whitener = whitener;
      whitened = whitener.times(outputAdjoint);
      spectrum = Eigenpairs.of(whitened.adjointTimes(whitened));
      value = spectrum.smoothLargest();
    }

    /** For each eigenvector q, the worst signals H⁻¹ Z* q as a column. */
    ComplexMatrix worstSignals() {
      return whitener.adjointTimes(whitened.times(spectrum.vectors()));
    }
  }

  CoupledWorstCase(Frequency frequency, Gains gains, double radius) {
    this.frequency = frequency;
    loops = frequency.loops();
    ComplexMatrix loadChange = gains.loadChange(frequency);
    numerator = loadChange.block(0, 0, loops, loops);
    ComplexMatrix inverse = loadChange.above(frequency.equations()).inverse();
    signals = inverse;
    uncertainties = new ComplexMatrix[radius == 0 ? 0 : loops];
    for (int i = 0; inverse != null && i < uncertainties.length; i++) {
      uncertainties[i] =
          inverse.adjointTimes(frequency.uncertainty(i).times(inverse)).times(radius * radius);
    }
  }

  @Override
  public double size(Bound bound) {
    Trial best = minimise(bound, 0);
    return best == null ? Double.POSITIVE_INFINITY : Math.sqrt(best.spectrum.largest());
  }

  @Override
  public double smoothSize(Bound bound, double matters) {
    Trial best = minimise(bound, matters * matters);
    return best == null ? Double.POSITIVE_INFINITY : Math.sqrt(best.value);
  }

  @Override
  public ComplexMatrix slope(Bound bound) {
    Trial best = finite(minimise(bound, 0));
    ComplexMatrix worst = best.worstSignals();
    ComplexMatrix outputs = finite(signals).block(0, 0, loops, 2 * loops).times(worst);
    ComplexMatrix left = worst.block(0, 0, loops, loops).times(-1);
    if (bound == Bound.COMPLEMENTARY) {
      left = left.plus(1, best.spectrum.vectors());
    }
    return left.times(ComplexMatrix.diagonal(best.spectrum.weights())).times(outputs.adjoint());
  }

  @Override
  public double[] multipliers(Bound bound) {
    return finite(minimise(bound, 0)).lambda.clone();
  }

  @Override
  public ComplexMatrix loadResponse() {
    return finite(signals).block(0, 0, loops, loops);
  }

  /** The best trial, or any that is below what matters; null if no multipliers were found. */
  private @Nullable Trial minimise(Bound bound, double matters) {
    Trial best = settled.get(bound);
    if (best != null || signals == null) {
      return best;
    }
    ComplexMatrix output = bound.output(numerator, frequency.difference()).times(signals).adjoint();
    best = first(output);
    if (best == null) {
      return null;
    }
    for (int step = 0; uncertainties.length > 0 && step < NEWTON_STEPS; step++) {
      if (best.value <= matters) {
        return best;
      }
      Trial next = improve(best, output);
      if (next == null) {
        break;
      }
      best = next;
    }
    settled.put(bound, best);
    return best;
  }

  /** Starts from the multipliers that are best if each output's error acts alone. */
  private @Nullable Trial first(ComplexMatrix output) {
    double[] lambda = new double[loops];
    if (uncertainties.length == 0) {
      ComplexMatrix loadOnly = ComplexMatrix.identity(2 * loops).block(0, 0, loops, 2 * loops);
      return new Trial(lambda, loadOnly, output);
    }
    double direct = Math.sqrt(output.block(0, 0, loops, loops).squaredSize()) + 1e-100;
    for (int i = 0; i < loops; i++) {
      double error = 1e-100;
      for (int k = 0; k < loops; k++) {
        error += uncertainties[i].re(k, k);
      }
      double reach = Math.sqrt(output.block(loops + i, 0, 1, loops).squaredSize() * error);
      reach = Math.max(reach, 1e-7 * direct);
      lambda[i] = reach / (direct + loops * reach) / error;
    }
    Trial trial = at(lambda, output);
    if (trial != null || !balance(lambda)) {
      return trial;
    }
    for (int shrink = 0; trial == null && shrink < BALANCING_STEPS; shrink++) {
      trial = at(lambda.clone(), output);
      Arrays.setAll(lambda, i -> lambda[i] / 3);
    }
    return trial;
  }

  /** Moves the multipliers' ratios until H's block for e is positive definite, if it can be. */
  private boolean balance(double[] lambda) {
    for (int step = 0; step < BALANCING_STEPS; step++) {
      double[] roots = new double[loops];
      Arrays.setAll(roots, i -> 1 / Math.sqrt(lambda[i]));
      ComplexMatrix scale = ComplexMatrix.diagonal(roots);
      ComplexMatrix[] parts = new ComplexMatrix[loops];
      ComplexMatrix sum = ComplexMatrix.zeros(loops, loops);
      for (int i = 0; i < loops; i++) {
        ComplexMatrix own = uncertainties[i].block(loops, loops, loops, loops);
        if (own.re(i, i) >= 1) {
          return false;
        }
        parts[i] = scale.times(own).times(scale).times(lambda[i]);
        sum = sum.plus(1, parts[i]);
      }
      Eigenpairs spectrum = Eigenpairs.of(sum);
      double largest = spectrum.largest();
      if (largest < 0.8 || (largest < 1 && step > BALANCING_STEPS / 3)) {
        return true;
      }
      ComplexMatrix worst = spectrum.vectors().block(0, spectrum.largestIndex(), loops, 1);
      for (int i = 0; i < loops; i++) {
        double taken = worst.block(i, 0, 1, 1).squaredSize() + 1e-9;
        double given = worst.adjointTimes(parts[i].times(worst)).re(0, 0) / largest + 1e-9;
        double factor = Math.pow(taken / given, 1 / (2 + step / 2.0));
        lambda[i] *= Math.max(0.1, Math.min(10, factor));
      }
    }
    return false;
  }

  private @Nullable Trial at(double[] lambda, ComplexMatrix output) {
    ComplexMatrix h = ComplexMatrix.zeros(2 * loops, 2 * loops);
    for (int i = 0; i < loops; i++) {
      h = h.plus(-lambda[i], uncertainties[i]);
      h.add(i, i, 1, 0);
      h.add(loops + i, loops + i, lambda[i], 0);
    }
    ComplexMatrix whitener = h.whitener();
    return whitener == null ? null : new Trial(lambda, whitener, output);
  }

  /** One damped Newton step on the logarithm of the value; null once that gains nothing. */
  private @Nullable Trial improve(Trial from, ComplexMatrix output) {
    ComplexMatrix gradient = new ComplexMatrix(loops, 1);
    ComplexMatrix whitener = curvature(from, gradient).whitener();
    ComplexMatrix step =
        whitener == null ? gradient : whitener.adjointTimes(whitener.times(gradient));
    double gain = gradient.adjointTimes(step).re(0, 0);
    double length = Math.min(1, LONGEST_STEP / Math.sqrt(step.squaredSize()));
    for (; length * gain > SETTLED; length /= 3) {
      double[] lambda = new double[loops];
      for (int i = 0; i < loops; i++) {
        lambda[i] = from.lambda[i] * Math.exp(-length * step.re(i, 0));
      }
      Trial trial = at(lambda, output);
      if (trial != null && trial.value < from.value * (1 - 0.05 * length * gain)) {
        return trial;
      }
    }
    return null;
  }

  /** The Hessian of the value's logarithm in log λ. Fills in the gradient. */
  private ComplexMatrix curvature(Trial from, ComplexMatrix gradient) {
    ComplexMatrix worst = from.worstSignals();
    double[] weights = from.spectrum.weights();
    ComplexMatrix[] changes = new ComplexMatrix[loops];
    ComplexMatrix[] pushes = new ComplexMatrix[loops];
    for (int i = 0; i < loops; i++) {
      // −λᵢ Πᵢ times the worst signals.
      ComplexMatrix push = uncertainties[i].times(worst);
      for (int k = 0; k < loops; k++) {
        push.add(loops + i, k, -worst.re(loops + i, k), -worst.im(loops + i, k));
      }
      push = push.times(from.lambda[i]);
      changes[i] = worst.adjointTimes(push);
      pushes[i] = from.whitener.times(push);
      for (int k = 0; k < loops; k++) {
        gradient.add(i, 0, weights[k] * changes[i].re(k, k), 0);
      }
    }
    ComplexMatrix hessian = new ComplexMatrix(loops, loops);
    for (int i = 0; i < loops; i++) {
      hessian.add(i, i, gradient.re(i, 0) + SETTLED / 10, 0);
      for (int j = 0; j < loops; j++) {
        double sum = -Eigenpairs.POWER * gradient.re(i, 0) * gradient.re(j, 0);
        for (int k = 0; k < loops; k++) {
          for (int l = 0; weights[k] > 0 && l < 2 * loops; l++) {
            sum += 2 * weights[k] * product(pushes[i], pushes[j], l, k);
          }
          for (int l = 0; l < loops; l++) {
            sum += bend(from.spectrum, weights, k, l) * product(changes[i], changes[j], l, k);
          }
        }
        hessian.add(i, j, sum, 0);
      }
    }
    return hessian;
  }

  /** The divided difference of the weights between two eigenvalues. */
  private static double bend(Eigenpairs spectrum, double[] weights, int k, int l) {
    double gap = spectrum.value(k) - spectrum.value(l);
    if (Math.abs(gap) > 1e-7 * spectrum.value(k)) {
      return (weights[k] - weights[l]) / gap;
    }
    return weights[k] == 0 ? 0 : (Eigenpairs.POWER - 1) * weights[k] / spectrum.value(k);
  }

  private static double product(ComplexMatrix a, ComplexMatrix b, int row, int column) {
    return a.re(row, column) * b.re(row, column) + a.im(row, column) * b.im(row, column);
  }

  private static <T> T finite(@Nullable T value) {
    if (value == null) {
      throw new IllegalStateException("The loop has no finite bound at this frequency.");
    }
    return value;
  }
}
