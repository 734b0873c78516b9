package io.github.dualgain.model.internal;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.model.Performance;

/**
 * A specification restated as a plain L2 gain: x⁺ = A x + B u + F w and z = C x + D u + Dw w, with
 * any quadratic weights moved into w and z as {@link Performance} describes.
 *
 * @param disturbance F
 * @param c C
 * @param d D
 * @param dw Dw
 */
public record GainForm(Matrix disturbance, Matrix c, Matrix d, Matrix dw) {
  /** Restates a performance that was fitted to a model. */
  public static GainForm of(Performance performance) {
    Matrix dw =
        performance
            .dw()
            .orElseThrow(() -> new BadInputException("Fit the performance to a model first."));
    Matrix entry =
        Linear.pad(Matrix.identity(dw.columns()), performance.c().columns(), dw.columns());
    if (performance.weights().isEmpty()) {
      return new GainForm(entry, performance.c(), performance.d(), dw);
    }
    Performance.Quadratic weights = performance.weights().get();
    Matrix input = Linear.whitener(weights.disturbanceWeight()).transpose();
    Matrix output = Linear.factor(weights.rp()).transpose();
    Matrix direct =
        output.times(dw).plus(Linear.whitener(weights.rp()).times(weights.sp().transpose()));
    return new GainForm(
        entry.times(input),
        output.times(performance.c()),
        output.times(performance.d()),
        direct.times(input));
  }
}
