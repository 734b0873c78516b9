package io.github.dualgain.io.log;

import static io.github.dualgain.io.log.SampleLog.ROWS;
import static io.github.dualgain.io.log.SampleLog.VALUES;
import static io.github.dualgain.io.log.SampleLog.read;
import static io.github.dualgain.io.log.SampleLog.stepsWithout;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dualgain.identification.Log;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

class MatLogTest {
  static final LogLayout LAYOUT = LogLayout.of(List.of("x"), List.of("u"));

  @TempDir Path folder;

  /** The sample log as x and a shorter u, in a struct, beside variables that are not signals. */
  static Path write(Path file, int compression) throws IOException {
    Matrix states = Mat5.newMatrix(2, ROWS);
    Matrix inputs = Mat5.newMatrix(ROWS - 1, 1);
    for (int k = 0; k < ROWS; k++) {
      states.setDouble(0, k, VALUES.get(k).get(0));
      states.setDouble(1, k, VALUES.get(k).get(1));
      if (k < ROWS - 1) {
        inputs.setDouble(k, VALUES.get(k).get(2));
      }
    }
    MatFile contents =
        Mat5.newMatFile()
            .addArray("gain", Mat5.newMatrix(2, 3))
            .addArray("note", Mat5.newString("rig 2"))
            .addArray("log", Mat5.newStruct().set("x", states).set("u", inputs));
    try (Sink sink = Sinks.newStreamingFile(file.toFile())) {
      Mat5.newWriter(sink).setDeflateLevel(compression).writeMat(contents);
    }
    return file;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void variablesByNameOrPosition(int compression) throws IOException {
    Path file = write(folder.resolve("log.mat"), compression);
    for (LogLayout layout :
        List.of(
            LAYOUT,
            LogLayout.of(List.of("log.x1", "X2"), List.of("log.u")),
            new LogLayout(
                List.of(Column.at(1), Column.at(2)),
                List.of(Column.at(3)),
                null,
                null,
                LogFormat.DETECT))) {
      SampleLog.Reading reading = read(LogFiles.open(file, layout));
      assertThat(reading.steps()).isEqualTo(stepsWithout());
      assertThat(reading.warnings()).isEmpty();
    }
  }

  @Test
  void anExperimentLogFollowsALayoutWithWholeMatrices() throws IOException {
    List<String> names = LogFiles.open(write(folder.resolve("log.mat"), 1), LAYOUT).stateNames();
    String text =
        "# dualgain experiment 1\nrun,"
            + String.join(",", names)
            + ",log.u\n"
            + SampleLog.rows(k -> "1," + SampleLog.cells(k));
    assertThat(read(folder, text, LAYOUT).steps()).isEqualTo(stepsWithout());
  }

  /**
   * The file is SciPy's savemat, compressed, of t = [0, 0.1, 0.2, 0.3], x = [[1, 2], [3, 4], [5,
   * nan], [7, 8]] in single precision, u = int16 [-1, -2, -3, -4], a cell and a complex vector.
   */
  @Test
  void aFileFromSciPy() throws IOException {
    Path file = folder.resolve("scipy.mat");
    try (InputStream stream = MatLogTest.class.getResourceAsStream("scipy.mat")) {
      Files.copy(stream, file);
    }
    Log log = LogFiles.open(file, LAYOUT.withTime(Column.named("t")));
    SampleLog.Reading reading = read(log);
    assertThat(log.stateNames()).containsExactly("x1", "x2");
    assertThat(reading.steps()).containsExactly(List.of(1.0, 2.0, -1.0, 3.0, 4.0));
    assertThat(reading.summary().sampleTime()).hasValue(0.1);
    assertThat(reading.warnings()).singleElement().asString().contains("row 3");
  }

  @Test
  void aSignalAsSimulinkSavesIt() throws IOException {
    Matrix states = Mat5.newMatrix(new int[] {2, 1, 3});
    for (int i = 0; i < 6; i++) {
      states.setDouble(i, i);
    }
    Path file = folder.resolve("model.mat");
    Mat5.writeToFile(
        Mat5.newMatFile().addArray("x", states).addArray("u", Mat5.newMatrix(3, 1)), file.toFile());
    assertThat(read(LogFiles.open(file, LAYOUT)).steps())
        .containsExactly(List.of(0.0, 1.0, 0.0, 2.0, 3.0), List.of(2.0, 3.0, 0.0, 4.0, 5.0));
  }

  /** Rows of the sample log, with these of its signals. */
  private static Matrix part(int from, int to, int... signals) {
    Matrix matrix = Mat5.newMatrix(to - from, signals.length);
    for (int k = from; k < to; k++) {
      for (int i = 0; i < signals.length; i++) {
        matrix.setDouble(k - from, i, VALUES.get(k).get(signals[i]));
      }
    }
    return matrix;
  }

  private Path saved(String name, Array variable) throws IOException {
    Path file = folder.resolve("saved.mat");
    Mat5.writeToFile(Mat5.newMatFile().addArray(name, variable), file.toFile());
    return file;
  }

  @Test
  void iddataWithTwoExperiments() throws IOException {
    Path file =
        saved(
            "z",
            Mat5.newStruct()
                .set(
                    "OutputData",
                    Mat5.newCell(1, 2).set(0, part(0, 30, 0, 1)).set(1, part(30, ROWS, 0, 1)))
                .set(
                    "OutputName",
                    Mat5.newCell(2, 1)
                        .set(0, Mat5.newString("heater"))
                        .set(1, Mat5.newString("valve")))
                .set(
                    "InputData",
                    Mat5.newCell(1, 2).set(0, part(0, 30, 2)).set(1, part(30, ROWS, 2)))
                .set("TimeUnit", Mat5.newString("minutes"))
                .set(
                    "Ts",
                    Mat5.newCell(1, 2).set(0, Mat5.newScalar(0.5)).set(1, Mat5.newScalar(0.5))));
    assertThat(SampleLog.guessed(file))
        .isEqualTo(LogLayout.of(List.of("heater", "valve"), List.of("z.u")));
    SampleLog.Reading reading = read(LogFiles.open(file, LogLayout.of(List.of("y"), List.of("u"))));
    assertThat(reading.steps()).isEqualTo(stepsWithout(29));
    assertThat(reading.summary().sampleTime()).hasValue(30);
  }

  @Test
  void simulinksStructureWithTime() throws IOException {
    Matrix time = Mat5.newMatrix(ROWS, 1);
    IntStream.range(0, ROWS).forEach(k -> time.setDouble(k, k / 2.0));
    Path file =
        saved(
            "scope",
            Mat5.newStruct()
                .set("time", time)
                .set(
                    "signals",
                    Mat5.newStruct(1, 2)
                        .set("values", 0, part(0, ROWS, 0, 1))
                        .set("label", 0, Mat5.newString("tank"))
                        .set("values", 1, part(0, ROWS, 2))
                        .set("label", 1, Mat5.newString(""))));
    LogLayout layout = SampleLog.guessed(file);
    assertThat(layout)
        .isEqualTo(
            LogLayout.of(List.of("tank1", "tank2"), List.of("scope.signals2.values"))
                .withTime(Column.named("scope.time")));
    assertThat(read(LogFiles.open(file, layout)).steps()).isEqualTo(stepsWithout());
  }

  @Test
  void structArraysOfSamplesOrOfRuns() throws IOException {
    Struct samples = Mat5.newStruct(1, ROWS);
    IntStream.range(0, ROWS)
        .forEach(k -> samples.set("x", k, part(k, k + 1, 0, 1)).set("u", k, part(k, k + 1, 2)));
    assertThat(read(LogFiles.open(saved("log", samples), LAYOUT)).steps())
        .isEqualTo(stepsWithout());
    Struct runs = Mat5.newStruct(1, 2);
    IntStream.range(0, 2)
        .forEach(
            i ->
                runs.set("x", i, part(30 * i, 30 * i + 30, 0, 1))
                    .set("u", i, part(30 * i, 30 * i + 30, 2)));
    assertThat(read(LogFiles.open(saved("runs", runs), LAYOUT)).steps())
        .isEqualTo(stepsWithout(29));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void levelFour(boolean bigEndian) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(22 + 24 * ROWS)
            .order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    bytes
        .putInt(bigEndian ? 1000 : 0)
        .putInt(3)
        .putInt(ROWS)
        .putInt(0)
        .putInt(2)
        .put((byte) 'z')
        .put((byte) 0);
    VALUES.forEach(row -> row.forEach(bytes::putDouble));
    Path file = Files.write(folder.resolve("old.mat"), bytes.array());
    assertThat(read(LogFiles.open(file, SampleLog.guessed(file))).steps())
        .isEqualTo(stepsWithout());
    Files.write(file, Arrays.copyOf(bytes.array(), 500));
    assertThatThrownBy(() -> LogFiles.open(file, LAYOUT)).hasMessageContaining("cut short");
  }

  @Test
  void refusals() throws IOException {
    Path file = write(folder.resolve("log.mat"), 1);
    assertThatThrownBy(() -> LogFiles.open(file, LogLayout.of(List.of("x"), List.of("gain1"))))
        .hasMessageContaining("gain has 3 samples, but log.x has 60");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 400));
    assertThatThrownBy(() -> LogFiles.open(file, LAYOUT)).hasMessageContaining("cut short");
  }
}
