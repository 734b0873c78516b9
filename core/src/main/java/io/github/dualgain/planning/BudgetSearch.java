package io.github.dualgain.planning;

import io.github.dualgain.SolverFailureException;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.planning.internal.PlanContext;
import io.github.dualgain.planning.internal.rehearsal.ShareSearch;
import io.github.dualgain.planning.internal.strategy.ProbingStrategy;
import java.util.Optional;

/** Finds the best γ whose whole cost of a step is within a budget. */
final class BudgetSearch {
  private static final int BISECTIONS = 10;

  private BudgetSearch() {}

  static Plan plan(PlanContext task, double budget) {
    double reached = PlanAssembly.gammaNow(task);
    double missed = task.prospects().gammaNominal().orElseThrow();
    Strategy strategy = Strategies.cheapest(task.exploration().strategy());
    Optional<Design> best = Optional.empty();
    for (int k = 0; k < BISECTIONS; k++) {
      double gamma = Math.sqrt(reached * missed);
      Optional<Design> design =
          assured(task.withTarget(gamma), strategy)
              .filter(found -> found.steps() > 0 && found.fullCost() <= budget);
      if (design.isPresent()) {
        best = design;
        reached = gamma;
      } else {
        missed = gamma;
      }
    }
    String sum = "the budget of " + Numbers.brief(budget) + " a step";
    if (best.isEmpty()) {
      throw new UnreachableTargetException(
          "No experiment within "
              + sum
              + " improves on gamma "
              + Numbers.upper(reached)
              + ". "
              + obstacle(task.withTarget(missed), strategy, budget));
    }
    return PlanAssembly.complete(
        task.withTarget(reached),
        best.get()
            .withReason(
                "The target is the best gamma for "
                    + sum
                    + (best.get().finish() == Design.Finish.ROUNDS
                        ? " in the first part. Later parts may cost more."
                        : ".")));
  }

  private static Optional<Design> assured(PlanContext task, Strategy strategy) {
    try {
      return strategy instanceof Strategies.BuiltIn known
              && known.designer() instanceof ProbingStrategy probing
          ? probing
              .choose(task, task.session())
              .filter(ShareSearch.Choice::assured)
              .map(ShareSearch.Choice::design)
          : Optional.of(strategy.design(new Task(task)));
    } catch (UnreachableTargetException | SolverFailureException tooLow) {
      return Optional.empty();
    }
  }

  /** What stands in the way of the mildest target that was tried, and what would do. */
  private static String obstacle(PlanContext task, Strategy strategy, double budget) {
    double holding = task.robustLqr().cost();
    if (budget <= holding) {
      return "Holding the plant with no probing already costs "
          + Numbers.brief(holding)
          + " a step, so raise exploration.budget above that.";
    }
    Design design;
    try {
      design = strategy.design(new Task(task));
    } catch (UnreachableTargetException refusal) {
      return String.valueOf(refusal.getMessage());
    }
    if (design.steps() == 0) {
      return "Strategy " + strategy.name() + " does not explore. Choose another.";
    }
    return design.fullCost() > budget
        ? "The least improvement costs "
            + Numbers.upper(design.fullCost())
            + " a step, so raise exploration.budget to that, or take more steps."
        : "None reaches the assurance. Take more steps, widen the limits, or lower exploration.assurance.";
  }
}
