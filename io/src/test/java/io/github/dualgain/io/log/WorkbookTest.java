package io.github.dualgain.io.log;

import static io.github.dualgain.io.log.SampleLog.TIMED;
import static io.github.dualgain.io.log.SampleLog.clean;
import static io.github.dualgain.io.log.SampleLog.read;
import static io.github.dualgain.io.log.SampleLog.stepsWithout;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dualgain.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Excel workbooks. XlsxWriter wrote workbook.xlsx from the sample log. Its sheets are "Notes",
 * "Data" and "Later", which has the first 20 rows again. The tables start in C5, under a title,
 * with a note at the side; their times are dates, and their levels are formulas.
 */
class WorkbookTest {
  @TempDir Path folder;

  private Path workbook() throws IOException {
    Path file = folder.resolve("log.xlsx");
    try (InputStream stream = WorkbookTest.class.getResourceAsStream("workbook.xlsx")) {
      Files.copy(stream, file);
    }
    return file;
  }

  @Test
  void theLongestSheetIsReadAndTheOtherIsNamed() throws IOException {
    Path file = workbook();
    assertThat(SampleLog.guessed(file)).isEqualTo(TIMED);
    SampleLog.Reading reading = read(LogFiles.open(file, TIMED));
    assertThat(reading.steps()).isEqualTo(stepsWithout());
    assertThat(reading.summary().sampleTime()).hasValue(0.5);
    assertThat(reading.warnings()).singleElement().asString().contains("\"Later\"", "data.sheet");
  }

  @Test
  void aSheetByNameOrNumber() throws IOException {
    Path file = workbook();
    for (String sheet : List.of("later", "3")) {
      SampleLog.Reading reading =
          read(LogFiles.open(file, TIMED.withFormat(LogFormat.DETECT.withSheet(sheet))));
      assertThat(reading.steps()).isEqualTo(stepsWithout().subList(0, 19));
      assertThat(reading.warnings()).isEmpty();
    }
    assertThatThrownBy(
            () -> LogFiles.open(file, TIMED.withFormat(LogFormat.DETECT.withSheet("Rig"))))
        .hasMessageContaining("The sheets are \"Notes\", \"Data\" and \"Later\"");
  }

  @Test
  void aDamagedOne() throws IOException {
    Path file = workbook();
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 3000));
    assertThatThrownBy(() -> LogFiles.open(file, TIMED))
        .hasMessageContaining("damaged or cut short");
  }

  @ParameterizedTest
  @CsvSource({
    "log.csv, zip archive",
    "mimetype content.xml, (ods)",
    "xl/workbook.bin, (xlsb)",
    "x.npy u.npy, (npz)",
    "xl/workbook.xml, workbook is damaged"
  })
  void otherArchivesAreNamed(String entries, String named) throws IOException {
    Path file = zip(entries, 1);
    assertThatThrownBy(() -> LogFiles.open(file, TIMED))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(named);
  }

  @Test
  void aSmallFileMayNotExpandWithoutEnd() throws IOException {
    Path archive = zip("xl/workbook.xml", 65);
    assertThatThrownBy(() -> LogFiles.open(archive, TIMED)).hasMessageContaining("limit of 64 MiB");
    // Parts that were appended to a gzip file are read as one.
    Path part =
        SampleLog.gzip(
            Files.writeString(
                folder.resolve("part"), ("# " + "-".repeat(1021) + "\n").repeat(1024)));
    Path file = SampleLog.gzip(Files.writeString(folder.resolve("log.csv"), clean()));
    for (int i = 0; i < 65; i++) {
      Files.write(file, Files.readAllBytes(part), StandardOpenOption.APPEND);
    }
    assertThatThrownBy(() -> read(LogFiles.open(file, TIMED)))
        .hasMessageContaining("limit of 64 MiB");
  }

  private Path zip(String entries, int mebibytes) throws IOException {
    Path file = folder.resolve("archive");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.setLevel(mebibytes > 1 ? 4 : 1);
      for (String entry : entries.split(" ", -1)) {
        zip.putNextEntry(new ZipEntry(entry));
        for (int i = 0; i < mebibytes; i++) {
          zip.write(new byte[1 << 20]);
        }
      }
    }
    return file;
  }
}
