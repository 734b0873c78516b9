package io.github.dualgain.cli.internal.report.feedback;

import io.github.dualgain.BadInputException;
import io.github.dualgain.SolverFailureException;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.cli.internal.PlanFigures;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.Wording;
import io.github.dualgain.cli.internal.report.html.Html;
import io.github.dualgain.cli.internal.report.html.Page;
import io.github.dualgain.cli.internal.report.html.Table;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.model.Plant;
import io.github.dualgain.model.Rate;
import io.github.dualgain.paper.PaperScalars;
import io.github.dualgain.planning.Design;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Planner;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The report of {@code plan}: the experiment, and what to expect of it. */
public final class PlanPage {
  /** A longer experiment is not simulated for the plots, since a simulation keeps every row. */
  private static final long MOST_SIMULATED_ROWS = 200_000;

  private PlanPage() {}

  public static Page of(Planner planner, Plan plan) {
    Page page =
        plan.design().steps() == 0
            ? withoutExperiment(planner, plan)
            : withExperiment(planner, plan);
    return page.say(Wording.of(plan.performance()).gamma())
        .warn(plan.warnings())
        .caveat(GuaranteeSection.caveat())
        .add(ResidualSection.of(plan.estimate(), List.of()))
        .add(ModelSection.of(plan.estimate()))
        .add(GuaranteeSection.of(plan.estimate(), plan.performance()));
  }

  private static Page withoutExperiment(Planner planner, Plan plan) {
    Optional<Certificate> certificate = planner.robustDesign(plan.estimate(), plan.performance());
    String now = certificate.map(found -> Text.gamma(found.gamma())).orElse("none");
    String target = Text.gamma(plan.gamma());
    Page page =
        certificate.filter(found -> found.gamma() <= plan.gamma()).isPresent()
            ? new Page(
                Page.Tone.GOOD,
                "No experiment is needed: the log already meets the target of " + target + ".")
            : new Page(
                Page.Tone.BAD, "With no experiment, the target of " + target + " is not met.");
    page.say("“dualgain finish” on this plan, with no log, writes the controller.")
        .figure(
            "Certified γ now",
            now,
            "with probability " + Text.probability(1 - plan.estimate().delta()))
        .figure("Target γ", target, "")
        .figure("Steps", "0", "and no cost");
    certificate.ifPresent(
        found -> page.add(GainSection.of(plan.estimate(), found, Optional.empty())));
    return page.add(SetsSection.of(plan.estimate()));
  }

  private static Page withExperiment(Planner planner, Plan plan) {
    Design design = plan.design();
    Optional<Rate> assurance = plan.assurance();
    boolean doubtful = PlanFigures.of(plan).isDoubtful();
    boolean inRounds = design.finish() == Design.Finish.ROUNDS;
    int steps = inRounds ? plan.exploration().steps() : design.steps();
    Signals signals = new Signals(plan.estimate());
    Page page =
        new Page(
            doubtful ? Page.Tone.BAD : Page.Tone.NEUTRAL,
            "An experiment of "
                + (inRounds ? "at most " : "")
                + signals.length(steps)
                + (doubtful
                    ? " may fall short of"
                    : assurance.isPresent() ? " should reach" : " aims for")
                + " γ = "
                + Text.gamma(plan.gamma())
                + ".");
    page.say(
            assurance
                .map(
                    rate ->
                        "It succeeded in "
                            + rate.count()
                            + " of "
                            + Text.count(rate.trials(), "rehearsal")
                            + " on plants that fit your log.")
                .orElse("It was not rehearsed, so its chance of success is unknown."))
        .say(
            inRounds
                ? "It runs in parts, the first of "
                    + signals.length(design.steps())
                    + ", and stops once the target is certified."
                : design.reason())
        .figure("Certified γ now", Text.gamma(plan.prospects().gammaNow()), "with no experiment")
        .figure("Target γ", Text.gamma(plan.gamma()), "strategy " + design.strategy())
        .figure(
            "Chance of success",
            assurance.map(rate -> Numbers.percent(rate.value())).orElse(Text.NONE),
            assurance.map(rate -> "likely " + Text.interval(rate)).orElse("not rehearsed"))
        .figure(
            "Cost a step",
            Text.number(design.fullCost()),
            inRounds ? "bound on the first part’s mean" : "bound on the mean")
        .caveat(
            "A plan is a forecast. The guarantee comes afterwards, from what the experiment measures.");
    Optional<Run> rehearsal = rehearsal(plan, steps);
    page.add(LogSection.ofRehearsal(plan, rehearsal.flatMap(Run::traces)));
    rehearsal.ifPresent(
        run ->
            page.add(
                ProgressSection.of(
                    planner,
                    plan,
                    run,
                    "This is one simulated run on the estimate. The real one will differ.")));
    return page.add(SetsSection.of(plan)).add(details(plan));
  }

  private static Optional<Run> rehearsal(Plan plan, long steps) {
    if (steps * plan.estimate().decimation() > MOST_SIMULATED_ROWS) {
      return Optional.empty();
    }
    try {
      return Optional.of(Run.of(plan.simulate(Plant.estimated(plan.estimate()), 0)));
    } catch (UnreachableTargetException | SolverFailureException | BadInputException failedRun) {
      // The plan's assurance already counts such runs, and the page does without the traces.
      return Optional.empty();
    }
  }

  /** The experiment's settings and matrices. */
  static Html details(Plan plan) {
    Design design = plan.design();
    Estimate estimate = plan.estimate();
    List<String> inputs = estimate.inputNames();
    Table facts =
        Table.facts()
            .row("Strategy", design.strategy())
            .row(
                design.finish() == Design.Finish.ROUNDS ? "First part" : "Length",
                new Signals(estimate).length(design.steps()))
            .row(
                "Cost a step",
                "the mean of xᵀQx + uᵀRu is at most " + Text.number(design.fullCost()));
    if (design.cost() != design.fullCost()) {
      facts.row("Minimised objective", Text.number(design.cost()));
    }
    design
        .share()
        .ifPresent(
            share ->
                facts.row(
                    "Share",
                    "it counts on " + Text.percent(share) + " of the forecast information"));
    design.scalars().ifPresent(scalars -> facts.row("Scalars", scalars(scalars)));
    List<Html> blocks = new ArrayList<>();
    blocks.add(ModelSection.gain("Exploration gain Ke", design.gain(), estimate));
    blocks.add(Table.matrix("Probing covariance Σ", design.covariance(), inputs, inputs));
    design
        .schedule()
        .ifPresent(
            schedule -> {
              blocks.add(ModelSection.gain("Scheduled K", schedule.gain(), estimate));
              blocks.add(
                  Table.matrix(
                      "Scheduled Ks",
                      schedule.schedulingGain(estimate),
                      inputs,
                      estimate.stateNames()));
            });
    blocks.addAll(ModelSection.operatingPoint(estimate));
    return Html.section(
        "The plan",
        "The experiment applies u = ū + Ke (x − x̄) + e, where e is Gaussian with the covariance Σ.",
        facts.html(),
        Table.grid(blocks));
  }

  private static String scalars(PaperScalars scalars) {
    return "ε = "
        + Text.number(scalars.epsilon())
        + ", te = "
        + Text.number(scalars.te())
        + ", λs = "
        + Text.number(scalars.lambdaS())
        + ", λu = "
        + Text.number(scalars.lambdaU());
  }
}
