package io.github.dualgain.cli.internal.feedback;

import static io.github.dualgain.cli.internal.Text.number;

import io.github.dualgain.cli.internal.PlanFigures;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.Verdicts;
import io.github.dualgain.cli.internal.command.Result;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.planning.Controller;
import io.github.dualgain.planning.Design;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Simulation;
import io.github.dualgain.planning.Strategies;
import java.util.stream.IntStream;

/** The lines of a summary that several commands share. */
final class Summaries {
  private Summaries() {}

  static void plan(Plan plan, Result result) {
    Design design = plan.design();
    if (design.steps() == 0) {
      result.say("Plan: no experiment, for the target gamma " + Text.gamma(plan.gamma()) + ".");
      result.say(design.reason());
      return;
    }
    result.say(
        "Plan: "
            + (design.finish() == Design.Finish.ROUNDS ? "a part of " : "")
            + Text.count(design.steps(), "step")
            + duration(plan.estimate(), design.steps())
            + " toward gamma "
            + Text.gamma(plan.gamma())
            + ", by strategy "
            + design.strategy()
            + ", at a cost of "
            + number(design.cost())
            + " a step"
            + (isPaper(plan)
                ? " (tr Y; with the probing, the full cost is " + number(design.fullCost()) + ")."
                : "."));
    result.say(PlanFigures.of(plan).rehearsals());
    result.say(design.reason());
    double[] deviations =
        IntStream.range(0, design.covariance().rows())
            .mapToDouble(i -> Math.sqrt(Math.max(0, design.covariance().get(i, i))))
            .toArray();
    result.say(
        design.covariance().maxAbs() == 0
            ? Verdicts.NO_PROBING
            : "Probing, as standard deviations: "
                + Text.named(plan.estimate().inputNames(), deviations)
                + ".");
    design
        .scalars()
        .ifPresent(
            scalars ->
                result.say(
                    "The paper's scalars: epsilon "
                        + number(scalars.epsilon())
                        + ", te "
                        + number(scalars.te())
                        + ", lambdaS "
                        + number(scalars.lambdaS())
                        + ", lambdaU "
                        + number(scalars.lambdaU())
                        + "."));
  }

  static void controller(Plan plan, Controller controller, Result result) {
    result.say(
        (controller.met() ? "Target met" : "Target missed")
            + Text.withCaveats(controller.caveats().size())
            + ": gamma "
            + Text.gamma(controller.gamma())
            + " is certified with probability "
            + Text.probability(controller.probability())
            + ", for the target "
            + Text.gamma(controller.target())
            + ". The controller is "
            + (controller.isScheduled()
                ? "the scheduled one, K_new."
                : "a new design on all the data."));
    result.say(
        "On the estimate, the sensitivity peak at the inputs is "
            + number(controller.sensitivityPeak())
            + ".");
    if (isPaper(plan)) {
      controller
          .forecastRatio()
          .ifPresent(
              ratio ->
                  result.say(
                      "The data gave at least "
                          + Text.atLeast(ratio)
                          + " times the forecast information (forecastRatio), so the paper's Assumption 2 "
                          + (ratio >= 1 ? "held." : "did not hold.")));
    }
  }

  static void simulation(Plan plan, Simulation run, boolean plantGiven, Result result) {
    result.say(
        "Simulated on "
            + (plantGiven ? "the problem's plant" : "the estimate, taken as true")
            + ": gamma went from a certified "
            + Text.gamma(plan.prospects().gammaNow())
            + " to a true "
            + number(run.trueGamma())
            + (run.steps() == 0
                ? "."
                : " in "
                    + Text.count(run.steps(), "step")
                    + ", which cost "
                    + number(run.realisedCost())
                    + " each and "
                    + number(run.totalCost())
                    + " in all."));
    if (run.crossings() > 0) {
      result.warn(
          "A state was beyond its limits in "
              + Text.count(run.crossings(), "sample")
              + ". On a rig, each would stop the run until you start it again.");
    }
    if (run.isCertificateWrong()) {
      result.warn(
          "The simulated plant breaks the certified gamma. Chance allows that in at most "
              + Text.probability(1 - run.controller().probability())
              + " of the runs. Otherwise the logs did not come from this plant, or the stated noise is too low.");
    }
  }

  private static boolean isPaper(Plan plan) {
    return plan.design().strategy().equals(Strategies.PAPER.name());
  }

  /** The rows and the time that steps take on the rig, where that says something new. */
  private static String duration(Estimate estimate, int steps) {
    long rows = (long) steps * estimate.decimation();
    if (estimate.sampleTime().isPresent()) {
      return " ("
          + (rows == steps ? "" : rows + " samples, ")
          + "at a sample time of "
          + number(estimate.sampleTime().orElseThrow())
          + ")";
    }
    return rows == steps ? "" : " (" + rows + " samples)";
  }
}
