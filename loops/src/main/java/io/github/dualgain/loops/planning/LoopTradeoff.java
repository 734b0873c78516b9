package io.github.dualgain.loops.planning;

import io.github.dualgain.BadInputException;
import io.github.dualgain.SolverFailureException;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.planning.internal.FittedLog;
import io.github.dualgain.loops.planning.internal.PlanRequest;
import io.github.dualgain.planning.Prospects;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What each γ costs, from the one that the log certifies toward that of an exact estimate.
 *
 * @param strategy the strategy. Auto, rounds and none are shown as redesign, whose cost is that of
 *     a whole experiment.
 * @param prospects the ends of the range
 * @param points in order of falling γ. If the log certifies a γ, that is the first, and costs
 *     nothing.
 */
public record LoopTradeoff(LoopStrategy strategy, Prospects prospects, List<Point> points) {
  /**
   * One target.
   *
   * @param gamma the target
   * @param plan the plan for it, if there is one
   * @param refusal why there is none; otherwise empty
   */
  public record Point(double gamma, Optional<LoopPlan> plan, String refusal) {}

  /** Copies the list. */
  public LoopTradeoff {
    points = List.copyOf(points);
  }

  /**
   * Plans for some targets, evenly spaced in log γ. Any target or budget is ignored. It throws as
   * {@link LoopPlanner#plan} does.
   *
   * @param count how many targets, from 2 to 1000
   */
  public static LoopTradeoff of(
      LoopPlanner planner,
      LoopData data,
      LoopSettings settings,
      LoopExploration exploration,
      int count) {
    if (count < 2 || count > 1000) {
      throw new BadInputException("points must be from 2 to 1000, but is " + count + ".");
    }
    LoopStrategy strategy =
        exploration.strategy() == LoopStrategy.WHITE ? LoopStrategy.WHITE : LoopStrategy.REDESIGN;
    FittedLog fitted = FittedLog.fit(planner.setup(), data, settings);
    double nominal = fitted.gammaNominal();
    if (!Double.isFinite(nominal)) {
      throw new UnreachableTargetException(fitted.now().refusal());
    }
    double now = fitted.now().gamma();
    double first =
        now < PlanRequest.USELESS * nominal
            ? now
            : Math.pow(PlanRequest.FIRST_CERTIFICATE, 2) * nominal;
    PlanRequest request =
        new PlanRequest(fitted, exploration.withoutBudget().withStrategy(strategy));
    List<Point> points = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double gamma =
          PlanRequest.roundedUp(first * Math.pow(Math.min(1, nominal / first), (double) k / count));
      try {
        LoopPlan plan = LoopPlan.of(request.with(request.exploration().withGamma(gamma)));
        points.add(new Point(gamma, Optional.of(plan), ""));
      } catch (UnreachableTargetException | SolverFailureException refusal) {
        points.add(new Point(gamma, Optional.empty(), String.valueOf(refusal.getMessage())));
      }
    }
    return new LoopTradeoff(strategy, fitted.prospects(), points);
  }
}
