package io.github.dualgain.cli.internal.report.feedback;

import io.github.dualgain.BadInputException;
import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.report.html.Chart;
import io.github.dualgain.cli.internal.report.html.Html;
import io.github.dualgain.cli.internal.report.html.Ink;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Log;
import io.github.dualgain.identification.Recorder;
import io.github.dualgain.planning.Controller;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Planner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The γ that the data certify, at a few moments of an experiment. Each costs one solve. */
final class ProgressSection {
  private static final int PARTS = 8;
  private static final int PARTS_OF_A_LARGE_MODEL = 4;
  private static final int LARGE_MODEL = 8;

  private ProgressSection() {}

  /**
   * Replays the experiment's log on top of the plan's data.
   *
   * @param origin a sentence on where the log comes from
   */
  static Html of(Planner planner, Plan plan, Run run, String origin) {
    if (run.log().isEmpty()) {
      return Html.EMPTY;
    }
    Controller result = run.controller();
    Estimate first = plan.estimate();
    long total = run.steps();
    SortedMap<Long, Double> gammas = new TreeMap<>();
    for (Estimate sofar : estimates(first, run.log().get(), total)) {
      gammas.put(sofar.samples() - first.samples(), certified(planner, plan, sofar));
    }
    gammas.put(total, result.redesigned().map(Certificate::gamma).orElse(Double.NaN));

    Signals signals = new Signals(first);
    Chart chart =
        new Chart(signals.timeAxis(), new Chart.Axis("Certified γ", Chart.Scale.LOGARITHMIC))
            .level("target " + Text.gamma(plan.gamma()), Ink.TARGET, plan.gamma())
            .series(
                "A new design on the data so far",
                Ink.CURVE,
                gammas.keySet().stream()
                    .mapToDouble(steps -> steps * signals.stepLength())
                    .toArray(),
                gammas.values().stream().mapToDouble(Double::doubleValue).toArray());
    if (result.isScheduled()) {
      chart.series(
          "The scheduled controller",
          Ink.FLAGGED,
          new double[] {(double) total * signals.stepLength()},
          new double[] {result.gamma()});
    }
    return Html.section(
        "The certified γ as the experiment goes on",
        "Each point is the best γ that could be proved from the data up to then. " + origin,
        chart.figure(),
        gammas.containsValue(Double.NaN)
            ? Html.note("Where a point is missing, no controller was certified.")
            : Html.EMPTY);
  }

  /** From the start, and closer together early on, where γ falls fastest. */
  private static List<Estimate> estimates(Estimate first, Log log, long steps) {
    int parts = first.states() > LARGE_MODEL ? PARTS_OF_A_LARGE_MODEL : PARTS;
    Set<Long> stops =
        IntStream.range(1, parts)
            .mapToObj(
                k ->
                    Math.round((double) steps * Math.pow((double) k / parts, 1.6))
                        * first.decimation())
            .collect(Collectors.toSet());
    Recorder recorder = first.quickRecorder();
    double[] missing = new double[first.outputs()];
    Arrays.fill(missing, Double.NaN);
    List<Estimate> estimates = new ArrayList<>(List.of(first));
    log.replay(
        new Log.Sink() {
          private long rows;

          @Override
          public void startRun(String source) {
            recorder.endRun(missing);
          }

          @Override
          public void row(double[] state, double[] input, long line) {
            recorder.add(state, input);
            if (stops.contains(rows++)) {
              estimateOf(recorder).ifPresent(estimates::add);
            }
          }
        });
    return estimates;
  }

  private static Optional<Estimate> estimateOf(Recorder recorder) {
    try {
      return Optional.of(recorder.estimate());
    } catch (BadInputException swamped) {
      return Optional.empty();
    }
  }

  private static double certified(Planner planner, Plan plan, Estimate estimate) {
    return planner
        .robustDesign(estimate, plan.performance())
        .map(Certificate::gamma)
        .orElse(Double.NaN);
  }
}
