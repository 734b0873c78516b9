package io.github.dualgain.identification;

import java.util.List;

/**
 * One column of a log over the model's steps, for a plot. A long log is thinned to 1,500 points at
 * most: each stretch keeps its highest value, its lowest, and its worst prediction.
 *
 * @param name the column's
 * @param points in the order of their steps
 */
public record Trace(String name, List<Point> points) {
  /** Copies the list. */
  public Trace {
    points = List.copyOf(points);
  }

  /**
   * One step.
   *
   * @param step counted over all runs: step k starts from state k, with input k, and gives state
   *     k+1
   * @param value what was logged
   * @param predicted the model's prediction from the step before; for an input, the value itself
   */
  public record Point(long step, double value, double predicted) {}
}
