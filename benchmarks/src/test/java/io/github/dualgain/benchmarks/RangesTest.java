package io.github.dualgain.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small runs of the benchmarks on ranges. */
class RangesTest {
  @ParameterizedTest
  @CsvSource({"2, sweeps", "3, stairs", "5, probed"})
  void bothControllersKeepTheirPeakOverTheTrueRange(int rig, String kind) {
    RangesBenchmark.Run run = RangesBenchmark.run(RangeRig.ALL.get(rig), kind, 0);
    assertThat(run.share()).isGreaterThan(0.9);
    assertThat(run.points())
        .hasSize(25)
        .allMatch(point -> point.scheduled() < 1.1 && point.fixed() < 1.1)
        .noneMatch(point -> point.gamma() > 2);
  }

  @Test
  void theExportedLawSettlesOnEachStairAndBeatsTheOnePid()
      throws IOException, InterruptedException {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/gcc")), "gcc is not installed.");
    List<SchedulesBenchmark.Followed> both = SchedulesBenchmark.staircase(RangeRig.ALL.get(1));
    assertThat(both.get(0).left()).isLessThan(0.03);
    assertThat(both.get(0).error()).isLessThan(0.9 * both.get(1).error());
  }
}
