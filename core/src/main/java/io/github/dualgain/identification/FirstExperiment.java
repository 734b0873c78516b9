package io.github.dualgain.identification;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import java.util.SplittableRandom;

/**
 * Random inputs for a plant of which there is no log yet: step 2 of the paper's Algorithm 1. Each
 * input takes independent levels within its limits. Immutable.
 *
 * <pre>{@code
 * Matrix inputs = FirstExperiment.within(lower, upper).hold(5).inputs(600, seed);
 * }</pre>
 */
public final class FirstExperiment {
  private static final int MOST_VALUES = 10_000_000;

  private final double[] lower;
  private final double[] upper;
  private final int hold;
  private final boolean binary;

  private FirstExperiment(double[] lower, double[] upper, int hold, boolean binary) {
    this.lower = lower;
    this.upper = upper;
    this.hold = hold;
    this.binary = binary;
  }

  /**
   * Levels drawn uniformly between each input's finite limits, anew in every step.
   *
   * @param lower each input's lowest level, in its own unit
   * @param upper each input's highest level
   * @throws BadInputException if the lengths differ, or a pair is not finite and rising
   */
  public static FirstExperiment within(double[] lower, double[] upper) {
    if (lower.length != upper.length || lower.length < 1 || lower.length > Log.MOST_COLUMNS) {
      throw new BadInputException(
          "There are "
              + lower.length
              + " lower and "
              + upper.length
              + " upper limits. Give one of each for every input, for 1 to "
              + Log.MOST_COLUMNS
              + " inputs.");
    }
    for (int i = 0; i < lower.length; i++) {
      if (!(lower[i] < upper[i] && Double.isFinite(upper[i] - lower[i]))) {
        throw new BadInputException(
            "Input "
                + (i + 1)
                + " has the limits "
                + lower[i]
                + " and "
                + upper[i]
                + ". Give two finite numbers, the lower one first.");
      }
    }
    return new FirstExperiment(lower.clone(), upper.clone(), 1, false);
  }

  /** Keeps each level for this many steps. A third of the plant's time constant is a good start. */
  public FirstExperiment hold(int steps) {
    if (steps < 1) {
      throw new BadInputException("hold is " + steps + ". Keep each level for 1 step or more.");
    }
    return new FirstExperiment(lower, upper, steps, binary);
  }

  /** Whether to use only the limits themselves: three times the input power, but harsher. */
  public FirstExperiment binary(boolean binary) {
    return new FirstExperiment(lower, upper, hold, binary);
  }

  /**
   * A row of inputs for each step. A seed always gives the same rows, and more steps continue them.
   *
   * @param steps how many rows
   * @param seed picks the levels
   * @throws BadInputException if the steps hold too few levels to tell the inputs apart
   */
  public Matrix inputs(int steps, long seed) {
    int inputs = lower.length;
    long needed = (long) hold * (inputs + 1) + 1;
    if (steps < needed) {
      throw new BadInputException(
          "steps is "
              + steps
              + ", which gives too few levels to learn from. Use at least "
              + needed
              + ", and many times more to be of use"
              + (hold > 1 ? ", or a shorter hold." : "."));
    }
    if ((long) steps * inputs > MOST_VALUES) {
      throw new BadInputException(
          "steps is " + steps + ". Use at most " + MOST_VALUES / inputs + ".");
    }
    SplittableRandom random = new SplittableRandom(seed);
    double[] levels = new double[inputs];
    return Matrix.build(
        steps,
        inputs,
        (step, i) -> {
          if (step % hold == 0) {
            levels[i] = level(i, step / hold, levels[i], random.nextDouble());
          }
          return levels[i];
        });
  }

  /** Binary levels start with each input switching alone, so that none can copy another. */
  private double level(int input, int index, double previous, double uniform) {
    if (!binary) {
      return Math.min(upper[input], lower[input] + uniform * (upper[input] - lower[input]));
    }
    boolean high =
        (index == 0 || index > lower.length)
            ? uniform < 0.5
            : (previous == upper[input]) != (index == input + 1);
    return high ? upper[input] : lower[input];
  }
}
