package io.github.dualgain.loops.planning.internal.experiment;

import static io.github.dualgain.internal.Numbers.about;
import static io.github.dualgain.internal.Numbers.brief;
import static io.github.dualgain.internal.Numbers.percent;
import static io.github.dualgain.internal.Numbers.upper;

import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.loops.internal.probing.SpectrumShape;
import io.github.dualgain.loops.planning.LoopExploration;
import io.github.dualgain.loops.planning.LoopResult;
import io.github.dualgain.loops.planning.LoopStrategy;
import io.github.dualgain.loops.planning.Probing;
import io.github.dualgain.loops.planning.internal.FittedLog;
import io.github.dualgain.loops.planning.internal.PlanRequest;
import io.github.dualgain.loops.planning.internal.ProbingLimits;
import io.github.dualgain.model.Limits.Range;
import io.github.dualgain.model.Rate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says where a plan or its result falls short of what was asked, and what would do. */
public final class PlanAdvice {
  /** No advice asks for more than this many times the experiment. */
  private static final double MOST_TIMES = 1e4;

  /** An input may leave its range in the log by this share of it unremarked. */
  private static final double UNREMARKED = 0.2;

  private PlanAdvice() {}

  /** Why the default target was eased. */
  static String eased(PlanRequest request, double wanted) {
    return "It is eased from "
        + upper(wanted)
        + ", which "
        + request.exploration().steps()
        + " steps "
        + within(request)
        + " cannot assure.";
  }

  /** For a log that an experiment cannot be trusted to better. */
  static String noGain(PlanRequest request) {
    return "An experiment of "
        + request.exploration().steps()
        + " steps "
        + within(request)
        + " adds too little to the log. "
        + widen(request);
  }

  /** For a plan that misses the wanted assurance. */
  static String unassured(PlanRequest request, Optional<Rate> rate) {
    return rate.map(
                found ->
                    "The target was met in "
                        + percent(found.value())
                        + " of the rehearsals. No experiment of ")
            .orElse("No experiment of ")
        + request.exploration().steps()
        + " steps "
        + within(request)
        + " was found that assures it"
        + (rate.isPresent() ? " in " + percent(request.exploration().assurance()) : "")
        + ", since the estimate may move. "
        + widen(request)
        + (request.exploration().gamma().isPresent() ? " Or raise performance.gamma." : "");
  }

  private static String within(PlanRequest request) {
    LoopExploration exploration = request.exploration();
    if (exploration.budget().isPresent()) {
      return "within the budget";
    }
    return exploration.inputLimits().isEmpty() && !request.hasOwnAim()
        ? "within the inputs' range in the log"
            + (exploration.outputLimits().isEmpty() ? "" : " and the limits")
        : "within the limits";
  }

  private static String widen(PlanRequest request) {
    return "Raise exploration.steps, or "
        + (request.exploration().budget().isPresent()
            ? "exploration.budget."
            : "allow larger moves in limits.");
  }

  /**
   * Refuses a target that the strongest experiment misses even if the estimate stays where it is.
   * Rounds may still try, since each part brings a new estimate.
   */
  static void requireReachable(
      PlanRequest request, ProbingLimits allowed, PowerSearch.Choice choice) {
    SpectrumShape shape = choice.shape();
    double most =
        choice.signal().mostPower(Double.POSITIVE_INFINITY)
            * request.exploration().share().orElse(1);
    double target = request.onGrid(choice.target());
    double best = shape.gamma(most);
    if ((best <= target && Double.isFinite(best))
        || request.exploration().strategy() == LoopStrategy.ROUNDS) {
      return;
    }
    String opening = "The target gamma of " + upper(choice.target()) + " is out of reach. ";
    double nominal = request.fitted().gammaNominal();
    if (shape.gamma(MOST_TIMES * most) > target) {
      throw new UnreachableTargetException(
          opening
              + "Even an exact estimate allows only "
              + brief(nominal)
              + ". Raise performance.gamma well above that, or omit it; or raise loop.peak or loop.noiseGain."
              + " If the estimate may be far off, strategy rounds tries all the same.");
    }
    int steps = allowed.forecast().steps();
    throw new UnreachableTargetException(
        opening
            + steps
            + " steps "
            + within(request)
            + (Double.isFinite(best)
                ? " are forecast to give " + upper(request.promise(best))
                : " are forecast to certify nothing")
            + ". An even chance needs about "
            + about(steps * shape.powerFor(target, MOST_TIMES * most) / most)
            + " steps. "
            + widen(request)
            + " Or omit performance.gamma.");
  }

  /** A warning for each input that has no limit, and leaves its range in the log. */
  static List<String> beyondLog(PlanRequest request, Probing probing) {
    List<String> warnings = new ArrayList<>();
    int loops = request.estimate().loops();
    for (int j = 0; j < loops; j++) {
      Range logged = request.estimate().inputRanges().get(j);
      Range moved = probing.inputRanges().get(j);
      Range limits = request.limits(loops + j);
      double slack = UNREMARKED * (logged.high() - logged.low());
      if ((moved.low() < logged.low() - slack && Double.isInfinite(limits.low()))
          || (moved.high() > logged.high() + slack && Double.isInfinite(limits.high()))) {
        warnings.add(
            "The experiment moves "
                + request.describe(loops + j)
                + " over "
                + ProbingLimits.brief(moved)
                + ", beyond its range in the log, "
                + ProbingLimits.brief(logged)
                + ". Set limits.inputs to what the actuator and the process allow.");
      }
    }
    return warnings;
  }

  /** After a miss: the γ reached, and about how many more steps of the same kind would do. */
  public static String remedy(PlanRequest after, Probing probing, double target) {
    FittedLog fitted = after.fitted();
    LoopResult result = fitted.now();
    if (result.controller().isEmpty()) {
      return result.refusal();
    }
    String reached =
        "The data certify a gamma of "
            + upper(result.gamma())
            + ", not the target of "
            + upper(target)
            + ". ";
    if (fitted.nominal().isEmpty() || fitted.gammaNominal() >= PlanRequest.MARGIN * target) {
      return reached
          + "The new estimate allows only "
          + brief(Math.min(fitted.gammaNominal(), result.gamma()))
          + " even if it is exact, so more data are unlikely to help. Keep this controller, or raise loop.peak or loop.noiseGain.";
    }
    if (probing.steps() == 0 || probing.spectrum().isEmpty()) {
      return reached + "An experiment could reach it: plan one with strategy redesign.";
    }
    SpectrumShape same = ExpectedResult.shape(after, probing, fitted.nominal().get());
    double times = same.powerFor(after.onGrid(target), MOST_TIMES);
    return reached
        + (times < MOST_TIMES
            ? "About "
                + about(Math.ceil(times * probing.steps()))
                + " more steps of the same experiment give an even chance of it."
            : "The target is so near the best for the new estimate that no experiment of this kind would reach it.");
  }
}
