package io.github.dualgain.solver.ipm.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.ipm.internal.cone.BlockOperator;
import io.github.dualgain.solver.ipm.internal.cone.BlockSchur;
import io.github.dualgain.solver.ipm.internal.cone.LowRank;
import io.github.dualgain.solver.ipm.internal.cone.RowOrder;
import io.github.dualgain.solver.ipm.internal.cone.SchurMatrix;
import io.github.dualgain.solver.ipm.internal.cone.Terms;
import io.github.dualgain.solver.ipm.internal.cone.VariableOrder;
import io.github.dualgain.solver.ipm.internal.kernel.Team;
import java.util.List;
import java.util.Random;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The structured operations on a block, against their definitions in dense matrices. */
class BlockAlgebraTest {
  private final Random random = new Random(2);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 6})
  void factoredTermsActLikeTheirMatrices(int factors) {
    int size = 9;
    int variables = 12;
    Block.Builder block = Block.symmetric(size);
    for (int f = 0; f < factors; f++) {
      block.addFactor(random.doubles(size, -1, 1).toArray());
    }
    for (int variable = 0; variable < variables; variable++) {
      int terms = variable % 5 == 3 ? 15 * variable : variable % 4;
      for (int t = 0; t < terms; t++) {
        int width = size + factors;
        block.add(variable, random.nextInt(width), random.nextInt(width), random.nextGaussian());
      }
    }
    assertActsLike(Terms.of(block.build()), block.build(), variables);
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 15})
  void findsTheFactorsOfALyapunovTerm(int size) {
    SimpleMatrix a = SimpleMatrix.wrap(RandomMatrices_DDRM.rectangle(size, size, -1, 1, random));
    Block.Builder block = Block.symmetric(size);
    int variable = 0;
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++, variable++) {
        double unit = random.nextDouble(-3, 3);
        for (int k = 0; k < size; k++) {
          block.add(variable, i, k, unit * a.get(j, k) * (k == i ? 2 : 1));
          block.add(variable, j, k, unit * a.get(i, k) * (k == j ? 2 : 1));
        }
      }
    }
    Terms terms = LowRank.compress(Terms.of(block.build()));
    assertThat(terms.factors).hasNumberOfRows(size);
    assertThat(terms.values.length).isLessThanOrEqualTo(5 * variable);
    assertActsLike(terms, block.build(), variable);
  }

  @Test
  void putsTheRowThatMeetsAllOthersAfterItsLeaves() {
    Block.Builder arrow = Block.symmetric(6);
    int factor = arrow.addFactor(new double[] {0, 1, 2, 0, 0, 0});
    arrow.add(0, 0, factor, 1).add(1, 0, 3, 1).add(Block.CONSTANT, 0, 4, 1).add(1, 0, 5, 1);
    assertThat(RowOrder.positions(Terms.of(arrow.build()))).containsExactly(4, 0, 1, 2, 3, 5);
  }

  private void assertActsLike(Terms unordered, Block block, int variables) {
    Terms terms = unordered.sorted(BlockSchur.LONG_RUN);
    int size = block.size();
    SimpleMatrix p = SimpleMatrix.wrap(RandomMatrices_DDRM.symmetricPosDef(size, random));
    SimpleMatrix q = SimpleMatrix.wrap(RandomMatrices_DDRM.symmetricPosDef(size, random));
    VariableOrder order = new VariableOrder(variables, List.of(block), new Terms[] {terms});
    SchurMatrix schur = new SchurMatrix(order, Team.ALONE);
    BlockSchur part =
        new BlockSchur(terms.renamed(order.positions).sorted(BlockSchur.LONG_RUN), order.columns);
    part.prepare(p.toArray2(), q.toArray2());
    part.addRows(schur, 0, variables);
    part.addRest(schur, Team.ALONE);
    BlockOperator coefficients = new BlockOperator(terms);
    double[] traces = new double[variables];
    coefficients.addTraces(q.toArray2(), traces);
    SimpleMatrix[] f = new SimpleMatrix[variables];
    for (int j = 0; j < variables; j++) {
      double[] unit = new double[variables];
      unit[j] = 1;
      f[j] = BoundedReal.combine(block, unit, 0);
      double[][] combined = new double[size][size];
      coefficients.combine(unit, combined);
      assertThat(f[j].minus(new SimpleMatrix(combined)).normF()).isLessThan(1e-12);
      assertThat(traces[j]).isCloseTo(f[j].elementMult(q).elementSum(), within(1e-11));
      SimpleMatrix product = p.mult(f[j]).mult(q);
      for (int i = 0; i <= j; i++) {
        int row = Math.min(order.positions[i], order.positions[j]);
        int column = order.columns[Math.max(order.positions[i], order.positions[j])];
        assertThat(f[i].normF() * f[j].normF() == 0 ? 0 : schur.rows[row][column])
            .isCloseTo(f[i].elementMult(product).elementSum(), within(1e-9));
      }
    }
  }
}
