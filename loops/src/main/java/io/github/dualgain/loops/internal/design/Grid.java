package io.github.dualgain.loops.internal.design;

import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;

/**
 * A model at some frequencies, in rising order from 0 to π.
 *
 * @param model the model
 * @param points its equations at each frequency
 */
public record Grid(LoopModel model, List<Frequency> points) {
  /** Copies the list. */
  public Grid {
    points = List.copyOf(points);
  }

  /**
   * 0, and then a geometric series up to π.
   *
   * @param lowest the first frequency after 0, in radians per sample
   * @param perDecade how many points a factor of 10 gets
   * @param widest no two neighbours are further apart than this, in radians per sample
   */
  public static Grid of(LoopModel model, double lowest, int perDecade, double widest) {
    List<Frequency> points = new ArrayList<>();
    double share = 1 - Math.pow(10, -1.0 / perDecade);
    for (double omega = Math.PI; omega > lowest; omega -= Math.min(widest, share * omega)) {
      points.add(new Frequency(model, omega));
    }
    points.add(new Frequency(model, 0));
    return new Grid(model, List.of()).with(points);
  }

  /** A grid that shows every ripple of the model's dead time. */
  public static Grid fine(LoopModel model, double lowest) {
    return of(model, lowest, 24, Math.min(0.12, 0.8 / longestLag(model)));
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

  /** The model at a frequency, which need not be on the grid. */
  public Frequency at(double omega) {
    return new Frequency(model, omega);
  }

  /** Another model at the same frequencies. */
  public Grid forModel(LoopModel other) {
    return new Grid(
        other, points.stream().map(point -> new Frequency(other, point.omega())).toList());
  }

  /** The same with more frequencies of this model. */
  public Grid with(Collection<Frequency> more) {
    TreeMap<Double, Frequency> sorted = new TreeMap<>();
    for (Collection<Frequency> part : List.of(more, points)) {
      for (Frequency point : part) {
        sorted.put(point.omega(), point);
      }
    }
    return new Grid(model, new ArrayList<>(sorted.values()));
  }
}
