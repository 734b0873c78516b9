package io.github.dualgain.planning;

import io.github.dualgain.internal.Numbers;
import io.github.dualgain.internal.design.Attempts;
import java.util.Optional;

/** Scheduled where it reaches the target within the limits, and otherwise redesign. It says why. */
final class AutoStrategy implements Strategy {
  @Override
  public String name() {
    return "auto";
  }

  @Override
  public Design design(Task task) {
    double floor = task.prospects().gammaScheduledFloor().orElseThrow();
    if (task.target() <= floor) {
      return redesign(
          task,
          "the target is below " + Numbers.upper(floor) + ", the floor of a scheduled controller");
    }
    Attempts attempts = task.attempts();
    Optional<ShareSearch.Choice> found =
        ((ProbingStrategy) Strategies.SCHEDULED).choose(task, attempts);
    if (found.isEmpty()) {
      return redesign(
          task,
          attempts.provedInfeasible() && Room.isLimited(task)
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
  private static String alternative(Task task) {
    return ((ProbingStrategy) Strategies.REDESIGN)
        .choose(task, task.attempts())
        .filter(ShareSearch.Choice::assured)
        .map(
            choice ->
                "redesign would cost "
                    + Numbers.brief(choice.design().fullCost())
                    + " a step, and rounds usually less.")
        .orElse("try redesign or rounds, which usually cost less.");
  }

  private static Design redesign(Task task, String cause) {
    return Strategies.REDESIGN
        .design(task)
        .withReason("Strategy redesign was chosen because " + cause + ".");
  }
}
