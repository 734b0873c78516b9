package io.github.dualgain.loops.identification.internal.fit;

import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopFindings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Finds and mends an output's readings that wrap around, or that are lone spikes. */
public final class Readings {
  /** An angle is logged in degrees, radians or turns, or in an encoder's counts. */
  private static final double[] USUAL_PERIODS = {
    360, 2 * Math.PI, 1, 256, 512, 1000, 1024, 2048, 3600, 4096, 8192, 16384, 32768, 65536, 0x1p32
  };

  /**
   * A wrap jumps by more than this share of the period, and no other change by more than the rest.
   */
  private static final double WRAPS = 0.75;

  /** In usual changes from one row to the next: about 8 deviations of white noise. */
  private static final double STANDS_OUT = 4;

  /** This share of the changes is no larger than a usual one. */
  private static final double USUAL = 0.85;

  /** The most rows that one spike lasts. */
  private static final int WIDEST = 3;

  private Readings() {}

  /** Mends a run's values in place. Its first row has this place among all of the data's. */
  public static void repair(
      double[] values, LoopFindings.Repairs repairs, int output, int firstRow) {
    if (!repairs.periods().isEmpty()) {
      unwrap(values, repairs.periods().get(output));
    }
    BitSet bad = new BitSet();
    if (!repairs.spikes().isEmpty()) {
      repairs.spikes().get(output).stream()
          .map(row -> row - firstRow)
          .filter(t -> t >= 0 && t < values.length)
          .forEach(bad::set);
    }
    for (int t = bad.nextSetBit(0); t >= 0; t = bad.nextSetBit(t + 1)) {
      int after = bad.nextClearBit(t);
      double next = after < values.length ? values[after] : values[Math.max(0, t - 1)];
      values[t] = t == 0 ? next : values[t - 1] + (next - values[t - 1]) / (after - t + 1);
    }
  }

  private static void unwrap(double[] values, double period) {
    for (int t = 1; period > 0 && t < values.length; t++) {
      values[t] -= period * Math.rint((values[t] - values[t - 1]) / period);
    }
  }

  /**
   * The usual period at which an output wraps, or 0. It must fill that period, and jump across it
   * where it would otherwise have gone on smoothly. A fast plant that is switched between two
   * levels jumps too, but is seldom in between.
   */
  public static double period(LoopData data, int output) {
    double[] all =
        data.runs().stream()
            .flatMapToDouble(run -> Arrays.stream(run.output(output)))
            .sorted()
            .toArray();
    double span = all.length == 0 ? 0 : all[all.length - 1] - all[0];
    for (double period : USUAL_PERIODS) {
      if (span > WRAPS * period && span <= period * (1 + 1e-3) && wrapsAt(data, output, period)) {
        return period;
      }
    }
    return 0;
  }

  private static boolean wrapsAt(LoopData data, int output, double period) {
    double largestOther = 0;
    double largestWrap = -1;
    double travel = 0;
    for (LoopData.Run run : data.runs()) {
      double[] values = run.output(output);
      for (int t = 1; t < values.length; t++) {
        double change = Math.abs(values[t] - values[t - 1]);
        if (change > period / 2) {
          largestWrap = Math.max(largestWrap, Math.abs(period - change));
        } else {
          largestOther = Math.max(largestOther, change);
        }
      }
      unwrap(values, period);
      travel = Math.max(travel, StatUtils.max(values) - StatUtils.min(values));
    }
    return largestWrap >= 0
        && largestWrap <= 1.5 * largestOther
        && largestOther < (1 - WRAPS) * period
        && travel > 10 * largestOther * (1 - WRAPS);
  }

  /** The rows of a scaled log in which an output leaps far from its neighbours, and comes back. */
  public static List<Integer> spikes(ScaledLog log, int output) {
    double[] values = log.signal(output);
    double[] sizes = Arrays.stream(log.changes(values)).map(Math::abs).sorted().toArray();
    double resolution = Arrays.stream(sizes).filter(size -> size > 0).findFirst().orElse(0);
    double far = STANDS_OUT * Math.max(resolution, sizes[(int) (USUAL * sizes.length)]);
    List<Integer> rows = new ArrayList<>();
    for (int run = 0; run < log.runs(); run++) {
      int end = log.end(run);
      for (int t = log.start(run); t < end; t++) {
        for (int width = 1;
            width <= (t == log.start(run) ? 1 : WIDEST) && t + width <= end;
            width++) {
          double before = values[t == log.start(run) ? t + 2 : t - 1];
          double after = values[t + width < end ? t + width : t - 2];
          double gap = Math.max(far, 2 * Math.abs(after - before));
          if (Arrays.stream(values, t, t + width)
              .allMatch(
                  value -> Math.min(Math.abs(value - before), Math.abs(value - after)) > gap)) {
            IntStream.range(t, t + width).map(log::dataRow).forEach(rows::add);
            t += width;
            break;
          }
        }
      }
    }
    return rows;
  }
}
