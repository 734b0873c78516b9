package io.github.dualgain.planning;

import io.github.dualgain.internal.design.Attempts;
import io.github.dualgain.internal.design.ProbingSdp;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;

/** Probes around K₀ for the whole experiment, at a share that is given, rehearsed, or else 1. */
record ProbingStrategy(String name, ProbingSdp.Kind kind, boolean choosesShare)
    implements Strategy {
  @Override
  public Design design(Task task) {
    return choose(task).design();
  }

  ShareSearch.Choice choose(Task task) {
    boolean scheduled = kind == ProbingSdp.Kind.SCHEDULED;
    if (scheduled) {
      Reach.requireAboveScheduledFloor(task);
    }
    Reach.requireAboveNominal(task);
    Reach.requireRoom(task);
    int steps = task.exploration().steps();
    ProbingSdp sdp = new ProbingSdp(task.brief(steps), kind);
    Attempts attempts = task.attempts();
    DoubleFunction<Optional<Design>> atShare =
        share ->
            sdp.solve(share, attempts)
                .map(
                    probe ->
                        Design.of(
                                name,
                                probe,
                                steps,
                                scheduled ? Design.Finish.SCHEDULED : Design.Finish.REDESIGN)
                            .withShare(share));
    OptionalDouble given = choosesShare ? task.exploration().share() : OptionalDouble.of(1);
    Design first =
        atShare.apply(given.orElse(1)).orElseThrow(() -> Reach.noPlan(task, kind, attempts));
    return given.isPresent() || Rehearsal.draws(task) == 0
        ? new ShareSearch.Choice(first, true)
        : new ShareSearch(task, atShare).from(first);
  }
}
