package io.github.dualgain.solver.conformance;

import static io.github.dualgain.solver.Block.CONSTANT;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Entries;
import io.github.dualgain.solver.Sdp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Small programs whose answers are known in closed form. */
final class Programs {
  private Programs() {}

  static double[] costs(double... costs) {
    return costs;
  }

  static Sdp minimise(double[] costs, Block... blocks) {
    return Sdp.of(costs, List.of(blocks));
  }

  /** The 1×1 block Σ aᵢxᵢ ≥ bound. */
  static Block atLeast(double bound, double... coefficients) {
    Block.Builder block = Block.symmetric(1).add(CONSTANT, 0, 0, bound);
    for (int i = 0; i < coefficients.length; i++) {
      block.add(i, 0, 0, coefficients[i]);
    }
    return block.build();
  }

  /** The diagonal block whose rows are (bound, a₁, a₂, …). */
  static Block rows(double[]... rows) {
    Block.Builder block = Block.diagonal(rows.length);
    for (int row = 0; row < rows.length; row++) {
      for (int i = 0; i < rows[row].length; i++) {
        block.add(i - 1, row, row, rows[row][i]);
      }
    }
    return block.build();
  }

  /** [x₀ 1; 1 x₁] ⪰ 0, that is x₀x₁ ≥ 1 with both positive. */
  static Block hyperbola() {
    return Block.symmetric(2).add(0, 0, 0, 1).add(1, 1, 1, 1).add(CONSTANT, 0, 1, -1).build();
  }

  /** The largest eigenvalue of the second-difference matrix, which is 2 + 2 cos(π / (n + 1)). */
  static Sdp largestEigenvalue(int n) {
    Block.Builder block = Block.symmetric(n);
    for (int i = 0; i < n; i++) {
      block.add(0, i, i, 1).add(CONSTANT, i, i, 2);
      if (i > 0) {
        block.add(CONSTANT, i, i - 1, -1);
      }
    }
    return minimise(costs(1), block.build());
  }

  /** Lovász's number of the pentagon, which is √5. */
  static Sdp pentagon() {
    Block.Builder block = Block.symmetric(5);
    for (int i = 0; i < 5; i++) {
      block.add(0, i, i, 1).add(1 + i, i, (i + 1) % 5, 1);
      for (int j = i; j < 5; j++) {
        block.add(CONSTANT, i, j, 1);
      }
    }
    return minimise(costs(1, 0, 0, 0, 0, 0), block.build());
  }

  /**
   * The least trace of P ⪰ 0 with P − A P Aᵀ ⪰ I, for A = [a 1; 0 0], with A's columns as factors.
   * For |a| &lt; 1 it is 1 + 2 / (1 − a²), and otherwise there is no such P.
   */
  static Sdp lyapunov(double a) {
    Block.Builder decrease = Block.symmetric(2).add(CONSTANT, 0, 0, 1).add(CONSTANT, 1, 1, 1);
    Block.Builder positive = Block.symmetric(2);
    int[] columns = {
      decrease.addFactor(new double[] {a, 0}), decrease.addFactor(new double[] {1, 0})
    };
    for (int i = 0; i < 2; i++) {
      for (int j = i; j < 2; j++) {
        decrease.add(i + j, i, j, 1).add(i + j, columns[i], columns[j], -1);
        positive.add(i + j, i, j, 1);
      }
    }
    return minimise(costs(1, 0, 1), decrease.build(), positive.build());
  }

  /** The same program with one more variable, whose matrix and cost mix those of the others. */
  static Sdp withMixture(Sdp sdp, double... weights) {
    int last = sdp.variables();
    double[] costs = Arrays.copyOf(sdp.objective(), last + 1);
    for (int i = 0; i < last; i++) {
      costs[last] += weights[i] * costs[i];
    }
    List<Block> blocks = new ArrayList<>();
    for (Block block : sdp.blocks()) {
      Block.Builder copy = Block.symmetric(block.size());
      Entries entries = block.entries();
      for (int k = 0; k < entries.count(); k++) {
        int i = entries.variable(k);
        copy.add(i, entries.row(k), entries.column(k), entries.value(k));
        copy.add(
            last,
            entries.row(k),
            entries.column(k),
            i == CONSTANT ? 0 : weights[i] * entries.value(k));
      }
      blocks.add(copy.build());
    }
    return Sdp.of(costs, blocks);
  }

  /** The same program with each variable, and each block, in other units. */
  static Sdp rescaled(Sdp sdp, IntToDoubleFunction variables, IntToDoubleFunction blocks) {
    double[] costs = sdp.objective();
    for (int i = 0; i < costs.length; i++) {
      costs[i] *= variables.applyAsDouble(i);
    }
    List<Block> scaled = new ArrayList<>();
    for (Block block : sdp.blocks()) {
      Block.Builder copy =
          block.isDiagonal() ? Block.diagonal(block.size()) : Block.symmetric(block.size());
      Entries entries = block.entries();
      for (int k = 0; k < entries.count(); k++) {
        int i = entries.variable(k);
        double unit =
            blocks.applyAsDouble(scaled.size()) * (i == CONSTANT ? 1 : variables.applyAsDouble(i));
        copy.add(i, entries.row(k), entries.column(k), unit * entries.value(k));
      }
      scaled.add(copy.build());
    }
    return Sdp.of(costs, scaled);
  }
}
