package io.github.dualgain.solver.internal.proof;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Entries;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.internal.BlockMap;
import io.github.dualgain.solver.internal.Dense;
import io.github.dualgain.solver.internal.RowSizes;
import io.github.dualgain.solver.internal.Units;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The objective of a point that is proved feasible, with Σ xᵢFᵢ − F₀ summed exactly.
 *
 * <p>A back end's x may lie just outside. Newton's method on the logarithmic barrier of a slightly
 * looser program then finds a move that pushes it in. Only the result is judged.
 */
final class UpperBound {
  private static final int MOST_STEPS = 10;
  private static final int LOOSENINGS = 4;

  /** A point that is further out than this share of its rows' sizes is left alone. */
  private static final double FURTHEST = 1e-2;

  private final Sdp sdp;
  private final List<Block> blocks;
  private final Dyadic[] start;
  private final double[][] slack;

  private UpperBound(Sdp sdp, double[] x, double[] low) {
    this.sdp = sdp;
    blocks = sdp.blocks();
    start = new Dyadic[x.length];
    Arrays.setAll(start, i -> Dyadic.of(x[i]).plus(Dyadic.of(low[i])));
    slack = new double[blocks.size()][];
    Arrays.setAll(
        slack,
        b -> Arrays.stream(sum(blocks.get(b), start)).mapToDouble(Dyadic::rounded).toArray());
  }

  /** A bound from x plus its low parts, or from a point near that; empty if none is proved. */
  static OptionalDouble near(Sdp sdp, double[] x, double[] low) {
    UpperBound bound = new UpperBound(sdp, x, low);
    OptionalDouble proved = bound.after(new double[x.length]);
    if (proved.isPresent() || !GramMatrix.isAffordable(sdp)) {
      return proved;
    }
    // Three measures of a row, from the one that costs the least objective to the most generous.
    RowSizes terms = RowSizes.ofTerms(sdp, x);
    proved = bound.pushedIn((b, i) -> bound.diagonal(b, i) + 1e-16 * terms.size(b, i));
    proved = proved.isPresent() ? proved : bound.pushedIn(terms::size);
    return proved.isPresent()
        ? proved
        : bound.pushedIn(RowSizes.atLeast(Units.balanced(sdp), sdp, x)::size);
  }

  private double diagonal(int b, int row) {
    return Math.abs(slack[b][BlockMap.place(blocks.get(b), row, row)]);
  }

  /** The proof itself. */
  private OptionalDouble after(double[] move) {
    Dyadic[] point = new Dyadic[move.length];
    Dyadic objective = Dyadic.ZERO;
    double[] costs = sdp.objective();
    for (int i = 0; i < move.length; i++) {
      point[i] = start[i].plus(Dyadic.of(move[i]));
      objective = objective.plus(point[i].times(costs[i]));
    }
    double bound = objective.roundedUp();
    return !Double.isNaN(bound)
            && blocks.stream().allMatch(b -> Definiteness.holds(b, sum(b, point)))
        ? OptionalDouble.of(bound)
        : OptionalDouble.empty();
  }

  private static Dyadic[] sum(Block block, Dyadic[] x) {
    Entries entries = block.entries();
    Dyadic[] sum = Dyadic.zeros(BlockMap.length(block));
    for (int k = 0; k < entries.count(); k++) {
      int i = entries.variable(k);
      int upper = BlockMap.place(block, entries.row(k), entries.column(k));
      double value = entries.value(k);
      sum[upper] = sum[upper].plus(i == Block.CONSTANT ? Dyadic.of(-value) : x[i].times(value));
      sum[BlockMap.place(block, entries.column(k), entries.row(k))] = sum[upper];
    }
    return sum;
  }

  private OptionalDouble pushedIn(ToDoubleBiFunction<Integer, Integer> measure) {
    double[][] sizes = new double[blocks.size()][];
    double violation = 0;
    for (int b = 0; b < sizes.length; b++) {
      int n = blocks.get(b).size();
      sizes[b] = new double[n];
      double[] roots = new double[n];
      for (int i = 0; i < n; i++) {
        sizes[b][i] = measure.applyAsDouble(b, i);
        roots[i] = sizes[b][i] > 0 ? Math.sqrt(sizes[b][i]) : 1;
      }
      double[] scaled = slack[b].clone();
      Arrays.setAll(scaled, k -> scaled[k] / roots[scaled.length == n ? k : k / n] / roots[k % n]);
      violation = Math.max(violation, Dense.violation(blocks.get(b), scaled));
    }
    OptionalDouble proved = OptionalDouble.empty();
    double share = Math.max(2 * violation, 1e-11);
    for (int round = 0; round < LOOSENINGS && proved.isEmpty() && share <= FURTHEST; round++) {
      proved = pushedIn(sizes, share);
      share *= 100;
    }
    return proved;
  }

  /** Each row is loosened by this share of its size. */
  private OptionalDouble pushedIn(double[][] sizes, double share) {
    double[] move = new double[start.length];
    double[][] inverse = inverse(move, sizes, share);
    for (int step = 0; step < MOST_STEPS && inverse != null; step++) {
      double[] traces = new double[move.length + 1];
      for (int b = 0; b < inverse.length; b++) {
        BlockMap.addTraces(blocks.get(b), inverse[b], traces);
      }
      double[] gradient = Arrays.copyOfRange(traces, 1, traces.length);
      double[] direction = new GramMatrix(sdp, inverse, inverse).solve(gradient).orElse(null);
      inverse = null;
      for (double length = 1; direction != null && inverse == null && length > 1e-3; length /= 2) {
        // Half of a step that stays inside stays well inside.
        if (inverse(plus(move, 2 * length, direction), sizes, share) != null) {
          move = plus(move, length, direction);
          inverse = inverse(move, sizes, share);
        }
      }
      boolean inside = inverse != null && inverse(move, sizes, 0) != null;
      OptionalDouble proved = inside ? after(move) : OptionalDouble.empty();
      if (proved.isPresent()) {
        return shortened(move, proved.getAsDouble());
      }
    }
    return OptionalDouble.empty();
  }

  /** A small part of the move often suffices, and costs less of the objective. */
  private OptionalDouble shortened(double[] move, double proved) {
    double best = proved;
    int power = 0;
    for (int stride = 16; stride >= 1; stride /= 2) {
      OptionalDouble nearer =
          after(plus(new double[move.length], Math.scalb(1.0, power - stride), move));
      if (nearer.isPresent()) {
        power -= stride;
        best = Math.min(best, nearer.getAsDouble());
      }
    }
    return OptionalDouble.of(best);
  }

  private static double[] plus(double[] move, double length, double[] direction) {
    double[] sum = move.clone();
    Dense.addMultiple(length, direction, 0, sum, 0, sum.length);
    return sum;
  }

  /** The inverse of each loosened block after the move; null unless all are definite. */
  private double @Nullable [][] inverse(double[] move, double[][] sizes, double share) {
    double[] coefficients = BlockMap.withConstant(0, move);
    double[][] inverses = new double[blocks.size()][];
    for (int b = 0; b < inverses.length; b++) {
      Block block = blocks.get(b);
      double[] sum = plus(slack[b], 1, BlockMap.combine(block, coefficients));
      for (int i = 0; i < block.size(); i++) {
        sum[BlockMap.place(block, i, i)] += sizes[b][i] == 0 ? 1 : share * sizes[b][i];
      }
      double[] inverse = Dense.inverse(block, sum).orElse(null);
      if (inverse == null || !Double.isFinite(Dense.largest(move))) {
        return null;
      }
      inverses[b] = inverse;
    }
    return inverses;
  }
}
