package io.github.dualgain.identification.internal.diagnostics;

import static io.github.dualgain.identification.internal.Words.count;
import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.identification.Log;
import io.github.dualgain.identification.internal.Lines;
import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.identification.internal.fit.Regression;
import io.github.dualgain.identification.internal.fit.Residuals;
import io.github.dualgain.identification.internal.fit.StepLayout;
import io.github.dualgain.identification.internal.fit.Steps;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * Finds the rows that a model misses by far more than its noise, in bounded memory. The noise is
 * judged by the residuals' 90th percentile, so that outliers do not hide each other. A wild input
 * bends the fit instead of standing out from it, so it is found by its size.
 */
public final class Outliers {
  private static final int KEPT = 20;
  private static final int FEWEST_STEPS = 20;
  private static final double FALSE_ALARMS = 1e-3;
  private static final double NORMAL_90TH_PERCENTILE = 1.645;

  private record Place(String source, long line, double size) {}

  private final Regression data;
  private final StepLayout layout;
  private final Residuals residuals;
  private final Steps steps;
  private final Histogram[] misses;
  private final double[] inputMeans;
  private final double[] inputLimits;
  private final List<String> wildInputs = new ArrayList<>();
  private long count;

  public Outliers(Regression data, Residuals residuals) {
    this.data = data;
    this.layout = data.layout();
    this.residuals = residuals;
    misses = new Histogram[layout.outputs()];
    for (int i = 0; i < misses.length; i++) {
      misses[i] = new Histogram(data.residualLength(i) / Math.sqrt((double) data.samples()));
    }
    inputMeans = new double[layout.inputs()];
    inputLimits = new double[layout.inputs()];
    for (int i = 0; i < inputMeans.length; i++) {
      inputMeans[i] = data.mean(layout.states() + i);
      inputLimits[i] = Math.sqrt(0.75) * data.spread(layout.states() + i);
    }
    steps = new Steps(layout, this::step);
  }

  /** Takes the rows, and feeds the residuals as well. */
  public Log.Sink rows() {
    return steps;
  }

  public List<String> warnings() {
    if (count < FEWEST_STEPS) {
      return List.of();
    }
    List<String> warnings = new ArrayList<>(wildInputs);
    // The Gaussian tail bound, widened for the error in the percentile.
    double limit =
        Math.sqrt(2 * Math.log(count * misses.length / FALSE_ALARMS))
            * (1 + 2 / Math.sqrt((double) count));
    for (int i = 0; i < misses.length; i++) {
      double noise = misses[i].percentile90() / NORMAL_90TH_PERCENTILE;
      List<Place> places = misses[i].above(limit * noise);
      boolean noisy = data.residualLength(i) > 1e-7 * data.spread(i);
      if (noisy && !places.isEmpty()) {
        warnings.add(describe(i, places, noise));
      }
    }
    return warnings;
  }

  private void step(double[] step, boolean follows) {
    residuals.step(step, follows);
    count++;
    for (int i = 0; i < misses.length; i++) {
      misses[i].add(Math.abs(residuals.latest(i)));
    }
    int inputAt = step.length - misses.length - inputMeans.length;
    for (int i = 0; i < inputMeans.length; i++) {
      if (Math.abs(step[inputAt + i] - inputMeans[i]) > inputLimits[i]) {
        wildInputs.add(
            Words.about(
                steps.source(),
                layout.describe(layout.states() + i)
                    + " is "
                    + brief(step[inputAt + i])
                    + " in the step "
                    + (layout.decimation() == 1 ? "from " : "up to ")
                    + noun(steps.source())
                    + " "
                    + (layout.decimation() == 1 ? steps.previousLine() : steps.line())
                    + ", an outlier that outweighs all its other values together. If it is a fault, empty that cell."));
      }
    }
  }

  private String describe(int output, List<Place> places, double noise) {
    Map<String, Lines> bySource = new LinkedHashMap<>();
    double largest = 0;
    for (Place place : places) {
      bySource.computeIfAbsent(place.source(), source -> new Lines()).add(place.line());
      largest = Math.max(largest, place.size());
    }
    List<String> parts = new ArrayList<>();
    bySource.forEach(
        (source, lines) ->
            parts.add(lines.describe(noun(source)) + (source.isEmpty() ? "" : " of " + source)));
    return Words.about("", layout.describe(output))
        + " has "
        + (places.size() == KEPT ? "at least " : "")
        + count(places.size(), "outlier")
        + ", at "
        + String.join("; ", parts)
        + ": the model misses by up to "
        + brief(largest / noise, 2)
        + " times the usual noise. They stay in the fit. If they are faults, empty those cells.";
  }

  private static String noun(String source) {
    return source.isEmpty() ? "row" : "line";
  }

  /** A histogram of magnitudes, with eight bins to each factor of two, and the largest few. */
  private final class Histogram {
    private static final int BIN_SHIFT = 49;
    private static final int BINS = 512;

    private final long[] histogram = new long[BINS];
    private final long firstBin;
    private final PriorityQueue<Place> largest =
        new PriorityQueue<>(Comparator.comparingDouble(Place::size));
    private final double unit;
    private double entry = -1;

    Histogram(double unit) {
      this.unit = unit > 0 ? unit : 1;
      firstBin = (Double.doubleToRawLongBits(1) >> BIN_SHIFT) - 3 * BINS / 4;
    }

    void add(double size) {
      long bin = (Double.doubleToRawLongBits(size / unit) >> BIN_SHIFT) - firstBin;
      histogram[(int) Math.max(0, Math.min(BINS - 1, bin))]++;
      if (size > entry) {
        largest.add(new Place(steps.source(), steps.line(), size));
        if (largest.size() > KEPT) {
          entry = largest.remove().size();
        }
      }
    }

    /** The upper edge of the bin that holds it. */
    double percentile90() {
      int bin = 0;
      for (long below = 0; below < 0.9 * count; bin++) {
        below += histogram[bin];
      }
      return unit * Double.longBitsToDouble((firstBin + bin) << BIN_SHIFT);
    }

    List<Place> above(double limit) {
      return largest.stream()
          .filter(place -> place.size() > limit)
          .sorted(Comparator.comparing(Place::source).thenComparingLong(Place::line))
          .toList();
    }
  }
}
