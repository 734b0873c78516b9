package io.github.dualgain.planning.internal.strategy;

import io.github.dualgain.planning.Design;
import io.github.dualgain.planning.internal.LimitCheck;
import io.github.dualgain.planning.internal.PlanContext;
import io.github.dualgain.planning.internal.Reachability;
import io.github.dualgain.planning.internal.rehearsal.Rehearsal;
import io.github.dualgain.planning.internal.rehearsal.ShareSearch;
import io.github.dualgain.planning.internal.sdp.ProbingSdp;
import io.github.dualgain.planning.internal.sdp.ProbingSdp.Kind;
import io.github.dualgain.planning.internal.sdp.SolverSession;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/** Probes around K₀ for the whole experiment, at a share that is given, rehearsed, or else 1. */
public record ProbingStrategy(String name, Kind kind, boolean choosesShare)
    implements Function<PlanContext, Design> {
  public static final ProbingStrategy SCHEDULED =
      new ProbingStrategy("scheduled", Kind.SCHEDULED, true);
  public static final ProbingStrategy REDESIGN =
      new ProbingStrategy("redesign", Kind.REDESIGN, true);
  public static final ProbingStrategy FIXED_MEAN =
      new ProbingStrategy("fixed-mean", Kind.REDESIGN, false);
  public static final ProbingStrategy WHITE = new ProbingStrategy("white", Kind.WHITE, true);

  @Override
  public Design apply(PlanContext task) {
    SolverSession session = task.session();
    return choose(task, session)
        .orElseThrow(() -> Reachability.noPlan(task, kind, session))
        .design();
  }

  /** The design and whether it is assured; empty if the SDP gave none, and the attempts say why. */
  public Optional<ShareSearch.Choice> choose(PlanContext task, SolverSession session) {
    return choose(task, session, Rehearsal.draws(task));
  }

  /** The same, with this many draws in each rehearsal. */
  Optional<ShareSearch.Choice> choose(PlanContext task, SolverSession session, int draws) {
    boolean scheduled = kind == Kind.SCHEDULED;
    if (scheduled) {
      Reachability.requireAboveScheduledFloor(task);
    }
    Reachability.requireAboveNominal(task);
    LimitCheck.require(task);
    int steps = task.exploration().steps();
    ProbingSdp sdp = new ProbingSdp(task.spec(steps), kind);
    Design.Finish finish = scheduled ? Design.Finish.SCHEDULED : Design.Finish.REDESIGN;
    DoubleFunction<Optional<Design>> atShare =
        share ->
            sdp.solve(share, session)
                .map(
                    found ->
                        task.services().designs().of(name, found, steps, finish).withShare(share));
    OptionalDouble given = choosesShare ? task.exploration().share() : OptionalDouble.of(1);
    return atShare
        .apply(given.orElse(1))
        .map(
            first ->
                given.isPresent() || draws == 0
                    ? new ShareSearch.Choice(first, true)
                    : new ShareSearch(task, atShare, draws).from(first));
  }
}
