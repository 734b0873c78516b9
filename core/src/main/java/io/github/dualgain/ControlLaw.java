package io.github.dualgain;

/** A running controller of any kind. It keeps its own memory, and is for one thread. */
@FunctionalInterface
public interface ControlLaw {
  /**
   * Takes one step.
   *
   * @param measured the latest value of each measured state or output, in the log's order and units
   * @return the value to apply to each input, in an array that the next call overwrites
   * @throws BadInputException if there are too few or too many values
   */
  double[] input(double[] measured);
}
