package io.github.dualgain.model.internal;

import static io.github.dualgain.lmi.Blocks.ZERO;
import static io.github.dualgain.lmi.Expression.constant;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.lmi.Expression;
import io.github.dualgain.model.DesignModel;
import io.github.dualgain.model.Performance;

/**
 * A performance as the blocks that stand in an LMI.
 *
 * @param output C, D and Dw, at the model's sizes
 * @param qp Qp, r×r
 * @param sp Sp, with r rows and a column for each output
 * @param rpInverse Rp⁻¹, with a row and a column for each output
 */
public record PerformanceBlocks(
    Performance output, Expression qp, Expression sp, Expression rpInverse) {
  /** An L2 gain below γ, which may be a variable: Qp = −γI, Sp = 0, Rp⁻¹ = γI. */
  public static PerformanceBlocks l2Gain(DesignModel model, Performance output, Expression gamma) {
    return new PerformanceBlocks(
        output.fittedTo(model.states(), model.inputs(), model.channels()),
        gamma.times(Expression.identity(model.channels())).negate(),
        ZERO,
        gamma.times(Expression.identity(output.c().rows())));
  }

  /** A performance at its own target. */
  public static PerformanceBlocks atTarget(DesignModel model, Performance performance) {
    double gamma =
        performance
            .gamma()
            .orElseThrow(() -> new BadInputException("The performance needs a target gamma."));
    if (performance.weights().isEmpty()) {
      return l2Gain(model, performance, constant("γ", Matrix.diagonal(gamma)));
    }
    Performance.Quadratic weights = performance.weights().get();
    return new PerformanceBlocks(
        performance.fittedTo(model.states(), model.inputs(), model.channels()),
        constant("Qp", weights.qp().plus(weights.disturbanceWeight().times(1 - gamma * gamma))),
        constant("Sp", weights.sp()),
        constant("Rp⁻¹", Linear.inverseDefinite(weights.rp())));
  }

  /** Dw, or a zero block. */
  public Expression dw() {
    return output.dw().filter(dw -> dw.maxAbs() > 0).map(dw -> constant("Dw", dw)).orElse(ZERO);
  }
}
