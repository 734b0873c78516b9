package io.github.dualgain.planning;

import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.identification.Confidence;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.internal.Seeds;
import io.github.dualgain.model.Rate;
import io.github.dualgain.planning.internal.PlanContext;
import io.github.dualgain.planning.internal.PlanWarnings;
import io.github.dualgain.planning.internal.rehearsal.Rehearsal;
import io.github.dualgain.planning.internal.sdp.GainSdp;
import io.github.dualgain.planning.internal.strategy.NoExperiment;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The steps that every plan goes through, whatever its strategy. */
final class PlanAssembly {
  /** γ is found to about this accuracy, so a smaller gain from exploring may be none. */
  private static final double ACCURACY = 1e-5;

  private PlanAssembly() {}

  /** The plan for the task's target. */
  static Plan atTarget(PlanContext task) {
    return complete(task, design(task));
  }

  /**
   * The geometric mean of gammaNow and gammaNominal; just above gammaNow where they are the same.
   */
  static double defaultTarget(PlanContext task) {
    double now = gammaNow(task);
    double nominal = task.prospects().gammaNominal().orElseThrow();
    return now > nominal * (1 + ACCURACY) ? Math.sqrt(now * nominal) : now * (1 + ACCURACY);
  }

  /** gammaNow, or a refusal that says how much more data it takes. */
  static double gammaNow(PlanContext task) {
    Prospects prospects = task.prospects();
    String bound =
        task.estimate().confidence() == Confidence.CHI_SQUARED
            ? " That is under the chi-squared bound, which is wider than the exact one."
            : "";
    return prospects
        .gammaNow()
        .orElseThrow(
            () -> new UnreachableTargetException(String.join(" ", prospects.warnings()) + bound));
  }

  /**
   * Adds the best K and Ks where the design has none, the assurance from fresh draws, and warnings.
   */
  static Plan complete(PlanContext task, Design bare) {
    bare.requireFit(task.estimate());
    Design design =
        bare.forecast()
            .filter(forecast -> bare.schedule().isEmpty() && Linear.cholesky(forecast).isPresent())
            .flatMap(forecast -> new GainSdp(task.frame()).bestSchedule(forecast, task.session()))
            .map(bare::withSchedule)
            .orElse(bare);
    List<String> warnings = new ArrayList<>(task.estimate().warnings());
    PlanWarnings.looseSpecification(task).ifPresent(warnings::add);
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
        assurance = Optional.of(new Rehearsal(task, Seeds.FRESH_REHEARSAL).statedRate(design));
        PlanWarnings.shortfall(task, design, assurance.get()).ifPresent(warnings::add);
      }
      warnings.addAll(PlanWarnings.safety(task, design, design.source().isPresent()));
    }
    return new Plan(task, design, assurance, warnings);
  }

  private static Design design(PlanContext task) {
    double now = gammaNow(task);
    if (now <= task.target()) {
      return NoExperiment.design(task)
          .withReason(
              "No experiment is needed: the present data already certify gamma "
                  + Numbers.upper(now)
                  + ".");
    }
    return task.exploration().strategy().design(new Task(task));
  }
}
