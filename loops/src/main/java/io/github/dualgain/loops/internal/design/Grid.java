package io.github.dualgain.loops.internal.design;

import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;

/**
 * Regions at some frequencies.
 *
 * @param cases the regions
 * @param points those of each region in turn, in rising order from 0 to π
 */
public record Grid(List<DesignCase> cases, List<Frequency> points) {
  /**
   * 0, and then a geometric series up to π.
   *
   * @param lowest the first frequency after 0, in radians per sample
   * @param perDecade how many points a factor of 10 gets
   * @param widest no two neighbours are further apart than this, in radians per sample
   * @param ripple nor further than this over the region's longest lag
   */
  public static Grid of(
      List<DesignCase> cases, double lowest, int perDecade, double widest, double ripple) {
    List<Frequency> points = new ArrayList<>();
    double share = 1 - Math.pow(10, -1.0 / perDecade);
    for (DesignCase one : cases) {
      double gap = Math.min(widest, ripple / longestLag(one.model()));
      for (double omega = Math.PI; omega > lowest; omega -= Math.min(gap, share * omega)) {
        points.add(new Frequency(one, omega));
      }
      points.add(new Frequency(one, 0));
    }
    return new Grid(cases, List.of()).with(points);
  }

  /** A grid that shows every ripple of a dead time: some eight points to each. */
  public static Grid fine(List<DesignCase> cases, double lowest) {
    return of(cases, lowest, 24, 0.12, 0.8);
  }

  /** The largest lag of any signal, in samples, and at least 1. */
  public static int longestLag(LoopModel model) {
    int longest = 1;
    for (OutputModel output : model.outputs()) {
      longest = Math.max(longest, output.order());
      for (int j = 0; j < model.loops(); j++) {
        longest = Math.max(longest, output.firstLags().get(j) + output.taps().get(j) - 1);
      }
    }
    return longest;
  }

  /** Another model, in place of the first region, at that one's frequencies. */
  public Grid forModel(LoopModel other) {
    DesignCase moved = cases.get(0).with(other);
    return new Grid(
        List.of(moved),
        points.stream()
            .filter(point -> index(point) == 0)
            .map(point -> new Frequency(moved, point.omega()))
            .toList());
  }

  /** The order of the points. */
  Comparator<Frequency> order() {
    return Comparator.comparingInt(this::index).thenComparingDouble(Frequency::omega);
  }

  @SuppressWarnings("ReferenceEquality") // Comparing whole regions would be slow.
  private int index(Frequency point) {
    int index = 0;
    while (cases.get(index) != point.source()) {
      index++;
    }
    return index;
  }

  /** The same with more frequencies of these regions. */
  public Grid with(Collection<Frequency> more) {
    TreeSet<Frequency> sorted = new TreeSet<>(order());
    sorted.addAll(points);
    sorted.addAll(more);
    return new Grid(cases, List.copyOf(sorted));
  }
}
