package io.github.dualgain.model;

import io.github.dualgain.BadInputException;

/**
 * How often something happened in independent trials.
 *
 * @param count the trials in which it happened
 * @param trials all trials
 */
public record Rate(int count, int trials) {
  private static final double Z = 1.959963984540054;

  /** Refuses a count that the trials cannot hold. */
  public Rate {
    if (trials < 1 || count < 0 || count > trials) {
      throw new BadInputException("A rate cannot be " + count + " of " + trials + " trials.");
    }
  }

  /** The share of the trials, from 0 to 1. */
  public double value() {
    return (double) count / trials;
  }

  /** The lower end of Wilson's 95% interval. */
  public double low() {
    return count == 0 ? 0 : wilson(-1);
  }

  /** The upper end of Wilson's 95% interval. */
  public double high() {
    return count == trials ? 1 : wilson(1);
  }

  private double wilson(int side) {
    return (count + Z * Z / 2 + side * Z * Math.sqrt(count * (1 - value()) + Z * Z / 4))
        / (trials + Z * Z);
  }
}
