package io.github.dualgain.io.log;

import static io.github.dualgain.io.log.SampleLog.HEADER;
import static io.github.dualgain.io.log.SampleLog.TIMED;
import static io.github.dualgain.io.log.SampleLog.UNTIMED;
import static io.github.dualgain.io.log.SampleLog.VALUES;
import static io.github.dualgain.io.log.SampleLog.cells;
import static io.github.dualgain.io.log.SampleLog.clean;
import static io.github.dualgain.io.log.SampleLog.read;
import static io.github.dualgain.io.log.SampleLog.row;
import static io.github.dualgain.io.log.SampleLog.rows;
import static io.github.dualgain.io.log.SampleLog.stepsWithout;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rows that are no samples, values that are marked as bad, and inputs in the wrong row. */
class NoEvidenceTest {
  @TempDir Path folder;

  @Test
  void rowsThatAreWrittenTwice() {
    String untimed = "Temp °C,level,flow\n";
    assertReads(HEADER + "\n" + rows(k -> row(k) + "\n" + row(k)), TIMED, "written twice");
    assertReads(untimed + rows(k -> cells(k) + "\n" + cells(k)), UNTIMED, "written twice");
    assertReads(
        untimed + rows(k -> cells(k) + (k == 20 ? "\n" + cells(k) : "")),
        UNTIMED,
        "twice, at line 23.");
  }

  @Test
  void aCoarseSensorThatRestsRepeatsNoRow() {
    for (int seed = 0; seed < 10; seed++) {
      String text = "t,r,y,u\n" + SimulatedLoop.rows("held", seed);
      SampleLog.Reading reading = read(folder, text, LogLayout.of(List.of("y"), List.of("u")));
      assertThat(reading.warnings()).isEmpty();
      assertThat(reading.steps()).hasSize((int) text.lines().count() - 2);
    }
  }

  @Test
  void unusedRowsOfZeros() {
    assertReads(clean() + "0,0,0,0\n".repeat(3000), TIMED, "0 in lines 62 to 3061");
    assertReads(clean() + "0,0,0,0\n", TIMED, "0 in line 62");
    assertReads(clean() + rows(k -> 30 + k / 2.0 + ",0,0,0"), TIMED, "0 in lines 62 to 121");
    assertThat(SampleLog.guessed(folder.resolve("log.csv"))).isEqualTo(TIMED);
  }

  @Test
  void zerosBeforeTheEndAreSamples() {
    SampleLog.Reading reading =
        read(
            folder,
            "x,u\n0,0\n0,0\n0,1\n2,0\n0,0\n0,0\n1,1\n0,0\n",
            LogLayout.of(List.of("x"), List.of("u")));
    assertThat(reading.steps()).hasSize(7);
    assertThat(reading.warnings()).isEmpty();
  }

  @Test
  void inputsOneRowLate() {
    String text =
        HEADER
            + "\n"
            + rows(
                k -> row(k).replaceFirst("[^,]*$", k == 0 ? "0" : "" + VALUES.get(k - 1).get(2)));
    assertThat(read(folder, text, TIMED).warnings())
        .singleElement()
        .asString()
        .contains("set data.inputShift to 1");
    assertThat(SampleLog.guessed(folder.resolve("log.csv"))).isEqualTo(TIMED);
    LogLayout shifted = TIMED.withFormat(LogFormat.DETECT.withInputShift(1));
    SampleLog.Reading reading = read(folder, text, shifted);
    assertThat(reading.steps()).isEqualTo(stepsWithout());
    assertThat(reading.warnings()).isEmpty();
    // DualGain's own log has each input in its row.
    assertThat(
            read(
                    folder,
                    "# dualgain experiment 1\nrun,Temp °C,level,flow\n"
                        + rows(k -> "1," + cells(k)),
                    shifted)
                .steps())
        .isEqualTo(stepsWithout());
  }

  @Test
  void feedbackIsNotTakenForLateInputs() {
    Random random = new Random(2);
    for (int trial = 0; trial < 40; trial++) {
      double gain = 4 * random.nextDouble();
      double probing = Math.pow(10, -3 * random.nextDouble());
      int hold = trial % 2 == 0 ? 1 : 10;
      StringBuilder text = new StringBuilder("x,u\n");
      double state = 0;
      double probe = 0;
      for (int k = 0; k < 300; k++) {
        probe = k % hold == 0 ? probing * random.nextGaussian() : probe;
        double input = probe - gain * state;
        text.append(state).append(',').append(input).append('\n');
        state = 0.95 * state + 0.1 * input + 0.1 * random.nextGaussian();
      }
      assertThat(read(folder, text.toString(), LogLayout.of(List.of("x"), List.of("u"))).warnings())
          .as("trial " + trial)
          .isEmpty();
    }
  }

  @Test
  void badQuality() {
    String wide =
        "time,Temp °C,level,level quality,flow\n"
            + rows(k -> row(k).replaceFirst(",[^,]*$", (k == 20 ? ",Bad" : ",Good") + "$0"));
    assertThat(read(folder, wide, TIMED).steps()).isEqualTo(stepsWithout(19, 20));
    String tags =
        "time,tag,value,quality\n"
            + rows(
                k ->
                    row(k)
                        .replaceFirst(
                            "(.*),(.*),(.*),(.*)",
                            "$1,Temp °C,$2,192\n$1,level,$3,"
                                + (k == 20 ? 0 : 192)
                                + (k == 40 ? "" : "\n$1,flow,$4,192")));
    assertThat(read(folder, tags, TIMED).steps()).isEqualTo(stepsWithout(19, 20, 40));
  }

  /** Skipping every negative value would bias the fit. */
  @Test
  void mergedSignalsInAnotherNotationAreRefused() {
    IntFunction<String> cell = k -> k % 3 == 1 ? "(" + k + ".5)" : k + ".5";
    for (String text :
        List.of(
            "time,tag,value\n" + rows(k -> k + ",x," + cell.apply(k) + "\n" + k + ",u," + k % 7),
            "time,x,u\n" + rows(k -> k + "," + cell.apply(k) + ",\n" + k + ".01,," + k % 7))) {
      assertThatThrownBy(() -> read(folder, text, LogLayout.of(List.of("x"), List.of("u"))))
          .hasMessageContainingAll(".5)", "many of its cells are not numbers");
    }
  }

  @Test
  void anInputThatIsLoggedOnChangeIsHeld() {
    String text =
        "time,tag,value\n0,u,5\n" + rows(k -> k + ",x," + k * k + (k == 30 ? "\n30.1,u,7" : ""));
    assertThat(read(folder, text, LogLayout.of(List.of("x"), List.of("u"))).steps())
        .hasSize(59)
        .contains(List.of(841.0, 5.0, 900.0), List.of(900.0, 7.0, 961.0));
  }

  @Test
  void aLostLineCostsOnlyItsSample() {
    String text =
        rows(
            k ->
                cells(k)
                    .replaceFirst(
                        "(.*),(.*),(.*)", (k == 20 ? "" : "Temp°C:$1\n") + "level:$2\nflow:$3"));
    assertThat(read(folder, text, UNTIMED).steps()).isEqualTo(stepsWithout(19, 20));
  }

  @Test
  void damagedJson() {
    String lines =
        rows(
            k ->
                row(k)
                    .replaceFirst(
                        "(.*),(.*),(.*),(.*)",
                        "{\"time\":$1,\"Temp °C\":$2,\"level\":$3,\"flow\":$4"
                            + (k == 20 ? "" : "}")));
    SampleLog.Reading reading = read(folder, lines, TIMED);
    assertThat(reading.steps()).isEqualTo(stepsWithout(19, 20));
    assertThat(reading.warnings()).anyMatch(text -> text.contains("line 21"));
    String document = "[" + lines.replaceAll("}?\n", "},") + "{\"time\":30,\"Te";
    assertReads(document, TIMED, "cut short");
  }

  @Test
  void switchesAndUnitsOfSeveralSizes() {
    LogLayout layout = LogLayout.of(List.of("x"), List.of("u"));
    SampleLog.Reading reading =
        read(folder, "x,u\n500 mV,TRUE\n1.5 V,false\n250mV,On\n-20 µV,off\n", layout);
    assertThat(reading.steps())
        .containsExactly(
            List.of(0.5, 1.0, 1.5), List.of(1.5, 0.0, 0.25), List.of(0.25, 1.0, -2e-5));
    assertThat(reading.warnings()).singleElement().asString().contains("read in V");
  }

  private void assertReads(String text, LogLayout layout, String warning) {
    SampleLog.Reading reading = read(folder, text, layout);
    assertThat(reading.steps()).isEqualTo(stepsWithout());
    assertThat(reading.warnings()).singleElement().asString().contains(warning);
  }
}
