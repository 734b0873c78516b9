package io.github.dualgain.cli.internal;

import io.github.dualgain.loops.planning.LoopDesign;
import io.github.dualgain.loops.planning.LoopPlan;
import io.github.dualgain.model.Rate;
import io.github.dualgain.planning.Design;
import io.github.dualgain.planning.Plan;
import java.util.Optional;

/**
 * What a plan of any kind aims at, costs and promises.
 *
 * @param strategy the strategy that made it
 * @param gamma its target
 * @param cost the minimised cost of a step
 * @param fullCost the whole cost of a step
 * @param steps the experiment's length, or that of its first part
 * @param inParts whether more parts may follow
 * @param assurance how often rehearsals met the target
 * @param wantedAssurance how often the user wants it met
 */
public record PlanFigures(
    String strategy,
    double gamma,
    double cost,
    double fullCost,
    int steps,
    boolean inParts,
    Optional<Rate> assurance,
    double wantedAssurance) {
  /** Those of a plan for state feedback. */
  public static PlanFigures of(Plan plan) {
    Design design = plan.design();
    return new PlanFigures(
        design.strategy(),
        plan.gamma(),
        design.cost(),
        design.fullCost(),
        design.steps(),
        design.finish() == Design.Finish.ROUNDS,
        plan.assurance(),
        plan.exploration().assurance());
  }

  /** Those of a loop's plan. */
  public static PlanFigures of(LoopPlan plan) {
    LoopDesign design = plan.design();
    return new PlanFigures(
        design.strategy().label(),
        plan.gamma(),
        design.probing().cost(),
        design.probing().fullCost(),
        plan.steps(),
        plan.hasLaterParts(),
        design.assurance(),
        plan.exploration().assurance());
  }

  /** How its rehearsals went, in a sentence; empty if there were none. */
  public String rehearsals() {
    return assurance
        .map(
            rate ->
                (inParts ? "With further parts as needed, it" : "It")
                    + " met the target in "
                    + Text.rate(rate)
                    + " of "
                    + rate.trials()
                    + " rehearsals.")
        .orElse("");
  }

  /** Whether its rehearsals fell clearly short of the wanted assurance. */
  public boolean isDoubtful() {
    return assurance.filter(rate -> !isEnough(rate)).isPresent();
  }

  /** Within sampling error of the wanted rate, or above. Never succeeding is never enough. */
  boolean isEnough(Rate success) {
    return success.count() > 0 && success.high() >= wantedAssurance;
  }
}
