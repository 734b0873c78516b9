package io.github.dualgain.loops.planning;

import io.github.dualgain.BadInputException;
import java.util.Arrays;
import java.util.Locale;

/** What holds the plant while it is probed. */
public enum Holding {
  /**
   * The present controller if one is given, else open loop if the log shows a stable plant, else
   * the best certified controller.
   */
  AUTO,
  /** Nothing: the plant must be stable. */
  OPEN,
  /** The controller that runs the plant now. */
  CURRENT,
  /** The best controller that the log certifies. */
  CERTIFIED;

  /** Its name in files and messages. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * The choice with a {@link #label}.
   *
   * @throws BadInputException if there is none
   */
  public static Holding named(String label) {
    return Arrays.stream(values())
        .filter(holding -> holding.label().equals(label))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "exploration.holding is \""
                        + label
                        + "\". Set it to auto, open, current or certified."));
  }
}
