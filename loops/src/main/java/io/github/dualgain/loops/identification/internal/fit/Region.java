package io.github.dualgain.loops.identification.internal.fit;

import io.github.dualgain.Matrix;
import io.github.dualgain.loops.internal.math.NormalEquations;
import io.github.dualgain.loops.internal.math.Polynomials;
import io.github.dualgain.loops.internal.math.Products;
import io.github.dualgain.loops.model.OutputModel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;

/**
 * The confidence region around a fit, in the scaled log's units: δ D δᵀ ≤ 1 with D = JᵀJ / (σ² c
 * κ). J is the Jacobian of the prediction errors in θ, with every other parameter projected out.
 *
 * @param fit the centre
 * @param scaled the equation and its region, for the scaled signals
 * @param chow Chow's statistic, whatever the region was widened by since
 */
public record Region(Fit fit, OutputModel scaled, double chow) {
  private static final int QUARTERS = 4;

  /** A quarter does not excite a direction in which it has less than this share of the log. */
  private static final double UNEXCITED = 1e-6;

  private static final int LEAST_FREEDOM = 8;

  /**
   * The region around a fit; none if the log leaves some of θ wholly open.
   *
   * @param risk the probability that it may miss the true θ
   */
  public static Optional<Region> around(Fitter fitter, Fit fit, double risk) {
    return around(fitter, fit, risk, OptionalDouble.empty());
  }

  /** The same, where Chow's statistic may be known from a like fit. */
  public static Optional<Region> around(
      Fitter fitter, Fit fit, double risk, OptionalDouble knownChow) {
    return around(fitter, fit, risk, knownChow, fitter.log().loops());
  }

  /** The same, where θ holds the taps of so many of the first drives. */
  public static Optional<Region> around(
      Fitter fitter, Fit fit, double risk, OptionalDouble knownChow, int inputs) {
    ScaledLog log = fitter.log();
    Shape shape = fit.shape();
    int inputTaps = shape.tapsBefore(inputs);
    int ownLags = 1 + shape.tapsBefore(shape.drives());
    int target = ownLags + shape.order();
    int size = shape.order() + inputTaps;
    double[] errors = fitter.errors(fit).clone();
    Regression jacobian = fitter.linearise(fit);
    int[] order =
        Fitter.join(
            Fitter.range(0, 1),
            Fitter.range(1 + inputTaps, ownLags),
            Fitter.range(target + 1, jacobian.columns()),
            Fitter.range(ownLags, target),
            Fitter.range(1, 1 + inputTaps));
    int others = order.length - size;
    NormalEquations solved = jacobian.eliminate(order);
    int freedom = fit.rows() - order.length - jacobian.fittedStates();
    if (freedom < LEAST_FREEDOM
        || solved.rank(others, order.length) < size
        || !Double.isFinite(fit.loss())) {
      return Optional.empty();
    }
    // Each row weighs the columns into one of an orthonormal basis of J.
    double[][] directions = new double[size][];
    for (int k = 0; k < size; k++) {
      directions[k] =
          Polynomials.times(
              solved.residualWeights(others + k), 1 / solved.get(others + k, others + k));
    }
    double[][] basis = new double[knownChow.isPresent() ? 0 : size][log.rows()];
    jacobian.combine(order, directions, basis);
    double variance = fit.loss() / freedom;
    double chow = knownChow.orElseGet(() -> chow(basis, errors, variance));
    double constant =
        size * new FDistribution(null, size, freedom).inverseCumulativeProbability(1 - risk);
    double radius = Math.sqrt(variance * constant * Math.max(1, chow));
    double[][] axes = new double[size][];
    Arrays.setAll(axes, k -> asTheta(directions[k], others, shape, inputs));
    OutputModel scaled =
        new OutputModel(
            shape.order(),
            IntStream.range(0, inputs).mapToObj(shape::lag).toList(),
            IntStream.range(0, inputs).mapToObj(shape::taps).toList(),
            theta(fit, inputs),
            Matrix.build(size, size, (i, k) -> radius * axes[k][i]),
            new OutputModel.Noise(
                boxed(fit.filter().c()),
                boxed(fit.filter().h()),
                Math.sqrt(variance),
                constant,
                chow,
                IntStream.range(inputs, log.drives()).mapToObj(shape::lag).toList(),
                IntStream.range(inputs, log.drives()).mapToObj(shape::taps).toList()));
    return Optional.of(new Region(fit, scaled, chow));
  }

  /** The same with its radius multiplied, which counts as a part of κ. */
  public Region widened(double factor) {
    OutputModel.Noise noise = scaled.noise();
    OutputModel.Noise wider =
        noise.with(noise.sigma(), Math.max(1, noise.chow()) * factor * factor);
    return new Region(
        fit,
        new OutputModel(
            scaled.order(),
            scaled.firstLags(),
            scaled.taps(),
            scaled.theta(),
            scaled.spread().times(factor),
            wider),
        chow);
  }

  /** The same equation and region in the log's own units. */
  public OutputModel inUnitsOf(ScaledLog log, int output) {
    return inUnitsOf(scaled, log, output);
  }

  /** An equation of scaled signals in the log's own units. */
  public static OutputModel inUnitsOf(OutputModel scaled, ScaledLog log, int output) {
    double[] units = new double[scaled.parameters()];
    Arrays.fill(units, 1);
    for (int j = 0; j < log.loops(); j++) {
      int first = scaled.firstTapIndex(j);
      Arrays.fill(
          units,
          first,
          first + scaled.taps().get(j),
          log.scale(output) / log.scale(log.loops() + j));
    }
    OutputModel.Noise noise = scaled.noise();
    return new OutputModel(
        scaled.order(),
        scaled.firstLags(),
        scaled.taps(),
        scaled.theta().times(Matrix.diagonal(units)),
        Matrix.diagonal(units).times(scaled.spread()),
        noise.with(noise.sigma() * log.scale(output), noise.chow()));
  }

  /** How much more of the errors each quarter's own θ would explain than chance does. */
  private static double chow(double[][] basis, double[] errors, double variance) {
    int size = basis.length;
    double explained = 0;
    int rank = 0;
    for (int quarter = 0; quarter < QUARTERS; quarter++) {
      int from = errors.length * quarter / QUARTERS;
      int length = errors.length * (quarter + 1) / QUARTERS - from;
      double[][] products = new double[size + 1][size + 1];
      for (int i = 0; i <= size; i++) {
        for (int j = i; j <= size; j++) {
          products[i][j] =
              Products.dot(
                  i < size ? basis[i] : errors, from, j < size ? basis[j] : errors, from, length);
        }
      }
      double[] floors = new double[size + 1];
      Arrays.fill(floors, 0, size, UNEXCITED / NormalEquations.DEPENDENT);
      NormalEquations own = new NormalEquations(products, floors, Fitter.range(0, size + 1));
      explained += own.unexplained(0) - own.unexplained(size);
      rank += own.rank(0, size);
    }
    return rank > size ? explained / ((rank - size) * variance) : 1;
  }

  private static Matrix theta(Fit fit, int loops) {
    double[] denominator = fit.denominator();
    Matrix theta = Matrix.build(1, denominator.length - 1, (i, k) -> -denominator[k + 1]);
    for (int j = 0; j < loops; j++) {
      theta = theta.beside(Matrix.of(fit.taps(j)));
    }
    return theta;
  }

  /** From weights of differences to those of lags. */
  private static double[] asTheta(double[] weights, int from, Shape shape, int loops) {
    double[] theta =
        Arrays.copyOf(
            Polynomials.fromDifferences(weights, from, shape.order()), weights.length - from);
    for (int j = 0; j < loops; j++) {
      int first = shape.order() + shape.tapsBefore(j);
      System.arraycopy(
          Polynomials.fromDifferences(weights, from + first, shape.taps(j)),
          0,
          theta,
          first,
          shape.taps(j));
    }
    return theta;
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
