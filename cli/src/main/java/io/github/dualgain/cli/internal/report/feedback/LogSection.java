package io.github.dualgain.cli.internal.report.feedback;

import io.github.dualgain.Matrix;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.Verdicts;
import io.github.dualgain.cli.internal.report.html.Chart;
import io.github.dualgain.cli.internal.report.html.Html;
import io.github.dualgain.cli.internal.report.html.Ink;
import io.github.dualgain.cli.internal.report.html.Table;
import io.github.dualgain.identification.Diagnosis;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.HeldOut;
import io.github.dualgain.identification.Trace;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.model.Limits;
import io.github.dualgain.planning.Design;
import io.github.dualgain.planning.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Signals over time: a log against the model's prediction, or an experiment against its limits. */
final class LogSection {
  /** More signals than this are set in two columns. */
  private static final int MOST_STRIPS = 6;

  private static final double DEVIATIONS = 3;

  private LogSection() {}

  /** The first log. */
  static Html ofFirstLog(Estimate estimate, Diagnosis diagnosis) {
    return Html.section(
        "The log against the model",
        "Each state as it was logged, with the model’s prediction from one step before, and then the inputs."
            + " Runs follow each other, and dropped steps take no time.",
        figure(charts(estimate, diagnosis, true), diagnosis),
        diagnosis.heldOut().map(result -> heldOut(estimate, result)).orElse(Html.EMPTY));
  }

  /** A rehearsal of the plan. */
  static Html ofRehearsal(Plan plan, Optional<Diagnosis> rehearsal) {
    return Html.section(
        "The probing against the limits",
        (plan.design().covariance().maxAbs() == 0
                ? Verdicts.NO_PROBING
                : "The experiment adds random probing to a stabilising feedback.")
            + " If the estimate is right, each signal"
            + " stays within three standard deviations nearly all the time."
            + (rehearsal.isPresent() ? " The traces are one simulated run on the estimate." : ""),
        rehearsal.map(run -> againstPlan(plan, run, false)).orElse(Html.EMPTY),
        ranges(plan));
  }

  /** The experiment as it ran. */
  static Html ofExperiment(Plan plan, Diagnosis experiment) {
    return Html.section(
        "The experiment",
        "What was logged, against the range that the plan expected and any limits."
            + " The prediction is the new model’s, from one step before.",
        againstPlan(plan, experiment, true));
  }

  private static Html againstPlan(Plan plan, Diagnosis run, boolean measured) {
    List<Chart> charts = charts(plan.estimate(), run, measured);
    List<Expected> expected = expected(plan);
    String band = "Planned ±3σ" + (isInRounds(plan) ? " of the first part" : "");
    for (int k = 0; k < charts.size(); k++) {
      Expected signal = expected.get(k);
      Limits.Range limits = signal.limits;
      charts
          .get(k)
          .level("limit " + Text.number(limits.low()), Ink.LIMIT, limits.low())
          .level("limit " + Text.number(limits.high()), Ink.LIMIT, limits.high());
      if (plan.design().steps() > 0 && Double.isFinite(signal.swing)) {
        charts.get(k).band(band, signal.centre - signal.swing, signal.centre + signal.swing);
      }
    }
    return figure(charts, run);
  }

  private static boolean isInRounds(Plan plan) {
    return plan.design().finish() == Design.Finish.ROUNDS;
  }

  private record Expected(String name, double centre, double swing, Limits.Range limits) {}

  /** For each logged state, and then each input. */
  private static List<Expected> expected(Plan plan) {
    Estimate estimate = plan.estimate();
    Optional<Matrix> covariance = plan.expectedCovariance();
    Limits limits = plan.exploration().limits().fittedTo(estimate);
    double[] setpoint = estimate.setpoint();
    double[] holding = estimate.holdingInput();
    List<Expected> signals = new ArrayList<>();
    for (int i = 0; i < setpoint.length; i++) {
      signals.add(
          new Expected(
              estimate.stateNames().get(i),
              setpoint[i],
              swing(covariance, i),
              limits.states().get(i)));
    }
    for (int j = 0; j < holding.length; j++) {
      double swing = swing(covariance, estimate.states() + j);
      signals.add(
          new Expected(estimate.inputNames().get(j), holding[j], swing, limits.inputs().get(j)));
    }
    return signals;
  }

  /** Infinite where the experiment's gain does not stabilise the estimate. */
  private static double swing(Optional<Matrix> covariance, int index) {
    return covariance
        .map(known -> DEVIATIONS * Math.sqrt(Math.max(0, known.get(index, index))))
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static Html ranges(Plan plan) {
    Table table = Table.of("Signal", "Centre", "±3σ", "Limits", "Room used");
    for (Expected signal : expected(plan)) {
      double room = signal.limits.room(signal.centre);
      boolean limited = Double.isFinite(room);
      table.row(
          signal.name,
          Text.number(signal.centre),
          Double.isFinite(signal.swing) ? Text.number(signal.swing) : "unbounded",
          limited
              ? Text.number(signal.limits.low()) + " to " + Text.number(signal.limits.high())
              : "none",
          !limited || !Double.isFinite(signal.swing)
              ? Text.NONE
              : room > 0 ? Numbers.percent(signal.swing / room) : "no room");
    }
    return table.html();
  }

  /** One for each logged state, and then each input. */
  private static List<Chart> charts(Estimate estimate, Diagnosis diagnosis, boolean measured) {
    Signals signals = new Signals(estimate);
    List<Chart> charts = new ArrayList<>();
    for (Trace state : diagnosis.states()) {
      Chart chart = chart(signals, state, "State", Ink.LOGGED);
      if (measured) {
        chart.series(
            "Prediction",
            Ink.PREDICTED,
            times(signals, state),
            column(state, Trace.Point::predicted));
      }
      charts.add(chart);
    }
    diagnosis.inputs().forEach(input -> charts.add(chart(signals, input, "Input", Ink.INPUT)));
    return charts;
  }

  private static Chart chart(Signals signals, Trace trace, String kind, Ink ink) {
    return new Chart(signals.timeAxis(), new Chart.Axis(trace.name(), Chart.Scale.LINEAR))
        .series(kind, ink, times(signals, trace), column(trace, Trace.Point::value));
  }

  private static double[] times(Signals signals, Trace trace) {
    return column(trace, point -> (double) point.step() * signals.stepLength());
  }

  private static double[] column(Trace trace, ToDoubleFunction<Trace.Point> value) {
    return trace.points().stream().mapToDouble(value).toArray();
  }

  private static Html figure(List<Chart> charts, Diagnosis diagnosis) {
    List<Trace.Point> points = diagnosis.states().get(0).points();
    boolean thinned = !points.isEmpty() && points.get(points.size() - 1).step() > points.size();
    return Html.join(
        List.of(
            Chart.figure(
                charts.size() > MOST_STRIPS ? Chart.Layout.PAIRS : Chart.Layout.STRIPS, charts),
            thinned
                ? Html.note(
                    "Thinned for the plot: each stretch keeps its highest value, its lowest, and its worst prediction.")
                : Html.EMPTY));
  }

  private static Html heldOut(Estimate estimate, HeldOut result) {
    Table table = Table.of("State", "Fit", "Error (rms)", "Expected", "Of “no change”");
    for (int i = 0; i < estimate.outputs(); i++) {
      table.row(
          estimate.stateNames().get(i),
          Text.percent(result.fit().get(i)),
          Text.number(result.error().get(i)),
          Text.number(result.expectedError().get(i)),
          Text.number(result.naiveError().get(i)));
    }
    return Html.join(
        List.of(
            table.titled("On steps that the model has not seen"),
            Html.note(
                "A model fitted to the first three quarters of the log predicts the last "
                    + Text.count(result.steps(), "step")
                    + ". The last column is the error of guessing that the state stays as it is.")));
  }
}
