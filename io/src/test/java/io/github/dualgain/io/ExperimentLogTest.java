package io.github.dualgain.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dualgain.identification.Log;
import io.github.dualgain.io.log.LogFiles;
import io.github.dualgain.planning.Controller;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExperimentLogTest {
  @TempDir Path folder;

  private Path file() {
    return folder.resolve("experiment.csv");
  }

  private int run(Cases.Case from, long seed) {
    return Cases.conduct(from.plan(), from.simulation().plant(), file(), seed);
  }

  private Controller finish(Cases.Case from) {
    return from.plan().finish(LogFiles.open(file(), from.layout()));
  }

  @Test
  void aWholeRunGivesEveryStepAndNoWarning() {
    assertThat(run(Cases.PLAIN, 1)).isZero();
    assertThat(Cases.read(file()))
        .startsWith("# dualgain experiment 1 (plan ")
        .contains(")\nrun,x1,x2,u1\n1,");
    Controller controller = finish(Cases.PLAIN);
    assertThat(controller.estimate().samples() - controller.first().samples()).isEqualTo(1000);
    assertThat(controller.warnings()).noneMatch(warning -> warning.contains("experiment.csv"));
    String whole = Cases.read(file());
    assertThat(run(Cases.PLAIN, 2)).isEqualTo(1000);
    assertThat(file()).hasContent(whole);
  }

  @Test
  void aKillAtAnyByteLosesAtMostOneStep() throws IOException {
    run(Cases.PLAIN, 1);
    String whole = Cases.read(file());
    List<String> lines = whole.lines().toList();
    int rowStart = whole.indexOf(lines.get(40));
    SplittableRandom random = new SplittableRandom(3);
    List<Integer> cuts =
        new ArrayList<>(List.of(0, 9, lines.get(0).length() + 5, whole.indexOf("\n1,") + 9));
    for (int at = 0; at <= lines.get(40).length(); at += at < 4 ? 1 : 7) {
      cuts.add(rowStart + at);
    }
    cuts.add(rowStart + lines.get(40).length());
    random.ints(4, 0, whole.length()).forEach(cuts::add);
    for (int cut : cuts) {
      String kept = whole.substring(0, cut);
      Files.writeString(file(), kept);
      long inputsSent = Math.max(0, kept.chars().filter(c -> c == '\n').count() - 2);
      assertThat((long) run(Cases.PLAIN, 2)).isBetween(inputsSent - 1, inputsSent);
      assertThat(Cases.read(file())).startsWith(kept);
      assertThat(run(Cases.PLAIN, 3)).isEqualTo(1000);

      Log log = LogFiles.open(file(), Cases.PLAIN.layout());
      var first = Cases.PLAIN.plan().estimate();
      assertThat(first.updated(log).samples() - first.samples())
          .as("cut at " + cut)
          .isEqualTo(1000);
      log.replay(
          (state, input, line) -> {
            if (line <= inputsSent + 3
                && kept.length() > whole.indexOf("\n1,")
                && line == kept.lines().count()) {
              String[] cells = lines.get((int) line - 1).split(",");
              assertThat(state[1]).isIn(Double.NaN, Double.valueOf(cells[2]));
              assertThat(input[0]).isIn(Double.NaN, Double.valueOf(cells[3]));
            }
          });
    }
    assertThat(finish(Cases.PLAIN).verify()).isEmpty();
  }

  @Test
  void countsModelStepsUnderDecimationAndKeepsOddNames() {
    run(Cases.LAGGED, 1);
    List<String> lines = Cases.read(file()).lines().toList();
    assertThat(lines.get(1))
        .isEqualTo("run,\"T \"\"in\"\" */ ??/ (°C)\",\"'=1+1, @gain@ \\\",<script>,流量");
    // Eight rows reach the states of steps 0 to 3.
    Cases.write(file(), String.join("\n", lines.subList(0, 2 + 8)) + "\n");
    assertThat(run(Cases.LAGGED, 2)).isEqualTo(3);
    Controller controller = finish(Cases.LAGGED);
    // Each of the two runs spends two steps on filling the lags.
    assertThat(controller.estimate().samples() - controller.first().samples()).isEqualTo(300 - 4);
  }

  @Test
  void eachRowIsInTheFileAtOnce() {
    try (ExperimentLog log = ExperimentLog.open(file(), Cases.PLAIN.plan())) {
      log.append(new double[] {0.1 + 0.2, -1e-300}, new double[] {3});
      assertThat(Cases.read(file())).endsWith("\n1,0.30000000000000004,-1.0E-300,3.0\n");
      log.endRun(new double[] {Double.NaN, 0});
      log.append(new double[] {1, 2}, new double[] {3});
      assertThat(Cases.read(file())).endsWith(",3.0\n2,1.0,2.0,3.0\n");
    }
  }

  @Test
  void leavesOtherFilesAlone() {
    run(Cases.LAGGED, 1);
    String before = Cases.read(file());
    assertThatThrownBy(() -> run(Cases.PLAIN, 1)).hasMessageContaining("not begun by this plan");
    assertThatThrownBy(() -> ExperimentLog.write(file(), Cases.PLAIN.simulation()))
        .hasMessageContaining("may hold measured data");
    assertThat(Cases.read(file())).isEqualTo(before);

    Path simulated = folder.resolve("simulated.csv");
    ExperimentLog.write(simulated, Cases.PLAIN.simulation());
    assertThatThrownBy(() -> ExperimentLog.open(simulated, Cases.PLAIN.plan()))
        .hasMessageContaining("log of a simulation");
  }

  @Test
  void hasOneWriterAtATime() throws IOException, InterruptedException {
    String tryLock =
        "import fcntl, sys; fcntl.lockf(open(sys.argv[1], 'a'), fcntl.LOCK_EX | fcntl.LOCK_NB)";
    try (ExperimentLog log = ExperimentLog.open(file(), Cases.PLAIN.plan())) {
      assertThat(log.warnings()).isEmpty();
      assertThatThrownBy(
              () -> ExperimentLog.open(folder.resolve("./experiment.csv"), Cases.PLAIN.plan()))
          .hasMessageContaining("another run is writing");
      assertThat(Programs.run(folder, Programs.python("fcntl"), "-c", tryLock, file().toString()))
          .contains("BlockingIOError");
    }
    assertThat(Programs.run(folder, Programs.python("fcntl"), "-c", tryLock, file().toString()))
        .isEmpty();
  }
}
