package io.github.dualgain.io.log;

import io.github.dualgain.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * A column of a log, chosen by name or by position.
 *
 * @param name the name in the header, or null to choose by position
 * @param position from 1, or 0 to choose by name
 */
public record Column(@Nullable String name, int position) {
  /** Refuses a blank name and a position below 1. */
  public Column {
    if (name == null && position < 1) {
      throw new BadInputException(
          "There is no column " + position + ": positions start at 1 for the first column.");
    }
    if (name != null && (name.isBlank() || position != 0)) {
      throw new BadInputException("Choose a column by a name that is not blank, or by position.");
    }
  }

  /** The column with this name. Case, spacing and a unit in brackets need not match. */
  public static Column named(String name) {
    return new Column(name, 0);
  }

  /** The column at this position, from 1. */
  public static Column at(int position) {
    return new Column(null, position);
  }
}
