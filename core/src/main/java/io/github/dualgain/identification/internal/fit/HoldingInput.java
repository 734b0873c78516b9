package io.github.dualgain.identification.internal.fit;

import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.internal.LargestRoot;
import io.github.dualgain.internal.Linear;
import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The input ū that holds a model at a set point. If several do, it is the one nearest the centre of
 * the data, in units of each input's spread. If none does, it leaves the least drift, in units of
 * the noise.
 */
public final class HoldingInput {
  private final Regression data;
  private final StepLayout layout;
  private final Matrix coefficients;
  private final Matrix whitener;
  private final double[] setpoint;
  private final double[] input;

  public HoldingInput(
      Regression data, Matrix coefficients, Matrix noiseCovariance, double[] setpoint) {
    this.data = data;
    this.layout = data.layout();
    this.coefficients = coefficients;
    this.setpoint = setpoint;
    whitener = Linear.whitener(noiseCovariance);
    input = new double[layout.inputs()];
    Arrays.setAll(input, i -> data.centre(layout.states() + i));
    double[][] gain = new double[layout.outputs()][layout.inputs()];
    for (int j = 0; j < layout.regressors(); j++) {
      for (int i = 0; layout.isInput(j) && i < gain.length; i++) {
        gain[i][layout.column(j)] += coefficients.get(i, 1 + j) * spread(layout.column(j));
      }
    }
    Matrix whitened = whitener.times(Matrix.of(gain));
    double scale = 1 / Math.max(Double.MIN_NORMAL, whitened.maxAbs());
    DMatrixRMaj inverse = new DMatrixRMaj(layout.inputs(), layout.outputs());
    CommonOps_DDRM.pinv(Linear.toEjml(whitened.times(scale)), inverse);
    Matrix move = Linear.fromEjml(inverse).times(scale).times(whitener.times(drift()));
    for (int i = 0; i < input.length; i++) {
      input[i] -= move.get(i, 0) * spread(i);
    }
  }

  public double[] input() {
    return input.clone();
  }

  /** Says so if the drift that is left is more than the model's error explains, or is large. */
  public Optional<String> warning() {
    Matrix drift = drift();
    Matrix whitened = whitener.times(drift);
    double square = whitened.transpose().times(whitened).get(0, 0);
    int freedom = Math.max(1, layout.outputs() - layout.inputs());
    if (square < 1e-12
        || (square < 0.25
            && LargestRoot.chiSquaredTail(freedom, square / data.leverage(regressor())) > 0.01)) {
      return Optional.empty();
    }
    int worst = 0;
    for (int i = 1; i < layout.outputs(); i++) {
      if (Math.abs(drift.get(i, 0)) / data.spread(i)
          > Math.abs(drift.get(worst, 0)) / data.spread(worst)) {
        worst = i;
      }
    }
    return Optional.of(
        "No input holds the model at the set point: with the best holding input, "
            + layout.describe(worst)
            + " still drifts by "
            + brief(drift.get(worst, 0), 3)
            + " a step. The plant will settle elsewhere, which the guarantee does not count. Choose a `setpoint` at which the plant can rest.");
  }

  private double spread(int input) {
    return data.length(layout.states() + input);
  }

  private double[] regressor() {
    double[] regressor = new double[layout.regressors()];
    Arrays.setAll(regressor, j -> (layout.isInput(j) ? input : setpoint)[layout.column(j)]);
    return regressor;
  }

  /** y⁺ − y at the set point. */
  private Matrix drift() {
    Matrix extended = Matrix.column(1).above(Matrix.column(regressor()));
    return coefficients.times(extended).minus(Matrix.column(setpoint));
  }
}
