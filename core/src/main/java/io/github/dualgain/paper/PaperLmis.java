package io.github.dualgain.paper;

import static io.github.dualgain.lmi.Blocks.ZERO;
import static io.github.dualgain.lmi.Blocks.blocks;
import static io.github.dualgain.lmi.Blocks.column;
import static io.github.dualgain.lmi.Blocks.diagonal;
import static io.github.dualgain.lmi.Blocks.lowerTriangle;
import static io.github.dualgain.lmi.Blocks.row;
import static io.github.dualgain.lmi.Expression.constant;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.lmi.Blocks;
import io.github.dualgain.lmi.Expression;
import io.github.dualgain.lmi.Lmi;
import io.github.dualgain.model.DesignModel;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Weights;
import io.github.dualgain.model.internal.PerformanceBlocks;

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
   * tr(RΣ).
   *
   * @param cost Q, n×n, and R, m×m, for n states and m inputs
   * @param w W, n×n and symmetric: the bound on the state's covariance
   * @param y Y, (n+m)×(n+m) and symmetric
   * @param z Z = W Keᵀ, n×m
   * @throws BadInputException if the sizes do not fit
   */
  public static Lmi s1(Weights cost, Expression w, Expression y, Expression z) {
    Expression weighted =
        row(w.times(constant("Q^½", cost.stateRoot())), z.times(constant("R^½", cost.inputRoot())));
    return Lmi.positiveSemidefinite("S1", lowerTriangle(blocks(y), blocks(weighted, w)));
  }

  /**
   * Se: makes W an upper bound on the state's covariance under u = Zᵀ W⁻¹ x + e, e ~ N(0, Σ), for
   * every plant in the region.
   *
   * @param model Â, B̂, E and D₀, for n states and m inputs
   * @param t t ≥ 0, 1×1: the multiplier of the region
   * @param z Z = W Keᵀ, n×m
   * @param w W, n×n and symmetric
   * @param sigma Σ, m×m and symmetric: the probing's covariance
   * @throws BadInputException if the sizes do not fit
   */
  public static Lmi se(
      DesignModel model, Expression t, Expression z, Expression w, Expression sigma) {
    Expression f =
        column(closedLoop(model, z, w), sigma.times(constant("B̂", model.b()).transpose()));
    Expression g = Blocks.matrix(blocks(w.negate(), z.negate()), blocks(ZERO, sigma.negate()));
    return se(model, t, w, diagonal(w, sigma), f, g);
  }

  /**
   * Se for Σ = 0, without the rows that are then zero and would leave no interior point.
   *
   * @param model Â, B̂, E and D₀, for n states and m inputs
   * @param t t ≥ 0, 1×1: the multiplier of the region
   * @param z Z = W Keᵀ, n×m
   * @param w W, n×n and symmetric
   * @throws BadInputException if the sizes do not fit
   */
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
   * D̄⁻¹. An L2 gain γ is Qp = −γI, Sp = 0 and Rp⁻¹ = γI.
   *
   * <pre>
   * [ −N                                                                       ]
   * [ 0             −λs I                                          ⋆           ]
   * [ 0             0          −λu I                                           ]
   * [ Sp(CN + DM)   Sp D Ks    0      Qp + Sp Dw + Dwᵀ Spᵀ                     ]  ≺ 0
   * [ ÂN + B̂M       E + B̂ Ks   E      F    −N                                  ]
   * [ [N; M]        [0; Ks]    0      0    0    −Ds/λs                         ]
   * [ [N; M]        [0; Ks]    0      0    0    0       −D̄/λu                  ]
   * [ CN + DM       D Ks       0      Dw   0    0       0       −Rp⁻¹          ]
   * </pre>
   *
   * @param model Â, B̂, E and F, for n states, m inputs and r noise channels
   * @param performance C, D, Dw and any quadratic weights, with its target γ
   * @param ks Ks, m×r: the gain on the estimate's move Δs = E⁺(θ̂_T − θ̂₀)
   * @param m M = K N, m×n
   * @param n N, n×n and symmetric: the inverse of the Lyapunov matrix
   * @param lambdaS λs &gt; 0, the multiplier of the move
   * @param lambdaU λu &gt; 0, the multiplier of the error that remains
   * @param ds Ds, (n+m)×(n+m) and symmetric, which bounds the move
   * @param dBar D̄, of the same size, which bounds the error that remains
   * @throws BadInputException if the performance has no target, or the sizes do not fit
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
    PerformanceBlocks goal = PerformanceBlocks.atTarget(model, performance);
    Expression sp = goal.sp();
    Expression dw = goal.dw();
    Expression b = constant("B̂", model.b());
    Expression d = constant("D", goal.output().d());
    Expression e = constant("E", model.noiseFactor());
    Expression f = constant("F", model.disturbance());
    Expression identity = Expression.identity(model.channels());
    Expression next = constant("Â", model.a()).times(n).plus(b.times(m));
    Expression out = constant("C", goal.output().c()).times(n).plus(d.times(m));
    Expression scheduled = column(constant(Matrix.zeros(model.states(), model.channels())), ks);
    Expression qp = goal.qp().plus(sp.times(dw)).plus(sp.times(dw).transpose());
    Expression move = scalar("λs⁻¹", 1 / lambdaS).times(ds);
    Expression error = scalar("λu⁻¹", 1 / lambdaU).times(dBar);
    return Lmi.negativeDefinite(
        "S2",
        lowerTriangle(
            blocks(n.negate()),
            blocks(ZERO, scalar("λs", lambdaS).times(identity).negate()),
            blocks(ZERO, ZERO, scalar("λu", lambdaU).times(identity).negate()),
            blocks(sp.times(out), sp.times(d.times(ks)), ZERO, qp),
            blocks(next, e.plus(b.times(ks)), e, f, n.negate()),
            blocks(column(n, m), scheduled, ZERO, ZERO, ZERO, move.negate()),
            blocks(column(n, m), scheduled, ZERO, ZERO, ZERO, ZERO, error.negate()),
            blocks(out, d.times(ks), ZERO, dw, ZERO, ZERO, ZERO, goal.rpInverse().negate())));
  }

  /**
   * S3: Ds⁻¹ ≻ (1 + 1/ε) D₀⁻¹ + (1 + ε) D̄⁻¹, so that Ds bounds the move of the estimate.
   *
   * @param model D₀, for n states and m inputs
   * @param epsilon ε &gt; 0, of Young's inequality
   * @param dBar D̄, (n+m)×(n+m) and symmetric, which bounds the error that remains
   * @param ds Ds, of the same size
   * @throws BadInputException if the sizes do not fit
   */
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
   *
   * @param model D₀ and c, for n states and m inputs
   * @param steps T, the experiment's length
   * @param candidate K₀, m×n
   * @param z Z = W Keᵀ, n×m
   * @param w W, n×n and symmetric
   * @param sigma Σ, m×m and symmetric: the probing's covariance
   * @throws BadInputException if the sizes do not fit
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
