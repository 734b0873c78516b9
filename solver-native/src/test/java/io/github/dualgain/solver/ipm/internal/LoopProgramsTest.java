package io.github.dualgain.solver.ipm.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Status;
import io.github.dualgain.solver.ipm.internal.batch.BatchCone;
import io.github.dualgain.solver.ipm.internal.batch.Batching;
import io.github.dualgain.solver.ipm.internal.cone.Terms;
import io.github.dualgain.solver.ipm.internal.kernel.Team;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs of many small blocks, each with variables of its own and some that all share. */
class LoopProgramsTest {
  private static final int BLOCKS = 30;
  private static final int SHARED = 4;

  private final Random random = new Random(3);
  private final Solver solver = Solver.of(new NativeBackend());
  private double optimum;

  @ParameterizedTest
  @CsvSource({"2, false, 1", "5, false, 2", "4, true, 1", "6, true, 0", "12, true, 3"})
  void reachesAPlantedOptimumInOneBatch(int size, boolean complex, int own) {
    Sdp sdp = planted(size, complex, own);
    Program program = new Program(sdp, Team.ALONE);
    assertThat(program.cones).singleElement().isInstanceOf(BatchCone.class);
    assertThat(program.cones[0].constant())
        .hasNumberOfRows(complex ? size * size / 4 : size * (size + 1) / 2);
    assertThat(program.variables.groupStarts).hasSize(own == 0 ? 1 : BLOCKS + 1);

    Solution solution = solver.solve(sdp);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(optimum, within(1e-7 * Math.abs(optimum)));
  }

  @ParameterizedTest
  @CsvSource({"3, false", "6, true"})
  void formsAndSolvesTheSchurMatrixOfItsDefinition(int size, boolean complex) {
    Program program = new Program(planted(size, complex, 2), Team.ALONE);
    new InteriorPoint(
            program,
            Equilibration.ofGivenRows(program),
            Equilibration.Start.NEAR,
            new StoppingRule(SolverOptions.defaults().withIterationLimit(3)))
        .run();
    NewtonSystem newton = new NewtonSystem(program);
    assertThat(newton.factor()).isTrue();
    double[] v = random.doubles(program.x.length).toArray();
    assertThat(newton.solve(newton.probe(v))).containsExactly(v, within(1e-9));
  }

  @Test
  void provesThatOneBlockInTheBatchCannotHold() {
    Sdp sdp = planted(4, true, 1);
    List<Block> blocks = new ArrayList<>(sdp.blocks());
    Block.Builder impossible = Block.symmetric(4);
    for (int i = 0; i < 4; i++) {
      impossible.add(Block.CONSTANT, i, i, 1).add(0, i, i, i % 2 == 0 ? 1 : -1);
    }
    blocks.add(impossible.build());
    assertThat(solver.solve(Sdp.of(sdp.objective(), blocks)).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void takesNoBlockForComplexThatDiffersInASmallRow() {
    Block.Builder block = Block.symmetric(4).add(0, 0, 0, 1).add(0, 2, 2, 1).add(0, 1, 1, 1e-20);
    assertThat(Batching.isComplex(Terms.of(block.build()))).isFalse();
    assertThat(Batching.isComplex(Terms.of(block.add(0, 3, 3, 1e-20).build()))).isTrue();
    assertThat(Batching.isComplex(Terms.of(block.add(0, 0, 2, 1).build()))).isFalse();
  }

  /** At x = 1, each block's slack and dual point are the two parts of one indefinite matrix. */
  private Sdp planted(int size, boolean complex, int own) {
    double[] cost = new double[SHARED + own * BLOCKS];
    List<Block> blocks = new ArrayList<>();
    for (int b = 0; b < BLOCKS; b++) {
      SimpleMatrix indefinite = symmetric(size, complex);
      var svd = indefinite.svd();
      SimpleMatrix magnitude = svd.getU().mult(svd.getW()).mult(svd.getU().transpose());
      SimpleMatrix dual = magnitude.minus(indefinite);
      SimpleMatrix constant = structured(magnitude.plus(indefinite).negative(), complex);
      Block.Builder block = Block.symmetric(size);
      for (int k = b % 2; k < SHARED + own; k++) {
        int variable = k < SHARED ? k : k + b * own;
        SimpleMatrix coefficient = symmetric(size, complex);
        add(block, variable, coefficient);
        constant = constant.plus(coefficient);
        cost[variable] += coefficient.elementMult(dual).elementSum();
      }
      add(block, Block.CONSTANT, constant);
      blocks.add(block.build());
    }
    optimum = Arrays.stream(cost).sum();
    return Sdp.of(cost, blocks);
  }

  private SimpleMatrix symmetric(int size, boolean complex) {
    return structured(
        SimpleMatrix.wrap(RandomMatrices_DDRM.symmetric(size, -1, 1, random)), complex);
  }

  private static SimpleMatrix structured(SimpleMatrix any, boolean complex) {
    SimpleMatrix symmetric = any.plus(any.transpose()).scale(0.5);
    if (!complex) {
      return symmetric;
    }
    SimpleMatrix turn =
        new SimpleMatrix(new double[][] {{0, -1}, {1, 0}})
            .kron(SimpleMatrix.identity(any.getNumRows() / 2));
    return symmetric.plus(turn.mult(symmetric).mult(turn.transpose())).scale(0.5);
  }

  private static void add(Block.Builder block, int variable, SimpleMatrix matrix) {
    for (int i = 0; i < matrix.getNumRows(); i++) {
      for (int j = i; j < matrix.getNumRows(); j++) {
        block.add(variable, i, j, matrix.get(i, j));
      }
    }
  }
}
