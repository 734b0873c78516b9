package io.github.dualgain.lmi;

import static io.github.dualgain.lmi.Blocks.blocks;
import static io.github.dualgain.lmi.Blocks.lowerTriangle;
import static io.github.dualgain.lmi.Expression.identity;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Convex constraints as one matrix each. The constraint holds just where that matrix can be made
 * semidefinite by the choice of its own further variables.
 */
final class ConicForms {
  private ConicForms() {}

  /** σmax(X) ≤ t. */
  static Expression spectralNorm(Expression x, Expression t) {
    return lowerTriangle(
        blocks(t.times(identity(x.columns()))), blocks(x, t.times(identity(x.rows()))));
  }

  /** √tr(XᵀX) ≤ t, as Z ⪰ XᵀX / t and tr Z ≤ t. */
  static Expression frobeniusNorm(Expression x, Expression t) {
    if (x.columns() > x.rows()) {
      return frobeniusNorm(x.transpose(), t);
    }
    Variable z = Variable.symmetric("Z", x.columns());
    return Blocks.diagonal(
        lowerTriangle(blocks(z), blocks(x, t.times(identity(x.rows())))), t.minus(z.trace()));
  }

  /**
   * P ⪰ 0 and (det P)^(1/n) ≥ t. For a triangular L, [P L; Lᵀ diag L] ⪰ 0 makes det P at least the
   * product of L's diagonal. A tree of 2×2 blocks, padded with its own root, takes the mean of
   * that.
   */
  static Expression geometricMean(Expression p, Expression t) {
    int n = p.rows();
    if (n == 1) {
      return Blocks.diagonal(p, p.minus(t));
    }
    Variable l = Variable.lowerTriangular("L", n);
    Variable root = Variable.scalar("mean");
    Deque<Expression> leaves = new ArrayDeque<>();
    for (int i = 0; i < n; i++) {
      leaves.add(l.entry(i, i));
    }
    List<Expression> parts = new ArrayList<>();
    parts.add(
        lowerTriangle(
            blocks(p), blocks(l.transpose(), Blocks.diagonal(leaves.toArray(Expression[]::new)))));
    while (Integer.bitCount(leaves.size()) > 1) {
      leaves.add(root);
    }
    while (leaves.size() > 1) {
      Variable mean = leaves.size() == 2 ? root : Variable.scalar("u" + parts.size());
      parts.add(lowerTriangle(blocks(leaves.remove()), blocks(mean, leaves.remove())));
      leaves.add(mean);
    }
    parts.add(root.minus(t));
    return Blocks.diagonal(parts.toArray(Expression[]::new));
  }
}
