package io.github.dualgain.io.log.internal.text;

import io.github.dualgain.io.internal.TextFiles;
import io.github.dualgain.io.log.internal.table.LogBytes;
import io.github.dualgain.io.log.internal.table.LogTable;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The text of a log, and how to decode it.
 *
 * @param labels those that stand before each value, or none in a plain table
 */
record TextSource(LogBytes bytes, @Nullable Charset encoding, List<String> labels) {
  private static final int SAMPLED_CHARACTERS = 1 << 21;

  Path path() {
    return bytes.path();
  }

  String name() {
    return bytes.name();
  }

  TextSource withEncoding(Charset other) {
    return new TextSource(bytes, other, labels);
  }

  TextSource withLabels(List<String> found) {
    return new TextSource(bytes, encoding, found);
  }

  LineReader open(boolean tabsAreSpaces) throws IOException {
    LineReader lines =
        new LineReader(TextFiles.open(path(), bytes.open(), encoding), name(), tabsAreSpaces);
    return labels.isEmpty()
        ? lines
        : new LineReader(new LabelledLines(lines, labels), name(), false);
  }

  List<String> firstLines() {
    List<String> lines = new ArrayList<>();
    try (BufferedReader reader = new BufferedReader(open(false))) {
      long characters = 0;
      while (lines.size() < LogTable.SAMPLED_ROWS && characters < SAMPLED_CHARACTERS) {
        String line = reader.readLine();
        if (line == null) {
          break;
        }
        lines.add(line);
        characters += line.length();
      }
    } catch (IOException e) {
      throw TextFiles.unreadable(path(), e);
    }
    return lines;
  }
}
