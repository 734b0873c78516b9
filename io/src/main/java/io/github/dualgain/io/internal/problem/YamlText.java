package io.github.dualgain.io.internal.problem;

import io.github.dualgain.internal.Numbers;
import io.github.dualgain.io.log.Column;
import io.github.dualgain.io.log.LogLayout;
import io.github.dualgain.io.log.LogPreview.Signal;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Spells the values of a new problem file in YAML. */
public final class YamlText {
  private YamlText() {}

  /** The logs' paths, as seen from the problem file. */
  public static String files(List<Path> logs, Path problemFile) {
    return list(logs, log -> quoted(relative(log, problemFile)));
  }

  public static String ends(Signal signal) {
    return "[" + Numbers.brief(signal.minimum()) + ", " + Numbers.brief(signal.maximum()) + "]";
  }

  public static <T> String list(List<T> items, Function<T, String> spelling) {
    return items.stream().map(spelling).collect(Collectors.joining(", ", "[", "]"));
  }

  public static String setting(String key, @Nullable Column column) {
    return column == null ? "# " + key + ": " + key : key + ": " + spelled(column);
  }

  /** A line for each key of the format that was given. */
  public static String formatLines(LogLayout layout) {
    StringBuilder lines = new StringBuilder();
    DataSection.tree(layout.format())
        .forEach(
            (key, value) -> {
              if (value != null) {
                lines
                    .append("\n  ")
                    .append(key)
                    .append(": ")
                    .append(
                        value instanceof Boolean
                                || value instanceof Integer
                                || value instanceof List
                            ? value
                            : quoted(value.toString()));
              }
            });
    return lines.toString();
  }

  public static String spelled(Column column) {
    return column.name() == null ? Integer.toString(column.position()) : quoted(column.name());
  }

  /** Plain where every YAML reader takes it as this text, and otherwise in quotes. */
  private static String quoted(String name) {
    if (name.matches("[A-Za-z]([\\w .()/-]*[\\w)])?")
        && !name.matches("(?i)y|n|yes|no|on|off|true|false|null")) {
      return name;
    }
    StringBuilder quoted = new StringBuilder("\"");
    for (int c : name.codePoints().toArray()) {
      if (c == '"' || c == '\\') {
        quoted.append('\\').appendCodePoint(c);
      } else if ((c >= ' ' && c <= '~') || c == '°' || Character.isLetterOrDigit(c)) {
        quoted.appendCodePoint(c);
      } else {
        quoted.append(String.format(Locale.ROOT, c > 0xFFFF ? "\\U%08x" : "\\u%04x", c));
      }
    }
    return quoted.append('"').toString();
  }

  /** A log far from the problem file keeps its absolute path. */
  private static String relative(Path log, Path problemFile) {
    Path target = real(log.toAbsolutePath().resolveSibling(".")).resolve(log.getFileName());
    Path folder = real(problemFile.toAbsolutePath().resolveSibling("."));
    boolean near =
        folder.getNameCount() == 0
            || target.startsWith(folder.getRoot().resolve(folder.getName(0)));
    return (near ? folder.relativize(target) : target).toString().replace(File.separatorChar, '/');
  }

  /** A folder with its links resolved, as far as it exists: .. does not lead back through one. */
  private static Path real(Path folder) {
    try {
      return folder.toRealPath();
    } catch (IOException missing) {
      Path parent = folder.getParent();
      return parent == null ? folder : real(parent).resolve(folder.getFileName()).normalize();
    }
  }
}
