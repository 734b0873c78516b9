package io.github.dualgain.identification.internal.diagnostics;

import io.github.dualgain.identification.Trace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Thins a stream of points of unknown length, by merging neighbouring stretches as it grows. */
public final class TraceSampler {
  private static final int MOST_STRETCHES = 500;

  /** The first points, which are all of them if the log is short. */
  private final List<Trace.Point> all = new ArrayList<>();

  private List<Stretch> stretches = new ArrayList<>();
  private long length = 1;
  private long room;

  private static final class Stretch {
    private Trace.Point lowest;
    private Trace.Point highest;
    private Trace.Point worst;

    Stretch(Trace.Point first) {
      lowest = first;
      highest = first;
      worst = first;
    }

    void add(long step, double value, double predicted) {
      if (value < lowest.value()) {
        lowest = new Trace.Point(step, value, predicted);
      }
      if (value > highest.value()) {
        highest = new Trace.Point(step, value, predicted);
      }
      if (Math.abs(value - predicted) > Math.abs(worst.value() - worst.predicted())) {
        worst = new Trace.Point(step, value, predicted);
      }
    }

    Stream<Trace.Point> points() {
      return Stream.of(lowest, highest, worst);
    }
  }

  public void add(long step, double value, double predicted) {
    if (all.size() <= 3 * MOST_STRETCHES) {
      all.add(new Trace.Point(step, value, predicted));
    }
    if (room > 0) {
      stretches.get(stretches.size() - 1).add(step, value, predicted);
      room--;
      return;
    }
    if (stretches.size() == MOST_STRETCHES) {
      mergePairs();
    }
    stretches.add(new Stretch(new Trace.Point(step, value, predicted)));
    room = length - 1;
  }

  public Trace trace(String name) {
    return new Trace(
        name,
        all.size() <= 3 * MOST_STRETCHES
            ? all
            : stretches.stream()
                .flatMap(Stretch::points)
                .distinct()
                .sorted(Comparator.comparingLong(Trace.Point::step))
                .toList());
  }

  private void mergePairs() {
    List<Stretch> merged = new ArrayList<>();
    for (int i = 0; i < stretches.size(); i += 2) {
      Stretch first = stretches.get(i);
      stretches.get(i + 1).points().forEach(p -> first.add(p.step(), p.value(), p.predicted()));
      merged.add(first);
    }
    stretches = merged;
    length *= 2;
  }
}
