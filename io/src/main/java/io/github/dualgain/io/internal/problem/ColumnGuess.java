package io.github.dualgain.io.internal.problem;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.log.Column;
import io.github.dualgain.io.log.LogFiles;
import io.github.dualgain.io.log.LogFormat;
import io.github.dualgain.io.log.LogLayout;
import io.github.dualgain.io.log.LogPreview;
import io.github.dualgain.io.log.LogPreview.Role;
import io.github.dualgain.io.log.LogPreview.Signal;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A layout guessed from a log's first rows. Columns that never move are left out of it. */
public record ColumnGuess(LogPreview preview, LogLayout layout) {
  /** Guesses what the keys under {@code data} leave open. */
  public static ColumnGuess of(Path log, Field data) {
    LogFormat format = DataSection.format(data);
    LogPreview preview = LogFiles.preview(log, format);
    if (data.get("states").isPresent() || data.get("inputs").isPresent()) {
      LogLayout named = DataSection.layout(data);
      List<Signal> signals = LogFiles.signals(log, named);
      List<Signal> rest =
          preview.columns().stream()
              .filter(signal -> !columns(signals).contains(signal.column()))
              .filter(signal -> signal.role() == Role.TIME || signal.role() == Role.RUN)
              .toList();
      preview =
          new LogPreview(Stream.concat(signals.stream(), rest.stream()).toList(), preview.rows());
    }
    List<Column> states = columns(moving(preview, Role.STATE));
    List<Column> inputs = columns(moving(preview, Role.INPUT));
    if (states.isEmpty() || inputs.isEmpty()) {
      throw new BadInputException(
          log
              + ": no column seems to be "
              + (states.isEmpty() ? "a state" : "an input")
              + " that moves, among "
              + names(columns(preview.columns()))
              + ". A log needs both. If it has them, name them in data.states and data.inputs.");
    }
    return new ColumnGuess(
        preview,
        DataSection.layout(
            data,
            new LogLayout(
                states, inputs, first(preview, Role.RUN), first(preview, Role.TIME), format)));
  }

  /** A sentence on which column was taken for what. */
  public static String describe(LogLayout layout) {
    return "States: "
        + names(layout.states())
        + ". Inputs: "
        + names(layout.inputs())
        + (layout.time() == null ? "" : ". Time: " + name(layout.time()))
        + (layout.run() == null ? "" : ". Runs: " + name(layout.run()))
        + ".";
  }

  public static String names(List<Column> columns) {
    return Words.list(columns.stream().map(ColumnGuess::name).toList());
  }

  public static List<Signal> moving(LogPreview preview, Role role) {
    return preview.withRole(role).stream().filter(signal -> !signal.isConstant()).toList();
  }

  public static List<Column> columns(List<Signal> signals) {
    return signals.stream().map(Signal::column).toList();
  }

  private static String name(Column column) {
    return column.name() == null ? "column " + column.position() : Words.quote(column.name());
  }

  private static @Nullable Column first(LogPreview preview, Role role) {
    return columns(preview.withRole(role)).stream().findFirst().orElse(null);
  }
}
