package io.github.dualgain.loops.certificate;

/**
 * A range of frequencies, in radians per sample.
 *
 * @param from 0 or more
 * @param to above {@code from}, and at most π
 */
record Interval(double from, double to) {
  static final Interval ALL = new Interval(0, Math.PI);

  double centre() {
    return (from + to) / 2;
  }

  /** Reaches a little past both ends, and so from {@code Math.PI} to π itself. */
  double halfWidth() {
    return (to - from) / 2 + 4 * Math.ulp(to);
  }

  Interval lower() {
    return new Interval(from, cut());
  }

  Interval upper() {
    return new Interval(cut(), to);
  }

  /** Whether rounding leaves nothing to gain from a cut. */
  boolean isNarrowest() {
    return to < 1e-15 || to - from < 1e-12 * to;
  }

  private double cut() {
    return from == 0 ? to / 4 : Math.sqrt(from) * Math.sqrt(to);
  }

  /**
   * The same frequencies in radians per sample of a controller whose samples are shorter by this
   * factor.
   */
  Interval times(double rate) {
    return new Interval(from * rate, to * rate);
  }
}
