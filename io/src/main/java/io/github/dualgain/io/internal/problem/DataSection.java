package io.github.dualgain.io.internal.problem;

import io.github.dualgain.identification.Log;
import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.Node;
import io.github.dualgain.io.log.Column;
import io.github.dualgain.io.log.LogFormat;
import io.github.dualgain.io.log.LogLayout;
import io.github.dualgain.loops.identification.LoopIdentification;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys under {@code data} that say where the logs are, and how they are laid out. */
public final class DataSection {
  public static final List<String> LAYOUT_KEYS =
      List.of(
          "states",
          "inputs",
          "run",
          "time",
          "separator",
          "decimal",
          "encoding",
          "timeFormat",
          "header",
          "sheet",
          "inputShift");

  /** The same for a loop, which has outputs in place of states, and may have loads. */
  public static final List<String> LOOP_LAYOUT_KEYS =
      Stream.concat(
              Stream.of("outputs", "loads", "from", "to", "wrap", "inputBefore"),
              LAYOUT_KEYS.stream().skip(1))
          .toList();

  static final List<String> KEYS =
      Stream.concat(Stream.of("files", "offset", "decimate", "lags"), LAYOUT_KEYS.stream())
          .toList();

  private DataSection() {}

  public static List<Path> files(Field data, Path problemFile) {
    Field files = data.get("files");
    if (!files.isPresent() || files.items().isEmpty()) {
      throw files.expected("the logs to fit, as in data: {files: [log.csv]}");
    }
    return files.items().stream().map(file -> path(file, problemFile)).toList();
  }

  /**
   * Beside the problem file. Failing that, a path from Windows has its slashes turned, and one from
   * the command line is tried from the working folder.
   */
  private static Path path(Field field, Path problemFile) {
    String text = field.text();
    try {
      Path beside = problemFile.resolveSibling(text);
      Path other =
          field.node().line() == 0
              ? Path.of(text)
              : problemFile.resolveSibling(text.replace('\\', '/'));
      return Files.exists(beside) || !Files.exists(other) ? beside : other;
    } catch (InvalidPathException e) {
      throw field.expected("a path that this system allows");
    }
  }

  /** The layout of a loop if the section has outputs, and otherwise that of states. */
  public static LogLayout layout(Field data) {
    boolean loop = data.get("outputs").isPresent();
    List<Column> states = columns(data.get(loop ? "outputs" : "states"));
    List<Column> inputs = columns(data.get("inputs"));
    return layout(
        data,
        new LogLayout(
            states, inputs, null, null, LogFormat.DETECT, loop, columnsIfAny(data.get("loads"))));
  }

  /** The states and inputs of a layout, and whatever else the section does not state. */
  public static LogLayout layout(Field data, LogLayout columns) {
    return new LogLayout(
        columns.states(),
        columns.inputs(),
        data.get("run").optional(DataSection::column).orElse(columns.run()),
        data.get("time").optional(DataSection::column).orElse(columns.time()),
        format(data),
        columns.loop(),
        columns.loads());
  }

  static LogFormat format(Field data) {
    Character separator = data.get("separator").optional(DataSection::mark).orElse(null);
    Character decimal = data.get("decimal").optional(DataSection::mark).orElse(null);
    String encoding = data.get("encoding").optional(Field::text).orElse(null);
    String timeFormat = data.get("timeFormat").optional(Field::text).orElse(null);
    Boolean header = data.get("header").optional(Field::flag).orElse(null);
    String sheet = data.get("sheet").optional(Field::text).orElse(null);
    int shift = data.get("inputShift").optional(Field::integer).orElse(0);
    String from = data.get("from").optional(Field::text).orElse(null);
    String to = data.get("to").optional(Field::text).orElse(null);
    List<Double> before =
        data.get("inputBefore")
            .optional(field -> Arrays.stream(field.numbers()).boxed().toList())
            .orElse(List.of());
    return data.check(
        () ->
            new LogFormat(
                separator, decimal, encoding, timeFormat, header, sheet, shift, from, to, before));
  }

  public static JsonObject tree(LogLayout layout) {
    JsonObject tree =
        JsonObject.of(layout.loop() ? "outputs" : "states", values(layout.states()))
            .with("inputs", values(layout.inputs()));
    if (!layout.loads().isEmpty()) {
      tree.with("loads", values(layout.loads()));
    }
    return tree.with("run", value(layout.run()))
        .with("time", value(layout.time()))
        .withAll(tree(layout.format()));
  }

  public static JsonObject tree(LogFormat format) {
    JsonObject tree =
        JsonObject.of("separator", format.separator())
            .with("decimal", format.decimal())
            .with("encoding", format.encoding())
            .with("timeFormat", format.timeFormat())
            .with("header", format.header());
    tree.withPresent("sheet", format.sheet())
        .withPresent("from", format.from())
        .withPresent("to", format.to())
        .withPresent("inputBefore", format.inputBefore().isEmpty() ? null : format.inputBefore());
    return format.inputShift() == 0 ? tree : tree.with("inputShift", format.inputShift());
  }

  private static List<@Nullable Object> values(List<Column> columns) {
    return columns.stream().<@Nullable Object>map(DataSection::value).toList();
  }

  private static @Nullable Object value(@Nullable Column column) {
    if (column == null) {
      return null;
    }
    return column.name() == null ? column.position() : column.name();
  }

  static List<Column> columnsIfAny(Field field) {
    return !field.isPresent() || field.items().isEmpty() ? List.of() : columns(field);
  }

  private static List<Column> columns(Field field) {
    int most = Log.MOST_COLUMNS;
    if (!field.isPresent() || field.items().isEmpty() || field.items().size() > most) {
      throw field.expected("from 1 to " + most + " columns, by name or by position from 1");
    }
    return field.items().stream().map(DataSection::column).toList();
  }

  /** A whole number with no quotes is a position. Anything else is a name, even y, on or null. */
  private static Column column(Field field) {
    Node node = field.node();
    if (node.kind() == Node.Kind.PLAIN && node.text().matches("-?\\d+")) {
      if (field.integer() < 1) {
        throw field.expected("a position from 1, or put a name in quotes");
      }
      return Column.at(field.integer());
    }
    if (node.text().isBlank()) {
      throw field.expected("a column's name, in quotes if it holds a colon, or its position");
    }
    return Column.named(node.text());
  }

  private static Character mark(Field field) {
    String text = field.text();
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "point" -> '.';
      default -> {
        if (text.length() != 1) {
          throw field.expected("one character in quotes, such as " + Words.quote(","));
        }
        yield text.charAt(0);
      }
    };
  }

  /** The same with the period that a fit was given. */
  public static JsonObject tree(LogLayout layout, LoopIdentification identification) {
    return tree(layout.asOutputs()).withPresent("wrap", identification.wrap());
  }
}
