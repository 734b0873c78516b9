package io.github.dualgain.loops.internal.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Finds the peaks of a loop's responses that a design's grid misses. */
final class Peaks {
  /** Peaks below this share of their bound are left out. */
  private static final double HIGH = 0.93;

  /** A peak is added if it is higher by this share than its neighbours on the design's grid. */
  private static final double MISSED = 2e-5;

  private static final int PARABOLAS = 3;

  private final Grid fine;

  /** Searches on this grid, and between its points. */
  Peaks(Grid fine) {
    this.fine = fine;
  }

  /** The gains on their grid with those peaks added; the same object if there are none. */
  Assessment added(Assessment coarse) {
    Assessment scan =
        new Assessment(fine.with(coarse.grid().points()), coarse.goal(), coarse.gains())
            .sharpened();
    List<Frequency> points = scan.grid().points();
    List<Frequency> found = new ArrayList<>();
    if (!scan.isFinite()) {
      int first = scan.stoppedAt();
      found.addAll(points.subList(first, Math.min(points.size(), first + 3)));
    }
    int above = 0;
    Comparator<Frequency> order = fine.order();
    for (int k = 0; scan.isFinite() && k < points.size(); k++) {
      if (points.get(k).omega() == 0 || points.get(k).omega() == Math.PI) {
        continue;
      }
      while (order.compare(coarse.grid().points().get(above), points.get(k)) <= 0) {
        above++;
      }
      for (Bound bound : Bound.ALL) {
        double size = scan.size(bound, k);
        if (size > HIGH * coarse.limit(bound)
            && size > scan.size(bound, k - 1)
            && size >= scan.size(bound, k + 1)) {
          double known = Math.max(coarse.size(bound, above - 1), coarse.size(bound, above));
          found.addAll(climb(scan, bound, k, known));
        }
      }
    }
    return found.isEmpty()
        ? coarse
        : new Assessment(coarse.grid().with(found), coarse.goal(), coarse.gains());
  }

  /** The top of a peak and a point on each side, unless its height is known already. */
  private List<Frequency> climb(Assessment scan, Bound bound, int index, double known) {
    Frequency near = scan.grid().points().get(index);
    double[] omegas = new double[3];
    double[] sizes = new double[3];
    for (int k = 0; k < 3; k++) {
      omegas[k] = scan.grid().points().get(index + k - 1).omega();
      sizes[k] = scan.size(bound, index + k - 1);
    }
    double spacing = Math.min(omegas[1] - omegas[0], omegas[2] - omegas[1]);
    for (int step = 0; step < PARABOLAS && Double.isFinite(sizes[1]); step++) {
      double omega = vertex(omegas, sizes);
      if (!(omega > omegas[0] && omega < omegas[2]) || omega == omegas[1]) {
        break;
      }
      double size =
          scan.weight(bound, index)
              * WorstCase.of(near.at(omega), scan.gains(), scan.goal().radius())
                  .smoothSize(bound, 0);
      int side = omega < omegas[1] ? 0 : 2;
      if (size > sizes[1]) {
        omegas[2 - side] = omegas[1];
        sizes[2 - side] = sizes[1];
        side = 1;
      }
      omegas[side] = omega;
      sizes[side] = size;
    }
    if (sizes[1] <= known * (1 + MISSED)) {
      return List.of();
    }
    // The peak will move when the gains do.
    return List.of(
        near.at(Math.max(0, omegas[1] - spacing / 3)),
        near.at(omegas[1]),
        near.at(Math.min(Math.PI, omegas[1] + spacing / 3)));
  }

  /** Near a resonance 1 / size² is a parabola, however sharp the peak. */
  private static double vertex(double[] omegas, double[] sizes) {
    double middle = 1 / (sizes[1] * sizes[1]);
    double left = (omegas[1] - omegas[0]) * (1 / (sizes[2] * sizes[2]) - middle);
    double right = (omegas[2] - omegas[1]) * (1 / (sizes[0] * sizes[0]) - middle);
    return omegas[1]
        + (right * (omegas[2] - omegas[1]) - left * (omegas[1] - omegas[0])) / (2 * (left + right));
  }
}
