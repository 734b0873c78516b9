package io.github.dualgain.loops.certificate;

/** A bound during the search: either given, or the least of four digits above all values so far. */
final class Level {
  /** The margin that a found bound leaves, as a share of the greatest value. */
  private double margin = 2e-5;

  private final boolean given;
  private double greatest;
  private double bound;

  private Level(boolean given, double bound) {
    this.given = given;
    this.bound = bound;
  }

  static Level given(double bound) {
    return new Level(true, bound);
  }

  static Level atLeast(double floor) {
    return new Level(false, floor);
  }

  double bound() {
    return bound;
  }

  /** Rises above a value if it may, and says whether it is now above it. */
  boolean admit(double value) {
    if (!given && value < Response.LARGEST) {
      greatest = Math.max(greatest, value);
      if (greatest * (1 + margin) > bound) {
        bound = Digits.roundedUp(greatest * (1 + margin));
      }
    }
    return value < bound;
  }

  /** Leaves ten times the margin, which takes fewer bands to prove. */
  void loosen() {
    margin *= 10;
    admit(greatest);
  }
}
