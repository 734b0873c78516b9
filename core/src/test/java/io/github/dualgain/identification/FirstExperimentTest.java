package io.github.dualgain.identification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class FirstExperimentTest {
  private final FirstExperiment experiment =
      FirstExperiment.within(new double[] {0, -2}, new double[] {100, -1});

  @Test
  void fillsTheLimitsAndHoldsEachLevel() {
    Matrix inputs = experiment.hold(4).inputs(4000, 7);
    double[] first = inputs.block(0, 0, 4000, 1).flatten();
    assertThat(Arrays.stream(first).min().orElseThrow()).isBetween(0.0, 1.0);
    assertThat(Arrays.stream(first).max().orElseThrow()).isBetween(99.0, 100.0);
    assertThat(Arrays.stream(inputs.block(0, 1, 4000, 1).flatten()).average().orElseThrow())
        .isCloseTo(-1.5, within(0.03));
    for (int k = 1; k < 4000; k++) {
      assertThat(first[k] == first[k - 1]).isEqualTo(k % 4 != 0);
    }
  }

  @Test
  void aSeedFixesTheSequence() {
    assertThat(experiment.inputs(50, 1))
        .isEqualTo(experiment.inputs(80, 1).block(0, 0, 50, 2))
        .isNotEqualTo(experiment.inputs(50, 2));
  }

  @Test
  void evenTheShortestBinarySequenceTellsTheInputsApart() {
    for (int seed = 0; seed < 50; seed++) {
      Matrix inputs = experiment.binary(true).inputs(4, seed);
      assertThat(inputs.flatten()).containsAnyOf(0, 100).containsOnly(0, 100, -2, -1);
      Matrix applied = inputs.block(0, 0, 3, 2).beside(Matrix.column(1, 1, 1));
      assertThat(Linear.eigenvalues(applied.transpose().times(applied))[0]).isGreaterThan(1e-3);
    }
  }

  @Test
  void refusesWhatCannotWork() {
    assertThatThrownBy(() -> FirstExperiment.within(new double[] {1}, new double[] {1}))
        .hasMessageContaining("Input 1");
    assertThatThrownBy(
            () -> FirstExperiment.within(new double[] {0}, new double[] {Double.POSITIVE_INFINITY}))
        .hasMessageContaining("finite");
    assertThatThrownBy(() -> experiment.hold(0)).hasMessageContaining("hold is 0");
    assertThatThrownBy(() -> experiment.hold(10).inputs(20, 1)).hasMessageContaining("at least 31");
    assertThatThrownBy(() -> experiment.inputs(Integer.MAX_VALUE, 1))
        .hasMessageContaining("at most");
  }
}
