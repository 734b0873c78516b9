package io.github.dualgain.loops.model;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import java.util.List;

/**
 * One output's equation, y = θφ + offset + noise, with the region θ = θ̂ + s Lᵀ for all rows s with
 * ‖s‖ ≤ 1. Time is in samples, and signals are in the log's units.
 *
 * <p>The regressor φ holds y's lags 1 to {@code order}, and then each input's taps from its first
 * lag on. Its length is d.
 *
 * @param order n, the number of lags of y
 * @param firstLags for each input, the lag of its first tap: 1 or more
 * @param taps for each input, how many taps it has
 * @param theta θ̂, 1×d
 * @param spread L, d×d, where L Lᵀ = D⁻¹ is the inverse of the information
 * @param noise what the fit left unexplained
 */
public record OutputModel(
    int order,
    List<Integer> firstLags,
    List<Integer> taps,
    Matrix theta,
    Matrix spread,
    Noise noise) {
  /**
   * The noise (C(q) / H(q)) e in an output's equation, and the two factors that size its region.
   *
   * @param numerator C's coefficients, by rising lag, from 1
   * @param denominator H's coefficients, likewise
   * @param sigma σ, the deviation of the white noise e, in the output's unit
   * @param confidenceConstant c, the quantile that gives the region its probability
   * @param chow Chow's statistic over the log's quarters, or more where the region had to be
   *     widened for another reason; κ is the larger of this and 1
   * @param loadLags for each measured load that was fitted beside the noise, the lag of its first
   *     tap
   * @param loadTaps for each of them, how many taps it had
   */
  public record Noise(
      List<Double> numerator,
      List<Double> denominator,
      double sigma,
      double confidenceConstant,
      double chow,
      List<Integer> loadLags,
      List<Integer> loadTaps) {
    /** That of a plant which was not fitted. */
    public static final Noise NONE = new Noise(List.of(1.0), List.of(1.0), 0, 1, 1);

    /** Copies the lists. */
    public Noise {
      numerator = List.copyOf(numerator);
      denominator = List.copyOf(denominator);
      loadLags = List.copyOf(loadLags);
      loadTaps = List.copyOf(loadTaps);
    }

    /** With no measured loads. */
    public Noise(
        List<Double> numerator,
        List<Double> denominator,
        double sigma,
        double confidenceConstant,
        double chow) {
      this(numerator, denominator, sigma, confidenceConstant, chow, List.of(), List.of());
    }

    /** The same with another σ, in the output's unit, and another value of {@code chow}. */
    public Noise with(double newSigma, double newChow) {
      return new Noise(
          numerator, denominator, newSigma, confidenceConstant, newChow, loadLags, loadTaps);
    }
  }

  /**
   * Copies the lists.
   *
   * @throws BadInputException if the parts do not fit each other, or a number is not finite
   */
  public OutputModel {
    firstLags = List.copyOf(firstLags);
    taps = List.copyOf(taps);
    if (order < 0
        || firstLags.size() != taps.size()
        || firstLags.stream().anyMatch(lag -> lag < 1)
        || taps.stream().anyMatch(count -> count < 0)) {
      throw new BadInputException(
          "A model needs an order of 0 or more and, for each input, a firstLag of 1 or more and a number of taps.");
    }
    long length = order + taps.stream().mapToLong(Integer::longValue).sum();
    if (theta.rows() != 1
        || theta.columns() != length
        || spread.rows() != length
        || spread.columns() != length) {
      throw new BadInputException(
          "A model with "
              + length
              + " lags and taps needs as many values in theta, and as many rows and columns in L.");
    }
    if (!Double.isFinite(theta.maxAbs()) || !Double.isFinite(spread.maxAbs())) {
      throw new BadInputException("A model's theta and L must be finite.");
    }
  }

  /** d, the length of θ. */
  public int parameters() {
    return theta.columns();
  }

  /**
   * Where an input's first tap stands in θ.
   *
   * @param input counted from 0
   */
  public int firstTapIndex(int input) {
    return order + taps.subList(0, input).stream().mapToInt(Integer::intValue).sum();
  }

  /**
   * The same shape and noise with another region.
   *
   * @param centre θ̂, 1×d
   * @param newSpread L, d×d
   */
  public OutputModel withRegion(Matrix centre, Matrix newSpread) {
    return new OutputModel(order, firstLags, taps, centre, newSpread, noise);
  }
}
