package io.github.dualgain.loops.identification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.dualgain.Matrix;
import io.github.dualgain.loops.ReferenceDesign;
import io.github.dualgain.loops.model.OutputModel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against the regions that an independent implementation fitted to the same logs. */
class ReferenceFitTest {
  @ParameterizedTest
  @ValueSource(strings = {"heater", "dead-time", "servo", "tanks"})
  void findsTheReferenceShapeAndRegion(String name) {
    ReferenceDesign reference = ReferenceDesign.named(name);
    LoopEstimate estimate = LoopIdentification.defaults().fit(reference.log());
    assertThat(estimate.caveats()).isEmpty();
    assertThat(estimate.warnings()).isEmpty();
    assertThat(estimate.inputRanges()).isEqualTo(reference.estimate().inputRanges());
    for (int i = 0; i < estimate.loops(); i++) {
      OutputModel expected = reference.model().outputs().get(i);
      OutputModel found = estimate.model().outputs().get(i);
      assertThat(found.order()).isEqualTo(expected.order());
      assertThat(found.firstLags()).isEqualTo(expected.firstLags());
      assertThat(found.taps()).isEqualTo(expected.taps());
      assertThat(found.noise().sigma()).isCloseTo(expected.noise().sigma(), withinPercentage(0.2));
      assertThat(found.noise().confidenceConstant())
          .isCloseTo(expected.noise().confidenceConstant(), withinPercentage(0.01));
      Matrix offset =
          expected.spread().inverse().times(found.theta().minus(expected.theta()).transpose());
      assertThat(Math.sqrt(offset.transpose().times(offset).trace())).isLessThan(0.1);
      assertThat(Agreement.growthToHold(expected, found)).isLessThan(1.1);
      assertThat(Agreement.growthToHold(found, expected)).isLessThan(1.1);
    }
  }
}
