package io.github.dualgain.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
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
  void aConditionThatOnlyRampsGetsASchedule() {
    Random random = new Random(1);
    StringBuilder log = new StringBuilder("time,u,y,w\n");
    double input = 0;
    double output = 0;
    for (int row = 0; row < 1000; row++) {
      double condition = 1 + 0.003 * row;
      double late = input;
      input = row % 20 == 0 ? 8 * Math.signum(random.nextGaussian()) : input;
      log.append(
          row
              + ","
              + input
              + ","
              + (output + 0.1 * random.nextGaussian())
              + ","
              + condition
              + "\n");
      output += -Math.expm1(-condition / 24) * (2 / Math.sqrt(condition) * late - output);
    }
    try (Commands commands = new Commands(log.toString())) {
      JsonNode schedule =
          commands.run("tune log.csv --set loop.schedule=w").orElseThrow().get("schedule");
      assertThat(schedule.at("/range/0").asDouble()).isBetween(1.0, 1.2);
      assertThat(schedule.at("/range/1").asDouble()).isBetween(3.8, 4.0);
    }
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
