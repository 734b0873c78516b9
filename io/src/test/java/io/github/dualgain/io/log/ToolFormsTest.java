package io.github.dualgain.io.log;

import static io.github.dualgain.io.log.SampleLog.ROWS;
import static io.github.dualgain.io.log.SampleLog.VALUES;
import static io.github.dualgain.io.log.SampleLog.cells;
import static io.github.dualgain.io.log.SampleLog.row;
import static io.github.dualgain.io.log.SampleLog.rows;
import static io.github.dualgain.io.log.SampleLog.stepsWithout;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The sample log as instruments, historians, robots and scripts write it. With no option, each
 * gives its columns' names, its numbers and its sample time.
 */
class ToolFormsTest {
  private static final String NAMES = "T level flow";
  private static final String CHANNELS = "CH1 CH2 CH3";
  private static final double NO_TIME = Double.NaN;

  @TempDir Path folder;

  static Stream<Arguments> instruments() {
    return Stream.of(
        arguments("LabVIEW", NAMES, 0.5, labview(60, true)),
        arguments("LabVIEW in segments", NAMES, 0.5, labview(20, true)),
        arguments("LabVIEW, a segment a sample", NAMES, 0.5, labview(1, true)),
        arguments("LabVIEW with no X column", NAMES, 0.5, labview(20, false)),
        arguments("LabVIEW with decimal commas", NAMES, 0.5, labview(20, false).replace('.', ',')),
        arguments("LabVIEW with commas", NAMES, 0.5, labview(20, true).replace('\t', ',')),
        arguments(
            "Tektronix",
            CHANNELS,
            0.5,
            "Model,MSO\n\nSample Interval,0.5,,\nProbe Attenuation,1,10,100\nVertical Units,V,A,W\nVertical Scale,1,2,5\nLabel,,,\nTIME,CH1,CH2,CH3\n"
                + rows(SampleLog::row)),
        arguments(
            "Tektronix with settings beside",
            "5 6 7",
            0.5,
            rows(
                k ->
                    (k == 0
                            ? "Record Length,60"
                            : k == 1 ? "Sample Interval,0.5" : k == 6 ? "Source,CH1" : ",")
                        + ",,"
                        + row(k)
                        + ",")),
        arguments(
            "Rigol",
            CHANNELS,
            0.5,
            "X,CH1,CH2,CH3,Start,Increment,\nSequence,Volt,Volt,Volt,-1.5e+01,5.0e-01\n"
                + rows(k -> k + "," + cells(k) + ",")),
        arguments(
            "Rigol with no X",
            CHANNELS,
            0.5,
            "CH1,CH2,CH3,t0 =-1.5e+01, tInc = 5.0e-01,\n" + rows(k -> cells(k) + ",,")),
        arguments(
            "Keysight",
            "1 2 4",
            0.5,
            "x-axis,1,2,4\nsecond,Volt,Volt,Volt\n" + rows(SampleLog::row)),
        arguments(
            "Siglent",
            CHANNELS,
            0.5,
            "Record Length,Analog:60\nSample Interval,Analog:5.0E-01\nVertical Units,CH1:V,CH2:V,CH3:A\nVertical Scale,CH1:1.00,CH2:2.00,CH3:5.00\nSource,CH1,CH2,CH3\nSecond,Volt,Volt,Ampere\n"
                + rows(SampleLog::row)),
        arguments(
            "Yokogawa",
            CHANNELS,
            0.5,
            "\"Model\",\"DLM\"\n\"BlockNumber\",1,1,1\n\"TraceName\",\"CH1\",\"CH2\",\"CH3\"\n\"BlockSize\",60,60,60\n\"VUnit\",\"V\",\"V\",\"A\"\n\"HResolution\",5.0e-01,5.0e-01,5.0e-01\n\"HOffset\",0,0,0\n\n"
                + rows(k -> "," + cells(k))),
        arguments(
            "a rate in a comment",
            NAMES,
            0.5,
            "#Sample rate: 2Hz\n#Samples: 60\n\nT,level,flow\n" + rows(SampleLog::cells)),
        arguments(
            "an interval with a unit",
            NAMES,
            0.5,
            ("Sampling interval,500 ms\nRange,10,10\nT,level,flow\n" + rows(SampleLog::cells))
                .replace(',', ';')
                .replace('.', ',')),
        arguments(
            "a scanner's channels",
            "101 102 103",
            0.5,
            "Time,101,102,103\n" + rows(k -> stamp(k) + "," + cells(k))),
        arguments(
            "a mark on the first row",
            NAMES,
            0.5,
            "event,time,T,level,flow\n" + rows(k -> (k == 0 ? "start," : ",") + row(k))));
  }

  static Stream<Arguments> historians() {
    return Stream.of(
        arguments(
            "by time",
            NAMES,
            0.5,
            "time,tag,value\n" + rows(k -> each(k, k / 2.0 + ",%s,%s", "\n"))),
        arguments("with no header", NAMES, 0.5, rows(k -> each(k, k / 2.0 + ",%s,%s", "\n"))),
        arguments(
            "with dates and qualities",
            NAMES,
            0.5,
            "TagName;DateTime;Value;Quality\n"
                + rows(k -> each(k, "%s;" + stamp(k) + ";%s;Good", "\n")).replace('.', ',')),
        arguments("by tag", NAMES, 0.5, "Tag,Timestamp,Value,Quality\n" + byTag(k -> k)),
        arguments(
            "by tag, newest first",
            NAMES,
            0.5,
            "Tag,Timestamp,Value,Quality\n" + byTag(k -> ROWS - 1 - k)),
        arguments(
            "polled in turn",
            NAMES,
            0.5,
            "time,name,reading,unit\n"
                + rows(
                    k ->
                        IntStream.range(0, 3)
                            .mapToObj(
                                i -> k / 2.0 + i / 64.0 + "," + name(i) + "," + value(k, i) + ",au")
                            .collect(Collectors.joining("\n")))),
        arguments(
            "FactoryTalk",
            NAMES,
            0.5,
            "Date,Time,Millitm,Tagname,Value,Status\n"
                + rows(
                    k ->
                        each(
                            k,
                            "01/31/2024,"
                                + stamp(k).substring(11, 19)
                                + ","
                                + 500 * (k % 2)
                                + ",%s,%s,",
                            "\n"))),
        arguments(
            "InfluxDB",
            NAMES,
            0.5,
            "#datatype,string,long,dateTime,double,string,string\n,result,table,_time,_value,_field,_measurement\n"
                + rows(
                    k -> each(k, ",,0," + stamp(k).replace(' ', 'T') + "Z,%2$s,%1$s,rig", "\n"))),
        arguments(
            "InfluxDB, a numbered table for each field",
            NAMES,
            0.5,
            "table,_field,_time,_value,status\n"
                + byTag(k -> k)
                    .replaceAll("(?m)^T,", "0,T,")
                    .replaceAll("(?m)^level,", "1,level,")
                    .replaceAll("(?m)^flow,", "2,flow,")),
        arguments(
            "a quality for each tag",
            NAMES,
            0.5,
            "Time,T,T Quality,level,level Quality,flow,flow Quality\n"
                + rows(k -> stamp(k) + "," + each(k, "%2$s,192", ","))),
        arguments(
            "a date and a time",
            NAMES,
            0.5,
            "Date,Time,T,level,flow\n" + rows(k -> stamp(k).replace(' ', ',') + "," + cells(k))),
        arguments(
            "units",
            NAMES,
            0.5,
            "time,T,level,flow\n"
                + rows(
                    k ->
                        500 * k
                            + " ms,"
                            + value(k, 0)
                            + "°C,"
                            + value(k, 1)
                            + " m,"
                            + value(k, 2)
                            + " l/s")));
  }

  static Stream<Arguments> robots() {
    return Stream.of(
        arguments(
            "PlotJuggler",
            "/s/T /s/level /cmd/flow",
            0.5,
            "__time,/cmd/flow,/s/T,/s/level\n"
                + rows(
                    k ->
                        k / 2.0
                            + ",,"
                            + value(k, 0)
                            + ","
                            + value(k, 1)
                            + "\n"
                            + (k / 2.0 + 0.002)
                            + ","
                            + value(k, 2)
                            + ",,")),
        arguments(
            "a row a topic",
            NAMES,
            0.5,
            "time,T,level,flow\n"
                + rows(
                    k ->
                        k / 2.0
                            + ","
                            + value(k, 0)
                            + ",,\n"
                            + (k / 2.0 + 0.01)
                            + ",,"
                            + value(k, 1)
                            + ",\n"
                            + (k / 2.0 + 0.02)
                            + ",,,"
                            + value(k, 2))),
        arguments(
            "alternate rows with no time",
            NAMES,
            NO_TIME,
            "T,level,flow\n" + rows(k -> value(k, 0) + "," + value(k, 1) + ",\n,," + value(k, 2))),
        arguments(
            "nanoseconds",
            NAMES,
            0.5,
            "%time,seq,T,level,flow\n"
                + rows(k -> 1741082400_000_000_000L + 500_000_000L * k + "," + k + "," + cells(k))),
        arguments(
            "milliseconds since 1970",
            NAMES,
            0.5,
            "timestamp,T,level,flow\n" + rows(k -> 1741082400_000L + 500L * k + "," + cells(k))),
        arguments(
            "a split stamp",
            NAMES,
            0.5,
            "stamp.sec,stamp.nanosec,T,level,flow\n"
                + rows(k -> 1741082400 + k / 2 + "," + k % 2 * 500_000_000 + "," + cells(k))),
        arguments(
            "a counter before the time",
            NAMES,
            0.5,
            ",count,t,T,level,flow\n" + rows(k -> k + "," + (k + 7) + "," + row(k))),
        arguments("a value a line", NAMES, NO_TIME, "ready\n" + rows(k -> each(k, "%s: %s", "\n"))),
        arguments(
            "Teleplot", NAMES, NO_TIME, rows(k -> each(k, ">%s:" + 500 * k + ":%s§au|np", "\n"))),
        arguments("a name and a value a line", NAMES, NO_TIME, rows(k -> each(k, "%s %s", "\n"))),
        arguments(
            "a capture that starts in mid-sample",
            NAMES,
            0.5,
            "flow = 1\n-----\n"
                + rows(k -> "time = " + k / 2.0 + "\n" + each(k, "%s = %s V", "\n") + "\n-----")),
        arguments(
            "labels with units",
            NAMES,
            NO_TIME,
            rows(k -> "10:15:02.123 -> " + each(k, "%s: %s V", "\t"))));
  }

  static Stream<Arguments> jsonRecords() {
    IntFunction<String> record =
        k -> "{\"time\": " + k / 2.0 + ", " + each(k, "\"%s\": %s", ", ") + "}";

    return Stream.of(
        arguments("JSON Lines", NAMES, 0.5, rows(record)),
        arguments(
            "JSON Lines after stamps", NAMES, 0.5, rows(k -> "10:15:02.123 -> " + record.apply(k))),
        arguments(
            "nested",
            "x1 x2 cmd.flow",
            0.5,
            rows(
                k ->
                    "{\"ts\":\""
                        + stamp(k)
                        + "\",\"x\":["
                        + value(k, 0)
                        + ","
                        + value(k, 1)
                        + "],\"cmd\":{\"flow\":\""
                        + value(k, 2)
                        + "\"},\"note\":null}")),
        arguments(
            "a line a topic",
            NAMES,
            0.5,
            rows(k -> each(k, "{\"time\":" + k / 2.0 + ",\"%s\":%s}", "\n"))),
        arguments(
            "a line a tag",
            NAMES,
            0.5,
            rows(k -> each(k, "{\"time\":" + k / 2.0 + ",\"topic\":\"%s\",\"value\":%s}", "\n"))),
        arguments("records", NAMES, 0.5, "[\n" + list(record).replace("},", "},\n") + "\n]"),
        arguments(
            "records after settings",
            NAMES,
            0.5,
            "{\"rig\":{\"gains\":[1,2,3]},\"samples\":[" + list(record) + "]}"),
        arguments("spread records", NAMES, 0.5, rows(record).replace(", ", ",\n")));
  }

  static Stream<Arguments> jsonArrays() {
    IntFunction<String> array = k -> "[" + row(k) + "]";
    return Stream.of(
        arguments("arrays", "2 3 4", 0.5, "{\"test\":[" + list(array) + "]}"),
        arguments(
            "arrays under names",
            NAMES,
            0.5,
            "[[\"time\",\"T\",\"level\",\"flow\"]," + list(array) + "]"),
        arguments(
            "columns",
            NAMES,
            0.5,
            "{\"data\":{\"time\":["
                + list(k -> "" + k / 2.0)
                + "],"
                + signals(i -> "\"" + name(i) + "\":[" + list(k -> value(k, i)) + "]")
                + "}}"),
        arguments(
            "pandas, split",
            NAMES,
            0.5,
            "{\"columns\":[\"time\",\"T\",\"level\",\"flow\"],\"index\":["
                + list(k -> "" + k)
                + "],\"data\":["
                + list(array)
                + "]}"),
        arguments(
            "pandas, by column",
            NAMES,
            0.5,
            "{\"time\":{"
                + list(k -> "\"" + k + "\":" + k / 2.0)
                + "},"
                + signals(
                    i -> "\"" + name(i) + "\":{" + list(k -> "\"" + k + "\":" + value(k, i)) + "}")
                + "}"),
        arguments(
            "pandas, by time",
            NAMES,
            0.5,
            "{"
                + signals(
                    i ->
                        "\""
                            + name(i)
                            + "\":{"
                            + list(k -> "\"" + (1741082400_000L + 500L * k) + "\":" + value(k, i))
                            + "}")
                + "}"),
        arguments(
            "named series",
            NAMES,
            0.5,
            "["
                + signals(
                    i ->
                        "{\"name\":\""
                            + name(i)
                            + "\",\"points\":["
                            + list(k -> "[" + k / 2.0 + "," + value(k, i) + "]")
                            + "]}")
                + "]"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"instruments", "historians", "robots", "jsonRecords", "jsonArrays"})
  void readWithNoOption(String kind, String names, double sampleTime, String text)
      throws IOException {
    Path file = SampleLog.write(folder, text.getBytes(UTF_8));
    LogLayout layout = SampleLog.guessed(file);
    assertThat(
            Stream.concat(layout.states().stream(), layout.inputs().stream())
                .map(column -> column.name() == null ? "" + column.position() : column.name()))
        .containsExactly(names.split(" "));
    assertThat(layout.inputs()).hasSize(1);
    SampleLog.Reading reading = SampleLog.read(LogFiles.open(file, layout));
    assertThat(reading.steps().equals(stepsWithout()))
        .as("%d steps from %s", reading.steps().size(), reading.steps().get(0))
        .isTrue();
    assertThat(reading.summary().sampleTime().orElse(NO_TIME))
        .isEqualTo(Double.valueOf(sampleTime));
    if (!kind.contains("mid-sample")) {
      assertThat(reading.warnings()).isEmpty();
    }
    assertThat(SampleLog.read(LogFiles.open(SampleLog.gzip(file), layout)).steps())
        .isEqualTo(reading.steps());
  }

  private static String labview(int segment, boolean withX) {
    String settings =
        "\t\nChannels\t3\t\t\t\nSamples\t"
            + segment
            + "\t"
            + segment
            + "\t"
            + segment
            + "\t\nDate\t2025/03/04\t2025/03/04\t2025/03/04\t\nY_Unit_Label\tK\tm\tV\t\nX0\t%1$s\t%1$s\t%1$s\t\nDelta_X\t0.500000\t0.500000\t0.500000\t\n***End_of_Header***\t\t\t\t\nX_Value\tT\tlevel\tflow\tComment\n";
    return "LabVIEW Measurement\t\nWriter_Version\t2\nSeparator\tTab\nTime\t10:00:00.25\n***End_of_Header***\t\n"
        + rows(
            k ->
                (k % segment == 0 ? settings.formatted(k / 2.0) : "")
                    + (withX ? row(k) : "," + cells(k)).replace(',', '\t'));
  }

  private static String byTag(IntUnaryOperator order) {
    return IntStream.range(0, 3)
        .mapToObj(
            i ->
                rows(
                    k ->
                        name(i)
                            + ","
                            + stamp(order.applyAsInt(k))
                            + ","
                            + value(order.applyAsInt(k), i)
                            + ",192"))
        .collect(Collectors.joining());
  }

  private static String stamp(int k) {
    return String.format(Locale.ROOT, "2024-01-31 10:00:%06.3f", k / 2.0);
  }

  private static String name(int signal) {
    return NAMES.split(" ", -1)[signal];
  }

  private static String value(int k, int signal) {
    return String.format(Locale.ROOT, "%.4f", VALUES.get(k).get(signal));
  }

  /** Each signal's name and value in a row, put into a format. */
  private static String each(int k, String format, String between) {
    return IntStream.range(0, 3)
        .mapToObj(i -> format.formatted(name(i), value(k, i)))
        .collect(Collectors.joining(between));
  }

  private static String list(IntFunction<String> item) {
    return IntStream.range(0, ROWS).mapToObj(item).collect(Collectors.joining(","));
  }

  private static String signals(IntFunction<String> item) {
    return IntStream.range(0, 3).mapToObj(item).collect(Collectors.joining(","));
  }
}
