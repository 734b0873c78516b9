package io.github.dualgain.io.log.internal.text;

import io.github.dualgain.io.internal.TextFiles;
import io.github.dualgain.io.log.internal.table.LogBytes;
import io.github.dualgain.io.log.internal.table.LogTable;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The text of a log, and how to decode it.
 *
 * @param filter what makes plain rows of its lines, or null if they are such
 */
record TextSource(
    LogBytes bytes, @Nullable Charset encoding, @Nullable Function<LineReader, Reader> filter) {
  private static final int SAMPLED_CHARACTERS = 1 << 21;

  Path path() {
    return bytes.path();
  }

  String name() {
    return bytes.name();
  }

  TextSource withEncoding(Charset other) {
    return new TextSource(bytes, other, filter);
  }

  TextSource withFilter(Function<LineReader, Reader> found) {
    return new TextSource(bytes, encoding, found);
  }

  LineReader open(boolean tabsAreSpaces) throws IOException {
    return open(bytes.open(), 1, tabsAreSpaces);
  }

  /** The text from a line on. Further down than the first, it is known to be no UTF-16. */
  LineReader open(InputStream rest, long line, boolean tabsAreSpaces) throws IOException {
    Charset charset = line > 1 && encoding == null ? StandardCharsets.UTF_8 : encoding;
    LineReader lines =
        new LineReader(TextFiles.open(path(), rest, charset), name(), tabsAreSpaces, line);
    return filter == null ? lines : new LineReader(filter.apply(lines), name(), false, line);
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
