package io.github.dualgain.cli.internal.report.html;

import io.github.dualgain.io.internal.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** One plot: series over a common x axis, with reference lines. The script charts.js draws it. */
public final class Chart {
  /** How an axis is divided. */
  public enum Scale {
    LINEAR,
    FROM_ZERO,
    WHOLE_NUMBERS,
    LOGARITHMIC
  }

  /**
   * An axis.
   *
   * @param label the quantity, with its unit
   * @param scale how it is divided
   */
  public record Axis(String label, Scale scale) {}

  /** How much room each chart of a figure gets. */
  public enum Layout {
    LARGE,
    STRIPS,
    PAIRS,
    TWO_COLUMNS,
    SMALL
  }

  /** No screen resolves this share of an axis, so finer digits would only swell the file. */
  private static final double RESOLUTION = 1e-5;

  private final Axis across;
  private final Axis up;
  private final List<JsonObject> series = new ArrayList<>();
  private final List<JsonObject> rules = new ArrayList<>();
  private final List<JsonObject> bands = new ArrayList<>();
  private final List<JsonObject> ribbons = new ArrayList<>();
  private final List<Double> alsoInView = new ArrayList<>();
  private final Set<Html> keys = new LinkedHashSet<>();

  public Chart(Axis across, Axis up) {
    this.across = across;
    this.up = up;
  }

  /** Adds a series, on top of the earlier ones. A y that is not finite leaves a gap. */
  public Chart series(String label, Ink ink, double[] x, double[] y) {
    if (Arrays.stream(y).anyMatch(Double::isFinite)) {
      series.add(ink.mark(label).with("x", x).with("y", shortened(y)));
      keys.add(ink.key(label));
    }
    return this;
  }

  /** Adds a horizontal line, labelled in the plot, unless the value is infinite. */
  public Chart level(String label, Ink ink, double y) {
    return rule("y", label, ink, y);
  }

  /** Adds a vertical line likewise. */
  public Chart mark(String label, Ink ink, double x) {
    return rule("x", label, ink, x);
  }

  /** Shades the values from low to high. */
  public Chart band(String label, double low, double high) {
    return band(label, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, low, high);
  }

  /** Likewise, over a stretch of the x axis. */
  public Chart band(String label, double from, double to, double low, double high) {
    bands.add(
        Ink.BAND.mark(label).with("from", from).with("to", to).with("low", low).with("high", high));
    keys.add(Ink.BAND.key(label));
    return this;
  }

  /** Shades a stretch of the x axis, from top to bottom. */
  public Chart stretch(String label, Ink ink, double from, double to) {
    bands.add(
        ink.mark(label).with("from", from).with("to", to).with("low", null).with("high", null));
    keys.add(ink.key(label));
    return this;
  }

  /** Shades the area between two curves. It ends at the plot's edge where one is not finite. */
  public Chart ribbon(String label, Ink ink, double[] x, double[] low, double[] high) {
    ribbons.add(
        ink.mark(label).with("x", x).with("low", shortened(low)).with("high", shortened(high)));
    keys.add(ink.key(label));
    return this;
  }

  /** Keeps the finite ones of these heights in view. Unlike a series, a ribbon may leave it. */
  public Chart showing(double[]... heights) {
    DoubleSummaryStatistics range =
        Arrays.stream(heights)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    alsoInView.addAll(List.of(range.getMin(), range.getMax()));
    return this;
  }

  boolean isEmpty() {
    return series.isEmpty();
  }

  /** Charts under one legend. Those with nothing to draw are left out. */
  public static Html figure(Layout layout, List<Chart> charts) {
    List<Chart> drawn = charts.stream().filter(chart -> !chart.isEmpty()).toList();
    if (drawn.isEmpty()) {
      return Html.EMPTY;
    }
    return Html.of(
        "<figure><ul class=\"legend\">{}</ul>\n<div class=\"charts {}\">{}</div></figure>",
        Html.join(drawn.stream().flatMap(chart -> chart.keys.stream()).distinct().toList()),
        layout.name().toLowerCase(Locale.ROOT),
        Html.join(drawn.stream().map(Chart::html).toList()));
  }

  /** This chart alone. */
  public Html figure() {
    return figure(Layout.LARGE, List.of(this));
  }

  private Chart rule(String axis, String label, Ink ink, double value) {
    if (Double.isFinite(value)) {
      rules.add(ink.mark(label).with("axis", axis).with("value", value));
    }
    return this;
  }

  private Html html() {
    return Html.of(
        """
        <div class="chart"><p class="y-label">{}</p>\
        <div class="plot" role="img" aria-label="{} against {}"></div>\
        <p class="x-label">{}</p>{}</div>""",
        up.label,
        up.label,
        across.label,
        across.label,
        Html.data(
            JsonObject.of("x", across.scale.name())
                .with("y", up.scale.name())
                .with("series", series)
                .with("rules", rules)
                .with("bands", bands)
                .with("ribbons", ribbons)
                .with("alsoInView", alsoInView)));
  }

  private double[] shortened(double[] values) {
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    double places = -Math.floor(Math.log10(RESOLUTION * (range.getMax() - range.getMin())));
    if (up.scale == Scale.LOGARITHMIC || !(places >= 0 && places <= 22)) {
      return values;
    }
    double factor = Math.pow(10, places);
    return Arrays.stream(values).map(value -> Math.rint(value * factor) / factor).toArray();
  }
}
