package io.github.dualgain.planning.internal.sdp;

import static io.github.dualgain.lmi.Blocks.ZERO;
import static io.github.dualgain.lmi.Blocks.column;
import static io.github.dualgain.lmi.Blocks.lowerTriangle;
import static io.github.dualgain.lmi.Expression.constant;

import io.github.dualgain.Matrix;
import io.github.dualgain.lmi.Expression;
import io.github.dualgain.lmi.Lmi;
import io.github.dualgain.model.DesignModel;
import io.github.dualgain.model.internal.PerformanceBlocks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Robust quadratic performance under u = K x, K = M N⁻¹, for any list of channels (X, U, q, H). The
 * columns are [state | one block a channel | disturbance].
 *
 * <pre>
 * Φ    = [N 0 … 0 0; M U₁ … Uₖ 0]
 * next = θ̂ Φ + [0 X₁ … Xₖ νF]
 * out  = [C D] Φ + [0 0 … 0 νDw]
 * top  = diag(−N, −q₁I, …, −qₖI, νQp) + Jᵀ Sp out + (Jᵀ Sp out)ᵀ,   J = [0 … 0 I]
 *
 * [ top                    ⋆                          ]
 * [ [next; Φ; …; Φ; out]   −diag(N, H₁, …, Hₖ, νRp⁻¹) ]  ≺ 0
 * </pre>
 *
 * @param model θ̂ and F
 * @param goal C, D, Dw and the weights. γ may be a variable in them where ν is not.
 */
public record PerformanceLmi(DesignModel model, PerformanceBlocks goal) {
  /** The inequality with ν = 1. */
  public Lmi build(String name, Expression n, Expression m, List<Channel> channels) {
    return build(name, n, m, constant(1), channels);
  }

  /** The inequality. */
  public Lmi build(String name, Expression n, Expression m, Expression nu, List<Channel> channels) {
    Expression b = constant("B̂", model.b());
    Expression d = constant("D", goal.output().d());
    Expression sp = goal.sp();
    Expression noState = constant(Matrix.zeros(model.states(), model.channels()));
    Expression noInput = constant(Matrix.zeros(model.inputs(), model.channels()));

    // Φ, next and out, one block for each column.
    List<Expression> phi = new ArrayList<>(List.of(column(n, m)));
    List<Expression> next =
        new ArrayList<>(List.of(constant("Â", model.a()).times(n).plus(b.times(m))));
    List<Expression> out =
        new ArrayList<>(List.of(constant("C", goal.output().c()).times(n).plus(d.times(m))));
    for (Channel channel : channels) {
      phi.add(column(noState, noInput.plus(channel.input())));
      next.add(channel.direct().plus(b.times(channel.input())));
      out.add(d.times(channel.input()));
    }
    List<Expression> cross = out.stream().map(sp::times).toList();
    Expression dw = nu.times(goal.dw());
    next.add(nu.times(constant("F", model.disturbance())));
    out.add(dw);

    List<List<Expression>> rows = new ArrayList<>();
    addRow(rows, List.of(), n.negate());
    for (Channel channel : channels) {
      addRow(
          rows, List.of(), channel.weight().times(Expression.identity(model.channels())).negate());
    }
    addRow(rows, cross, nu.times(goal.qp()).plus(sp.times(dw)).plus(sp.times(dw).transpose()));
    addRow(rows, next, n.negate());
    for (Channel channel : channels) {
      Optional<Expression> whitener = channel.whitener().map(t -> constant("T", t));
      addRow(
          rows,
          whitener.map(t -> phi.stream().map(t::times).toList()).orElse(phi),
          whitener.map(t -> channel.bound().between(t)).orElse(channel.bound()).negate());
    }
    addRow(rows, out, nu.times(goal.rpInverse()).negate());
    return Lmi.negativeDefinite(name, lowerTriangle(rows));
  }

  /** Adds a row that begins with these blocks, and is zero from there to the diagonal. */
  private static void addRow(
      List<List<Expression>> rows, List<Expression> first, Expression onDiagonal) {
    List<Expression> blocks = new ArrayList<>(first);
    blocks.addAll(Collections.nCopies(rows.size() - first.size(), ZERO));
    blocks.add(onDiagonal);
    rows.add(blocks);
  }
}
