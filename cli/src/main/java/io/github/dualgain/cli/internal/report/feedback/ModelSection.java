package io.github.dualgain.cli.internal.report.feedback;

import io.github.dualgain.Matrix;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.report.html.Html;
import io.github.dualgain.cli.internal.report.html.Table;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Linear;
import java.util.List;
import java.util.Locale;

/** The fitted matrices, and the settings behind them. */
final class ModelSection {
  private ModelSection() {}

  static Html of(Estimate estimate) {
    Signals signals = new Signals(estimate);
    List<String> logged = estimate.stateNames();
    int r = estimate.outputs();
    Matrix noise = estimate.noiseCovariance();
    Matrix spread = Linear.inverseDefinite(estimate.information());
    Matrix errors =
        Matrix.build(r, spread.rows(), (i, j) -> Math.sqrt(noise.get(i, i) * spread.get(j, j)));
    return Html.section(
        "The model",
        "The next state is A x + B u"
            + (estimate.hasOffset() ? ", plus a constant and noise." : " plus noise.")
            + " A row is a next state, and a column is what acts on it."
            + (estimate.lags() > 0 ? " The rows that only shift the lags are left out." : ""),
        facts(estimate, signals),
        signals.isTimed()
            ? Html.note(
                "A time column that names no unit is taken as seconds. Set data.timeFormat if it is not.")
            : Html.EMPTY,
        Table.grid(
            List.of(
                Table.matrix(
                    "A", estimate.a().block(0, 0, r, estimate.states()), logged, signals.states()),
                Table.matrix(
                    "B",
                    estimate.b().block(0, 0, r, estimate.inputs()),
                    logged,
                    estimate.inputNames()),
                Table.matrix("Noise covariance", noise, logged, logged),
                Table.matrix(
                    "How far each entry of A and B can be off (±)",
                    errors,
                    logged,
                    signals.regressors()))));
  }

  /** The set point and the holding input, as blocks of a grid. */
  static List<Html> operatingPoint(Estimate estimate) {
    return List.of(
        Table.matrix(
            "Set point x̄",
            Matrix.column(estimate.setpoint()),
            estimate.stateNames(),
            List.of("value")),
        Table.matrix(
            "Holding input ū",
            Matrix.column(estimate.holdingInput()),
            estimate.inputNames(),
            List.of("value")));
  }

  /** A feedback gain, as a block of a grid. */
  static Html gain(String title, Matrix gain, Estimate estimate) {
    return Table.matrix(title, gain, estimate.inputNames(), new Signals(estimate).states());
  }

  private static Html facts(Estimate estimate, Signals signals) {
    Table facts =
        Table.facts().row("Data", signals.length(estimate.samples()) + " of " + signals.size());
    if (signals.isTimed() || estimate.decimation() > 1) {
      facts.row(
          "One step",
          Text.count(estimate.decimation(), "row")
              + " of the log"
              + (signals.isTimed() ? ", or " + Text.duration(signals.stepLength()) : ""));
    }
    if (estimate.lags() > 0) {
      facts.row("Lags", estimate.lags());
    }
    return facts
        .row("Noise", estimate.isNoiseEstimated() ? "estimated from the residuals" : "as given")
        .row(
            "Error bounds",
            "hold together with probability "
                + Text.probability(1 - estimate.delta())
                + ", by the "
                + estimate.confidence().name().toLowerCase(Locale.ROOT).replace('_', '-')
                + " constant "
                + Text.number(estimate.confidenceConstant()))
        .html();
  }
}
