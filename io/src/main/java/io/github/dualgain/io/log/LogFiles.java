package io.github.dualgain.io.log;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.Log;
import io.github.dualgain.io.internal.TextFiles;
import io.github.dualgain.io.log.internal.Formats;
import io.github.dualgain.io.log.internal.guess.FirstRows;
import io.github.dualgain.io.log.internal.runs.FileLog;
import io.github.dualgain.io.log.internal.table.ColumnRequest;
import io.github.dualgain.io.log.internal.table.ColumnSelection;
import io.github.dualgain.io.log.internal.table.LogTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Opens logs: delimited text, JSON, Excel workbooks and MATLAB files, also packed with gzip. The
 * format is told from the content.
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

  /**
   * One file as a log.
   *
   * @param file a log in any format that is read; not a pipe, since it is read more than once
   * @param layout which columns hold what
   * @throws BadInputException if the file cannot be read, or lacks a column of the layout
   */
  public static Log open(Path file, LogLayout layout) {
    return open(List.of(file), layout);
  }

  /**
   * Files as one log, in which each starts a new run. Text is streamed anew on each replay.
   *
   * @param files at least one, each in any format that is read
   * @param layout which columns hold what, in every file
   * @throws BadInputException if a file cannot be read, lacks a column, or is a copy of another
   */
  public static Log open(List<Path> files, LogLayout layout) {
    if (files.isEmpty()) {
      throw new BadInputException("data.files is empty. List at least one log.");
    }
    List<String> shortNames = files.stream().map(LogFiles::shortName).toList();
    ColumnRequest request = layout.request();
    List<Log> logs = new ArrayList<>();
    for (Path file : files) {
      String name = shortName(file);
      if (shortNames.indexOf(name) != shortNames.lastIndexOf(name)) {
        name = file.toString();
      }
      LogTable table = Formats.open(file, name, layout.format().options(), request.names());
      LogFormat format = layout.format();
      if (!format.inputBefore().isEmpty()
          && format.inputBefore().size() != layout.inputs().size()) {
        throw new BadInputException(
            "data.inputBefore needs one value for each of the "
                + layout.inputs().size()
                + " columns in data.inputs.");
      }
      logs.add(
          new FileLog(
              name,
              table,
              request,
              new FileLog.Use(format.from(), format.to(), format.inputBefore(), layout.loop())));
    }
    requireDistinct(files);
    return logs.size() == 1 ? logs.get(0) : Log.join(logs);
  }

  /**
   * Looks at the first rows of a file, for its columns and a guess at what they hold.
   *
   * @param file a log in any format that is read
   * @param format what to take as given, or {@link LogFormat#DETECT}
   * @throws BadInputException if the file cannot be read
   */
  public static LogPreview preview(Path file, LogFormat format) {
    return Previews.of(Formats.open(file, shortName(file), format.options(), List.of()), false);
  }

  /**
   * The same for a control loop: the states are the outputs that a PID would control. Measured
   * disturbances, and signals that no input reaches, have no role. The outputs and the inputs are
   * equally many only if the log shows which they are.
   *
   * @param file a log in any format that is read
   * @param format what to take as given, or {@link LogFormat#DETECT}
   * @throws BadInputException if the file cannot be read
   */
  public static LogPreview previewLoop(Path file, LogFormat format) {
    return Previews.of(Formats.open(file, shortName(file), format.options(), List.of()), true);
  }

  /**
   * The first rows' figures for a layout's states and then its inputs, each in that role.
   *
   * @param file a log in any format that is read
   * @param layout which columns hold what
   * @throws BadInputException if the file cannot be read, or lacks a column of the layout
   */
  public static List<LogPreview.Signal> signals(Path file, LogLayout layout) {
    ColumnRequest request = layout.request();
    LogTable table =
        Formats.open(file, shortName(file), layout.format().options(), request.names());
    ColumnSelection selection = table.select(request).selection();
    FirstRows rows = new FirstRows(table);
    List<LogPreview.Signal> chosen = new ArrayList<>();
    for (int i = 0; i < selection.size(); i++) {
      LogPreview.Role role = i < selection.states() ? LogPreview.Role.STATE : LogPreview.Role.INPUT;
      chosen.add(Previews.signal(table, rows, selection.value(i), role));
    }
    return List.copyOf(chosen);
  }

  private static String shortName(Path file) {
    Path name = file.getFileName();
    return (name == null ? file : name).toString();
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
