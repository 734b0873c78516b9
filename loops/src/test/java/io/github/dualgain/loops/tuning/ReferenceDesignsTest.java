package io.github.dualgain.loops.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.dualgain.loops.ReferenceDesign;
import io.github.dualgain.loops.Rig;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.Solvers;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The designs of an independent implementation, from the regions that it fitted. */
class ReferenceDesignsTest {
  static Stream<Arguments> designsAndSolvers() {
    return Stream.of("native", "ojalgo", "csdp")
        .flatMap(solver -> ReferenceDesign.NAMES.stream().map(name -> Arguments.of(name, solver)));
  }

  @ParameterizedTest
  @MethodSource("designsAndSolvers")
  void meetsTheReferenceGamma(String name, String backEnd) {
    Solver solver = Solvers.named(backEnd);
    assumeTrue(solver.unavailable().isEmpty(), backEnd + " is not installed");
    ReferenceDesign reference = ReferenceDesign.named(name);
    LoopSettings settings =
        LoopSettings.defaults()
            .withBounds(reference.bounds())
            .withFilter(reference.pid().filterTime());

    PidController controller = Tuner.using(solver).tune(reference.estimate(), settings);

    assertThat(controller.gamma())
        .isLessThan(reference.gamma() * (reference.model().loops() == 1 ? 1.01 : 1.05));
    assertThat(controller.warnings()).isEmpty();
    assertThat(controller.verify()).isEmpty();
    assertThat(controller.bounds()).isEqualTo(reference.bounds());
    assertThat(controller.pid().filterTime()).isEqualTo(reference.pid().filterTime());
    LoopPlant.Judgement truth = Rig.named(name).plant().judge(controller.pid(), reference.bounds());
    assertThat(truth.peak()).isLessThan(reference.bounds().peak());
    assertThat(truth.gamma()).isLessThan(controller.gamma());
  }
}
