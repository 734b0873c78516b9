package io.github.dualgain.planning.internal.strategy;

import io.github.dualgain.Matrix;
import io.github.dualgain.SolverFailureException;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.planning.Design;
import io.github.dualgain.planning.Exploration;
import io.github.dualgain.planning.internal.LimitCheck;
import io.github.dualgain.planning.internal.PlanContext;
import io.github.dualgain.planning.internal.Reachability;
import io.github.dualgain.planning.internal.sdp.ExperimentSpec;
import io.github.dualgain.planning.internal.sdp.Forecast;
import io.github.dualgain.planning.internal.sdp.FreeGainSdp;
import io.github.dualgain.planning.internal.sdp.ProbingDesign;
import io.github.dualgain.planning.internal.sdp.ProbingSdp;
import io.github.dualgain.planning.internal.sdp.SolverSession;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Explores in equal parts, and plans each from all the data so far.
 *
 * <p>A single experiment must be strong enough for an unlucky plant. Here each part aims to gather
 * the missing information, as the estimate now stands, within a few parts, and counts on later
 * parts to make up for bad luck. Only the last ones, which have no successor, add a reserve.
 */
public final class RoundsStrategy {
  /** The number of parts over which a plan spreads the missing information. */
  private static final double HORIZON = 3;

  /** Nearer the end, the horizon is this share of the parts that are left. */
  private static final double RESERVE = 0.3;

  /** A step's cost may grow by about this factor from one part to the next. */
  private static final double GROWTH = 4;

  private RoundsStrategy() {}

  public static Design design(PlanContext task) {
    Reachability.requireAboveNominal(task);
    LimitCheck.require(task);
    SolverSession session = task.session();
    return part(task, session)
        .orElseThrow(() -> Reachability.noPlan(task, ProbingSdp.Kind.REDESIGN, session));
  }

  /** The settings for what is left after a part; empty if that was the last. */
  public static Optional<Exploration> after(Exploration exploration, Design part) {
    int left = exploration.steps() - part.steps();
    return left > 0 && exploration.rounds() > 1 && part.finish() == Design.Finish.ROUNDS
        ? Optional.of(exploration.withSteps(left).withRounds(exploration.rounds() - 1))
        : Optional.empty();
  }

  /**
   * The next part. Where the new estimate allows no plan, or only a far dearer one, the last part's
   * probing goes on, since more data may yet move the estimate.
   */
  public static Design next(PlanContext task, Design last) {
    Optional<Design> planned;
    try {
      planned = part(task, task.session());
    } catch (UnreachableTargetException | SolverFailureException noRobustGain) {
      planned = Optional.empty();
    }
    if (planned.isPresent() && planned.get().cost() > GROWTH * last.cost()) {
      Design dear = planned.get();
      Matrix weaker = dear.covariance().times(GROWTH * last.cost() / dear.cost());
      OptionalDouble cost = task.stepCost(task.robustLqr().gain(), weaker);
      boolean fits =
          cost.isPresent()
              && LimitCheck.beyondLimits(task, task.robustLqr().gain(), weaker).isEmpty();
      planned =
          fits
              ? Optional.of(repeat(task, task.robustLqr().gain(), weaker, cost.getAsDouble()))
              : Optional.empty();
    }
    return planned.orElseGet(() -> carryOn(task, last));
  }

  /** The last part again; around K₀ if its own gain no longer stabilises even the estimate. */
  private static Design carryOn(PlanContext task, Design last) {
    Design same = repeat(task, last.gain(), last.covariance(), last.cost());
    if (new Forecast(task.frame(), last.gain()).isStable()) {
      return same;
    }
    try {
      Matrix gain = task.robustLqr().gain();
      return repeat(
          task,
          gain,
          last.covariance(),
          task.stepCost(gain, last.covariance()).orElse(last.cost()));
    } catch (UnreachableTargetException | SolverFailureException noRobustGain) {
      return same;
    }
  }

  private static Design repeat(PlanContext task, Matrix gain, Matrix covariance, double cost) {
    return Design.of("rounds", gain, covariance, length(task.exploration()), cost)
        .withFinish(Design.Finish.ROUNDS);
  }

  private static int length(Exploration exploration) {
    return (exploration.steps() + exploration.rounds() - 1) / exploration.rounds();
  }

  /** Plans for the short horizon or, if the limits forbid that, for ever longer ones. */
  private static Optional<Design> part(PlanContext task, SolverSession session) {
    Exploration exploration = task.exploration();
    ExperimentSpec spec = task.spec(exploration.steps());
    ProbingSdp sdp = new ProbingSdp(spec, ProbingSdp.Kind.REDESIGN);
    double most = exploration.share().orElse(1);
    for (double wanted = Math.min(HORIZON / exploration.rounds(), RESERVE); ; wanted *= 1.3) {
      double share = Math.min(wanted, most);
      Optional<ProbingDesign> probe = sdp.solve(share, session);
      if (probe.isPresent() || share == most) {
        return probe
            .map(fixed -> FreeGainSdp.improve(spec, share, fixed, task.session()))
            .map(
                best ->
                    task.services()
                        .designs()
                        .of("rounds", best, length(exploration), Design.Finish.ROUNDS)
                        .withShare(share));
      }
    }
  }
}
