package io.github.dualgain.io.log;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.Log;
import io.github.dualgain.io.internal.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Opens logs in delimited text or MATLAB files. The format is told from the content.
 *
 * <pre>{@code
 * Log log = LogFiles.open(Path.of("run1.csv"), LogLayout.of(List.of("T1", "T2"), List.of("Q1")));
 * }</pre>
 *
 * <p>A file that cannot be used is a {@link BadInputException}, on opening or on replay. Damaged
 * rows cost only the steps that need them, and reach the estimate's warnings with their lines.
 */
public final class LogFiles {
  private LogFiles() {}

  /** One file as a log. */
  public static Log open(Path file, LogLayout layout) {
    return open(List.of(file), layout);
  }

  /** Files as one log, in which each starts a new run. Text is streamed anew on each replay. */
  public static Log open(List<Path> files, LogLayout layout) {
    if (files.isEmpty()) {
      throw new BadInputException("data.files is empty. List at least one log.");
    }
    List<String> shortNames = files.stream().map(LogFiles::shortName).toList();
    List<Log> logs = new ArrayList<>();
    for (Path file : files) {
      String name = shortName(file);
      if (shortNames.indexOf(name) != shortNames.lastIndexOf(name)) {
        name = file.toString();
      }
      Table table = table(file, name, layout.format(), Selection.wantedNames(layout));
      logs.add(new FileLog(name, table, layout));
    }
    requireDistinct(files);
    return logs.size() == 1 ? logs.get(0) : Log.join(logs);
  }

  /** Looks at the first rows of a file, for its columns and a guess at what they hold. */
  public static LogPreview preview(Path file, LogFormat format) {
    return Roles.preview(table(file, shortName(file), format, List.of()));
  }

  /** The first rows' figures for a layout's states and then its inputs, each in that role. */
  public static List<LogPreview.Signal> signals(Path file, LogLayout layout) {
    Table table = table(file, shortName(file), layout.format(), Selection.wantedNames(layout));
    Selection selection = table.select(layout).selection();
    List<LogPreview.Signal> all = Roles.preview(table).columns();
    List<LogPreview.Signal> chosen = new ArrayList<>();
    for (int i = 0; i < selection.size(); i++) {
      LogPreview.Signal signal = all.get(selection.value(i));
      LogPreview.Role role = i < selection.states() ? LogPreview.Role.STATE : LogPreview.Role.INPUT;
      chosen.add(
          new LogPreview.Signal(
              signal.column(), role, signal.minimum(), signal.maximum(), signal.mean()));
    }
    return List.copyOf(chosen);
  }

  private static String shortName(Path file) {
    Path name = file.getFileName();
    return (name == null ? file : name).toString();
  }

  private static Table table(Path file, String name, LogFormat format, List<String> wanted) {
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
          ? new MatTable(name, MatVariables.read(file, name, start))
          : TextTable.open(
              file,
              name,
              attributes.size(),
              start.startsWith(ExperimentLayout.MARK) ? LogFormat.DETECT : format,
              wanted);
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  /** Data that counts twice would shrink the confidence region with no new evidence. */
  private static void requireDistinct(List<Path> files) {
    Map<Long, List<Path>> bySize = new HashMap<>();
    for (Path file : files) {
      try {
        List<Path> alike = bySize.computeIfAbsent(Files.size(file), size -> new ArrayList<>());
        for (Path other : alike) {
          if (Files.mismatch(file, other) < 0) {
            throw new BadInputException(
                file
                    + (file.equals(other) ? " is listed twice" : " is a copy of " + other)
                    + ". Data that counts twice would make the guarantee false, so list it once.");
          }
        }
        alike.add(file);
      } catch (IOException e) {
        throw TextFiles.unreadable(file, e);
      }
    }
  }
}
