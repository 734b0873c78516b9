package io.github.dualgain.io.log;

import io.github.dualgain.BadInputException;
import io.github.dualgain.io.log.internal.table.ColumnRequest;
import org.jspecify.annotations.Nullable;

/**
 * A column of a log, chosen by name or by position.
 *
 * @param name the name in the header, or null to choose by position
 * @param position from 1, or 0 to choose by name
 */
public record Column(@Nullable String name, int position) {
  /**
   * Checks the choice.
   *
   * @throws BadInputException unless there is either a name that is not blank, or a position from 1
   */
  public Column {
    if (name == null && position < 1) {
      throw new BadInputException(
          "There is no column " + position + ": positions start at 1 for the first column.");
    }
    if (name != null && (name.isBlank() || position != 0)) {
      throw new BadInputException("Choose a column by a name that is not blank, or by position.");
    }
  }

  /**
   * A column by name.
   *
   * @param name as in the header; case, spacing and a unit in brackets need not match
   * @throws BadInputException if it is blank
   */
  public static Column named(String name) {
    return new Column(name, 0);
  }

  /**
   * A column by position.
   *
   * @param position 1 for the first column
   * @throws BadInputException if it is below 1
   */
  public static Column at(int position) {
    return new Column(null, position);
  }

  ColumnRequest.Wanted wantedBy(String key) {
    return new ColumnRequest.Wanted(key, name, position);
  }
}
