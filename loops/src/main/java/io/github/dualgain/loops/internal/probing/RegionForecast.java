package io.github.dualgain.loops.internal.probing;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * The regions that one spectrum may lead to, played at any power.
 *
 * <p>Along each axis that the present region and the new information share, a power s shrinks the
 * radius by 1 / √(1 + s μ). The estimate moves by what the region loses: its covariance is (D₀⁻¹ −
 * D̄⁻¹) / c. So a draw needs no refit, and one seed gives the same luck at every power.
 */
public final class RegionForecast {
  private final LoopModel model;

  /** For each output, the present region's axes as columns. */
  private final List<Matrix> axes = new ArrayList<>();

  /** For each output, the μ of each axis. */
  private final List<double[]> gains = new ArrayList<>();

  /** The regions of a spectrum, which has the power 1. */
  public RegionForecast(InformationForecast forecast, double[] spectrum) {
    model = forecast.plant().model();
    for (int i = 0; i < model.loops(); i++) {
      Matrix added = Linear.symmetrise(forecast.information(i, spectrum));
      double size = Math.max(added.maxAbs(), Double.MIN_NORMAL);
      EigenDecomposition eigen =
          new EigenDecomposition(MatrixUtils.createRealMatrix(added.times(1 / size).toArray()));
      axes.add(model.outputs().get(i).spread().times(Matrix.of(eigen.getV().getData())));
      double[] values = eigen.getRealEigenvalues();
      for (int k = 0; k < values.length; k++) {
        values[k] = Math.max(0, values[k]) * size;
      }
      gains.add(values);
    }
  }

  /** The power that about halves the region along its typical axis. */
  public double tellingPower() {
    double logs = 0;
    int count = 0;
    for (double[] values : gains) {
      for (double value : values) {
        logs += value > 0 ? Math.log(value) : 0;
        count += value > 0 ? 1 : 0;
      }
    }
    return 3 * Math.exp(-logs / Math.max(1, count));
  }

  /** The region D̄ around the present estimate. */
  public LoopModel expected(double power) {
    List<OutputModel> outputs = new ArrayList<>();
    for (int i = 0; i < model.loops(); i++) {
      OutputModel output = model.outputs().get(i);
      outputs.add(output.withRegion(output.theta(), spread(i, power, 1)));
    }
    return new LoopModel(outputs, model.delta());
  }

  /**
   * A region that the experiment may give, around a moved estimate.
   *
   * @param factors for each output, what the forecast radius is multiplied by
   */
  LoopModel drawn(double power, double[] factors, RandomGenerator random) {
    List<OutputModel> outputs = new ArrayList<>();
    for (int i = 0; i < model.loops(); i++) {
      OutputModel output = model.outputs().get(i);
      double[] mu = gains.get(i);
      double constant = output.noise().confidenceConstant();
      Matrix move =
          Matrix.build(
              1,
              mu.length,
              (row, k) ->
                  random.nextGaussian() * Math.sqrt((1 - 1 / (1 + power * mu[k])) / constant));
      outputs.add(
          output.withRegion(
              output.theta().plus(move.times(axes.get(i).transpose())),
              spread(i, power, factors[i])));
    }
    return new LoopModel(outputs, model.delta());
  }

  private Matrix spread(int output, double power, double factor) {
    double[] radii = gains.get(output).clone();
    for (int k = 0; k < radii.length; k++) {
      radii[k] = factor / Math.sqrt(1 + power * radii[k]);
    }
    Matrix along = axes.get(output);
    return Matrix.build(radii.length, radii.length, (i, k) -> along.get(i, k) * radii[k]);
  }
}
