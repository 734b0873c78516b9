package io.github.dualgain.paper;

import static io.github.dualgain.lmi.Blocks.ZERO;
import static io.github.dualgain.lmi.Blocks.blocks;
import static io.github.dualgain.lmi.Blocks.column;
import static io.github.dualgain.lmi.Blocks.diagonal;
import static io.github.dualgain.lmi.Blocks.lowerTriangle;
import static io.github.dualgain.lmi.Blocks.row;
import static io.github.dualgain.lmi.Expression.constant;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.performance.Channel;
import io.github.dualgain.internal.performance.PerformanceLmi;
import io.github.dualgain.lmi.Blocks;
import io.github.dualgain.lmi.Expression;
import io.github.dualgain.lmi.Lmi;
import io.github.dualgain.model.DesignModel;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Weights;
import java.util.List;

/**
 * The constraints of the paper's design problem, as printed.
 *
 * <p>The noise factor E stands where the paper has σI. So each D here is the paper's times σ², λs
 * and λu are the paper's times σ², and t is t_e / σ². A scalar argument may be a constant, a
 * parameter or, where the inequality stays affine, a variable.
 */
public final class PaperLmis {
  private PaperLmis() {}

  /**
   * S1: makes trace(Y) an upper bound on the cost of a step under the gain Zᵀ W⁻¹, leaving out
   * tr(RΣ). The weights must have the model's sizes.
   */
  public static Lmi s1(Weights cost, Expression w, Expression y, Expression z) {
    Expression weighted =
        row(w.times(constant("Q^½", cost.stateRoot())), z.times(constant("R^½", cost.inputRoot())));
    return Lmi.positiveSemidefinite("S1", lowerTriangle(blocks(y), blocks(weighted, w)));
  }

  /**
   * Se: makes W an upper bound on the state's covariance under u = Zᵀ W⁻¹ x + e, e ~ N(0, Σ), for
   * every plant in the region.
   */
  public static Lmi se(
      DesignModel model, Expression t, Expression z, Expression w, Expression sigma) {
    Expression f =
        column(closedLoop(model, z, w), sigma.times(constant("B̂", model.b()).transpose()));
    Expression g = Blocks.matrix(blocks(w.negate(), z.negate()), blocks(ZERO, sigma.negate()));
    return se(model, t, w, diagonal(w, sigma), f, g);
  }

  /** Se for Σ = 0, without the rows that are then zero and would leave no interior point. */
  public static Lmi se(DesignModel model, Expression t, Expression z, Expression w) {
    return se(model, t, w, w, closedLoop(model, z, w), row(w.negate(), z.negate()));
  }

  private static Lmi se(
      DesignModel model, Expression t, Expression w, Expression h, Expression f, Expression g) {
    Expression noise =
        constant("E", model.noiseFactor()).times(constant("E", model.noiseFactor()).transpose());
    return Lmi.positiveSemidefinite(
        "Se",
        lowerTriangle(
            blocks(h),
            blocks(f.transpose(), w.minus(noise).minus(t.times(noise))),
            blocks(g.transpose(), ZERO, t.times(constant("D₀", model.information())))));
  }

  private static Expression closedLoop(DesignModel model, Expression z, Expression w) {
    return w.times(constant("Â", model.a()).transpose())
        .plus(z.times(constant("B̂", model.b()).transpose()));
  }

  /**
   * S2: u = M N⁻¹ x + Ks Δs φ meets the performance's target whenever ΔsᵀΔs ⪯ Ds⁻¹ and ΔuᵀΔu ⪯
   * D̄⁻¹.
   */
  public static Lmi s2(
      DesignModel model,
      Performance performance,
      Expression ks,
      Expression m,
      Expression n,
      double lambdaS,
      double lambdaU,
      Expression ds,
      Expression dBar) {
    Expression e = constant("E", model.noiseFactor());
    Channel scheduling =
        Channel.of(e, ks, scalar("λs", lambdaS), scalar("λs⁻¹", 1 / lambdaS).times(ds));
    Channel uncertainty =
        Channel.of(e, ZERO, scalar("λu", lambdaU), scalar("λu⁻¹", 1 / lambdaU).times(dBar));
    return PerformanceLmi.of(model, performance)
        .build("S2", n, m, List.of(scheduling, uncertainty));
  }

  /** S3: Ds⁻¹ ≻ (1 + 1/ε) D₀⁻¹ + (1 + ε) D̄⁻¹, so that Ds bounds the move of the estimate. */
  public static Lmi s3(DesignModel model, double epsilon, Expression dBar, Expression ds) {
    Expression e = scalar("ε", epsilon);
    Expression first = e.times(constant("D₀", model.information()));
    return Lmi.positiveDefinite(
        "S3",
        lowerTriangle(
            blocks(first.minus(constant(1).plus(e).times(ds))), blocks(first, dBar.plus(first))));
  }

  /**
   * The affine forecast of D_T after T steps, by Assumption 2 and linearised around the gain K₀.
   * The paper's last constraint keeps D̄ below it.
   */
  public static Expression forecast(
      DesignModel model,
      int steps,
      Matrix candidate,
      Expression z,
      Expression w,
      Expression sigma) {
    Expression k = constant("K₀", candidate);
    Expression inputs = k.times(z).transpose().plus(k.times(z)).minus(w.between(k)).plus(sigma);
    Expression covariance = lowerTriangle(blocks(w), blocks(z.transpose(), inputs));
    return constant("D₀", model.information())
        .plus(covariance.times(steps / model.confidenceConstant()));
  }

  private static Expression scalar(String name, double value) {
    return constant(name, Matrix.diagonal(value));
  }
}
