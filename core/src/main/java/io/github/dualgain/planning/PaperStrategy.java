package io.github.dualgain.planning;

import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.identification.Confidence;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.internal.design.Attempts;
import io.github.dualgain.internal.design.PaperSdp;
import io.github.dualgain.internal.design.Probe;
import io.github.dualgain.paper.PaperScalars;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The paper's Algorithm 1: at given scalars, on a grid of them, or by the search over ρ. */
final class PaperStrategy implements Strategy {
  @Override
  public String name() {
    return "paper";
  }

  @Override
  public Optional<Confidence> confidence() {
    return Optional.of(Confidence.CHI_SQUARED);
  }

  @Override
  public Design design(Task task) {
    Reach.requireAboveScheduledFloor(task);
    int steps = task.exploration().steps();
    PaperSdp sdp = new PaperSdp(task.brief(steps));
    Attempts attempts = task.attempts();
    List<PaperScalars> grid = task.exploration().scalars();
    Optional<Probe> best =
        grid.isEmpty()
            ? sdp.search(attempts)
            : task
                .planner()
                .map(
                    "Trying the scalars",
                    grid.size(),
                    i ->
                        sdp.printed(grid.get(i))
                            .solve(attempts)
                            .map(Probe::cost)
                            .map(cost -> Map.entry(cost, i)))
                .stream()
                .flatMap(Optional::stream)
                .min(Map.Entry.comparingByKey())
                .flatMap(cheapest -> sdp.printed(grid.get(cheapest.getValue())).solve(attempts));
    if (best.isEmpty() && attempts.provedInfeasible() && !grid.isEmpty()) {
      throw new UnreachableTargetException(
          "The paper's design does not reach gamma "
              + Numbers.upper(task.target())
              + " at the given scalars. "
              + attempts.account()
              + " Remove exploration.scalars to search for them.");
    }
    return Design.of(
        name(),
        best.orElseThrow(() -> attempts.failure("solve the paper's design problem")),
        steps,
        Design.Finish.SCHEDULED);
  }
}
