package io.github.dualgain.io.log.internal;

import io.github.dualgain.BadInputException;
import io.github.dualgain.io.internal.TextFiles;
import io.github.dualgain.io.log.internal.mat.MatTable;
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

/** The one place where a format is registered: by how its files start. */
public final class Formats {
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
      String start;
      try (InputStream stream = Files.newInputStream(file)) {
        start = new String(stream.readNBytes(128), StandardCharsets.ISO_8859_1);
      }
      return MatTable.recognises(start)
          ? MatTable.open(file, name, start, format)
          : TextTable.open(
              file,
              name,
              attributes.size(),
              start.startsWith(ExperimentLayout.MARK) ? ReadOptions.DETECT : format,
              wanted);
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }
}
