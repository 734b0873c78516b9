package io.github.dualgain.solver.ipm.internal.cone;

/** Finds how far all slacks, or all dual points, can move together, and moves them. */
public final class LineSearch {
  /** A step below this length is no step. */
  static final double SHORTEST = 1e-12;

  private static final double BACKTRACK = 0.7;

  private final Cone.Side[] sides;

  public LineSearch(Cone.Side[] sides) {
    this.sides = sides;
  }

  /** How far toward the boundary to go after a prediction of this length. */
  public static double fraction(double predicted) {
    return 0.9 + 0.09 * predicted;
  }

  /** The step that goes this fraction of the way to the boundary, or 1 if that is less. */
  public double length(double fraction, double precision) {
    double reach = reach(1 / fraction, precision);
    return reach < 1 / fraction ? fraction * reach : 1;
  }

  /** The step to the boundary, or the limit if that is less. */
  public double reach(double limit, double precision) {
    double reach = limit;
    int binding = 0;
    for (int b = 0; b < sides.length; b++) {
      double own = sides[b].reach(reach, precision);
      if (own < reach) {
        reach = own;
        binding = b;
      }
    }
    // The same cone is likely to bind next time. Asked first, it saves the others a search.
    Cone.Side first = sides[0];
    sides[0] = sides[binding];
    sides[binding] = first;
    return reach;
  }

  /** One side's step to the boundary, or the limit if that is less, found by trials. */
  public static double bisect(Cone.Side side, double limit, double precision) {
    if (side.admits(limit)) {
      return limit;
    }
    double outside = limit;
    double inside = 0.7 * limit;
    while (!side.admits(inside)) {
      if (!(inside > SHORTEST)) {
        return 0;
      }
      outside = inside;
      inside *= 0.4;
    }
    while (outside - inside > precision * outside * Math.max(0.1, 1 - inside)) {
      double middle = (inside + outside) / 2;
      if (side.admits(middle)) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return inside;
  }

  /** Moves by this length or, if that leaves a cone, by less. Returns the length, or 0 if stuck. */
  public double move(double longest) {
    for (double length = longest; length > SHORTEST; length *= BACKTRACK) {
      if (admits(length)) {
        advance(length);
        return length;
      }
    }
    return 0;
  }

  /** Takes the step that was last admitted. */
  public void advance(double length) {
    for (Cone.Side side : sides) {
      side.advance(length);
    }
  }

  /** Whether a step of this length stays inside every cone. */
  public boolean admits(double length) {
    for (Cone.Side side : sides) {
      if (!side.admits(length)) {
        return false;
      }
    }
    return true;
  }
}
