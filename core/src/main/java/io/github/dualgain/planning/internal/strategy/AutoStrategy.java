package io.github.dualgain.planning.internal.strategy;

import io.github.dualgain.internal.Numbers;
import io.github.dualgain.planning.Design;
import io.github.dualgain.planning.internal.LimitCheck;
import io.github.dualgain.planning.internal.PlanContext;
import io.github.dualgain.planning.internal.rehearsal.Rehearsal;
import io.github.dualgain.planning.internal.rehearsal.ShareSearch;
import io.github.dualgain.planning.internal.sdp.SolverSession;
import java.util.Optional;

/** Scheduled where it reaches the target within the limits, and otherwise redesign. It says why. */
public final class AutoStrategy {
  /** Enough to price the other strategy to about a tenth. */
  private static final int ROUGH_DRAWS = 125;

  private AutoStrategy() {}

  public static Design design(PlanContext task) {
    double floor = task.prospects().gammaScheduledFloor().orElseThrow();
    if (task.target() <= floor) {
      return redesign(
          task,
          "the target is below " + Numbers.upper(floor) + ", the floor of a scheduled controller");
    }
    SolverSession session = task.session();
    Optional<ShareSearch.Choice> found = ProbingStrategy.SCHEDULED.choose(task, session);
    if (found.isEmpty()) {
      return redesign(
          task,
          session.provedInfeasible() && LimitCheck.isLimited(task)
              ? "a scheduled controller cannot reach the target within the limits"
              : "the solver found no plan for a scheduled controller, whose floor is "
                  + Numbers.upper(floor));
    }
    ShareSearch.Choice scheduled = found.get();
    return scheduled.assured()
        ? scheduled
            .design()
            .withReason(
                "Strategy scheduled was chosen because it reaches the target within the limits."
                    + " If the controller need not be fixed in advance, "
                    + alternative(task))
        : redesign(
            task, "a scheduled controller does not reach the wanted assurance within the limits");
  }

  /** What redesign would cost for the same target and assurance. */
  private static String alternative(PlanContext task) {
    return ProbingStrategy.REDESIGN
        .choose(task, task.session(), Math.min(ROUGH_DRAWS, Rehearsal.draws(task)))
        .filter(ShareSearch.Choice::assured)
        .map(
            choice ->
                "redesign would cost about "
                    + Numbers.brief(choice.design().fullCost(), 2)
                    + " a step, and rounds usually less.")
        .orElse("try redesign or rounds, which usually cost less.");
  }

  private static Design redesign(PlanContext task, String cause) {
    return ProbingStrategy.REDESIGN
        .apply(task)
        .withReason("Strategy redesign was chosen because " + cause + ".");
  }
}
