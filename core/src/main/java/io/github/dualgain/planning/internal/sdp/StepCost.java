package io.github.dualgain.planning.internal.sdp;

import static io.github.dualgain.lmi.Blocks.blocks;
import static io.github.dualgain.lmi.Blocks.diagonal;
import static io.github.dualgain.lmi.Blocks.lowerTriangle;
import static io.github.dualgain.lmi.Expression.constant;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.lmi.Expression;
import io.github.dualgain.lmi.Lmi;
import io.github.dualgain.lmi.LmiProblem;
import io.github.dualgain.lmi.Variable;
import io.github.dualgain.model.DesignModel;
import io.github.dualgain.model.Weights;
import io.github.dualgain.paper.PaperLmis;
import io.github.dualgain.planning.RobustLqr;

/**
 * The worst cost of a step over the region, tr(diag(Q, R) Ξ), where Ξ bounds the covariance of φ.
 */
public final class StepCost {
  private final SolverFrame frame;
  private final DesignModel model;
  private final Weights scaled;
  private final double unit;

  /** Takes weights at the estimate's sizes. */
  public StepCost(SolverFrame frame, Weights weights) {
    this.frame = frame;
    model = frame.model();
    scaled = frame.scaledWeights(weights);
    unit = frame.costUnit(weights);
  }

  /** The robust LQR: S1 and Se with Σ = 0. */
  public SdpQuery<RobustLqr> lqr() {
    Variable w = Variable.symmetric("W", model.states());
    Variable z = Variable.full("Z", model.states(), model.inputs());
    Variable y = Variable.symmetric("Y", model.inputs());
    Lmi se = strictSe(PaperLmis.se(model, Variable.scalar("t"), z, w));
    LmiProblem problem = LmiProblem.minimise(feedbackCost(w, y)).subjectTo(inputCost(w, y, z), se);
    return new SdpQuery<>(
        problem,
        point ->
            new RobustLqr(
                frame.plainGain(GainSdp.gain(point, z.transpose(), w)), unit * point.objective()));
  }

  /**
   * The worst cost under u = Ke x + e, e ~ N(0, Σ). There is no point unless Ke is robustly stable.
   */
  public SdpQuery<Double> of(Matrix gain, Matrix covariance) {
    Variable w = Variable.symmetric("W", model.states());
    Expression bound =
        covariance(frame.scaledGain(gain), w, constant(frame.scaledProbing(covariance)));
    LmiProblem problem =
        LmiProblem.minimise(of(bound)).subjectTo(bounds(w, bound), Lmi.positiveDefinite("W", w));
    return new SdpQuery<>(problem, point -> unit * point.objective());
  }

  /** The user's cost that is 1 in the frame. */
  double unit() {
    return unit;
  }

  Weights weights() {
    return scaled;
  }

  /** tr(diag(Q, R) Ξ). */
  Expression of(Expression covariance) {
    return covariance.times(Linear.blockDiagonal(scaled.state(), scaled.input())).trace();
  }

  /**
   * The paper's tr Y, with Y's state block eliminated: tr(QW) + tr Y for the Y of {@link
   * #inputCost}.
   */
  Expression feedbackCost(Expression w, Expression y) {
    return w.times(scaled.state()).trace().plus(y.trace());
  }

  /** The input block of S1: Y ⪰ R^½ Zᵀ W⁻¹ Z R^½. */
  Lmi inputCost(Expression w, Expression y, Expression z) {
    return Lmi.positiveSemidefinite(
        "S1", lowerTriangle(blocks(y), blocks(z.times(scaled.inputRoot()), w)));
  }

  /** cov(W, Σ) = [W, W Keᵀ; Ke W, Ke W Keᵀ + Σ]. */
  Expression covariance(Matrix gain, Expression w, Expression sigma) {
    return w.between(Matrix.identity(model.states()).above(gain))
        .plus(
            sigma.between(
                Matrix.zeros(model.states(), model.inputs())
                    .above(Matrix.identity(model.inputs()))));
  }

  /**
   * Se after a Schur complement, for a fixed gain: diag(W − (1+t)EEᵀ, tD) − [θ̂; I] Ξ [θ̂; I]ᵀ ≻ 0,
   * with the second block row whitened by D.
   */
  Lmi bounds(Expression w, Expression covariance) {
    Variable t = Variable.scalar("t");
    Expression room =
        diagonal(
            w.minus(model.noise()).minus(t.times(model.noise())),
            t.times(Expression.identity(covariance.rows())));
    return Lmi.positiveDefinite(
        "Se",
        room.minus(covariance.between(model.theta().above(Linear.whitener(model.information())))));
  }

  /**
   * The printed Se, strict so that its gain is proved stable, and with its last block row whitened.
   */
  Lmi strictSe(Lmi se) {
    Matrix whitener = Linear.whitener(model.information());
    Matrix rows =
        Linear.blockDiagonal(Matrix.identity(se.matrix().rows() - whitener.rows()), whitener);
    return Lmi.positiveDefinite(se.name(), se.matrix().between(rows));
  }
}
