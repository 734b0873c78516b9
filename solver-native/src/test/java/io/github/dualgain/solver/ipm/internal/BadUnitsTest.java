package io.github.dualgain.solver.ipm.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.Status;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Control problems in bad units, which must still give six digits of their closed forms. */
class BadUnitsTest {
  private final Solver solver = Solver.of(new NativeBackend());

  @ParameterizedTest
  @CsvSource({
    "1e-3, 0.05",
    "1, 0.05",
    "1e3, 0.05",
    "1e4, 0.05",
    "1e5, 0.05",
    "1e6, 0.05",
    "1, 1e-8"
  })
  void findsTheResonancePeakAtAnyFrequency(double frequency, double damping) {
    double square = frequency * frequency;
    SimpleMatrix a = new SimpleMatrix(new double[][] {{0, 1}, {-square, -2 * damping * frequency}});
    hasSixDigits(peak(a, square), 1 / (2 * damping * Math.sqrt(1 - damping * damping)));
  }

  @ParameterizedTest
  @CsvSource({"4, 100", "5, 100", "8, 10", "3, 1e-3"})
  void findsTheGainOfAChainOfLags(int states, double gain) {
    SimpleMatrix a = SimpleMatrix.identity(states).negative();
    for (int i = 1; i < states; i++) {
      a.set(i - 1, i, gain);
    }
    hasSixDigits(peak(a, 1), Math.pow(gain, states - 1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-5, 1e-4, 1e-2, 1e2, 1e4})
  void takesNoDistantSolutionForARay(double frequency) {
    double stiffness = frequency * frequency;
    double friction = 0.1 * frequency;
    double speed = (1 + 1 / stiffness) / (2 * friction);
    double position = stiffness * speed + friction / (2 * stiffness);
    Sdp sdp = lyapunov(stiffness, friction);
    hasSixDigits(sdp, position + speed);
    assertThat(solver.solve(sdp).status()).isEqualTo(Status.OPTIMAL);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1e-2, 1e2, 1e4})
  void stillProvesThatAnUnstablePlantHasNoSolution(double frequency) {
    Solution solution = solver.solve(lyapunov(frequency * frequency, -0.1 * frequency));
    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
  }

  private void hasSixDigits(Sdp sdp, double optimum) {
    Solution solution = solver.solve(sdp);
    assertThat(solution.status()).isIn(Status.OPTIMAL, Status.INACCURATE);
    assertThat(solution.objective()).isCloseTo(optimum, withinPercentage(1e-4));
  }

  /** The least tr P with AᵀP + PA + I ⪯ 0, for a mass on a spring. */
  private static Sdp lyapunov(double stiffness, double friction) {
    SimpleMatrix a = new SimpleMatrix(new double[][] {{0, 1}, {-stiffness, -friction}});
    Block.Builder decay = Block.symmetric(2);
    Block positive = addDecay(decay, a, 0);
    decay.add(Block.CONSTANT, 0, 0, 1).add(Block.CONSTANT, 1, 1, 1);
    return Sdp.of(new double[] {1, 0, 1}, List.of(decay.build(), positive));
  }

  /** The bounded-real lemma, from an input on the last state to the first state. */
  private static Sdp peak(SimpleMatrix a, double input) {
    int n = a.getNumRows();
    int gamma = n * (n + 1) / 2;
    Block.Builder lemma = Block.symmetric(n + 2);
    Block positive = addDecay(lemma, a, input);
    lemma.add(Block.CONSTANT, 0, n + 1, 1).add(gamma, n, n, 1).add(gamma, n + 1, n + 1, 1);
    double[] cost = new double[gamma + 1];
    cost[gamma] = 1;
    return Sdp.of(cost, List.of(lemma.build(), positive));
  }

  /** Adds −AᵀP − PA, and −PB in the column after. Returns P ⪰ 0. */
  private static Block addDecay(Block.Builder block, SimpleMatrix a, double input) {
    int n = a.getNumRows();
    Block.Builder positive = Block.symmetric(n);
    int variable = 0;
    for (int i = 0; i < n; i++) {
      for (int j = i; j < n; j++, variable++) {
        positive.add(variable, i, j, 1);
        for (int k = 0; k < n; k++) {
          block.add(variable, i, k, -a.get(j, k) * (k == i ? 2 : 1));
          block.add(variable, j, k, i == j ? 0 : -a.get(i, k) * (k == j ? 2 : 1));
        }
        if (j == n - 1 && input != 0) {
          block.add(variable, i, n, -input);
        }
      }
    }
    return positive.build();
  }
}
