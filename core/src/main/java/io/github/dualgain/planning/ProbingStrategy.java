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
    Attempts attempts = task.attempts();
    return choose(task, attempts).orElseThrow(() -> Reach.noPlan(task, kind, attempts)).design();
  }

  /** The design and whether it is assured; empty if the SDP gave none, and the attempts say why. */
  Optional<ShareSearch.Choice> choose(Task task, Attempts attempts) {
    boolean scheduled = kind == ProbingSdp.Kind.SCHEDULED;
    if (scheduled) {
      Reach.requireAboveScheduledFloor(task);
    }
    Reach.requireAboveNominal(task);
    Room.require(task);
    int steps = task.exploration().steps();
    ProbingSdp sdp = new ProbingSdp(task.brief(steps), kind);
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
    return atShare
        .apply(given.orElse(1))
        .map(
            first ->
                given.isPresent() || Rehearsal.draws(task) == 0
                    ? new ShareSearch.Choice(first, true)
                    : new ShareSearch(task, atShare).from(first));
  }
}
