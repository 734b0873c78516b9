package io.github.dualgain.cli.internal.report.feedback;

import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.report.html.Chart;
import io.github.dualgain.cli.internal.report.html.Html;
import io.github.dualgain.cli.internal.report.html.Ink;
import io.github.dualgain.cli.internal.report.html.Table;
import io.github.dualgain.identification.Diagnosis;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Whiteness;
import java.util.List;
import java.util.stream.IntStream;

/** The residuals' correlation, which tests the assumption of white noise. */
final class ResidualSection {
  private ResidualSection() {}

  /** With the other settings that were tried, if any. */
  static Html of(Estimate estimate, List<Diagnosis.Trial> trials) {
    Whiteness test = estimate.whiteness();
    if (!test.tested()) {
      return Html.section(
          "The noise was not tested",
          "The guarantee assumes that the prediction errors are uncorrelated in time."
              + " There were too few steps, or too little noise, to test that.");
    }
    List<Chart> charts =
        IntStream.range(0, estimate.outputs())
            .mapToObj(i -> chart(estimate.stateNames().get(i), test, i))
            .toList();
    return Html.section(
        test.passed() ? "The noise looks white" : "The noise is not white",
        "The guarantee assumes that the prediction errors are uncorrelated in time. The bars are each state’s"
            + " autocorrelation. The test over all of them "
            + (test.passed() ? "finds nothing" : "fails")
            + " ("
            + pValue(test)
            + (test.passed() ? ")." : "), so the error bounds may be too narrow."),
        Chart.figure(Chart.Layout.SMALL, charts),
        trials.isEmpty() ? Html.EMPTY : trials(trials));
  }

  private static Chart chart(String name, Whiteness test, int state) {
    int lags = test.bounds().size();
    double[] lag = IntStream.rangeClosed(1, lags).asDoubleStream().toArray();
    double[] inside = test.correlations().block(0, state, lags, 1).flatten();
    double[] outside = inside.clone();
    Chart chart =
        new Chart(
            new Chart.Axis("Lag (steps)", Chart.Scale.WHOLE_NUMBERS),
            new Chart.Axis(name, Chart.Scale.FROM_ZERO));
    for (int h = 0; h < lags; h++) {
      // Short runs leave fewer pairs at a long lag, so each lag has its own bound.
      double bound = test.bounds().get(h);
      chart.band(
          "Where white noise stays 99% of the time", lag[h] - 0.5, lag[h] + 0.5, -bound, bound);
      (Math.abs(inside[h]) > bound ? inside : outside)[h] = Double.NaN;
    }
    return chart
        .series("Correlation", Ink.BARS, lag, inside)
        .series("Beyond that range", Ink.BARS_OUTSIDE, lag, outside);
  }

  private static Html trials(List<Diagnosis.Trial> trials) {
    Table table = Table.of("Settings", "Steps", "Test", "Noise");
    for (Diagnosis.Trial trial : trials) {
      Whiteness test = trial.whiteness();
      table.row(
          "lags "
              + trial.lags()
              + ", decimate "
              + trial.decimation()
              + (trial.offset() ? ", offset" : ""),
          Long.toString(trial.samples()),
          test.tested() ? pValue(test) : Text.NONE,
          !test.tested() ? "not tested" : test.passed() ? Html.of("<b>white</b>") : "correlated");
    }
    return table.titled("Other settings that were tried");
  }

  private static String pValue(Whiteness test) {
    return test.pValue() < 1e-4 ? "p < 0.0001" : "p = " + Text.rough(test.pValue());
  }
}
