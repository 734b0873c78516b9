package io.github.dualgain.io.log;

import static io.github.dualgain.io.log.SampleLog.BY_POSITION;
import static io.github.dualgain.io.log.SampleLog.HEADER;
import static io.github.dualgain.io.log.SampleLog.TIMED;
import static io.github.dualgain.io.log.SampleLog.VALUES;
import static io.github.dualgain.io.log.SampleLog.cells;
import static io.github.dualgain.io.log.SampleLog.clean;
import static io.github.dualgain.io.log.SampleLog.read;
import static io.github.dualgain.io.log.SampleLog.row;
import static io.github.dualgain.io.log.SampleLog.rows;
import static io.github.dualgain.io.log.SampleLog.stepsWithout;
import static io.github.dualgain.io.log.SampleLog.withRow;
import static io.github.dualgain.io.log.SampleLog.write;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.dualgain.io.internal.TextFiles;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However a log was saved, it gives the same numbers, bit for bit, and no warning. */
class SavedLogTest {
  @TempDir Path folder;

  static Stream<Arguments> notations() {
    String semicolons = clean().replace(',', ';');
    String spaced = rows(SampleLog::row).replace(',', ' ');
    return Stream.of(
        arguments("clean", clean()),
        arguments("semicolons", semicolons),
        arguments("tabs", clean().replace(',', '\t')),
        arguments(
            "tabs, and numbers in names and notes",
            (HEADER + ",note 1\n" + rows(k -> row(k) + ",valve 2 at " + k)).replace(',', '\t')),
        arguments("bars", clean().replace(',', '|')),
        arguments(
            "aligned spaces",
            "  time   Temp °C   level   flow\n"
                + rows(k -> "  " + row(k).replace(",", " ".repeat(1 + k % 3)))),
        arguments(
            "aligned tabs",
            "time\t\tTemp°C\tlevel\tflow\n"
                + rows(k -> row(k).replace(",", k % 2 == 0 ? "\t" : "\t\t"))),
        arguments("spaces in names", "time (s) Temp °C level [m] flow\n" + spaced),
        arguments("spaces after commas", clean().replace(",", ", ")),
        arguments("decimal commas", semicolons.replace('.', ',')),
        arguments("decimal commas and tabs", clean().replace(',', '\t').replace('.', ',')),
        arguments(
            "decimal commas and spaces", "time Temp°C level flow\n" + spaced.replace('.', ',')),
        arguments("quoted decimal commas", quoted(clean()).replace('.', ',')),
        arguments("thousands", semicolons.replace('.', ',').replaceAll(";1(\\d{3}),", ";1.$1,")),
        arguments("typographic minus", clean().replace('-', '\u2212')),
        arguments("quotes", quoted(clean())),
        arguments("quotes after spaces", quoted(clean()).replace(",", ", ")));
  }

  static Stream<Arguments> layouts() {
    String body = rows(SampleLog::row);
    String spaced = body.replace(',', ' ');
    return Stream.of(
        arguments("CR LF", clean().replace("\n", "\r\n")),
        arguments("CR", clean().replace('\n', '\r')),
        arguments("CR CR LF", clean().replace("\n", "\r\r\n")),
        arguments("no last line end", clean().strip()),
        arguments("blank lines", clean().replace("\n", "\n \n")),
        arguments("trailing separators", clean().replace("\n", ",\n") + ",,,,\n,,,,\n"),
        arguments("titles", "\"Rig 2\" on Monday, 5 May\n\nRate,2,,\nsep=,\n" + clean()),
        arguments(
            "comments",
            "# rig 2\n% by script\n"
                + withRow(9, row -> row + "\n# door opened, 2 people\n// closed")),
        arguments("units", HEADER + "\ns,°C,1,l/s\n" + body),
        arguments("units that are 1", HEADER + "\ns,1,1,1\n" + body),
        arguments(
            "milliseconds",
            HEADER.replace("time", "time (ms)") + "\n" + rows(k -> 500 * k + "," + cells(k))),
        arguments(
            "milliseconds in a row of units",
            HEADER + "\n[ms],°C,m,l/s\n" + rows(k -> 500 * k + "," + cells(k))),
        arguments("timetable", HEADER + "\n" + rows(k -> k / 2.0 + " sec," + cells(k))),
        arguments("lists", HEADER + "\n" + rows(k -> "[" + row(k).replace(",", ", ") + "]")),
        arguments("tuples", HEADER + "\n" + rows(k -> "(" + row(k).replace(",", ", ") + ")")),
        arguments("saved again unsplit", clean().replace("\n", ";;\n")),
        arguments("remarks after rows", withRow(9, row -> row + " # door, 2 open")),
        arguments(
            "remarks after spaces",
            "time Temp°C level flow\n"
                + rows(k -> row(k).replace(',', ' ') + (k == 9 ? " #2 open" : ""))),
        arguments(
            "commas in a last note",
            HEADER + ",note\n" + rows(k -> row(k) + (k == 9 ? ",door, fan" : ","))),
        arguments("a labelled header", "# columns: time Temp°C level flow\n" + spaced),
        arguments("a header after a semicolon", "; time Temp°C level flow\n" + spaced),
        arguments("PlatformIO", clean().replaceAll("(?m)^(?=.)", "10:15:02.123 > ")),
        arguments("minicom", clean().replaceAll("(?m)^(?=.)", "[2024-05-05 10:15:02.123] ")),
        arguments("statements", clean().replace("\n", ";\n")),
        arguments(
            "notes between spaces",
            "time Temp°C level flow note\n"
                + rows(k -> row(k).replace(',', ' ') + (k % 9 == 1 ? " door was open" : " ok"))),
        arguments("units that are dashes", HEADER + "\n-,-,-,-\n" + body),
        arguments("groups", ",sensors,,drive\n" + clean()),
        arguments(
            "numpy",
            "# "
                + HEADER
                + "\n"
                + rows(
                    k ->
                        k / 2.0
                            + String.format(
                                Locale.ROOT, " %.18e %.18e %.18e", VALUES.get(k).toArray()))),
        arguments(
            "repeated header",
            "Rig 2\n" + withRow(30, row -> "Rig 2\n\uFEFF" + HEADER + "\n" + row)),
        arguments("case and spacing", " TIME ,temp_°c,Level (m),FLOW\n" + body),
        arguments(
            "notes",
            HEADER + ",note\n" + rows(k -> row(k) + (k % 3 == 0 ? "" : ",\"a, \"\"b\"\"\nc\""))),
        arguments("serial monitor", clean().replaceAll("(?m)^(?=.)", "10:15:02.123 -> ")),
        arguments(
            "serial monitor with spaces",
            ("time Temp°C level flow\n" + spaced).replaceAll("(?m)^(?=.)", "10:15:02.123 -> ")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"notations", "layouts"})
  void anyLayout(String kind, String text) {
    assertClean(read(folder, text, TIMED), 0.5);
    assertClean(read(folder, text, BY_POSITION), 0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Rig 2\n", "0,1,2,3\n", "% t x y u\n"})
  void noHeader(String above) {
    assertClean(read(folder, above + rows(SampleLog::row), BY_POSITION), 0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\n\n", "# ok\n", "# sent\n# ok\n"})
  void linesBetweenTheRowsHideNoSeparator(String between) {
    for (int titles = 0; titles < 160; titles += 40) {
      String rows = clean().replace(',', ';').replace("\n", "\n" + between);
      assertClean(read(folder, "# rig\n".repeat(titles) + rows, TIMED), 0.5);
    }
  }

  @Test
  void extraColumnsInAnyOrder() {
    assertClean(
        read(
            folder,
            ",who,Temp °C,level,flow,time\n" + rows(k -> k + ",me," + cells(k) + "," + k / 2.0),
            TIMED),
        0.5);
    String modes = "fan," + HEADER + "\n" + rows(k -> (k < 9 ? "max," : "off,") + row(k));
    assertClean(read(folder, modes, TIMED), 0.5);
  }

  @Test
  void rowNamesAsRWritesThem() {
    assertClean(
        read(
            folder,
            quoted(HEADER).replace(',', ' ')
                + "\n"
                + rows(k -> "\"" + (k + 1) + "\" " + row(k).replace(',', ' ')),
            TIMED),
        0.5);
  }

  @Test
  void labelledValuesAsASerialPlotterTakesThem() {
    String text =
        rows(
            k ->
                row(k).replaceFirst("(.*),(.*),(.*),(.*)", "time:$1,Temp°C:$2, level: $3,flow=$4"));
    assertClean(read(folder, text, TIMED), 0.5);
  }

  @Test
  void datesAndTimesBetweenSpaces() {
    String text =
        rows(k -> "2024-05-05 10:00:" + (k < 10 ? "0" : "") + k + " " + cells(k).replace(',', ' '));
    assertClean(read(folder, "time Temp°C level flow\n" + text, TIMED), 1);
    assertClean(read(folder, "day time Temp°C level flow\n" + text, TIMED), 1);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true, Temp °C",
    "UTF-16LE, true, 温度",
    "UTF-16BE, true, Temp °C",
    "UTF-16LE, false, Temp °C",
    "UTF-16BE, false, Temp °C",
    "UTF-32LE, true, Temp °C",
    "windows-1252, false, Température",
    "windows-1251, false, Температура",
    "windows-1250, false, Teplota čidla",
    "GBK, false, 温度",
    "windows-31j, false, 表面温度",
    "IBM850, false, Temp °C"
  })
  void anyEncoding(String encoding, boolean marked, String name) {
    String text = (marked ? "\uFEFF" : "") + clean().replace("Temp °C", name);
    LogLayout layout = LogLayout.of(List.of(name, "level"), List.of("flow")).withTime(Column.at(1));
    assertClean(
        read(LogFiles.open(write(folder, text.getBytes(Charset.forName(encoding))), layout)), 0.5);
  }

  @Test
  void charactersSurviveTheEdgesOfBuffers() {
    String text = "a€😀é".repeat(30_000);
    for (Charset charset : List.of(UTF_8, Charset.forName("UTF-16"))) {
      assertThat(TextFiles.read(write(folder, text.getBytes(charset)), 1 << 20)).isEqualTo(text);
    }
  }

  /** Each passes midnight, or else the start of summer time. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
        "yyyy-MM-dd HH:mm:ss",
        "yyyy/MM/dd HH:mm:ss,SSS",
        "dd/MM/yyyy HH:mm:ss",
        "M/d/yy h:mm:ss a",
        "dd.MM.yyyy HH:mm:ss",
        "dd-MMM-yyyy HH:mm:ss",
        "MMM d, yyyy h:mm:ss a",
        "EEE, d MMM yyyy HH:mm:ss Z",
        "HH:mm:ss",
        "mm:ss.S",
        "EEE MMM d HH:mm:ss yyyy",
        "yyyyMMdd'T'HHmmss",
        "'['HH:mm:ss']'",
        "yyyy-MM-dd_HH-mm-ss",
        "dd.MM.yyyy HH.mm.ss",
        "yyyy年M月d日 HH:mm:ss",
        "HH:mm:ss dd/MM/yyyy",
        "yyyy'd'DDD HH'h'mm'm'ss"
      })
  void anyDates(String pattern) {
    DateTimeFormatter formatter = DateTimeFormatter.ofPattern(pattern, Locale.US);
    ZonedDateTime start =
        ZonedDateTime.parse(
            pattern.endsWith("X")
                ? "2024-03-31T01:50:00+01:00[Europe/Berlin]"
                : "2024-02-01T23:50:00Z");
    String text =
        HEADER
            + "\n"
            + rows(k -> "\"" + formatter.format(start.plusSeconds(30L * k)) + "\"," + cells(k));
    boolean unusual = pattern.contains("DDD");
    assertClean(
        read(
            folder,
            text,
            TIMED.withFormat(new LogFormat(null, null, null, unusual ? pattern : null, null))),
        30);
  }

  @Test
  void aDecimalMarkThatFirstShowsFarDown() {
    String text = "x;u\n" + "1;0\n".repeat(3000) + "1,250;0,5\n2;0\n";
    assertThat(read(folder, text, LogLayout.of(List.of("x"), List.of("u"))).steps())
        .last()
        .isEqualTo(List.of(1.25, 0.5, 2.0));
  }

  @Test
  void optionsSettleWhatIsAmbiguous() {
    String text = "9:9:9:9\n" + rows(k -> (500 * k + "," + cells(k)).replace(',', ':'));
    assertClean(
        read(folder, text, BY_POSITION.withFormat(new LogFormat(':', '.', "UTF-8", "ms", true))),
        0.5);
  }

  private static String quoted(String text) {
    return text.replaceAll("[^,\n]+", "\"$0\"");
  }

  private static void assertClean(SampleLog.Reading reading, double sampleTime) {
    assertThat(reading.warnings()).isEmpty();
    assertThat(reading.steps()).isEqualTo(stepsWithout());
    assertThat(reading.summary().sampleTime()).hasValue(sampleTime);
  }
}
