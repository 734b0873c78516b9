package io.github.dualgain.planning.internal.sdp;

import static io.github.dualgain.lmi.Expression.constant;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.internal.Stationary;
import io.github.dualgain.lmi.Expression;
import io.github.dualgain.lmi.Lmi;
import io.github.dualgain.model.DesignModel;
import io.github.dualgain.model.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The covariance of φ that the estimate itself predicts for an experiment around a stable gain.
 *
 * <p>It is [I; K] Wₙ [I; K]ᵀ + S, where S is what probing adds and Wₙ = (Â+B̂K) Wₙ (Â+B̂K)ᵀ + θ̂ S
 * θ̂ᵀ + EEᵀ. That is affine in S, and an equality: unlike the paper's bound W, it cannot be
 * inflated.
 */
public final class Forecast {
  /** This many standard deviations must fit between the operating point and the nearer limit. */
  private static final double DEVIATIONS = 3;

  /** In the frame, a limit that allows this variance binds nothing, and could overflow an SDP. */
  private static final double BOUNDLESS = 1e30;

  private final SolverFrame frame;
  private final DesignModel model;
  private final Matrix lift;
  private final Matrix loop;

  /** Around this gain, in the user's units. */
  public Forecast(SolverFrame frame, Matrix gain) {
    this.frame = frame;
    model = frame.model();
    lift = Matrix.identity(model.states()).above(frame.scaledGain(gain));
    loop = model.theta().times(lift);
  }

  /** Whether the gain stabilises the estimate. If not, there is no covariance. */
  public boolean isStable() {
    return Linear.spectralRadius(loop) < 1 - 1e-12;
  }

  /** The covariance of φ under probing with Σ, in the user's units. */
  public Matrix covariance(Matrix probing) {
    return frame.plainCovariance(unprobed().plus(response(onInputs(frame.scaledProbing(probing)))));
  }

  /** The largest variance that the limits allow each entry of φ, in the user's units. */
  public static double[] allowedVariances(Estimate estimate, Limits limits) {
    double[] allowed = new double[estimate.states() + estimate.inputs()];
    Arrays.fill(allowed, Double.POSITIVE_INFINITY);
    double[] setpoint = estimate.setpoint();
    double[] holding = estimate.holdingInput();
    for (int i = 0; i < setpoint.length; i++) {
      allowed[i] = Math.pow(Math.max(0, limits.states().get(i).room(setpoint[i])) / DEVIATIONS, 2);
    }
    for (int j = 0; j < holding.length; j++) {
      allowed[estimate.states() + j] =
          Math.pow(Math.max(0, limits.inputs().get(j).room(holding[j])) / DEVIATIONS, 2);
    }
    return allowed;
  }

  /** The covariance in the frame under probing with Σ. */
  Expression covariance(Expression probing) {
    Expression sum = constant(unprobed());
    int m = model.inputs();
    for (int i = 0; i < m; i++) {
      for (int j = 0; j <= i; j++) {
        Matrix pair = i == j ? unit(m, m, i, i) : unit(m, m, i, j).plus(unit(m, m, j, i));
        sum = sum.plus(probing.times(unit(m, m, j, i)).trace().times(response(onInputs(pair))));
      }
    }
    return sum;
  }

  /** The same where e = u − Kx has the covariance U, and may be correlated with x: Y = E[e xᵀ]. */
  Expression covariance(Expression probing, Expression correlation) {
    Expression sum = covariance(probing);
    int n = model.states();
    int m = model.inputs();
    for (int i = 0; i < m; i++) {
      for (int j = 0; j < n; j++) {
        Matrix cross = unit(n + m, n, n + i, j).times(lift.transpose());
        sum =
            sum.plus(
                correlation
                    .times(unit(n, m, j, i))
                    .trace()
                    .times(response(cross.plus(cross.transpose()))));
      }
    }
    return sum;
  }

  /** A rough D̄ after this many steps, by which to scale an LMI. */
  Matrix typicalInformation(int steps) {
    Matrix covariance = unprobed().plus(response(onInputs(Matrix.identity(model.inputs()))));
    return model.information().plus(covariance.times(steps / model.confidenceConstant()));
  }

  /** One linear constraint for each limited signal. */
  List<Lmi> within(Limits limits, Expression covariance) {
    double[] allowed = allowedVariances(frame.estimate(), limits);
    List<Lmi> constraints = new ArrayList<>();
    for (int i = 0; i < allowed.length; i++) {
      Matrix pick = unit(allowed.length, allowed.length, i, i);
      double room = allowed[i] * frame.scaledCovariance(pick).get(i, i);
      if (room < BOUNDLESS) {
        Expression slack = constant(room).minus(covariance.times(pick).trace());
        constraints.add(
            Lmi.positiveDefinite("limit " + (i + 1), slack.times(1 / Math.max(1, room))));
      }
    }
    return constraints;
  }

  private Matrix unprobed() {
    return Linear.sandwich(lift, Stationary.covariance(loop, model.noise()));
  }

  private Matrix response(Matrix added) {
    return added.plus(
        Linear.sandwich(lift, Stationary.covariance(loop, Linear.sandwich(model.theta(), added))));
  }

  private Matrix onInputs(Matrix probing) {
    return Linear.blockDiagonal(Matrix.zeros(model.states(), model.states()), probing);
  }

  private static Matrix unit(int rows, int columns, int row, int column) {
    return Matrix.build(rows, columns, (i, j) -> i == row && j == column ? 1 : 0);
  }
}
