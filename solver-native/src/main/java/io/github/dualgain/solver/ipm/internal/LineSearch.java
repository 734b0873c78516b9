package io.github.dualgain.solver.ipm.internal;

/** Finds how far all slacks, or all dual points, can move together, and moves them. */
final class LineSearch {
  private static final double SHORTEST = 1e-12;
  private static final double BACKTRACK = 0.7;

  private final Cone.Side[] sides;

  LineSearch(Cone.Side[] sides) {
    this.sides = sides;
  }

  /** The step that goes this fraction of the way to the boundary, or 1 if that is less. */
  double length(double fraction, double precision) {
    double reach = 1 / fraction;
    int binding = -1;
    for (int b = 0; b < sides.length; b++) {
      double own = sides[b].reach(reach, precision);
      if (own < reach) {
        reach = own;
        binding = b;
      }
    }
    if (binding < 0) {
      return 1;
    }
    // The same cone is likely to bind next time. Asked first, it saves the others a search.
    Cone.Side first = sides[0];
    sides[0] = sides[binding];
    sides[binding] = first;
    return fraction * reach;
  }

  /** Moves by this length or, if that leaves a cone, by less. Returns the length, or 0 if stuck. */
  double move(double longest) {
    for (double length = longest; length > SHORTEST; length *= BACKTRACK) {
      if (tryMove(length)) {
        return length;
      }
    }
    return 0;
  }

  /** Moves by this length, unless that leaves a cone. */
  boolean tryMove(double length) {
    if (!admits(length)) {
      return false;
    }
    for (Cone.Side side : sides) {
      side.advance(length);
    }
    return true;
  }

  /** Whether a step of this length stays inside every cone. */
  boolean admits(double length) {
    for (Cone.Side side : sides) {
      if (!side.admits(length)) {
        return false;
      }
    }
    return true;
  }
}
