package io.github.dualgain.planning.internal.sdp;

import io.github.dualgain.Matrix;
import io.github.dualgain.model.Limits;
import io.github.dualgain.model.Weights;

/**
 * What every design of an experiment starts from, in the user's units.
 *
 * @param frame the estimate and the target
 * @param weights Q and R, at the estimate's sizes
 * @param limits a range for every input and logged state
 * @param gain the robust LQR K₀
 * @param steps T
 */
public record ExperimentSpec(
    SolverFrame frame, Weights weights, Limits limits, Matrix gain, int steps) {
  /** T / c: what a covariance of φ adds to D, for each unit. */
  double stepsPerConstant() {
    return steps / frame.model().confidenceConstant();
  }
}
