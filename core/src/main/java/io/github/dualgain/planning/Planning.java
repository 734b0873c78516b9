package io.github.dualgain.planning;

import io.github.dualgain.SolverFailureException;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.internal.Seeds;
import io.github.dualgain.internal.design.GainSdp;
import io.github.dualgain.model.Rate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The steps that every plan goes through, whatever its strategy. */
final class Planning {
  private static final int BUDGET_BISECTIONS = 10;

  private Planning() {}

  /** The plan for the task's target. */
  static Plan atTarget(Task task) {
    return complete(task, design(task));
  }

  /** The plan with the best γ whose whole cost of a step is within the budget. */
  static Plan withinBudget(Task task, double budget) {
    double reached = gammaNow(task);
    double missed = task.prospects().gammaNominal().orElseThrow();
    Optional<Design> best = Optional.empty();
    // A redesign reaches any γ for less than a scheduled controller does, so it gets the most from
    // a budget.
    Strategy strategy =
        task.exploration().strategy().equals(Strategies.AUTO)
            ? Strategies.REDESIGN
            : task.exploration().strategy();
    for (int k = 0; k < BUDGET_BISECTIONS; k++) {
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
              + ". Holding the plant with no probing already costs "
              + Numbers.brief(task.robustLqr().cost())
              + " a step, so raise exploration.budget above that.");
    }
    return complete(
        task.withTarget(reached),
        best.get().withReason("The target is the best gamma for " + sum + "."));
  }

  /** gammaNow, or a refusal that says how much more data it takes. */
  static double gammaNow(Task task) {
    Prospects prospects = task.prospects();
    return prospects
        .gammaNow()
        .orElseThrow(() -> new UnreachableTargetException(String.join(" ", prospects.warnings())));
  }

  /**
   * Adds the best K and Ks where the design has none, the assurance from fresh draws, and warnings.
   */
  static Plan complete(Task task, Design bare) {
    bare.requireFit(task.estimate());
    Design design =
        bare.forecast()
            .filter(forecast -> bare.schedule().isEmpty())
            .flatMap(forecast -> new GainSdp(task.frame()).bestSchedule(forecast, task.attempts()))
            .map(bare::withSchedule)
            .orElse(bare);
    List<String> warnings = new ArrayList<>(task.estimate().warnings());
    int draws = Rehearsal.draws(task);
    Optional<Rate> assurance = Optional.empty();
    if (design.steps() == 0) {
      // Nothing is left to chance, so every draw would end alike.
      boolean met = gammaNow(task) <= task.target();
      assurance = Optional.of(new Rate(met ? Math.max(1, draws) : 0, Math.max(1, draws)));
      if (!met) {
        warnings.add(
            "With no experiment, gamma stays at "
                + Numbers.upper(gammaNow(task))
                + ", above the target. Choose another strategy.");
      }
    } else {
      if (draws > 0) {
        assurance = Optional.of(new Rehearsal(task, Seeds.FRESH_REHEARSAL).rate(design, draws));
        Cautions.shortfall(task, design, assurance.get()).ifPresent(warnings::add);
      }
      warnings.addAll(Cautions.safety(task, design));
    }
    return new Plan(task, design, assurance, warnings);
  }

  private static Design design(Task task) {
    double now = gammaNow(task);
    if (now <= task.target()) {
      return Strategies.NONE
          .design(task)
          .withReason(
              "No experiment is needed: the present data already certify gamma "
                  + Numbers.upper(now)
                  + ".");
    }
    return task.exploration().strategy().design(task);
  }

  private static Optional<Design> assured(Task task, Strategy strategy) {
    try {
      return strategy instanceof ProbingStrategy probing
          ? probing
              .choose(task, task.attempts())
              .filter(ShareSearch.Choice::assured)
              .map(ShareSearch.Choice::design)
          : Optional.of(strategy.design(task));
    } catch (UnreachableTargetException | SolverFailureException tooLow) {
      return Optional.empty();
    }
  }
}
