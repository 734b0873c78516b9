package io.github.dualgain.io.log.internal.runs;

import static io.github.dualgain.identification.internal.Words.count;
import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.internal.Lines;
import io.github.dualgain.io.log.internal.table.ColumnSelection;
import io.github.dualgain.io.log.internal.table.LogRow;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** Follows a time column through one pass: its gaps, its jitter and its sample time. */
final class SampleTiming {
  /** A step that is off by more than this share of the usual one is not a step of the model. */
  private static final double TOLERANCE = 0.5;

  private static final double NOTABLE_JITTER = 0.03;

  /** So many alike steps in a row, all unlike the usual one, mean another sample time. */
  private static final int CHANGE_OF_RATE = 30;

  private static final double OTHER_RATE = 0.15;

  /**
   * What the first rows show of a time column.
   *
   * @param interval the median step; NaN if no two rows follow each other
   * @param coarse whether the stamps have too few digits to tell most rows apart
   * @param start the first time
   */
  record Usual(double interval, boolean coarse, double start) {}

  private final String file;
  private final String noun;
  private final Usual usual;
  private final Lines gaps = new Lines();
  private final Lines early = new Lines();
  private final Lines backwards = new Lines();
  private double previous = Double.NaN;
  private long steps;
  private double sum;
  private double squares;
  private double shortest = Double.POSITIVE_INFINITY;
  private double longest;
  private int unlike;
  private double unlikeInterval;
  private long unlikeLine;

  SampleTiming(String file, String noun, Usual usual) {
    this.file = file;
    this.noun = noun;
    this.usual = usual;
  }

  /** Looks at the first rows, and refuses a column that does not rise. */
  static Usual probe(String file, ColumnSelection selection, List<LogRow> first) {
    double[] intervals = new double[first.size()];
    int count = 0;
    double start = first.isEmpty() ? Double.NaN : first.get(0).time;
    double time = Double.NaN;
    double run = Double.NaN;
    for (LogRow row : first) {
      if (Double.isFinite(row.time - time) && (Double.isNaN(row.run) || row.run == run)) {
        intervals[count++] = row.time - time;
      }
      time = row.time;
      run = Double.isNaN(row.run) ? run : row.run;
    }
    double[] rising =
        Arrays.stream(intervals, 0, count).filter(step -> step > 0).sorted().toArray();
    long falling = Arrays.stream(intervals, 0, count).filter(step -> step < 0).count();
    String column = selection.describe(selection.time());
    if (falling > rising.length
        || (falling > 10
            && 2 * falling > rising.length
            && rising[rising.length / 2] > 1.5 * rising[rising.length / 4])) {
      throw new BadInputException(
          file
              + ": time runs backwards in "
              + column
              + ", in "
              + falling
              + " of the first "
              + count(count, "step")
              + ". Sort the rows with the oldest first, or check data.time.");
    }
    boolean coarse = 4 * (count - falling - rising.length) > count;
    return new Usual(
        rising.length == 0 ? Double.NaN : rising[(rising.length - 1) / 2], coarse, start);
  }

  /** The next row starts a run, so its time may be anything. */
  void restart() {
    previous = Double.NaN;
  }

  /** Whether a row at this time is one step after the row before. An unknown time passes. */
  boolean follows(double time, long line) {
    double interval = time - previous;
    previous = Double.isNaN(time) && !usual.coarse() ? previous + usual.interval() : time;
    if (Double.isNaN(interval)) {
      return true;
    }
    double ratio = interval / usual.interval();
    if (!usual.coarse()) {
      watchRate(interval, ratio, line);
    }
    if (interval < 0) {
      backwards.add(line);
    } else if (ratio > 1 + TOLERANCE) {
      gaps.add(line);
    } else if (ratio < 1 - TOLERANCE && !usual.coarse()) {
      early.add(line);
    } else {
      steps++;
      sum += interval;
      squares += (ratio - 1) * (ratio - 1);
      shortest = Math.min(shortest, interval);
      longest = Math.max(longest, interval);
      return true;
    }
    return false;
  }

  /** The mean step, without the digits that are only rounding. */
  OptionalDouble sampleTime() {
    return sum > 0 && Double.isFinite(sum)
        ? OptionalDouble.of(new BigDecimal(sum / steps, new MathContext(7)).doubleValue())
        : OptionalDouble.empty();
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    String step = " (the usual step is " + brief(usual.interval()) + ")";
    if (gaps.count() > 0) {
      warnings.add(
          "there is a gap in time before "
              + gaps.describe(noun)
              + step
              + ". No step across a gap is used.");
    }
    if (early.count() > 0) {
      warnings.add(
          "time repeats, or advances by less than half a step, at "
              + early.describe(noun)
              + step
              + ". No step that ends there is used.");
    }
    if (backwards.count() > 0) {
      warnings.add(
          "time runs backwards at "
              + backwards.describe(noun)
              + ". A new run starts there; if the rows are out of order, sort them.");
    }
    double mean = sum / steps;
    double jitter = Math.max(longest - mean, mean - shortest) / mean;
    if (usual.coarse()) {
      warnings.add(
          "most rows share their time with a neighbour, so short gaps and jitter cannot be seen. Log the time with more digits.");
    } else if (steps > 0 && jitter > NOTABLE_JITTER) {
      double bias = mean / usual.interval() - 1;
      double typical = Math.sqrt(Math.max(0, squares / steps - bias * bias));
      warnings.add(
          "the sample time of "
              + brief(mean)
              + " has jitter of up to "
              + brief(100 * jitter, 2)
              + "% (typically "
              + brief(100 * typical, 2)
              + "%). The model takes all steps as equally long.");
    }
    if (looksLikeDays(mean)) {
      warnings.add(
          "the times look like a spreadsheet's dates, which count days. If so, set data.timeFormat to days, for a sample time of "
              + brief(mean * 86_400)
              + " s.");
    }
    return warnings;
  }

  /** A date of these years, in steps of whole seconds that are no round number themselves. */
  private boolean looksLikeDays(double mean) {
    double seconds = mean * 86_400;
    boolean round = Math.abs(mean * 1000 - Math.rint(mean * 1000)) < 1e-3 && mean > 5e-4;
    return usual.start() > 36_500
        && usual.start() < 55_000
        && mean < 0.05
        && !round
        && seconds > 0.01;
  }

  private void watchRate(double interval, double ratio, long line) {
    if (!(interval > 0) || Math.abs(ratio - 1) <= OTHER_RATE) {
      unlike = 0;
    } else if (unlike == 0 || Math.abs(interval / unlikeInterval - 1) > OTHER_RATE) {
      unlike = 1;
      unlikeInterval = interval;
      unlikeLine = line;
    } else if (++unlike == CHANGE_OF_RATE) {
      throw new BadInputException(
          file
              + ": the sample time is "
              + brief(unlikeInterval)
              + " from "
              + noun
              + " "
              + unlikeLine
              + " on, but "
              + brief(usual.interval())
              + " elsewhere, and one model cannot fit both. Keep one part, or resample it.");
    }
  }
}
