package io.github.dualgain.cli.internal.report.loop;

import io.github.dualgain.PlantSignals;
import io.github.dualgain.cli.internal.LoopPlanText;
import io.github.dualgain.cli.internal.PidText;
import io.github.dualgain.cli.internal.PlanFigures;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.Wording;
import io.github.dualgain.cli.internal.report.html.Chart;
import io.github.dualgain.cli.internal.report.html.Html;
import io.github.dualgain.cli.internal.report.html.Ink;
import io.github.dualgain.cli.internal.report.html.Page;
import io.github.dualgain.cli.internal.report.html.Table;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.io.internal.export.ProbingCsv;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.LoopSimulator;
import io.github.dualgain.loops.planning.LoopExperiment;
import io.github.dualgain.loops.planning.LoopPlan;
import io.github.dualgain.loops.planning.LoopResult;
import io.github.dualgain.loops.planning.LoopSimulation;
import io.github.dualgain.loops.planning.Probing;
import io.github.dualgain.loops.tuning.PidController;
import io.github.dualgain.model.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The report of a loop's plan, and that of its result. */
public final class LoopPlanPage {
  private LoopPlanPage() {}

  /** It takes one simulated run. */
  public static Page of(LoopPlan plan, long seed) {
    LoopEstimate estimate = plan.estimate();
    PlanFigures figures = PlanFigures.of(plan);
    String aim = LoopPlanText.aim(plan, "γ =");
    if (plan.steps() == 0) {
      return withModel(
          new Page(Page.Tone.NEUTRAL, "The plan for " + aim + " has no experiment.")
              .say(plan.design().reason()),
          plan);
    }
    Page page =
        new Page(
                figures.isDoubtful() ? Page.Tone.BAD : Page.Tone.GOOD,
                (plan.hasLaterParts() ? "A first part of " : "An experiment of ")
                    + LoopPlanText.length(estimate, plan.steps())
                    + " aims at "
                    + aim
                    + ".")
            .say(LoopPlanText.movement(plan))
            .say(LoopPlanText.promise(plan, "γ"))
            .say(plan.design().reason())
            .say(Wording.LOOP.gamma())
            .figure(
                "Target γ",
                Double.isFinite(plan.gamma()) ? Text.gamma(plan.gamma()) : "any",
                Text.gamma(plan.prospects().gammaNow()) + " is certified now")
            .figure(
                "Cost a step",
                Text.number(figures.cost()),
                "by strategy “" + figures.strategy() + "”")
            .caveat(
                "The plan is a forecast from the present estimate. A guarantee comes only from the measured experiment.");
    figures
        .assurance()
        .ifPresent(
            rate ->
                page.figure(
                    "Chance of success",
                    Numbers.percent(rate.value()),
                    "likely " + Text.interval(rate)));
    plan.design()
        .forecast()
        .ifPresent(
            expected ->
                page.figure(
                    "Settling time",
                    PidText.time(expected.settlingTime()),
                    new LoopAxes(estimate.signals()).timeUnit() + ", expected"));
    return withModel(
        page.add(forOperator(plan)).add(spectrum(plan)).add(rehearsal(plan, seed)), plan);
  }

  /** The result of an experiment, on a rig or on a simulated plant. */
  public static Page ofResult(
      LoopPlan plan,
      LoopResult result,
      Optional<LoopSimulation> run,
      Optional<Tunings> tunings,
      Executor executor) {
    if (result.controller().isEmpty()) {
      return PidPage.ofRefusal(plan.remedy(result), Optional.of(result.estimate()), result.data());
    }
    PidController controller = result.controller().get();
    int caveats = controller.certificate().caveats().size();
    String gamma = "γ = " + Text.gamma(controller.gamma());
    Page page =
        run.filter(LoopSimulation::isCertificateWrong).isPresent()
            ? new Page(
                Page.Tone.BAD, "The simulated plant breaks the certificate at " + gamma + ".")
            : new Page(
                !result.met() ? Page.Tone.BAD : caveats == 0 ? Page.Tone.GOOD : Page.Tone.NEUTRAL,
                "Target "
                    + (result.met() ? "met" : "missed")
                    + Text.withCaveats(caveats)
                    + ": a "
                    + PidText.terms(controller.pid())
                    + " is certified at "
                    + gamma
                    + ".");
    page.say(
        "The plan aimed at "
            + LoopPlanText.aim(plan, "γ =")
            + ", and the first log alone certified "
            + Text.gamma(plan.prospects().gammaNow())
            + ".");
    if (!result.met()) {
      page.say(plan.remedy(result));
    }
    run.ifPresent(
        simulated ->
            page.say(
                "The experiment was simulated. On that plant γ is "
                    + Text.number(simulated.trueGamma())
                    + " and the peak "
                    + Text.number(simulated.truePeak())
                    + "."));
    return PidPage.completed(page, tunings.orElseThrow(), result.data(), executor);
  }

  private static Page withModel(Page page, LoopPlan plan) {
    return page.add(LogPlot.of(plan.estimate(), plan.data())).add(PlantSection.of(plan.estimate()));
  }

  private static Html spectrum(LoopPlan plan) {
    LoopAxes axes = new LoopAxes(plan.estimate().signals());
    List<Probing.Band> bands = plan.probing().spectrum();
    if (bands.isEmpty()) {
      return Html.EMPTY;
    }
    // The lowest band may start at zero, which a logarithmic axis cannot show.
    double[] edges =
        DoubleStream.concat(
                DoubleStream.of(Math.max(bands.get(0).low(), bands.get(0).high() / 4)),
                bands.stream().mapToDouble(Probing.Band::high))
            .toArray();
    List<Chart> charts = new ArrayList<>();
    for (String name : axes.signals().inputNames()) {
      int input = charts.size();
      double[] power =
          IntStream.range(0, edges.length)
              .mapToDouble(k -> bands.get(Math.min(k, bands.size() - 1)).power().get(input))
              .toArray();
      Chart chart =
          new Chart(
                  axes.frequency(),
                  new Chart.Axis("Variance added to " + name, Chart.Scale.FROM_ZERO))
              .series("Probing in each octave", Ink.SPECTRUM, edges, power);
      plan.design()
          .forecast()
          .ifPresent(
              expected ->
                  chart.mark(
                      "crossover " + Text.rough(expected.crossover()),
                      Ink.TARGET,
                      expected.crossover()));
      charts.add(chart);
    }
    return Html.section(
        "The probing’s spectrum",
        "The power goes where the model’s error limits the tuning, which is mostly around and above the crossover frequency of the faster loop.",
        Chart.figure(Chart.Layout.LARGE, charts));
  }

  /** The planned part on the estimate, with its noise. */
  private static Html rehearsal(LoopPlan plan, long seed) {
    LoopEstimate estimate = plan.estimate();
    int loops = estimate.loops();
    LoopSimulator plant = LoopPlant.of(estimate.model()).simulator(estimate.signals(), seed);
    LoopExperiment experiment = plan.startPart(0);
    double[][] traces = new double[2 * loops][plan.steps()];
    double[] measured = new double[loops];
    int steps = 0;
    for (; experiment.running(); steps++) {
      plant.outputs(measured);
      double[] input = experiment.input(measured);
      for (int i = 0; i < loops; i++) {
        traces[i][steps] = measured[i];
        traces[loops + i][steps] = input[i];
      }
      plant.apply(input);
    }
    LoopAxes axes = new LoopAxes(estimate.signals());
    List<Chart> charts = new ArrayList<>();
    for (int k = 0; k < 2 * loops; k++) {
      boolean isOutput = k < loops;
      Chart chart =
          axes.over(
              (isOutput ? axes.signals().measuredNames() : axes.signals().inputNames())
                  .get(k % loops));
      Limits.Range planned =
          (isOutput ? plan.probing().outputRanges() : plan.probing().inputRanges()).get(k % loops);
      List<Limits.Range> limits =
          isOutput ? plan.exploration().outputLimits() : plan.exploration().inputLimits();
      if (!limits.isEmpty()) {
        DoubleStream.of(limits.get(k % loops).low(), limits.get(k % loops).high())
            .forEach(limit -> chart.level("limit " + Text.number(limit), Ink.LIMIT, limit));
      }
      chart.band("Planned range", planned.low(), planned.high());
      charts.add(
          LogPlot.trace(
              chart,
              isOutput ? "Output" : "Input",
              isOutput ? Ink.LOGGED : Ink.INPUT,
              IntStream.range(0, steps).mapToDouble(t -> t * estimate.sampleTime()).toArray(),
              Arrays.copyOf(traces[k], steps)));
    }
    return Html.section(
        "The probing against the limits",
        "One simulated run on the estimate, with the noise that the log shows. "
            + experiment.stopReason().map(reason -> "It stopped early. " + reason).orElse(""),
        Chart.figure(Chart.Layout.STRIPS, charts));
  }

  /** All that someone at the rig needs, with no other file. */
  private static Html forOperator(LoopPlan plan) {
    PlantSignals signals = plan.estimate().signals();
    Table table = Table.of("Signal", "Holds at", "Moves from", "To");
    for (int i = 0; i < signals.inputNames().size(); i++) {
      Limits.Range range = plan.probing().inputRanges().get(i);
      table.row(
          signals.inputNames().get(i),
          Text.number(signals.holdingInput().get(i)),
          LoopPlanText.end(range.low(), range),
          LoopPlanText.end(range.high(), range));
    }
    for (int i = 0; i < signals.measuredNames().size(); i++) {
      Limits.Range range = plan.probing().outputRanges().get(i);
      table.row(
          signals.measuredNames().get(i),
          Text.number(signals.setpoint().get(i)),
          LoopPlanText.end(range.low(), range),
          LoopPlanText.end(range.high(), range));
    }
    return Html.section(
        "For the operator",
        "Bring the plant to rest at these values. Then add the rows of probing.csv to "
            + (plan.probing().holder().isPresent()
                ? "the controller’s output"
                : "the holding input")
            + ", and log as before. It takes at most "
            + LoopPlanText.length(
                plan.estimate(), plan.hasLaterParts() ? plan.exploration().steps() : plan.steps())
            + (plan.hasLaterParts() ? ", over all parts." : "."),
        table.html(),
        Html.of("<p class=\"save\">{}</p>", Html.download("probing.csv", ProbingCsv.text(plan))));
  }
}
