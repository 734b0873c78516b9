package io.github.dualgain.identification.internal.diagnostics;

import io.github.dualgain.identification.Caveat.Kind;
import io.github.dualgain.identification.Snapshot.Finding;
import io.github.dualgain.identification.internal.diagnostics.ColumnSpace.Fit;
import io.github.dualgain.identification.internal.fit.StepLayout;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Looks for what a model leaves out of one state's motion: sensor noise, a drifting disturbance, a
 * hidden state or dead time.
 *
 * <p>Each suspect is a few more regressors from the past, with an F test (Breusch and Godfrey). The
 * model's own regressors stay in, which matters under feedback: there the fit absorbs most of the
 * fault as bias, and a test of the residuals alone has little left to see.
 */
final class DynamicsCheck {
  /** What it can find. */
  static final Set<Kind> KINDS =
      Set.of(Kind.SENSOR_NOISE, Kind.DRIFT, Kind.HIDDEN_STATE, Kind.DEAD_TIME);

  /** Each suspect's part of the false alarms. The first two bias a fit the most when unseen. */
  private static final double SENSOR_SHARE = 0.52;

  private static final double DRIFT_SHARE = 0.3;
  private static final double HIDDEN_SHARE = 0.12;
  private static final double DELAY_SHARE = 0.06;

  /** A second cause is named only on clear evidence, as the first is modelled only roughly. */
  private static final double CLEAR = 1e-4;

  /** The memories over which past residuals are summed: about 4 steps, and about 20. */
  private static final double[] DRIFT_POLES = {0.75, 0.95};

  private static final int MOST_DELAYS = 40;
  private static final int MOST_REGRESSORS = 150;
  private static final int MOST_LOWER_ORDERS = 4;

  /** A suspect that was tried. The p-value is already divided by its part of the false alarms. */
  private record Suspect(Kind kind, String subject, Fit fit, double pValue) {
    /** The best of many delays has had more chances than the others to fit by luck. */
    double criterion() {
      return fit.criterion() + (kind == Kind.DEAD_TIME ? 2 * Math.log(MOST_DELAYS) : 0);
    }
  }

  private final StepTable table;
  private final StepLayout layout;
  private final ColumnSpace constant;
  private final ColumnSpace model;
  private final List<double[]> earlierRows = new ArrayList<>();
  private final ColumnSpace longer;
  private final int delays;

  DynamicsCheck(StepTable table, boolean offset) {
    this.table = table;
    layout = table.layout();
    int lags = layout.lags();
    constant = ColumnSpace.on(table.size()).with(offset ? List.of(table.ones()) : List.of());
    model = constant.with(table.states(0, lags)).with(table.inputs(0, lags));
    int room = Math.min(MOST_REGRESSORS - layout.regressors(), model.degrees() / 3);
    int more = Math.max(0, Math.min(2, room / (layout.outputs() + layout.inputs())));
    earlierRows.addAll(table.states(lags + 1, lags + more));
    earlierRows.addAll(table.inputs(lags + 1, lags + more));
    longer = model.with(earlierRows);
    delays = more == 0 ? 0 : Math.min(table.size() / 10, MOST_DELAYS / layout.inputs());
  }

  ColumnSpace model() {
    return model;
  }

  /**
   * The causes for one state, the likeliest first.
   *
   * @param level how often a sound model may get any
   */
  List<Finding> findings(int output, double level) {
    Fit fit = model.fit(table.next(output));
    double[] innovations = fit.on(longer).residuals();
    double least =
        suspects(fit, output, fit.residuals()).stream()
            .mapToDouble(Suspect::pValue)
            .min()
            .orElse(1);
    List<Finding> findings = new ArrayList<>();
    imitated(output, innovations, level).ifPresent(findings::add);
    if (least >= level) {
      return findings;
    }
    while (true) {
      Optional<Suspect> best =
          Stream.concat(
                  suspects(fit, output, innovations).stream(),
                  colouredNoise(fit, output, fit.residuals(), 1).stream())
              .filter(suspect -> findings.isEmpty() || suspect.pValue() < CLEAR)
              .filter(suspect -> findings.stream().noneMatch(f -> f.kind() == suspect.kind()))
              .min(Comparator.comparingDouble(Suspect::criterion));
      if (best.isEmpty()) {
        return findings;
      }
      findings.add(new Finding(best.get().kind(), best.get().subject(), least));
      fit = best.get().fit();
    }
  }

  private List<Suspect> suspects(Fit fit, int output, double[] innovations) {
    List<Suspect> suspects = colouredNoise(fit, output, innovations, 1);
    if (!earlierRows.isEmpty()) {
      Fit wider = fit.span() == model ? fit.on(longer) : fit.with(earlierRows);
      suspects.add(
          new Suspect(
              Kind.HIDDEN_STATE, layout.describe(output), wider, fit.pValue(wider) / HIDDEN_SHARE));
    }
    for (int j = 0; j < layout.inputs(); j++) {
      for (int lag = layout.lags() + 1; lag <= layout.lags() + delays; lag++) {
        Fit wider = fit.with(List.of(table.input(j, lag)));
        suspects.add(
            new Suspect(
                Kind.DEAD_TIME,
                layout.describe(layout.states() + j),
                wider,
                fit.pValue(wider) * delays * layout.inputs() / DELAY_SHARE));
      }
    }
    return suspects;
  }

  /**
   * Sensor noise makes a residual take back part of the last one, and a drift makes it follow the
   * recent ones. Each has a known sign, so its test is one-sided.
   */
  private List<Suspect> colouredNoise(Fit fit, int output, double[] innovations, int order) {
    List<Suspect> suspects = new ArrayList<>();
    String subject = layout.describe(output);
    List<double[]> latest = new ArrayList<>();
    for (int lag = 1; lag <= order; lag++) {
      latest.add(table.delayed(innovations, lag));
    }
    if (!fit.risesWith(latest.get(0))) {
      Fit wider = fit.with(latest);
      suspects.add(
          new Suspect(Kind.SENSOR_NOISE, subject, wider, fit.pValue(wider) / 2 / SENSOR_SHARE));
    }
    for (double pole : DRIFT_POLES) {
      double[] recent = table.smoothed(innovations, pole);
      if (fit.risesWith(recent)) {
        Fit wider = fit.with(List.of(recent));
        double pValue = fit.pValue(wider) / 2 * DRIFT_POLES.length;
        suspects.add(new Suspect(Kind.DRIFT, subject, wider, pValue / DRIFT_SHARE));
      }
    }
    return suspects;
  }

  /**
   * Lags can imitate sensor noise or a drift until the residuals are white, and the model is then
   * still not the plant. That shows where fewer lags with such noise explain the log better than
   * more lags without it.
   */
  private Optional<Finding> imitated(int output, double[] innovations, double level) {
    double[] next = table.next(output);
    List<Fit> orders = new ArrayList<>();
    ColumnSpace lower = constant;
    for (int lags = 0; lags < Math.min(layout.lags(), MOST_LOWER_ORDERS); lags++) {
      lower = lower.with(table.states(lags, lags)).with(table.inputs(lags, lags));
      orders.add(lower.fit(next));
    }
    orders.add(model.fit(next));
    for (int lags = 0; lags + 1 < orders.size(); lags++) {
      double toBeat =
          orders.stream().skip(lags + 1L).mapToDouble(Fit::criterion).min().orElseThrow();
      Fit fewer = orders.get(lags);
      Fit delayed = fewer.with(table.inputs(lags + 1, layout.lags()));
      List<Suspect> suspects = colouredNoise(fewer, output, innovations, lags + 1);
      suspects.addAll(colouredNoise(fewer, output, fewer.residuals(), lags + 1));
      suspects.addAll(colouredNoise(delayed, output, innovations, lags + 1));
      Optional<Suspect> best =
          suspects.stream()
              .filter(suspect -> suspect.pValue() < level)
              .filter(suspect -> suspect.criterion() < Math.min(toBeat, delayed.criterion()))
              .min(Comparator.comparingDouble(Suspect::criterion));
      if (best.isPresent() || fewer.criterion() < toBeat) {
        return best.map(
            suspect -> new Finding(suspect.kind(), suspect.subject(), suspect.pValue()));
      }
    }
    return Optional.empty();
  }
}
