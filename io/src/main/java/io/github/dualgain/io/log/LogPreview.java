package io.github.dualgain.io.log;

import java.util.List;

/**
 * What the first rows of a log show.
 *
 * @param columns all of them, in the file's order
 * @param rows how many rows were looked at: 2,000 at most
 */
public record LogPreview(List<Signal> columns, int rows) {
  /** Copies the list. */
  public LogPreview {
    columns = List.copyOf(columns);
  }

  /** What a column seems to hold. */
  public enum Role {
    /** Times or dates. */
    TIME,
    /** The labels of runs. */
    RUN,
    /** A measured state. */
    STATE,
    /** An input. */
    INPUT,
    /** Text, a counter or a set point. */
    OTHER
  }

  /**
   * One column. Its figures are NaN if it has no numbers.
   *
   * @param column how to choose it: by name if it has one of its own, or else by position
   * @param role a guess from its name and its values, for a person to check
   * @param minimum its least value
   * @param maximum its greatest value
   * @param mean its mean
   */
  public record Signal(Column column, Role role, double minimum, double maximum, double mean) {
    /** Whether it never moves. */
    public boolean isConstant() {
      return minimum == maximum;
    }
  }

  /**
   * The columns that seem to have a role, in the file's order.
   *
   * @param role the one to look for
   */
  public List<Signal> withRole(Role role) {
    return columns.stream().filter(signal -> signal.role() == role).toList();
  }
}
