package io.github.dualgain.loops.planning;

import io.github.dualgain.BadInputException;
import java.util.Arrays;
import java.util.Locale;

/** How a loop's experiment is designed. Each ends with a new design on all the measured data. */
public enum LoopStrategy {
  /** {@link #REDESIGN}, with a word on what {@link #ROUNDS} would save. */
  AUTO,
  /** One experiment, whose spectrum an SDP chooses together with the controller. */
  REDESIGN,
  /**
   * The same in parts of rising power, each planned from all data so far, until the target is met.
   */
  ROUNDS,
  /** A baseline: the same power at every frequency. */
  WHITE,
  /** A baseline: no experiment. */
  NONE;

  /** Its name in files and messages. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * The strategy with a {@link #label}.
   *
   * @throws BadInputException if there is none
   */
  public static LoopStrategy named(String label) {
    return Arrays.stream(values())
        .filter(strategy -> strategy.label().equals(label))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "A loop problem has no strategy \""
                        + label
                        + "\". Set exploration.strategy to auto, redesign, rounds, white or none."));
  }
}
