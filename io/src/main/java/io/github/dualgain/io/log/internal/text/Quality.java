package io.github.dualgain.io.log.internal.text;

import io.github.dualgain.io.log.internal.table.ColumnNames;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A column in which a historian says whether each value may be trusted.
 *
 * @param column its position from 0
 * @param usual the code that most rows have, if codes are numbers; otherwise empty
 */
public record Quality(int column, String usual) {
  private static final Pattern NAME = Pattern.compile(".*(quality|qual|status(code)?)");
  private static final Pattern BAD =
      Pattern.compile("(?i)(bad|uncertain|questionable|invalid|stale|error|fail|comm).*");

  /** The column at this position, if its name says that it is one. */
  public static Optional<Quality> at(TextTable table, int column) {
    String name =
        column < table.header().size() ? ColumnNames.fold(table.header().get(column)) : "";
    if (!NAME.matcher(name).matches()) {
      return Optional.empty();
    }
    Map<String, Long> counts =
        table.texts(column).stream()
            .collect(Collectors.groupingBy(cell -> cell, Collectors.counting()));
    // OPC calls good 192, or 0 in its newer form. Any other number may be a measured quality.
    String usual =
        Stream.of("192", "0")
            .filter(
                code ->
                    counts.getOrDefault(code, 0L)
                        > (code.equals("0") ? table.texts(column).size() / 2 : 0))
            .findFirst()
            .orElse("");
    return Optional.of(new Quality(column, name.endsWith("status") ? "" : usual));
  }

  /** Whether a cell of this column marks its value as bad. */
  public boolean isBad(String cell) {
    if (!usual.isEmpty() && !cell.equals(usual) && cell.matches("\\d{1,10}")) {
      return usual.equals("0") ? Long.parseLong(cell) >= 1 << 30 : Long.parseLong(cell) < 192;
    }
    return BAD.matcher(cell).matches();
  }
}
