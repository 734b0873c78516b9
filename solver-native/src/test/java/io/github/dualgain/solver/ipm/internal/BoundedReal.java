package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Entries;
import io.github.dualgain.solver.Sdp;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.simple.SimpleMatrix;

/**
 * The bounded-real lemma for x⁺ = Ax + w, z = x, in factored form: the least γ with
 *
 * <pre>
 * [ X − A X Aᵀ − I    −A X     ]
 * [ −X Aᵀ            γ² I − X ] ⪰ 0.
 * </pre>
 *
 * <p>A is symmetric with spectral radius r, so the least γ², the last variable, is 1 / (1 − r)².
 */
final class BoundedReal {
  private BoundedReal() {}

  static double optimum(double radius) {
    return 1 / ((1 - radius) * (1 - radius));
  }

  static Sdp of(int states, double radius, Random random) {
    double[] poles = random.doubles(states, -radius, radius).toArray();
    poles[0] = radius;
    SimpleMatrix a =
        SimpleMatrix.wrap(RandomMatrices_DDRM.symmetricWithEigenvalues(states, random, poles));
    Block.Builder block = Block.symmetric(2 * states);
    int[] factors = new int[states];
    for (int i = 0; i < states; i++) {
      factors[i] = block.addFactor(a.concatColumns(SimpleMatrix.identity(states)).toArray2()[i]);
    }
    int variable = 0;
    for (int i = 0; i < states; i++) {
      for (int j = i; j < states; j++, variable++) {
        block.add(variable, i, j, 1).add(variable, factors[i], factors[j], -1);
      }
    }
    for (int i = 0; i < states; i++) {
      block.add(Block.CONSTANT, i, i, 1).add(variable, states + i, states + i, 1);
    }
    double[] objective = new double[variable + 1];
    objective[variable] = 1;
    return Sdp.of(objective, List.of(block.build()));
  }

  /** The same program, with γ² held below a limit. */
  static Sdp limited(Sdp sdp, double limit) {
    List<Block> blocks = new ArrayList<>(sdp.blocks());
    blocks.add(
        Block.symmetric(1)
            .add(sdp.variables() - 1, 0, 0, -1)
            .add(Block.CONSTANT, 0, 0, -limit)
            .build());
    return Sdp.of(sdp.objective(), blocks);
  }

  /** Σ xᵢFᵢ + weight · F₀, from the multiplied-out entries. */
  static SimpleMatrix combine(Block block, double[] x, double weight) {
    SimpleMatrix sum = new SimpleMatrix(block.size(), block.size());
    Entries entries = block.entries();
    for (int k = 0; k < entries.count(); k++) {
      double multiple = entries.variable(k) == Block.CONSTANT ? weight : x[entries.variable(k)];
      double value = sum.get(entries.row(k), entries.column(k)) + multiple * entries.value(k);
      sum.set(entries.row(k), entries.column(k), value);
      sum.set(entries.column(k), entries.row(k), value);
    }
    return sum;
  }
}
