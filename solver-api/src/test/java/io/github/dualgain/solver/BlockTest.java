package io.github.dualgain.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.dualgain.solver.internal.BlockMap;
import io.github.dualgain.solver.internal.Dense;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class BlockTest {
  @Test
  void sortsAndSumsEntriesAndDropsZeros() {
    Random random = new Random(1);
    Block.Builder builder = Block.symmetric(6);
    Map<Integer, Double> sums = new TreeMap<>();
    for (int count = 0; count < 400; count++) {
      List<Map.Entry<Integer, Double>> found = new ArrayList<>();
      Entries entries = builder.build().entries();
      for (int k = 0; k < entries.count(); k++) {
        found.add(
            Map.entry(
                100 * entries.variable(k) + 10 * entries.row(k) + entries.column(k),
                entries.value(k)));
      }
      assertThat(found)
          .isEqualTo(sums.entrySet().stream().filter(sum -> sum.getValue() != 0).toList());
      int variable = random.nextInt(-1, 4);
      int row = random.nextInt(6);
      int column = random.nextInt(6);
      double value = random.nextInt(-2, 3);
      builder.add(variable, row, column, value);
      sums.merge(
          100 * variable + 10 * Math.min(row, column) + Math.max(row, column), value, Double::sum);
    }
  }

  @Test
  void appliesFactorsAsTheirDefinitionSays() {
    Random random = new Random(2);
    int n = 4;
    double[][] vectors = new double[n + 3][n];
    Block.Builder builder = Block.symmetric(n);
    for (int p = 0; p < vectors.length; p++) {
      if (p < n) {
        vectors[p][p] = 1;
      } else {
        vectors[p] = random.doubles(n, -1, 1).toArray();
        assertThat(builder.addFactor(vectors[p])).isEqualTo(p);
      }
    }
    double[] expected = new double[n * n];
    for (int p = 0; p < vectors.length; p++) {
      for (int q = p; q < vectors.length; q++) {
        double value = random.nextGaussian();
        builder.add(0, p, q, value);
        for (int k = 0; k < n * n; k++) {
          expected[k] += value * vectors[p][k / n] * vectors[q][k % n];
          expected[k] += p == q ? 0 : value * vectors[q][k / n] * vectors[p][k % n];
        }
      }
    }
    Block block = builder.build();
    assertThat(BlockMap.combine(block, new double[] {0, 1}))
        .containsExactly(expected, within(1e-13));
    Entries entries = block.entries();
    assertThat(entries.count()).isEqualTo(10);
    for (int k = 0; k < entries.count(); k++) {
      assertThat(entries.value(k))
          .isCloseTo(expected[entries.row(k) * n + entries.column(k)], within(1e-13));
    }
    double[] y = Dense.plusTranspose(block, random.doubles(n * n).toArray(), 1);
    double[] traces = new double[2];
    BlockMap.addTraces(block, y, traces);
    assertThat(traces[1]).isCloseTo(Dense.dot(expected, y), within(1e-12));
  }

  @Test
  void namesTheArgumentAtFault() {
    refuses("size", () -> Block.symmetric(0));
    refuses("size", () -> Block.symmetric(70_000));
    refuses("row, column", () -> Block.diagonal(2).add(0, 0, 1, 1));
    refuses("value", () -> Block.symmetric(2).add(0, 0, 1, Double.NaN));
    refuses("value", () -> Block.symmetric(1).add(0, 0, 0, 1e308).add(0, 0, 0, 1e308).build());
    refuses("vector", () -> Block.symmetric(2).addFactor(new double[3]));
    refuses(
        "blocks", () -> Sdp.of(new double[1], List.of(Block.diagonal(1).add(1, 0, 0, 1).build())));
    refuses("tolerance", () -> SolverOptions.defaults().withTolerance(Double.NaN));
    refuses("timeLimit", () -> SolverOptions.defaults().withTimeLimit(Duration.ZERO));
  }

  private static void refuses(String argument, Runnable call) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageStartingWith(argument);
  }
}
