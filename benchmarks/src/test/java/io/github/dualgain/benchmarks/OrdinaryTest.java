package io.github.dualgain.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dualgain.benchmarks.OrdinaryBenchmark.Run;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A small run of the benchmark. */
class OrdinaryTest {
  @Test
  void goodTestsGetGainsThatHoldAndMisleadingLogsNoBadOnes() {
    List<Run> runs = OrdinaryBenchmark.runs(2, 1, kind -> !kind.equals("oversampled"));
    List<Run> tests =
        runs.stream().filter(run -> !OrdinaryLogs.NO_TEST.contains(run.kind())).toList();

    assertThat(runs).hasSize(64).noneMatch(Run::isUnstable);
    assertThat(runs.stream().filter(run -> run.bare() && run.isOver())).hasSizeLessThanOrEqualTo(1);
    assertThat(tests.stream().filter(run -> !run.gains())).hasSizeLessThanOrEqualTo(2);
    assertThat(runs).filteredOn(run -> run.kind().startsWith("clean")).allMatch(Run::bare);
    assertThat(runs)
        .filteredOn(run -> run.kind().equals("operator_counters"))
        .noneMatch(Run::gains);
  }
}
