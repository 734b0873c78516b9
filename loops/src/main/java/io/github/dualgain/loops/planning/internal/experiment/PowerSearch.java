package io.github.dualgain.loops.planning.internal.experiment;

import io.github.dualgain.internal.Numbers;
import io.github.dualgain.internal.Seeds;
import io.github.dualgain.loops.internal.design.Design;
import io.github.dualgain.loops.internal.probing.Octaves;
import io.github.dualgain.loops.internal.probing.RefitWidening;
import io.github.dualgain.loops.internal.probing.Rehearsal;
import io.github.dualgain.loops.internal.probing.SpectrumSearch;
import io.github.dualgain.loops.internal.probing.SpectrumShape;
import io.github.dualgain.loops.planning.LoopExploration;
import io.github.dualgain.loops.planning.LoopStrategy;
import io.github.dualgain.loops.planning.internal.PlanRequest;
import io.github.dualgain.loops.planning.internal.ProbingLimits;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds one experiment for a target: SDPs choose its spectrum, and rehearsal its power.
 *
 * <p>The estimate will move, so the spectrum is chosen for a γ below the target. If the rehearsal
 * then asks for quite another power, the spectrum is chosen again for that.
 */
final class PowerSearch {
  /** The first aim lies this far from the estimate's own γ towards the target, in logarithms. */
  private static final double FIRST_AIM = 0.35;

  /** A spectrum is kept if its power changes by less than this factor. */
  private static final double DRIFT = 3;

  /** Where the assurance is out of reach, a rate this near the best is not worth more cost. */
  private static final double NEAR = 0.02;

  /** Without the assurance, an experiment must be likely to lower γ by this factor. */
  private static final double WORTH_A_TRY = 1.1;

  /** The pilot runs are made at this many times the power that has an even chance. */
  private static final double USUAL_SURPLUS = 4;

  /** An eased target gives way by this factor more, which is within the rehearsal's own error. */
  private static final double WORTH_THE_SAVING = 1.01;

  private final ProbingLimits limits;
  private final PlanRequest request;
  private final LoopExploration exploration;
  private final Design nominal;
  private final boolean rehearses;
  private @Nullable RefitWidening widening;

  /**
   * An experiment.
   *
   * @param power what the shape's spectrum is multiplied by
   * @param target the γ that it is for, in the user's units: the wanted one, or an eased one
   * @param assured false where the limits allow no experiment that meets the assurance
   */
  record Choice(
      SpectrumShape shape, ProbingSignal signal, double power, double target, boolean assured) {
    double cost() {
      return signal.cost(power);
    }
  }

  PowerSearch(ProbingLimits limits, Design nominal) {
    this.limits = limits;
    this.nominal = nominal;
    request = limits.request();
    exploration = request.exploration();
    rehearses = request.draws() > 0 && exploration.share().isEmpty();
  }

  /**
   * The cheapest experiment that meets the assurance or, failing that, the one that comes nearest.
   *
   * @param wanted the target, in the user's units; 0 for the best that the budget buys
   * @param ease whether the target gives way, and not the assurance
   */
  Choice find(double wanted, boolean ease) {
    Choice first = search(wanted, ease);
    if (!rehearses || !first.assured || wanted == 0 || first.target <= wanted) {
      return first;
    }
    // An eased target is what the most power assures. Often far less assures nearly as much.
    double eased = Numbers.rounded(WORTH_THE_SAVING * first.target, 4, RoundingMode.CEILING);
    return Stream.of(search(eased, false), settle(white(), eased, false))
        .filter(
            other ->
                other.assured
                    && eased < request.fitted().now().gamma()
                    && other.cost() < first.cost())
        .min(Comparator.comparingDouble(Choice::cost))
        .orElse(first);
  }

  private SpectrumShape white() {
    return new SpectrumShape(
        limits.forecast(), SpectrumSearch.white(limits.forecast().octaves()), nominal);
  }

  private Choice search(double wanted, boolean ease) {
    Octaves octaves = limits.forecast().octaves();
    if (exploration.strategy() == LoopStrategy.WHITE) {
      return settle(white(), wanted, ease);
    }
    SpectrumSearch search =
        new SpectrumSearch(
            request.planner().solver(),
            limits.powerLimits().withBudget(budget()).times(exploration.share().orElse(1)));
    SpectrumShape broad =
        new SpectrumShape(limits.forecast(), SpectrumSearch.broad(octaves), nominal);
    double aim = aim(nominal, request.onGrid(wanted), rehearses ? FIRST_AIM : 1);
    Choice first = settle(search.from(broad, aim), wanted, ease);
    if (!rehearses || Math.abs(Math.log(first.power)) < Math.log(DRIFT)) {
      return first;
    }
    SpectrumShape second = search.from(first.shape, first.shape.gamma(first.power));
    return second == first.shape ? first : settle(second, wanted, ease);
  }

  /** The γ that lies a share of the way from the estimate's own to a target, in logarithms. */
  static double aim(Design nominal, double target, double share) {
    double ratio = Math.min(target / nominal.gamma(), PlanRequest.FIRST_CERTIFICATE * 10);
    return nominal.gamma() * Math.pow(ratio, share);
  }

  /** A rehearsal of an experiment with draws that played no part in its choice. */
  Rehearsal afresh(Choice choice) {
    return rehearsal(
        choice.shape, choice.signal, choice.power, choice.target, Seeds.FRESH_REHEARSAL);
  }

  /** The first rehearsal makes the pilot runs, at about this power. */
  private Rehearsal rehearsal(
      SpectrumShape shape, ProbingSignal signal, double power, double target, Seeds purpose) {
    if (widening == null) {
      widening =
          PilotRuns.of(request, signal.probing(power), shape.expected(power).orElse(nominal));
    }
    return new Rehearsal(
        shape,
        widening,
        request.onGrid(target),
        request.draws(),
        purpose.of(request.planner().seed(), 0),
        (count, job) -> request.planner().map("Rehearsing", count, job));
  }

  private double budget() {
    return exploration.budget().orElse(Double.POSITIVE_INFINITY);
  }

  private Choice settle(SpectrumShape shape, double wanted, boolean ease) {
    ProbingSignal signal = new ProbingSignal(limits, shape.spectrum(1), request.planner().seed());
    double most = signal.mostPower(budget());
    double target = request.onGrid(wanted);
    if (!rehearses) {
      double share = exploration.share().orElse(1);
      double best = shape.gamma(most * share);
      return best <= target && Double.isFinite(best)
          ? new Choice(shape, signal, shape.powerFor(target, most * share) / share, wanted, true)
          : new Choice(shape, signal, most, ease ? request.promise(best) : wanted, false);
    }
    double least = shape.powerFor(target, most);
    Rehearsal rehearsal =
        rehearsal(shape, signal, Math.min(most, USUAL_SURPLUS * least), wanted, Seeds.SHARE_SEARCH);
    double assurance = exploration.assurance();
    double reached = rehearsal.quantile(most, assurance);
    boolean assured = reached <= target && Double.isFinite(reached);
    if (!assured && ease) {
      double now = request.fitted().now().gamma();
      // The present certificate stays, so a likely gain is worth a try where no gain is assured.
      for (double chance = assurance - 0.1;
          request.promise(reached) >= now && chance > 0.49;
          chance -= 0.1) {
        double likely = request.promise(rehearsal.quantile(most, chance));
        if (Double.isFinite(now) && likely * WORTH_A_TRY < now) {
          return new Choice(shape, signal, most, likely, false);
        }
      }
      return new Choice(shape, signal, most, request.promise(reached), Double.isFinite(reached));
    }
    double enough = assured ? assurance : rehearsal.rate(most).value() - NEAR;
    double power = rehearsal.powerFor(enough, least, most);
    return new Choice(shape, signal, power, wanted, assured);
  }
}
