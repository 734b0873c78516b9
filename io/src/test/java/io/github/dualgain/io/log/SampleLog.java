package io.github.dualgain.io.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dualgain.identification.Log;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.Node;
import io.github.dualgain.io.internal.problem.ColumnGuess;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** A simulated log of 60 rows, half a second apart, and ways to write and read it. */
final class SampleLog {
  static final int ROWS = 60;
  static final String HEADER = "time,Temp °C,level,flow";
  static final LogLayout UNTIMED = LogLayout.of(List.of("Temp °C", "level"), List.of("flow"));
  static final LogLayout TIMED = UNTIMED.withTime(Column.named("time"));
  static final LogLayout BY_POSITION =
      new LogLayout(
          List.of(Column.at(2), Column.at(3)),
          List.of(Column.at(4)),
          null,
          Column.at(1),
          LogFormat.DETECT);

  /** Each row's two states and its input. */
  static final List<List<Double>> VALUES = simulate();

  private SampleLog() {}

  /** What a replay gave. A step is a state, its input and the next state, with nothing missing. */
  record Reading(List<List<Double>> steps, Log.Summary summary) {
    List<String> warnings() {
      return summary.warnings();
    }
  }

  /** The steps of the clean log, but for those that start from these rows. */
  static List<List<Double>> stepsWithout(int... rows) {
    return IntStream.range(0, ROWS - 1)
        .filter(k -> Arrays.stream(rows).noneMatch(row -> row == k))
        .mapToObj(k -> step(VALUES.get(k), VALUES.get(k + 1).subList(0, 2)))
        .toList();
  }

  /** Row k's states and input, as the clean file has them. */
  static String cells(int k) {
    return String.format(Locale.ROOT, "%.2f,%.4f,%.4f", VALUES.get(k).toArray());
  }

  static String row(int k) {
    return k / 2.0 + "," + cells(k);
  }

  static String rows(IntFunction<String> row) {
    return IntStream.range(0, ROWS).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  static String clean() {
    return HEADER + "\n" + rows(SampleLog::row);
  }

  /** The clean text with one row changed. Row k stands in line k + 2. */
  static String withRow(int changed, UnaryOperator<String> change) {
    return HEADER + "\n" + rows(k -> k == changed ? change.apply(row(k)) : row(k));
  }

  static Path write(Path folder, byte[] bytes) {
    try {
      return Files.write(folder.resolve("log.csv"), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Path gzip(Path file) throws IOException {
    Path packed = file.resolveSibling(file.getFileName() + ".gz");
    try (OutputStream stream = new GZIPOutputStream(Files.newOutputStream(packed))) {
      Files.copy(file, stream);
    }
    return packed;
  }

  /** The layout that a problem with no keys gets. */
  static LogLayout guessed(Path file) {
    return ColumnGuess.of(file, Field.root(Node.of(Map.of()))).layout();
  }

  static Reading read(Path folder, String text, LogLayout layout) {
    return read(LogFiles.open(write(folder, text.getBytes(UTF_8)), layout));
  }

  static Reading read(Log log) {
    List<List<Double>> steps = new ArrayList<>();
    List<Double> before = new ArrayList<>();
    Log.Summary summary =
        log.replay(
            new Log.Sink() {
              @Override
              public void startRun(String source) {
                before.clear();
              }

              @Override
              public void row(double[] state, double[] input, long line) {
                List<Double> now = Arrays.stream(state).boxed().toList();
                if (!before.isEmpty() && !step(before, now).contains(Double.NaN)) {
                  steps.add(step(before, now));
                }
                before.clear();
                before.addAll(step(now, Arrays.stream(input).boxed().toList()));
              }
            });
    return new Reading(steps, summary);
  }

  private static List<Double> step(List<Double> first, List<Double> second) {
    List<Double> step = new ArrayList<>(first);
    step.addAll(second);
    return step;
  }

  private static List<List<Double>> simulate() {
    Random random = new Random(1);
    List<List<Double>> values = new ArrayList<>();
    double temperature = 950;
    double level = 0.3;
    for (int k = 0; k < ROWS; k++) {
      double flow = random.nextGaussian();
      values.add(
          List.of(
              Math.rint(100 * temperature) / 100,
              Math.rint(1e4 * level) / 1e4,
              Math.rint(1e4 * flow) / 1e4));
      temperature = 0.9 * temperature + 100 + 20 * flow + 2 * random.nextGaussian();
      level = 0.8 * level + 0.2 * flow + 0.1 * random.nextGaussian();
    }
    return values;
  }
}
