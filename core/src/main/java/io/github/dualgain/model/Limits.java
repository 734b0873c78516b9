package io.github.dualgain.model;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.Estimate;
import java.util.Collections;
import java.util.List;

/**
 * Bounds on an experiment, in the log's own units. An empty list bounds nothing.
 *
 * @param inputs one range for each input
 * @param states one range for each logged state
 */
public record Limits(List<Range> inputs, List<Range> states) {
  /** No bounds at all. */
  public static final Limits NONE = new Limits(List.of(), List.of());

  /**
   * An interval. Either end may be infinite.
   *
   * @param low the least value
   * @param high the greatest value
   */
  public record Range(double low, double high) {
    private static final Range OPEN = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Refuses an empty interval. */
    public Range {
      if (!(low < high)) {
        throw new BadInputException(
            "A range in limits is ["
                + low
                + ", "
                + high
                + "]. Write it as [low, high], with low below high.");
      }
    }

    /** The distance from a value to the nearer end; negative outside. */
    public double room(double value) {
      return Math.min(value - low, high - value);
    }

    /** The nearest value inside. */
    public double clip(double value) {
      return value < low ? low : value > high ? high : value;
    }
  }

  /** Copies the lists. */
  public Limits {
    inputs = List.copyOf(inputs);
    states = List.copyOf(states);
  }

  /**
   * The same, checked against an estimate's sizes, with a range for every input and logged state.
   */
  public Limits fittedTo(Estimate estimate) {
    return new Limits(
        sized("inputs", inputs, estimate.inputs()), sized("states", states, estimate.outputs()));
  }

  private static List<Range> sized(String kind, List<Range> ranges, int count) {
    if (!ranges.isEmpty() && ranges.size() != count) {
      throw new BadInputException(
          "limits."
              + kind
              + " has "
              + ranges.size()
              + " ranges, but data."
              + kind
              + " has "
              + count
              + ". Give one [low, high] for each.");
    }
    return ranges.isEmpty() ? Collections.nCopies(count, Range.OPEN) : ranges;
  }
}
