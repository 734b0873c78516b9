package io.github.dualgain.loops.planning;

import io.github.dualgain.internal.Seeds;
import io.github.dualgain.loops.internal.design.Design;
import io.github.dualgain.loops.internal.probing.Candidate;
import io.github.dualgain.loops.internal.probing.Octaves;
import io.github.dualgain.loops.internal.probing.Rehearsal;
import io.github.dualgain.loops.internal.probing.SpectrumSearch;
import io.github.dualgain.loops.internal.probing.Widening;
import org.jspecify.annotations.Nullable;

/**
 * Finds one experiment for a target: SDPs choose its spectrum, and rehearsal its power.
 *
 * <p>The estimate will move, so the spectrum is chosen for a γ below the target. If the rehearsal
 * then asks for quite another power, the spectrum is chosen again for that.
 */
final class PowerSearch {
  /**
   * A design on a grid must stay this far below a target: the gains are rounded and then proved.
   */
  static final double MARGIN = 0.997;

  /** The first aim lies this far from the estimate's own γ towards the target, in logarithms. */
  private static final double FIRST_AIM = 0.35;

  /** A spectrum is kept if its power changes by less than this factor. */
  private static final double DRIFT = 3;

  /** Where the assurance is out of reach, a rate this near the best is not worth more cost. */
  private static final double NEAR = 0.02;

  /** The pilot runs are made at this many times the power that has an even chance. */
  private static final double USUAL_SURPLUS = 4;

  private final Headroom room;
  private final LoopTask task;
  private final LoopExploration exploration;
  private final Design nominal;
  private final boolean rehearses;
  private @Nullable Widening widening;

  /**
   * An experiment.
   *
   * @param power what the candidate's spectrum is multiplied by
   * @param target the γ that it is for, in the user's units: the wanted one, or an eased one
   * @param assured false where the limits allow no experiment that meets the assurance
   */
  record Choice(
      Candidate candidate, Playback playback, double power, double target, boolean assured) {}

  PowerSearch(Headroom room, Design nominal) {
    this.room = room;
    this.nominal = nominal;
    task = room.task();
    exploration = task.exploration();
    rehearses = task.draws() > 0 && exploration.share().isEmpty();
  }

  /**
   * The cheapest experiment that meets the assurance or, failing that, the one that comes nearest.
   *
   * @param wanted the target, in the user's units; 0 for the best that the budget buys
   * @param ease whether the target gives way, and not the assurance
   */
  Choice find(double wanted, boolean ease) {
    Octaves octaves = room.forecast().octaves();
    if (exploration.strategy() == LoopStrategy.WHITE) {
      return settle(
          new Candidate(room.forecast(), SpectrumSearch.white(octaves), nominal), wanted, ease);
    }
    SpectrumSearch search =
        new SpectrumSearch(
            task.planner().solver(),
            room.allowance().withBudget(budget()).times(exploration.share().orElse(1)));
    Candidate broad = new Candidate(room.forecast(), SpectrumSearch.broad(octaves), nominal);
    double aim = aim(nominal, task.onGrid(wanted), rehearses ? FIRST_AIM : 1);
    Choice first = settle(search.from(broad, aim), wanted, ease);
    if (!rehearses || Math.abs(Math.log(first.power)) < Math.log(DRIFT)) {
      return first;
    }
    Candidate second = search.from(first.candidate, first.candidate.gamma(first.power));
    return second == first.candidate ? first : settle(second, wanted, ease);
  }

  /** The γ that lies a share of the way from the estimate's own to a target, in logarithms. */
  static double aim(Design nominal, double target, double share) {
    double ratio = Math.min(target / nominal.gamma(), LoopTask.FIRST_CERTIFICATE * 10);
    return nominal.gamma() * Math.pow(ratio, share);
  }

  /** A rehearsal of an experiment with draws that played no part in its choice. */
  Rehearsal afresh(Choice choice) {
    return rehearsal(
        choice.candidate, choice.playback, choice.power, choice.target, Seeds.FRESH_REHEARSAL);
  }

  /** The first rehearsal makes the pilot runs, at about this power. */
  private Rehearsal rehearsal(
      Candidate candidate, Playback playback, double power, double target, Seeds purpose) {
    if (widening == null) {
      widening =
          PilotRuns.of(task, playback.probing(power), candidate.expected(power).orElse(nominal));
    }
    return new Rehearsal(
        candidate,
        widening,
        task.onGrid(target),
        task.draws(),
        purpose.of(task.planner().seed(), 0),
        (count, job) -> task.planner().map("Rehearsing", count, job));
  }

  private double budget() {
    return exploration.budget().orElse(Double.POSITIVE_INFINITY);
  }

  private Choice settle(Candidate candidate, double wanted, boolean ease) {
    Playback playback = new Playback(room, candidate.spectrum(1), task.planner().seed());
    double most = playback.mostPower(budget());
    double target = task.onGrid(wanted);
    if (!rehearses) {
      double share = exploration.share().orElse(1);
      double best = candidate.gamma(most * share);
      return best <= target && Double.isFinite(best)
          ? new Choice(
              candidate, playback, candidate.powerFor(target, most * share) / share, wanted, true)
          : new Choice(candidate, playback, most, ease ? task.promise(best) : wanted, false);
    }
    double least = candidate.powerFor(target, most);
    Rehearsal rehearsal =
        rehearsal(
            candidate, playback, Math.min(most, USUAL_SURPLUS * least), wanted, Seeds.SHARE_SEARCH);
    double assurance = exploration.assurance();
    double reached = rehearsal.quantile(most, assurance);
    boolean assured = reached <= target && Double.isFinite(reached);
    if (!assured && ease) {
      return new Choice(candidate, playback, most, task.promise(reached), Double.isFinite(reached));
    }
    double enough = assured ? assurance : rehearsal.rate(most).value() - NEAR;
    double power = rehearsal.powerFor(enough, least, most);
    return new Choice(candidate, playback, power, wanted, assured);
  }
}
