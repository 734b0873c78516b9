package io.github.dualgain.io.log.internal;

import io.github.dualgain.BadInputException;
import io.github.dualgain.io.internal.TextFiles;
import io.github.dualgain.io.log.internal.excel.Workbook;
import io.github.dualgain.io.log.internal.json.JsonLog;
import io.github.dualgain.io.log.internal.mat.MatTable;
import io.github.dualgain.io.log.internal.merge.Merging;
import io.github.dualgain.io.log.internal.table.LogBytes;
import io.github.dualgain.io.log.internal.table.LogTable;
import io.github.dualgain.io.log.internal.table.ReadOptions;
import io.github.dualgain.io.log.internal.text.ExperimentLayout;
import io.github.dualgain.io.log.internal.text.TextTable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;

/** The one place where a format is registered. A format is told by how its files start. */
public final class Formats {
  private static final int START = 4096;

  private Formats() {}

  /** Opens a file, which messages call by this name. The wanted names help to find its header. */
  public static LogTable open(Path file, String name, ReadOptions format, List<String> wanted) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (attributes.isOther()) {
        throw new BadInputException(
            file
                + ": this is a pipe or a device, and a log is read more than once. Save it to a file.");
      }
      LogBytes bytes = LogBytes.of(file, name, attributes.size());
      String start = start(bytes);
      if (start.startsWith(Gzip.MARK)) {
        bytes = Gzip.unpacked(bytes);
        start = start(bytes);
      } else if (start.startsWith(ZipContents.MARK) && ZipContents.isWorkbook(bytes)) {
        return Merging.samplesOf(Workbook.open(bytes, format, wanted), wanted);
      }
      UnreadFormats.refuse(bytes, start);
      if (MatTable.recognises(start)) {
        return MatTable.open(bytes, start, format);
      }
      ReadOptions options = start.startsWith(ExperimentLayout.MARK) ? ReadOptions.DETECT : format;
      Optional<TextTable> json = JsonLog.open(bytes, start, options, wanted);
      return Merging.samplesOf(
          json.isPresent() ? json.get() : TextTable.open(bytes, options, wanted), wanted);
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  /** The first bytes, each as one character. */
  private static String start(LogBytes bytes) throws IOException {
    try (InputStream stream = bytes.open()) {
      return new String(stream.readNBytes(START), StandardCharsets.ISO_8859_1);
    }
  }
}
