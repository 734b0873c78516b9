package io.github.dualgain.loops.identification.internal.fit;

import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.internal.math.Polynomials;
import io.github.dualgain.loops.model.OutputModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Which lags one output's equation has. The drives are the inputs, and then the measured loads. */
public final class Shape {
  public static final int HIGHEST_ORDER = 5;
  public static final int HIGHEST_DRIFT = 2;

  /** Each tone adds 2 to the order of H. */
  public static final int MOST_TONES = 3;

  private final int order;
  private final int drift;
  private final int loops;
  private final int[] lags;
  private final int[] taps;

  private Shape(int order, int drift, int loops, int[] lags, int[] taps) {
    this.order = order;
    this.drift = drift;
    this.loops = loops;
    this.lags = lags;
    this.taps = taps;
  }

  /** First order, with no drift, and the same first lag for every drive. */
  public static Shape simplest(ScaledLog log, int lag) {
    return new Shape(1, 0, log.loops(), filled(log.drives(), lag), filled(log.drives(), 1));
  }

  /** A fitted equation's shape. A load that it was fitted without starts at lag 1. */
  public static Shape of(OutputModel model, int drives) {
    int loops = model.taps().size();
    int[] lags = filled(drives, 1);
    int[] taps = filled(drives, model.order());
    for (int j = 0; j < loops; j++) {
      lags[j] = model.firstLags().get(j);
      taps[j] = model.taps().get(j);
    }
    for (int k = 0; k < Math.min(drives - loops, model.noise().loadLags().size()); k++) {
      lags[loops + k] = model.noise().loadLags().get(k);
      taps[loops + k] = model.noise().loadTaps().get(k);
    }
    return new Shape(model.order(), model.noise().denominator().size() - 1, loops, lags, taps);
  }

  /** Whether a stored equation lies within the family that is fitted. */
  public static boolean canBeFitted(OutputModel model) {
    List<Double> c = model.noise().numerator();
    List<Double> h = model.noise().denominator();
    return model.order() >= 1
        && model.order() <= HIGHEST_ORDER
        && !h.isEmpty()
        && h.size() <= HIGHEST_DRIFT + 2 * MOST_TONES + 1
        && c.size() == model.order() + h.size()
        && c.get(0) == 1
        && h.get(0) == 1
        && Stream.concat(c.stream(), h.stream()).allMatch(Double::isFinite)
        && Polynomials.rootsWithin(NoiseFilter.of(model.noise()).c(), 1)
        && model.noise().loadLags().size() == model.noise().loadTaps().size()
        && Stream.concat(model.taps().stream(), model.noise().loadTaps().stream())
            .allMatch(count -> count >= 1 && count <= Regression.MOST_LAGS / 2)
        && Stream.concat(model.firstLags().stream(), model.noise().loadLags().stream())
            .allMatch(lag -> lag >= 0 && lag <= LoopData.MOST_ROWS);
  }

  /** n, the order of F. */
  public int order() {
    return order;
  }

  /** k, the order of H. */
  public int drift() {
    return drift;
  }

  public int drives() {
    return lags.length;
  }

  public int lag(int drive) {
    return lags[drive];
  }

  public int taps(int drive) {
    return taps[drive];
  }

  /** Feedback would bias an input's lag 0. A load is not fed back. */
  public int leastLag(int drive) {
    return drive < loops ? 1 : 0;
  }

  public int latestLag() {
    return Math.max(1, Arrays.stream(lags).max().orElseThrow());
  }

  /** The taps of the drives before this one. */
  int tapsBefore(int drive) {
    int count = 0;
    for (int j = 0; j < drive; j++) {
      count += taps[j];
    }
    return count;
  }

  /**
   * How many of a run's first rows cannot be predicted, because they follow from inputs before the
   * log. The starting state stands in for as many as the order.
   */
  public int unknownRows() {
    int rows = 1;
    for (int j = 0; j < lags.length; j++) {
      rows = Math.max(rows, lags[j] + taps[j] - 1 - order);
    }
    return rows;
  }

  /** The numbers fitted beside the starting states: F, the taps, the offset, C and H. */
  public int parameters() {
    return 2 * (order + drift) + tapsBefore(lags.length) + 1;
  }

  /** With as many taps for each drive as the order. */
  public Shape withOrders(int newOrder, int newDrift) {
    return new Shape(newOrder, newDrift, loops, lags, filled(lags.length, newOrder));
  }

  public Shape withLag(int drive, int lag) {
    return withTaps(drive, lag, taps[drive]);
  }

  public Shape withTaps(int drive, int lag, int count) {
    Shape moved = new Shape(order, drift, loops, lags.clone(), taps.clone());
    moved.lags[drive] = lag;
    moved.taps[drive] = count;
    return moved;
  }

  /** With a tap more before and after those of each drive. */
  public Shape widened() {
    Shape wide = this;
    for (int j = 0; j < lags.length; j++) {
      int lag = Math.max(leastLag(j), lags[j] - 1);
      wide = wide.withTaps(j, lag, lags[j] + taps[j] + 1 - lag);
    }
    return wide;
  }

  /** Undoes {@link #widened}. */
  public Shape narrowed() {
    Shape narrow = this;
    for (int j = 0; j < lags.length; j++) {
      narrow = narrow.withTaps(j, lags[j] + (taps[j] > order + 1 ? 1 : 0), order);
    }
    return narrow;
  }

  public boolean hasLagsOf(Shape other) {
    return Arrays.equals(lags, other.lags);
  }

  @Override
  public String toString() {
    return "order "
        + order
        + ", drift "
        + drift
        + ", lags "
        + Arrays.toString(lags)
        + ", taps "
        + Arrays.toString(taps);
  }

  private static int[] filled(int count, int value) {
    int[] values = new int[count];
    Arrays.fill(values, value);
    return values;
  }

  /** With more roots in H, and so in C. */
  public Shape withMoreDrift(int roots) {
    return new Shape(order, drift + roots, loops, lags, taps);
  }

  /** With one more drive, after the others. */
  public Shape withDrive(int lag, int count) {
    int drives = lags.length + 1;
    return new Shape(order, drift, loops, Arrays.copyOf(lags, drives), Arrays.copyOf(taps, drives))
        .withTaps(drives - 1, lag, count);
  }
}
