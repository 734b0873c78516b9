package io.github.dualgain.benchmarks;

import static io.github.dualgain.benchmarks.CaveatsBenchmark.count;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dualgain.benchmarks.CaveatsBenchmark.Run;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A small run of the benchmark. */
class CaveatsTest {
  @Test
  void falseCertificatesCarryCaveatsAndSoundLogsGetNone() throws IOException {
    Map<String, List<Run>> table = CaveatsBenchmark.loops(6);
    List<Run> all = table.values().stream().flatMap(List::stream).toList();

    assertThat(count(table.get(CaveatsBenchmark.SOUND), Run::bare)).isGreaterThanOrEqualTo(5);
    assertThat(count(all, run -> run.isFalse() && run.bare())).isLessThanOrEqualTo(1);
    assertThat(count(all, run -> run.isFalse() && !run.bare())).isPositive();
  }

  @Test
  void noRigGetsABareCertificate() throws IOException {
    assertThat(CaveatsBenchmark.rigs(1).values())
        .hasSize(10)
        .allMatch(runs -> count(runs, Run::bare) == 0);
  }
}
