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
import io.github.dualgain.io.log.internal.table.ColumnNames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A layout guessed from a log's first rows. Columns that never move are left out of it. */
public record ColumnGuess(LogPreview preview, LogLayout layout) {
  private static final int MOST_LOOPS = 4;

  /** Guesses what the keys under {@code data} leave open, for state feedback. */
  public static ColumnGuess of(Path log, Field data) {
    return guess(log, data, false);
  }

  /**
   * The same for a loop, whose layout has as many outputs as inputs. The preview calls the outputs
   * states.
   *
   * @throws BadInputException asking for data.outputs and data.inputs, where the log leaves them
   *     open
   */
  public static ColumnGuess loop(Path log, Field data) {
    ColumnGuess guess = guess(log, data, true);
    List<Column> outputs = guess.layout.states();
    List<Column> inputs = guess.layout.inputs();
    if (outputs.size() != inputs.size() || inputs.size() > MOST_LOOPS) {
      throw new BadInputException(
          log
              + ": loops need as many outputs as inputs, from 1 to "
              + MOST_LOOPS
              + ", but "
              + names(outputs)
              + (outputs.size() == 1 ? " seems" : " seem")
              + " to be measured, and "
              + names(inputs)
              + " to drive the plant. Name those to use in data.outputs and data.inputs.");
    }
    return guess;
  }

  private static ColumnGuess guess(Path log, Field data, boolean loop) {
    String key = loop ? "outputs" : "states";
    LogFormat format = DataSection.format(data);
    LogPreview preview = loop ? LogFiles.previewLoop(log, format) : LogFiles.preview(log, format);
    List<Column> states = DataSection.columnsIfAny(data.get(key));
    List<Column> inputs = DataSection.columnsIfAny(data.get("inputs"));
    List<Column> loads = DataSection.columnsIfAny(data.get("loads"));
    List<Column> named = new ArrayList<>(loads);
    Stream.of(
            states,
            inputs,
            DataSection.columnsIfAny(data.get("time")),
            DataSection.columnsIfAny(data.get("run")))
        .forEach(named::addAll);
    List<Signal> rest = unnamed(preview, named);
    boolean given = !states.isEmpty() || !inputs.isEmpty();
    if (states.isEmpty()) {
      // Named inputs are all the inputs, so any other signal is measured.
      states = moving(rest, given && !loop ? Set.of(Role.STATE, Role.INPUT) : Set.of(Role.STATE));
      states = states.isEmpty() && given ? moving(rest, Set.of(Role.INPUT)) : states;
    }
    if (inputs.isEmpty()) {
      inputs = moving(rest, Set.of(Role.INPUT));
      inputs = inputs.isEmpty() && given ? moving(rest, Set.of(Role.STATE)) : inputs;
    }
    if (states.isEmpty() || inputs.isEmpty()) {
      throw new BadInputException(
          log
              + ": the first "
              + Words.count(preview.rows(), "row")
              + " do not show which of "
              + names(columns(preview.columns()))
              + " are "
              + key
              + " and which are inputs, or these do not all move. Name them in data."
              + key
              + " and data.inputs.");
    }
    LogLayout layout =
        DataSection.layout(
            data,
            new LogLayout(
                states,
                inputs,
                first(rest, Role.RUN),
                first(rest, Role.TIME),
                format,
                loop,
                loads));
    if (!given) {
      return new ColumnGuess(new LogPreview(rest, preview.rows()), layout);
    }
    List<Signal> signals = LogFiles.signals(log, layout.withLoads(List.of()));
    preview = new LogPreview(signals, preview.rows());
    List<Column> movingStates = columns(moving(preview, Role.STATE));
    List<Column> movingInputs = columns(moving(preview, Role.INPUT));
    if (loop) {
      return new ColumnGuess(preview, layout);
    } else if (movingStates.isEmpty() || movingInputs.isEmpty()) {
      throw new BadInputException(
          log
              + ": no "
              + (movingStates.isEmpty() ? "state" : "input")
              + " moves in the first "
              + Words.count(preview.rows(), "row")
              + ". Check data.states and data.inputs.");
    }
    return new ColumnGuess(
        preview, new LogLayout(movingStates, movingInputs, layout.run(), layout.time(), format));
  }

  /** The columns that no key names. */
  private static List<Signal> unnamed(LogPreview preview, List<Column> named) {
    List<Signal> all = preview.columns();
    ColumnNames names =
        new ColumnNames(
            all.stream().map(signal -> Objects.toString(signal.column().name(), "")).toList());
    Set<Integer> taken = new HashSet<>();
    for (Column column : named) {
      taken.addAll(
          column.name() == null ? List.of(column.position() - 1) : names.find(column.name()));
    }
    return IntStream.range(0, all.size())
        .filter(i -> !taken.contains(i))
        .mapToObj(all::get)
        .toList();
  }

  private static List<Column> moving(List<Signal> signals, Set<Role> roles) {
    return columns(
        signals.stream()
            .filter(signal -> roles.contains(signal.role()) && !signal.isConstant())
            .toList());
  }

  /** A sentence on which column was taken for what. */
  public static String describe(LogLayout layout) {
    return (layout.loop() ? "Outputs: " : "States: ")
        + names(layout.states())
        + ". Inputs: "
        + names(layout.inputs())
        + (layout.loads().isEmpty() ? "" : ". Loads: " + names(layout.loads()))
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

  private static @Nullable Column first(List<Signal> signals, Role role) {
    return signals.stream()
        .filter(signal -> signal.role() == role)
        .map(Signal::column)
        .findFirst()
        .orElse(null);
  }
}
