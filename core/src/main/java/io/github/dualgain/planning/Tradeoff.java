package io.github.dualgain.planning;

import io.github.dualgain.BadInputException;
import io.github.dualgain.SolverFailureException;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.model.Performance;
import io.github.dualgain.planning.internal.PlanContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What each γ costs, from gammaNow toward the strategy's floor.
 *
 * @param strategy the strategy's name. Auto is shown as redesign, which is cheaper and goes lower.
 * @param prospects the ends of the range
 * @param points in order of falling γ; the first is gammaNow, which costs nothing
 */
public record Tradeoff(String strategy, Prospects prospects, List<Point> points) {
  /**
   * One target.
   *
   * @param gamma the target
   * @param plan the plan for it, if there is one
   * @param refusal why there is none; otherwise empty
   */
  public record Point(double gamma, Optional<Plan> plan, String refusal) {}

  /** Copies the list. */
  public Tradeoff {
    points = List.copyOf(points);
  }

  /**
   * Plans for several targets, evenly spaced in log γ.
   *
   * @param planner makes each plan
   * @param estimate the fit of the first log
   * @param performance the output z; any target in it is ignored
   * @param exploration the settings of each plan; any budget is ignored
   * @param count how many targets
   * @throws UnreachableTargetException if the data are too poor for any robust controller
   */
  public static Tradeoff of(
      Planner planner,
      Estimate estimate,
      Performance performance,
      Exploration exploration,
      int count) {
    if (count < 2 || count > 1000) {
      throw new BadInputException("points must be from 2 to 1000, but is " + count + ".");
    }
    Strategy strategy = Strategies.cheapest(exploration.strategy());
    Estimate used = strategy.confidence().map(estimate::withConfidence).orElse(estimate);
    PlanContext task =
        planner.context(used, performance, exploration.withoutBudget().withStrategy(strategy));
    double now = PlanAssembly.gammaNow(task);
    boolean scheduled = strategy.equals(Strategies.SCHEDULED) || strategy.equals(Strategies.PAPER);
    double floor =
        (scheduled ? task.prospects().gammaScheduledFloor() : task.prospects().gammaNominal())
            .orElseThrow();
    List<Point> points = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double gamma = now * Math.pow(Math.min(1, floor / now), (double) k / count);
      try {
        points.add(
            new Point(gamma, Optional.of(PlanAssembly.atTarget(task.withTarget(gamma))), ""));
      } catch (UnreachableTargetException | SolverFailureException refusal) {
        points.add(new Point(gamma, Optional.empty(), String.valueOf(refusal.getMessage())));
      }
    }
    return new Tradeoff(strategy.name(), task.prospects(), points);
  }
}
