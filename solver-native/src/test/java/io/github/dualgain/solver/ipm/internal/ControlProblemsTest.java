package io.github.dualgain.solver.ipm.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Entries;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Status;
import io.github.dualgain.solver.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What a design loop relies on, for seeded problems whose optimum is known in closed form. */
@ParameterizedClass
@MethodSource("states")
class ControlProblemsTest {
  private final Solver solver = Solver.of(new NativeBackend());
  @Parameter int states;
  private Random random;
  private Sdp sdp;
  private double optimum;

  static IntStream states() {
    return IntStream.of(1, 2, 3, 4, 5, 6, 9, 21);
  }

  @BeforeEach
  void draw() {
    random = new Random(states);
    double radius = random.nextDouble(0.3, 0.97);
    sdp = BoundedReal.of(states, radius, random);
    optimum = BoundedReal.optimum(radius);
  }

  @Test
  void reachesTheOptimumFromInside() {
    Solution solution = solver.solve(sdp);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(optimum, withinPercentage(1e-4));
    assertFeasible(solution);
  }

  @Test
  void stopsEarlyOnEitherSideOfAThreshold() {
    int whole = solver.solve(sdp).iterations();
    Solution below = solver.solve(sdp, SolverOptions.defaults().withThreshold(1.02 * optimum));
    assertThat(below.stop()).isEqualTo(Stop.DECIDED);
    assertThat(below.objective()).isLessThan(1.02 * optimum);
    assertFeasible(below);
    Solution above = solver.solve(sdp, SolverOptions.defaults().withThreshold(0.98 * optimum));
    assertThat(above.stop()).isEqualTo(Stop.DECIDED);
    assertThat(above.dualObjective()).isBetween(0.98 * optimum, optimum);
    assertThat(Math.max(below.iterations(), above.iterations())).isLessThan(whole);
  }

  @Test
  void tellsApartBothSidesOfTheEdgeOfFeasibility() {
    assertThat(solver.solve(BoundedReal.limited(sdp, 0.9999 * optimum)).status())
        .isEqualTo(Status.INFEASIBLE);
    Solution inside = solver.solve(BoundedReal.limited(sdp, 1.0001 * optimum));
    assertThat(inside.status()).isEqualTo(Status.OPTIMAL);
    assertFeasible(inside);
  }

  @Test
  void keepsAFeasiblePointWhenCutShort() {
    int limit = solver.solve(sdp).iterations() - 3;
    Solution solution = solver.solve(sdp, SolverOptions.defaults().withIterationLimit(limit));
    assertThat(solution.stop()).isEqualTo(Stop.ITERATION_LIMIT);
    assertFeasible(solution);
  }

  @Test
  void doesNotDependOnUnits() {
    Solution solution = solver.solve(rescaled(sdp));
    assertThat(solution.objective()).isCloseTo(optimum, withinPercentage(1e-2));
    assertThat(solver.solve(rescaled(BoundedReal.limited(sdp, 0.9 * optimum))).status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void provesInfeasibilityWithVariablesThatAreDependentUpToRounding() {
    Sdp infeasible = BoundedReal.limited(sdp, 0.99 * optimum);
    int extra = sdp.variables();
    List<Block> blocks = new ArrayList<>();
    for (Block block : infeasible.blocks()) {
      Block.Builder copy = Block.symmetric(block.size());
      Entries entries = block.entries();
      for (int k = 0; k < entries.count(); k++) {
        int variable = entries.variable(k);
        copy.add(variable, entries.row(k), entries.column(k), entries.value(k));
        if (variable == 0 || variable == extra - 1) {
          double weight = variable == 0 ? 0.3 : 1.7;
          copy.add(extra, entries.row(k), entries.column(k), weight * entries.value(k));
        }
      }
      blocks.add(copy.build());
    }
    double[] objective = Arrays.copyOf(sdp.objective(), extra + 1);
    objective[extra] = 1.7;
    assertThat(solver.solve(Sdp.of(objective, blocks)).status()).isEqualTo(Status.INFEASIBLE);
  }

  /** Rows by up to 1e±3 and variables by up to 1e±5. */
  private Sdp rescaled(Sdp original) {
    double[] units = powersOfTen(original.variables(), 5);
    double[] objective = original.objective();
    Arrays.setAll(objective, i -> objective[i] * units[i]);
    List<Block> blocks = new ArrayList<>();
    for (Block block : original.blocks()) {
      double[] rows = powersOfTen(block.size(), 3);
      Block.Builder copy = Block.symmetric(block.size());
      Entries entries = block.entries();
      for (int k = 0; k < entries.count(); k++) {
        int variable = entries.variable(k);
        double scale = rows[entries.row(k)] * rows[entries.column(k)];
        scale *= variable == Block.CONSTANT ? 1 : units[variable];
        copy.add(variable, entries.row(k), entries.column(k), scale * entries.value(k));
      }
      blocks.add(copy.build());
    }
    return Sdp.of(objective, blocks);
  }

  private double[] powersOfTen(int count, double range) {
    return random.doubles(count, -range, range).map(power -> StrictMath.pow(10, power)).toArray();
  }

  private void assertFeasible(Solution solution) {
    var slack = BoundedReal.combine(sdp.blocks().get(0), solution.x(), -1);
    assertThat(MatrixFeatures_DDRM.isPositiveDefinite(slack.getDDRM())).isTrue();
  }
}
