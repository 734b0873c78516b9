package io.github.dualgain.loops.identification.internal.range;

/** Evenly spread over a signal's range. Beyond the ends, the outer knots' coefficients hold. */
record Knots(double low, double high, int count) {
  /** The knot that needs no term of its own: the linear terms are its. */
  int middle() {
    return count / 2;
  }

  /** A knot's weight in the linear interpolation between them. */
  double weight(int knot, double value) {
    return Math.max(0, 1 - Math.abs(Math.max(0, Math.min(count - 1, place(value))) - knot));
  }

  /** An integral of {@link #weight}. */
  double curve(int knot, double value) {
    double place = place(value);
    double inside = Math.max(0, Math.min(count - 1, place));
    double from = Math.max(-1, Math.min(1, inside - knot));
    return (from - from * Math.abs(from) / 2 + (place - inside) * weight(knot, value))
        * (high - low)
        / (count - 1);
  }

  private double place(double value) {
    return (value - low) / (high - low) * (count - 1);
  }
}
