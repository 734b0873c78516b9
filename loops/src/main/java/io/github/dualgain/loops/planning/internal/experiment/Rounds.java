package io.github.dualgain.loops.planning.internal.experiment;

import io.github.dualgain.loops.internal.design.Design;
import io.github.dualgain.loops.internal.probing.Octaves;
import io.github.dualgain.loops.internal.probing.Rehearsal;
import io.github.dualgain.loops.internal.probing.SpectrumSearch;
import io.github.dualgain.loops.internal.probing.SpectrumShape;
import io.github.dualgain.loops.planning.LoopExploration;
import io.github.dualgain.loops.planning.Probing;
import io.github.dualgain.loops.planning.internal.PlanRequest;
import io.github.dualgain.loops.planning.internal.ProbingLimits;
import java.util.Optional;

/**
 * Splits an experiment into equal parts, and stops as soon as the target is certified.
 *
 * <p>A single experiment must be strong enough for an unlucky plant. Here a little more than its
 * cost is held in reserve, and each part spends twice as much of that as the last, on a spectrum
 * planned from all data so far. So most plants are done before the costly parts, and none costs
 * more than the reserve.
 */
public final class Rounds {
  /** The reserve, over the cost of a single experiment. Short parts teach a little less. */
  private static final double RESERVE = 1.25;

  /** A part may cost this many times as much as the last, where the new estimate asks for it. */
  private static final double GROWTH = 4;

  /** A part's spectrum is for a γ this far from the estimate's own towards the target. */
  private static final double AIM = 0.6;

  private Rounds() {}

  /**
   * A part.
   *
   * @param probing the experiment
   * @param reserve what is left for the later parts
   * @param expected the design to expect if the remaining parts were all like it
   */
  record Part(Probing probing, double reserve, Optional<Design> expected) {}

  /** How many parts are left, the next one included. */
  public static int parts(LoopExploration exploration) {
    return Math.min(exploration.rounds(), exploration.steps() / Octaves.FEWEST_STEPS);
  }

  /** The steps of the next part. */
  static int length(LoopExploration exploration) {
    return exploration.steps() / parts(exploration);
  }

  /** The settings for what is left after a part; empty if that was the last. */
  public static Optional<LoopExploration> after(LoopExploration exploration, int stepsDone) {
    int left = exploration.steps() - stepsDone;
    return stepsDone > 0 && parts(exploration) > 1 && left >= Octaves.FEWEST_STEPS
        ? Optional.of(exploration.withSteps(left).withRounds(parts(exploration) - 1))
        : Optional.empty();
  }

  /** The reserve that stands in for a single experiment. */
  static double reserve(Probing single) {
    return RESERVE * single.cost() * single.steps();
  }

  /**
   * Plans the next part.
   *
   * @param limits for the part's length
   * @param reserve the cost that the remaining parts may spend together
   * @param lastCost what the last part cost in all; 0 before the first
   */
  static Part part(ProbingLimits limits, double target, double reserve, double lastCost) {
    PlanRequest request = limits.request();
    int parts = parts(request.exploration());
    int steps = limits.forecast().steps();
    double[] broad = SpectrumSearch.broad(limits.forecast().octaves());
    Optional<SpectrumShape> shape =
        request
            .fitted()
            .nominal()
            .map(
                nominal ->
                    new SpectrumSearch(
                            request.planner().solver(), limits.powerLimits().times(parts))
                        .from(
                            new SpectrumShape(limits.forecast(), broad, nominal),
                            aim(nominal, request.onGrid(target))));
    ProbingSignal signal =
        new ProbingSignal(
            limits, shape.map(one -> one.spectrum(1)).orElse(broad), request.planner().seed());
    double budget = request.exploration().budget().orElse(Double.POSITIVE_INFINITY);
    double most = signal.mostPower(budget);
    double needed = shape.map(one -> one.powerFor(request.onGrid(target), most)).orElse(most);
    double spend =
        Math.max(
            ladder(reserve, parts, steps * signal.cost(most)),
            Math.min(steps * signal.cost(needed), Math.min(GROWTH * lastCost, reserve)));
    double power = signal.mostPower(Math.min(budget, spend / steps));
    Probing probing = signal.probing(power);
    return new Part(
        probing,
        Math.max(0, reserve - steps * probing.cost()),
        shape.flatMap(one -> one.expected(power * parts)));
  }

  private static double aim(Design nominal, double target) {
    return PowerSearch.aim(nominal, Math.max(target, 1.1 * nominal.gamma()), AIM);
  }

  /** What the next part spends: its rung, or what the limits will not let the later parts spend. */
  private static double ladder(double reserve, int parts, double capacity) {
    return Math.min(
        capacity, Math.max(reserve / (Math.pow(2, parts) - 1), reserve - (parts - 1) * capacity));
  }

  /** The mean cost of rounds, as a share of a single experiment's, from a rehearsal of that. */
  static double relativeCost(PlanRequest request, PowerSearch.Choice single, Rehearsal rehearsal) {
    int parts = parts(request.exploration());
    double budget = request.exploration().budget().orElse(Double.POSITIVE_INFINITY);
    double capacity = single.signal().mostPower(budget) / parts;
    double spent = 0;
    double mean = 0;
    for (int left = parts; left > 0; left--) {
      double spend = ladder(RESERVE * single.power() - spent, left, capacity);
      mean += spend * (spent == 0 ? 1 : 1 - rehearsal.rate(spent).value());
      spent += spend;
    }
    return mean / single.power();
  }
}
