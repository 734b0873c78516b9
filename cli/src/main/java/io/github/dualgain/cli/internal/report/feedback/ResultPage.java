package io.github.dualgain.cli.internal.report.feedback;

import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.Wording;
import io.github.dualgain.cli.internal.report.html.Html;
import io.github.dualgain.cli.internal.report.html.Page;
import io.github.dualgain.cli.internal.report.html.Table;
import io.github.dualgain.identification.Caveat;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.model.Plant;
import io.github.dualgain.planning.Controller;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Planner;
import io.github.dualgain.planning.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The reports of {@code finish} and {@code simulate}: the controller and its certificate. */
public final class ResultPage {
  private ResultPage() {}

  public static Page ofFinish(Planner planner, Plan plan, Run run) {
    Controller controller = run.controller();
    Page page =
        answer(plan, run, false)
            .figure(
                "Probability",
                Text.probability(controller.probability()),
                "at least, that it covers your plant")
            .figure(
                "Experiment",
                Long.toString(run.steps()),
                "steps, after the first " + controller.first().samples());
    return evidence(page, planner, plan, run, Optional.empty());
  }

  public static Page ofSimulation(Planner planner, Plan plan, Simulation simulation) {
    Run run = Run.of(simulation);
    boolean stable = Double.isFinite(simulation.trueGamma());
    Page page =
        answer(plan, run, simulation.isCertificateWrong())
            .figure(
                "True γ",
                stable ? Text.number(simulation.trueGamma()) : "unstable",
                "on the simulated plant")
            .figure(
                "Cost a step",
                Text.number(simulation.realisedCost()),
                "over " + Text.count(simulation.steps(), "step"))
            .caveat(
                "The experiment was simulated, so this certificate is no evidence about a real plant.");
    return evidence(page, planner, plan, run, Optional.of(simulation.plant()));
  }

  private static Page answer(Plan plan, Run run, boolean refuted) {
    Controller controller = run.controller();
    String gamma = Text.gamma(controller.gamma());
    String target = Text.gamma(controller.target());
    String caveats = Text.withCaveats(controller.caveats().size());
    Page page;
    if (refuted) {
      page = new Page(Page.Tone.BAD, "The simulated plant breaks the certified γ = " + gamma + ".");
    } else if (controller.met()) {
      page =
          new Page(
              controller.caveats().isEmpty() ? Page.Tone.GOOD : Page.Tone.NEUTRAL,
              "Target met" + caveats + ": the controller is certified at γ = " + gamma + ".");
    } else {
      page =
          new Page(
              Page.Tone.BAD,
              "Target missed"
                  + caveats
                  + ": the controller is certified at γ = "
                  + gamma
                  + ", not "
                  + target
                  + ".");
    }
    if (!refuted) {
      page.say(
          "With probability at least "
              + Text.probability(controller.probability())
              + ", it keeps the plant stable with a gain below that"
              + (caveats.isEmpty()
                  ? "."
                  : ", but only if the assumptions hold that the caveats put in doubt."));
    }
    if (!controller.met()) {
      page.say(plan.remedy(controller));
    }
    return page.say(Wording.of(plan.performance()).gamma())
        .figure("Certified γ", gamma, "the target was " + target)
        .figure("γ before", Text.gamma(plan.prospects().gammaNow()), "on the first data alone")
        .figure(
            "Sensitivity peak",
            Text.number(controller.sensitivityPeak()),
            "at the inputs, on the estimate");
  }

  private static Page evidence(
      Page page, Planner planner, Plan plan, Run run, Optional<Plant> truth) {
    Controller controller = run.controller();
    Estimate estimate = controller.estimate();
    return page.warn(controller.warnings())
        .failedChecks(controller.caveats().stream().map(Caveat::message).toList())
        .caveat(GuaranteeSection.caveat())
        .add(GainSection.of(estimate, controller.certificate(), truth))
        .add(ProgressSection.of(planner, plan, run, "Only the final result is claimed."))
        .add(SetsSection.of(plan, controller, truth))
        .add(run.traces().map(traces -> LogSection.ofExperiment(plan, traces)).orElse(Html.EMPTY))
        .add(ResidualSection.of(estimate, List.of()))
        .add(controller(controller))
        .add(plan.design().steps() == 0 ? Html.EMPTY : PlanPage.details(plan))
        .add(ModelSection.of(estimate))
        .add(GuaranteeSection.of(estimate, plan.performance()));
  }

  private static Html controller(Controller controller) {
    Estimate estimate = controller.estimate();
    List<Html> blocks =
        new ArrayList<>(List.of(ModelSection.gain("Gain K", controller.gain(), estimate)));
    blocks.addAll(ModelSection.operatingPoint(estimate));
    Table candidates = Table.of("Controller", "Certified γ", "Probability");
    candidate(
        candidates,
        "Redesigned on all the data",
        controller.redesigned(),
        !controller.isScheduled());
    if (controller.scheduledGain().isPresent()) {
      candidate(
          candidates,
          "Scheduled before the experiment",
          controller.scheduled(),
          controller.isScheduled());
    }
    return Html.section(
        "The controller",
        "Apply u = ū + K (x − x̄) at every step of the model. These figures are rounded, and the certificate is for"
            + " the exact ones in controller.json.",
        Table.grid(blocks),
        candidates.html(),
        controller.forecastRatio().isPresent()
            ? forecast(controller.forecastRatio().getAsDouble())
            : Html.EMPTY);
  }

  private static void candidate(
      Table table, String name, Optional<Certificate> certificate, boolean chosen) {
    table.row(
        chosen ? Html.of("<b>{}</b> (the result)", name) : name,
        certificate.map(found -> Text.gamma(found.gamma())).orElse("none"),
        certificate.map(found -> Text.probability(found.probability())).orElse(Text.NONE));
  }

  private static Html forecast(double ratio) {
    return Html.note(
        "In its weakest direction, the data hold "
            + Text.atLeast(ratio)
            + " times the information that the plan counted on, so the paper’s Assumption 2 "
            + (ratio >= 1 ? "held." : "did not hold.")
            + " The certificate does not rest on it.");
  }
}
