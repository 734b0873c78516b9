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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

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

  @Test
  void refusals() throws IOException {
    Path file = write(folder.resolve("log.mat"), 1);
    assertThatThrownBy(() -> LogFiles.open(file, LogLayout.of(List.of("x"), List.of("gain1"))))
        .hasMessageContaining("gain has 3 samples, but log.x has 60");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 400));
    assertThatThrownBy(() -> LogFiles.open(file, LAYOUT)).hasMessageContaining("cut short");
  }
}
