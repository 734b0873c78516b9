package io.github.dualgain.io.log;

import static io.github.dualgain.io.log.SampleLog.HEADER;
import static io.github.dualgain.io.log.SampleLog.TIMED;
import static io.github.dualgain.io.log.SampleLog.cells;
import static io.github.dualgain.io.log.SampleLog.clean;
import static io.github.dualgain.io.log.SampleLog.read;
import static io.github.dualgain.io.log.SampleLog.row;
import static io.github.dualgain.io.log.SampleLog.rows;
import static io.github.dualgain.io.log.SampleLog.withRow;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.dualgain.BadInputException;
import io.github.dualgain.io.internal.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What cannot be read without guessing gets a message with its cause. */
class RefusedLogTest {
  @TempDir Path folder;

  static Stream<Arguments> files() {
    String above = HEADER + "\n";
    return Stream.of(
        arguments("is empty", ""),
        arguments("no rows of numbers", above),
        arguments("no header", rows(SampleLog::row)),
        arguments(
            "no column \"flow\" for data.inputs. The columns are \"time\"",
            clean().replace("flow", "flux")),
        arguments("matches columns 4 and 5", HEADER + ",flow\n" + rows(k -> row(k) + ",1")),
        arguments("decimal commas", clean().replace('.', ',')),
        arguments(
            "Set data.decimal",
            above + rows(k -> row(k).replaceFirst("[^,]*$", "\"1," + (100 + k) + "\""))),
        arguments(
            "line 3 has \"985.02 °F\"",
            above + rows(k -> row(k).replaceFirst(",[^,]*", k % 3 == 1 ? "$0 °F" : "$0 K"))),
        arguments("many of its cells are not numbers", clean().replaceAll("-([\\d.]+)", "($1)")),
        arguments("\"flow\" is empty", above + rows(k -> row(k).replaceFirst("[^,]*$", ""))),
        arguments("time runs backwards", above + rows(k -> row(59 - k))),
        arguments(
            "the sample time is",
            above
                + rows(k -> Math.max(k, 2 * k - 30) + "," + cells(k))
                + rows(k -> 90 + 2 * k + "," + cells(k))),
        arguments(
            "\"H:mm\" or \"m:ss\"", above + rows(k -> "10:" + k / 10 + k % 10 + "," + cells(k))),
        arguments("data.timeFormat", above + rows(k -> "tick " + k + "," + cells(k))),
        arguments("line 22 opens a quote", withRow(20, row -> "\"" + row)),
        arguments(
            "line 22 repeats the header", withRow(20, row -> "time,level,Temp °C,flow\n" + row)),
        arguments("line 1 is longer than the limit", "1".repeat(1_100_000)),
        arguments("limit of 20,000 cells", "1,".repeat(30_000)),
        arguments("one quoted cell", clean().replaceAll(".+", "\"$0\"")),
        arguments("Transpose", "time,0,1,2,3\nTemp °C,5,6,4,7\nlevel,1,3,2,5\nflow,0,1,1,0\n"),
        arguments("workbook", "PK\3\4 and so on"),
        arguments("Parquet", "PAR1\25\4"),
        arguments("TDMS", "TDSm\16\0\0\0"),
        arguments("ROS bag", "#ROSBAG V2.0\n"),
        arguments("XML or HTML", "<?xml version=\"1.0\"?>\n<Workbook/>"),
        arguments("no list of samples", "{\"time\": 1, \"flow\": 2}"),
        arguments("damaged in line 2", "[[1,2],\n[3 4]]"),
        arguments("equal lengths", "{\"a\":[1,2,3,4,5,6],\"b\":[1,2,3,4]}"),
        arguments("nested too deeply", "{\"a\":".repeat(2000)),
        arguments("not a text file", "\1\2\3\4\5\6\7".repeat(20)),
        arguments("-v7", "MATLAB 7.3 MAT-file, Platform: GLNXA64"),
        arguments("-v7", "# Created by Octave 9\n# name: x\n1 2\n3 4\n"),
        arguments("later release", "# dualgain experiment 2\nrun,a,b,c\n1,2,3,4\n"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("files")
  void namesTheFileAndTheCause(String cause, String text) {
    assertRefused(() -> read(folder, text, TIMED), "log.csv: ", cause);
  }

  @Test
  void badPaths() throws IOException {
    assertRefused(() -> LogFiles.open(folder.resolve("none.csv"), TIMED), "no such file");
    assertRefused(() -> LogFiles.open(folder, TIMED), "folder");
    assertRefused(() -> LogFiles.open(List.of(), TIMED), "data.files");
    Path large = Files.writeString(folder.resolve("large.yaml"), "a".repeat(2049));
    assertRefused(() -> TextFiles.read(large, 2048), "limit of 2 KiB");
  }

  @Test
  void logsThatDoNotGoTogether() throws IOException {
    Path first = Files.writeString(folder.resolve("a.csv"), clean());
    Path copy = Files.writeString(folder.resolve("b.csv"), clean());
    Path slow =
        Files.writeString(folder.resolve("c.csv"), HEADER + "\n" + rows(k -> k + "," + cells(k)));
    assertRefused(() -> LogFiles.open(List.of(first, copy), TIMED), "is a copy of");
    assertRefused(
        () -> read(LogFiles.open(List.of(first, slow), TIMED)), "0.5 in a.csv but 1 in c.csv");
  }

  @Test
  void badLayouts() {
    assertRefused(
        () -> read(folder, clean(), TIMED.withRun(Column.at(9))), "column 9", "4 columns");
    assertRefused(
        () -> read(folder, clean(), TIMED.withRun(Column.at(4))), "both data.inputs and data.run");
    assertRefused(() -> Column.at(0), "start at 1");
    assertRefused(() -> LogLayout.of(List.of(), List.of("u")), "data.states");
    assertRefused(() -> new LogFormat('1', null, null, null, null), "data.separator");
    assertRefused(() -> new LogFormat(null, ';', null, null, null), "data.decimal");
    assertRefused(() -> new LogFormat(null, null, "klingon", null, null), "data.encoding");
    assertRefused(() -> new LogFormat(null, null, null, "fortnights", null), "data.timeFormat");
  }

  private static void assertRefused(ThrowingCallable call, String... parts) {
    assertThatThrownBy(call).isInstanceOf(BadInputException.class).hasMessageContainingAll(parts);
  }
}
