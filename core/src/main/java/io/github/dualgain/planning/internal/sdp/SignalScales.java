package io.github.dualgain.planning.internal.sdp;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.internal.StateSpace;
import io.github.dualgain.internal.Stationary;
import io.github.dualgain.model.internal.GainForm;
import java.util.Optional;

/**
 * The sizes by which a {@link Frame} divides the user's signals.
 *
 * <p>They come from a reference loop, an LQR on the estimate: each state's size is its spread in
 * that loop, an input's is what moves the states by about 1, and w and z are sized to make the
 * loop's gain 1. Every step follows the data's own scale, so the user's units drop out.
 *
 * @param states a diagonal matrix
 * @param inputs a diagonal matrix
 * @param disturbance the size of w
 * @param output the size of z
 */
record SignalScales(Matrix states, Matrix inputs, double disturbance, double output) {
  /** A light weight on every signal, so that the reference loop exists and stirs every state. */
  private static final double LIGHT = 1e-4;

  static SignalScales of(Estimate estimate, GainForm form) {
    int n = estimate.states();
    int m = estimate.inputs();
    Matrix logged = roots(estimate.information());
    Matrix stateSizes = logged.block(0, 0, n, n);
    Matrix inputSizes = logged.block(n, n, m, m);
    Matrix a = invert(stateSizes).times(estimate.a()).times(stateSizes);
    Matrix b = invert(stateSizes).times(estimate.b()).times(inputSizes);
    Matrix c = form.c().times(stateSizes);
    Matrix d = form.d().times(inputSizes);
    Matrix f = invert(stateSizes).times(form.disturbance());
    Matrix e =
        invert(stateSizes)
            .times(estimate.noiseInput())
            .times(Linear.factor(estimate.noiseCovariance()));

    Optional<Matrix> gain = referenceGain(a, b, c, d);
    Matrix loop = gain.map(k -> a.plus(b.times(k))).orElse(Matrix.zeros(n, n));
    Matrix byNoise = Stationary.covariance(loop, square(e));
    Matrix drive = like(square(f), square(e)).plus(like(square(b), square(e)).times(LIGHT));
    Matrix spread = byNoise.plus(Stationary.covariance(loop, drive));
    Matrix states = roots(spread.plus(Matrix.identity(n).times(LIGHT * LIGHT * spread.trace())));

    Matrix effect = square(invert(states).times(b).transpose());
    double outputSize = square(c.times(states)).trace();
    Matrix price = square(d.transpose()).times(outputSize > 0 ? 1 / outputSize : 0);
    Matrix inputs =
        invert(
            roots(
                effect.plus(price).plus(Matrix.identity(m).times(LIGHT * LIGHT / spread.trace()))));

    Matrix closedOutput = gain.map(k -> c.plus(d.times(k))).orElse(c);
    double reach =
        Math.sqrt(
            Linear.norm(Linear.sandwich(invert(states), Stationary.covariance(loop, square(f)))));
    double gamma = new StateSpace(loop, f, closedOutput, form.dw()).balanced().norm();
    double floor = LIGHT * Linear.norm(c.times(states).beside(d.times(inputs)));
    return new SignalScales(
        stateSizes.times(states),
        inputSizes.times(inputs),
        1 / reach,
        Math.max(gamma / reach, floor));
  }

  /** The inverse of a diagonal matrix. */
  static Matrix invert(Matrix diagonal) {
    return Matrix.build(
        diagonal.rows(), diagonal.rows(), (i, j) -> i == j ? 1 / diagonal.get(i, i) : 0);
  }

  private static Optional<Matrix> referenceGain(Matrix a, Matrix b, Matrix c, Matrix d) {
    double unit = 1 / square(c.beside(d)).trace();
    try {
      Matrix theta = a.beside(b);
      Matrix weight =
          Linear.blockDiagonal(square(c.transpose()), square(d.transpose()))
              .times(unit)
              .plus(Matrix.identity(theta.columns()).times(LIGHT));
      return Stationary.riccati(theta, weight)
          .map(
              cost ->
                  Stationary.saddle(
                      weight.plus(Linear.sandwich(theta.transpose(), cost)), a.rows()))
          .filter(k -> Linear.spectralRadius(a.plus(b.times(k))) < 1 - 1e-9);
    } catch (ArithmeticException notStabilisable) {
      return Optional.empty();
    }
  }

  private static Matrix square(Matrix factor) {
    return factor.times(factor.transpose());
  }

  /** The matrix, rescaled to another's trace. */
  private static Matrix like(Matrix matrix, Matrix other) {
    return matrix.trace() > 0 ? matrix.times(other.trace() / matrix.trace()) : matrix;
  }

  private static Matrix roots(Matrix square) {
    return Matrix.build(
        square.rows(), square.rows(), (i, j) -> i == j ? Math.sqrt(square.get(i, i)) : 0);
  }
}
