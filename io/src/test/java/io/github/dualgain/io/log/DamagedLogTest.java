package io.github.dualgain.io.log;

import static io.github.dualgain.io.log.SampleLog.HEADER;
import static io.github.dualgain.io.log.SampleLog.TIMED;
import static io.github.dualgain.io.log.SampleLog.UNTIMED;
import static io.github.dualgain.io.log.SampleLog.cells;
import static io.github.dualgain.io.log.SampleLog.clean;
import static io.github.dualgain.io.log.SampleLog.read;
import static io.github.dualgain.io.log.SampleLog.row;
import static io.github.dualgain.io.log.SampleLog.rows;
import static io.github.dualgain.io.log.SampleLog.stepsWithout;
import static io.github.dualgain.io.log.SampleLog.withRow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.dualgain.identification.Identification;
import io.github.dualgain.identification.Log;
import io.github.dualgain.io.log.SampleLog.Reading;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damage costs only the steps that it touches, and the warning gives the line. */
class DamagedLogTest {
  private static final LogLayout WITH_RUN = UNTIMED.withRun(Column.named("run"));

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"", "NaN", "n/a", "inf", "#DIV/0!", "about 3", "1e999"})
  void aBadCell(String cell) {
    assertLoses(
        withRow(20, row -> row.replaceFirst(",[^,]*", "," + cell)), TIMED, "line 22", 19, 20);
    assertLoses(withRow(20, row -> row.replaceFirst("[^,]*$", cell)), TIMED, "line 22", 20);
    assertLoses(withRow(20, row -> row.replaceFirst("[^,]*", cell)), TIMED, "line 22", 19, 20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r", "\r\r\n"})
  void linesAreCountedAsAnEditorDoes(String end) {
    assertLoses(
        ("title\n\n" + withRow(20, row -> "10.0,,,")).replace("\n", end), TIMED, "line 24", 19, 20);
  }

  @Test
  void aFileCutAnywhereInItsLastLineGivesNoWrongNumber() {
    String text = "flow,Temp °C,level\n" + rows(k -> cells(k).replaceFirst("(.*),(.*)", "$2,$1"));
    int lastLine = text.lastIndexOf('\n', text.length() - 2) + 1;
    for (int length = lastLine + 1; length < text.length() - 1; length++) {
      assertLoses(text.substring(0, length), UNTIMED, "line 61", 58);
    }
  }

  @Test
  void aSpreadsheetsSummaryIsNoData() {
    assertLoses(clean() + "Min,900,0,-2\nMax,999,1,2\n", UNTIMED, "lines 62 and 63");
  }

  @Test
  void aCutLastInputCostsNothing() {
    assertThat(read(folder, clean().substring(0, clean().length() - 4), TIMED).steps())
        .isEqualTo(stepsWithout());
  }

  @Test
  void rowsThatLostOrGainedCells() {
    for (LogLayout layout : List.of(TIMED, UNTIMED)) {
      assertLoses(withRow(20, row -> row.substring(8)), layout, "line 22", 19, 20);
      assertLoses(withRow(20, row -> row + "," + row), layout, "line 22", 19, 20);
      assertLoses(withRow(20, row -> "# " + row), layout, "line 22", 19, 20);
      assertLoses(withRow(20, row -> "sensor timeout"), layout, "line 22", 19, 20);
    }
  }

  @Test
  void strayTextCostsAStepOnlyWhereNoTimeVouchesForIt() {
    String text = withRow(20, row -> "reconnected\n" + row);
    assertLoses(text, TIMED, "line 22");
    assertLoses(text, UNTIMED, "line 22", 19);
    assertLoses(clean() + "Total,60000,3,4\n", UNTIMED, "line 62");
  }

  @Test
  void whatMayHideARestartIsNamed() {
    assertLoses(withRow(20, row -> HEADER + "\n" + row), UNTIMED, "header is repeated in line 22");
    assertLoses(withRow(20, row -> ",,,\n" + row), UNTIMED, "empty row in line 22");
  }

  @Test
  void aDamagedFirstRowIsNotTakenForUnits() {
    assertLoses(withRow(0, row -> "0.0,err,err,err"), TIMED, "line 2", 0);
  }

  @Test
  void aCaptureThatStartsInMidLine() {
    assertLoses("12,0.5\n" + rows(SampleLog::row), SampleLog.BY_POSITION, "line 1");
  }

  @Test
  void gapsAndJumpsInTime() {
    assertLoses(clean().replace(row(20) + "\n", ""), TIMED, "gap in time before line 22", 19, 20);
    assertLoses(withRow(20, row -> row + "\n" + row), TIMED, "written twice, at line 23");
    assertThat(read(folder, withRow(20, row -> row + "1\n" + row), TIMED).warnings())
        .anyMatch(text -> text.contains("time repeats"));
    assertLoses(
        HEADER + "\n" + rows(k -> k % 30 + "," + cells(k)),
        TIMED,
        "time runs backwards at line 32",
        29);
  }

  @Test
  void jitterIsMeasured() {
    String text = withRow(20, row -> "10.05," + cells(20));
    assertLoses(text, TIMED, "jitter of up to 10%");
    assertThat(read(folder, text, TIMED).summary().sampleTime()).hasValue(0.5);
  }

  @Test
  void coarseStampsStillGiveTheSampleTime() {
    String text = HEADER + "\n" + rows(k -> k / 4 + "," + cells(k));
    assertLoses(text, TIMED, "share their time");
    assertThat(read(folder, text, TIMED).summary().sampleTime().orElseThrow())
        .isCloseTo(0.25, within(0.02));
  }

  @Test
  void aRunColumnThatWasNotChosenIsNamed() {
    assertLoses(
        "Trial,Temp °C,level,flow\n" + rows(k -> k / 30 + "," + cells(k)),
        UNTIMED,
        "name it in data.run");
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ""})
  void aRunEndsWithAStateAndNoInput(String rest) {
    String text =
        "run,Temp °C,level,flow\n"
            + rows(
                k ->
                    "ab".charAt(k / 30)
                        + ","
                        + (k % 30 == 29 ? cells(k).replaceFirst(",[^,]*$", rest) : cells(k)));
    Reading reading = read(folder, text, WITH_RUN);
    assertThat(reading.steps()).isEqualTo(stepsWithout(29));
    assertThat(reading.warnings()).isEmpty();
  }

  @Test
  void runLabelsMayStandOnTheFirstRowOnly() {
    String header = "run,Temp °C,level,flow\n";
    Reading merged =
        read(folder, header + rows(k -> (k % 30 == 0 ? "r" + k : "") + "," + cells(k)), WITH_RUN);
    assertThat(merged.steps()).isEqualTo(stepsWithout(29));
    assertThat(merged.warnings()).isEmpty();
    assertLoses(
        header + rows(k -> (k == 30 ? "" : k / 30) + "," + cells(k)),
        WITH_RUN,
        "run is not given in line 32",
        29,
        30);
  }

  @Test
  void ourOwnExperimentLogFitsAnyFirstLayout() {
    String text =
        "# dualgain experiment 1\nrun,Temp °C,level,flow\n"
            + rows(k -> 1 + k / 30 + "," + cells(k));
    LogFormat foreign = new LogFormat(';', ',', "UTF-16", "HH:mm", false);
    LogLayout elsewhere =
        new LogLayout(
            List.of(Column.at(7), Column.at(1)),
            List.of(Column.at(2)),
            null,
            Column.at(3),
            foreign);
    for (LogLayout layout : List.of(TIMED, elsewhere)) {
      Reading reading = read(folder, text, layout);
      assertThat(reading.steps()).isEqualTo(stepsWithout(29));
      assertThat(reading.warnings()).isEmpty();
    }
  }

  @Test
  void aLogThatStillGrowsIsReadAsItWasOpened() throws IOException {
    Path file = Files.writeString(folder.resolve("live.csv"), clean());
    Log log = LogFiles.open(file, TIMED);
    Files.writeString(file, "30.0,1,2,3\n", StandardOpenOption.APPEND);
    assertThat(read(log).steps()).isEqualTo(stepsWithout());
  }

  @Test
  void warningsReachTheEstimateWithFileAndLine() throws IOException {
    Path first =
        Files.writeString(
            folder.resolve("a.csv"), withRow(20, row -> row.replaceFirst("[^,]*$", "")));
    Path second =
        Files.writeString(
            folder.resolve("b.csv"), withRow(40, row -> row.replaceFirst(",[^,]*", ",1200")));
    assertThat(
            Identification.withEstimatedNoise()
                .offset(true)
                .fit(LogFiles.open(List.of(first, second), TIMED))
                .warnings())
        .anyMatch(text -> text.matches("a.csv: .* line 22.*"))
        .anyMatch(text -> text.matches(".*\"Temp °C\" has . outliers?, at lines? 42.* of b.csv.*"));
  }

  private void assertLoses(String text, LogLayout layout, String warning, int... steps) {
    Reading reading = read(folder, text, layout);
    assertThat(reading.steps()).as(text).isEqualTo(stepsWithout(steps));
    assertThat(reading.warnings()).as(text).anyMatch(sentence -> sentence.contains(warning));
  }
}
