package io.github.dualgain.model;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.internal.Sizes;
import io.github.dualgain.model.internal.LaggedState;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.random.Well512a;
import org.jspecify.annotations.Nullable;

/**
 * An immutable plant x⁺ = A x + B u + F (constant + w), with w ~ N(0, Σw) and F = [I; 0]. Its step
 * is the model's, after any decimation.
 */
public final class Plant {
  private final Matrix a;
  private final Matrix b;
  private final @Nullable Matrix noise;
  private final @Nullable Matrix constant;

  private Plant(Matrix a, Matrix b, @Nullable Matrix noise, @Nullable Matrix constant) {
    this.a = a;
    this.b = b;
    this.noise = noise;
    this.constant = constant;
  }

  /**
   * The plant with these matrices. It takes its noise and any offset from the estimate it meets.
   *
   * @param a A of x⁺ = A x + B u, n×n
   * @param b B, n×m
   * @throws BadInputException if the sizes do not fit
   */
  public static Plant of(Matrix a, Matrix b) {
    Sizes.require("plant.A", a, Math.max(1, a.rows()), Math.max(1, a.rows()), "it is square");
    Sizes.require(
        "plant.B", b, a.rows(), Math.max(1, b.columns()), "a row for each row of plant.A");
    return new Plant(a, b, null, null);
  }

  /** The estimate, taken as true. */
  public static Plant estimated(Estimate estimate) {
    return new Plant(
        estimate.a(), estimate.b(), estimate.noiseCovariance(), Matrix.column(estimate.constant()));
  }

  /**
   * A draw from the posterior: of θ, of any offset, and of Σw where that was estimated.
   *
   * @param estimate the centre and spread of the posterior
   * @param random the source of the draw
   */
  public static Plant drawn(Estimate estimate, RandomGenerator random) {
    int r = estimate.outputs();
    Matrix noise =
        estimate.isNoiseEstimated() ? drawNoise(estimate, random) : estimate.noiseCovariance();
    double spread = 1 / Math.sqrt(estimate.confidenceConstant());
    Plant plant =
        new Region(estimate.theta(), noise, estimate.information())
            .plantAt(
                Matrix.build(
                    r, estimate.theta().columns(), (i, j) -> spread * random.nextGaussian()));
    Matrix constant = Matrix.column(estimate.constant());
    if (estimate.hasOffset()) {
      // The prediction at the mean regressor is independent of θ, with covariance Σw / samples.
      Matrix tilt =
          plant
              .theta()
              .minus(estimate.theta())
              .times(Matrix.column(estimate.meanRegressor()))
              .block(0, 0, r, 1);
      Matrix shift =
          Matrix.build(
              r, 1, (i, j) -> random.nextGaussian() / Math.sqrt((double) estimate.samples()));
      constant = constant.minus(tilt).plus(Linear.factor(noise).times(shift));
    }
    return new Plant(plant.a, plant.b, noise, constant);
  }

  /**
   * The same with its own noise covariance Σw.
   *
   * @param covariance Σw of one step, with a row for each logged state
   * @throws BadInputException if it is not symmetric and positive semidefinite
   */
  public Plant withNoise(Matrix covariance) {
    if (!Linear.isSymmetric(covariance) || !Linear.isSemidefinite(covariance)) {
      throw new BadInputException(
          "A plant's noise covariance must be symmetric and positive semidefinite.");
    }
    return new Plant(a, b, covariance, constant);
  }

  /**
   * The same in an estimate's terms: padded for its lags and, unless it has its own, with the
   * estimate's noise. With an offset, it rests at the set point under the holding input.
   */
  public Plant fittedTo(Estimate estimate) {
    int n = estimate.states();
    int r = estimate.outputs();
    int size = a.rows() == n ? n : r;
    Sizes.requireSquare("plant.A", a, size, "state in data.states");
    Sizes.require("plant.B", b, size, estimate.inputs(), "a column for each input in data.inputs");
    if (size > r
        && theta().minus(estimate.theta()).block(r, 0, n - r, n + b.columns()).maxAbs() > 0) {
      throw new BadInputException(
          "With lags, the rows of plant.A and plant.B below row "
              + r
              + " must only shift the lags, as the estimate's do.");
    }
    Matrix fullA = Linear.pad(a, size, n).above(estimate.a().block(size, 0, n - size, n));
    Matrix fullB = b.above(estimate.b().block(size, 0, n - size, b.columns()));
    Matrix covariance = noise == null ? estimate.noiseCovariance() : noise;
    Sizes.requireSquare("The plant's noise covariance", covariance, r, "logged state");
    Matrix offset = constant;
    if (offset == null) {
      Matrix rest = Matrix.column(new LaggedState(estimate.signals(), estimate.lags()).values());
      Matrix drift =
          rest.minus(fullA.times(rest)).minus(fullB.times(Matrix.column(estimate.holdingInput())));
      offset = estimate.hasOffset() ? drift.block(0, 0, r, 1) : Matrix.zeros(r, 1);
    }
    return new Plant(fullA, fullB, covariance, offset);
  }

  /** A of x⁺ = A x + B u, n×n. */
  public Matrix a() {
    return a;
  }

  /** B of x⁺ = A x + B u, n×m. */
  public Matrix b() {
    return b;
  }

  /** θ = [A B]. */
  public Matrix theta() {
    return a.beside(b);
  }

  /** The number of disturbances: the size of Σw or, without one, the number of states. */
  public int disturbances() {
    return noise == null ? a.rows() : noise.rows();
  }

  /** [θ, constant, Σw^½] for the logged states of a plant that was fitted to an estimate. */
  Matrix loggedRows() {
    return theta()
        .block(0, 0, disturbances(), a.rows() + b.columns())
        .beside(Objects.requireNonNull(constant))
        .beside(Linear.semidefiniteFactor(Objects.requireNonNull(noise)));
  }

  /** Inverse Wishart with ν degrees of freedom, by Bartlett's decomposition. */
  private static Matrix drawNoise(Estimate estimate, RandomGenerator random) {
    double degrees = (double) estimate.residualDegrees();
    int r = estimate.outputs();
    Matrix bartlett =
        Matrix.build(
            r,
            r,
            (i, j) -> {
              if (i != j) {
                return j < i ? random.nextGaussian() : 0;
              }
              return Math.sqrt(
                  new ChiSquaredDistribution(new Well512a(random.nextLong()), degrees - i)
                      .sample());
            });
    Matrix inverse = Linear.inverseDefinite(bartlett.times(bartlett.transpose()));
    return Linear.sandwich(Linear.factor(estimate.noiseCovariance()), inverse).times(degrees);
  }
}
