package io.github.dualgain.io.log.internal.table;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that are asked of a table.
 *
 * @param run null if there is none, as for the time
 */
public record ColumnRequest(
    List<Wanted> states, List<Wanted> inputs, @Nullable Wanted run, @Nullable Wanted time) {
  /** A column by name or else by position from 1, and the problem file's key that asks for it. */
  public record Wanted(String key, @Nullable String name, int position) {
    public Wanted at(int other) {
      return new Wanted(key, null, other);
    }
  }

  /** The names by which columns are asked for. */
  public List<String> names() {
    return Stream.of(
            states.stream(), inputs.stream(), Stream.ofNullable(run), Stream.ofNullable(time))
        .flatMap(columns -> columns)
        .flatMap(column -> Stream.ofNullable(column.name()))
        .toList();
  }
}
