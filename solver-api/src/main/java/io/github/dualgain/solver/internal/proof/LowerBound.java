package io.github.dualgain.solver.internal.proof;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Entries;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.internal.BlockMap;
import io.github.dualgain.solver.internal.Dense;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * tr(F₀Y) for a Y that is proved to be feasible in the dual program.
 *
 * <p>A back end's Y is polished until the residuals rᵢ = cᵢ − tr(FᵢY), summed exactly, are mere
 * rounding. Let σ² be below every eigenvalue of the matrix of tr(FᵢFⱼ). Some Δ with ‖Δ‖ ≤ δ =
 * ‖r‖/σ, in Frobenius's norm, then removes the residuals. If Y's eigenvalues exceed δ, Y + Δ is
 * feasible, and the optimum is at least tr(F₀Y) − δ ‖F₀‖.
 */
final class LowerBound {
  /** Added to Y's diagonal, of about 1, to leave room for Δ. */
  private static final double[] RAISES = {1e-14, 1e-12, 1e-10, 1e-8, 1e-5};

  /** Scaling Y's tiny rows up to 1 makes room in them, but may leave the Fᵢ nearly dependent. */
  private static final double[] FLOORS = {1e-20, 1e-5, 1e-2};

  private static final int MOST_STEPS = 12;

  /** Far more than the relative rounding error of a sum of squares, its root and a quotient. */
  private static final double OUTWARD = 1.001;

  private final Sdp sdp;
  private final List<Block> blocks;
  private final double[][] identity;

  LowerBound(Sdp sdp) {
    this.sdp = sdp;
    blocks = sdp.blocks();
    identity = blocks.stream().map(Dense::identity).toArray(double[][]::new);
  }

  /** A bound from a point near this symmetric Y; empty if none is proved. */
  static OptionalDouble near(Sdp sdp, double[][] dual) {
    if (Dense.largest(sdp.objective()) == 0) {
      return OptionalDouble.of(0);
    }
    OptionalDouble bound = OptionalDouble.empty();
    for (int k = 0; k < FLOORS.length && bound.isEmpty() && GramMatrix.isAffordable(sdp); k++) {
      ScaledDual scaled = ScaledDual.of(sdp, dual, FLOORS[k]).orElse(null);
      bound = scaled == null ? bound : new LowerBound(scaled.sdp).from(scaled.y);
    }
    return bound;
  }

  private OptionalDouble from(double[][] start) {
    double sigma = leastSingularValue();
    for (int k = 0; k < RAISES.length && sigma > 0; k++) {
      double[][] y = new double[start.length][];
      for (int b = 0; b < y.length; b++) {
        Block block = blocks.get(b);
        double raise = RAISES[k] * block.size() + 2 * Dense.violation(block, start[b]);
        y[b] = start[b].clone();
        Dense.addMultiple(raise, identity[b], 0, y[b], 0, y[b].length);
      }
      OptionalDouble bound = prove(polished(y), sigma);
      if (bound.isPresent()) {
        return bound;
      }
    }
    return OptionalDouble.empty();
  }

  /** σ, or 0 if the Fᵢ may be dependent. */
  double leastSingularValue() {
    int m = sdp.variables();
    double[] gram = new GramMatrix(sdp, identity, identity).values();
    int[] counts = new int[m + 1];
    for (Block block : blocks) {
      for (int k = 0; k < block.entries().count(); k++) {
        counts[block.entries().variable(k) + 1]++;
      }
    }
    double trace = 0;
    for (int i = 0; i < m; i++) {
      if (counts[i + 1] == 0 && sdp.objective()[i] != 0) {
        return 0;
      }
      trace += gram[i * m + i];
    }
    // Element (i, j) is a sum of at most so many products, and so is within that many roundings of
    // ‖Fᵢ‖ ‖Fⱼ‖.
    double error = (Arrays.stream(counts).max().orElse(0) + 2) * 0x1p-52 * trace;
    for (double sigma = 0x1p-4; sigma * sigma > error / 100; sigma /= 16) {
      if (Definiteness.exceeds(m, gram, Math.nextUp(sigma * sigma + error))) {
        return sigma;
      }
    }
    return 0;
  }

  /** Gauss–Newton steps Y ← (I + E) Y (I + E) with E = Σ λᵢFᵢ, which keep Y definite. */
  private double[][] polished(double[][] start) {
    double[][] y = start;
    double[] residual = residual(y);
    for (int step = 0; step < MOST_STEPS && Dense.largest(residual) > 0; step++) {
      double[] multipliers = new GramMatrix(sdp, identity, y).solve(residual).orElse(null);
      if (multipliers == null) {
        break;
      }
      double[][] next = moved(y, BlockMap.withConstant(0, multipliers));
      double[] smaller = residual(next);
      double before = Dense.largest(residual);
      if (!(Dense.largest(smaller) < (before < 1e-12 ? before / 2 : 2 * before))) {
        break;
      }
      y = next;
      residual = smaller;
    }
    return y;
  }

  private double[][] moved(double[][] y, double[] multipliers) {
    double[][] changes = new double[y.length][];
    double largest = 1;
    for (int b = 0; b < y.length; b++) {
      changes[b] = BlockMap.combine(blocks.get(b), multipliers);
      largest = Math.max(largest, Dense.largest(changes[b]));
    }
    double[][] moved = new double[y.length][];
    for (int b = 0; b < y.length; b++) {
      Block block = blocks.get(b);
      double[] outer = identity[b].clone();
      Dense.addMultiple(0.5 / largest, changes[b], 0, outer, 0, outer.length);
      double[] half = Dense.transpose(block, Dense.product(block, outer, y[b]));
      moved[b] = Dense.plusTranspose(block, Dense.product(block, outer, half), 0.5);
    }
    return moved;
  }

  private double[] residual(double[][] y) {
    double[] traces = new double[sdp.variables() + 1];
    for (int b = 0; b < y.length; b++) {
      BlockMap.addTraces(blocks.get(b), y[b], traces);
    }
    double[] residual = sdp.objective();
    Dense.addMultiple(-1, traces, 1, residual, 0, residual.length);
    return residual;
  }

  /** The trusted step: Y may be anything, and σ is a {@link #leastSingularValue()}. */
  OptionalDouble prove(double[][] y, double sigma) {
    Dyadic[] traces = Dyadic.zeros(sdp.variables() + 1);
    double constantNorm = 0;
    for (int b = 0; b < y.length; b++) {
      if (!Double.isFinite(Dense.largest(y[b]))) {
        return OptionalDouble.empty();
      }
      Entries entries = blocks.get(b).entries();
      for (int k = 0; k < entries.count(); k++) {
        int matrix = entries.variable(k) + 1;
        double element = y[b][BlockMap.place(blocks.get(b), entries.row(k), entries.column(k))];
        boolean twice = entries.row(k) != entries.column(k);
        traces[matrix] =
            traces[matrix].plus(Dyadic.of(element).times(entries.value(k)).scaled(twice ? 1 : 0));
        if (matrix == 0) {
          constantNorm = Math.hypot(constantNorm, entries.value(k) * (twice ? Math.sqrt(2) : 1));
        }
      }
    }
    double[] costs = sdp.objective();
    double residual = Double.MIN_NORMAL;
    for (int i = 0; i < costs.length; i++) {
      residual = Math.hypot(residual, traces[i + 1].plus(Dyadic.of(-costs[i])).rounded());
    }
    double delta = OUTWARD * residual / sigma;
    double loss = Math.nextUp(OUTWARD * delta * constantNorm);
    if (!Double.isFinite(loss) || !hasRoom(y, delta)) {
      return OptionalDouble.empty();
    }
    double bound = traces[0].plus(Dyadic.of(constantNorm == 0 ? 0 : -loss)).roundedDown();
    return Double.isNaN(bound) ? OptionalDouble.empty() : OptionalDouble.of(bound);
  }

  private boolean hasRoom(double[][] y, double delta) {
    for (int b = 0; b < y.length; b++) {
      Block block = blocks.get(b);
      if (block.isDiagonal()
          ? !Arrays.stream(y[b]).allMatch(value -> value >= delta)
          : !Definiteness.exceeds(block.size(), y[b], delta)) {
        return false;
      }
    }
    return true;
  }
}
