package io.github.dualgain.planning.internal.strategy;

import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.paper.PaperScalars;
import io.github.dualgain.planning.Design;
import io.github.dualgain.planning.internal.PlanContext;
import io.github.dualgain.planning.internal.Reachability;
import io.github.dualgain.planning.internal.sdp.PaperSdp;
import io.github.dualgain.planning.internal.sdp.ProbingDesign;
import io.github.dualgain.planning.internal.sdp.SolverSession;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** The paper's Algorithm 1: at given scalars, on a grid of them, or by the search over ρ. */
public final class PaperStrategy {
  private PaperStrategy() {}

  public static Design design(PlanContext task) {
    Reachability.requireAboveScheduledFloor(task);
    int steps = task.exploration().steps();
    PaperSdp sdp = new PaperSdp(task.spec(steps));
    SolverSession session = task.session();
    List<PaperScalars> grid = task.exploration().scalars();
    Optional<ProbingDesign> best =
        grid.isEmpty() ? sdp.search(session) : cheapest(task, sdp, grid, session);
    if (best.isEmpty() && session.provedInfeasible() && !grid.isEmpty()) {
      throw new UnreachableTargetException(
          "The paper's design does not reach gamma "
              + Numbers.upper(task.target())
              + " at the given scalars. "
              + session.account()
              + " Remove exploration.scalars to search for them.");
    }
    return task.services()
        .designs()
        .of(
            "paper",
            best.orElseThrow(() -> session.failure("solve the paper's design problem")),
            steps,
            Design.Finish.SCHEDULED);
  }

  /** Only the costs are kept while the grid is tried, since each design holds its whole SDP. */
  private static Optional<ProbingDesign> cheapest(
      PlanContext task, PaperSdp sdp, List<PaperScalars> grid, SolverSession session) {
    IntFunction<Optional<ProbingDesign>> solved = i -> sdp.printed(grid.get(i)).solve(session);
    IntFunction<Double> cost =
        i -> solved.apply(i).map(ProbingDesign::cost).orElse(Double.POSITIVE_INFINITY);
    List<Double> costs = task.services().map("Trying the scalars", grid.size(), cost);
    double least = Collections.min(costs);
    return Double.isFinite(least) ? solved.apply(costs.indexOf(least)) : Optional.empty();
  }
}
