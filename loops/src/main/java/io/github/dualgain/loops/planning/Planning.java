package io.github.dualgain.loops.planning;

import static io.github.dualgain.internal.Numbers.brief;
import static io.github.dualgain.internal.Numbers.percent;
import static io.github.dualgain.internal.Numbers.upper;

import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.loops.internal.design.Design;
import io.github.dualgain.loops.internal.design.Scaling;
import io.github.dualgain.loops.internal.probing.Octaves;
import io.github.dualgain.loops.internal.probing.Rehearsal;
import io.github.dualgain.loops.internal.probing.SpectrumSearch;
import io.github.dualgain.model.Rate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Makes one plan: it settles the target, has the experiment designed, and says why. */
final class Planning {
  /** A γ within this factor of the estimate's own is not worth an experiment. */
  private static final double NEAR_NOMINAL = 1.02;

  /** A certified γ this many times the estimate's own is as good as none. */
  static final double USELESS = 100;

  private final LoopTask task;
  private final Evidence evidence;
  private final LoopExploration exploration;
  private final LoopStrategy strategy;
  private final List<String> reasons = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private Planning(LoopTask task) {
    this.task = task;
    evidence = task.evidence();
    exploration = task.exploration();
    strategy =
        exploration.strategy() == LoopStrategy.AUTO
            ? LoopStrategy.REDESIGN
            : exploration.strategy();
    warnings.addAll(task.estimate().warnings());
    warnings.addAll(task.estimate().caveats());
  }

  /** The plan for the settings' budget or target, or else for the default target. */
  static LoopPlan plan(LoopTask task) {
    Planning planning = new Planning(task);
    LoopExploration exploration = task.exploration();
    return new LoopPlan(
        task,
        exploration.budget().isPresent()
            ? planning.design(0, true)
            : planning.design(
                exploration.gamma().orElseGet(planning::defaultTarget),
                exploration.gamma().isEmpty()));
  }

  /** A plan for an earlier default target, which may be eased again. */
  static LoopPlan again(LoopTask task, double target) {
    return new LoopPlan(task, new Planning(task).design(target, true));
  }

  /** The part of rounds that follows another. */
  static LoopPlan nextPart(LoopTask task, LoopDesign last) {
    Planning planning = new Planning(task);
    Probing before = last.probing();
    Headroom room =
        planning.room(
            Holder.keep(task.evidence(), before.holder()), Rounds.length(task.exploration()));
    Rounds.Part part =
        Rounds.part(room, last.gamma(), last.reserve(), before.cost() * before.steps());
    planning.reasons.add(
        "The target is not certified yet, so this is the next part, planned from all data so far.");
    return new LoopPlan(
        task,
        planning.done(last.gamma(), part.probing(), part.expected(), Odds.UNKNOWN, part.reserve()));
  }

  /** What rehearsal and the forecast say of an experiment. */
  private record Odds(OptionalDouble share, Optional<Rate> assurance, OptionalDouble roundsCost) {
    static final Odds UNKNOWN =
        new Odds(OptionalDouble.empty(), Optional.empty(), OptionalDouble.empty());
  }

  private double defaultTarget() {
    double now = evidence.now().gamma();
    double nominal = evidence.gammaNominal();
    if (strategy == LoopStrategy.NONE || now <= NEAR_NOMINAL * nominal) {
      return now;
    }
    boolean useful = now < USELESS * nominal;
    reasons.add(
        useful
            ? "The target lies between the gamma of "
                + upper(now)
                + " that the log certifies and the "
                + brief(nominal)
                + " of an exact estimate."
            : "The log certifies nothing of use yet, so the plan aims at a first certificate.");
    return LoopTask.roundedUp(
        useful ? Math.sqrt(now * nominal) : LoopTask.FIRST_CERTIFICATE * nominal);
  }

  /**
   * The design for a target.
   *
   * @param wanted 0 for the best that the budget buys
   * @param ease whether the target gives way where the assurance cannot be met
   */
  private LoopDesign design(double wanted, boolean ease) {
    double now = evidence.now().gamma();
    if (Double.isFinite(now) && now <= wanted) {
      return none(
          wanted,
          "The log already certifies a gamma of " + upper(now) + ", so no experiment is needed.");
    }
    if (strategy == LoopStrategy.NONE) {
      if (!ease || !Double.isFinite(now)) {
        warnings.add(
            Double.isFinite(now)
                ? "With no experiment gamma stays at " + upper(now) + ", which misses the target."
                : evidence.now().refusal());
      }
      return none(ease ? now : wanted, "Strategy none makes no experiment.");
    }
    Holder holder = Holder.choose(evidence, exploration.holding());
    Headroom room = room(holder, exploration.steps());
    if (evidence.nominal().isEmpty()) {
      return blind(room, wanted, ease);
    }
    PowerSearch search = new PowerSearch(room, evidence.nominal().get());
    PowerSearch.Choice choice = search.find(wanted, ease);
    if (ease && Double.isFinite(now) && choice.target() >= now) {
      reasons.clear();
      warnings.add(Shortfall.noGain(task));
      return none(
          now,
          "No experiment of this length can be trusted to better the gamma of "
              + upper(now)
              + " that the log certifies.");
    }
    if (choice.target() != wanted && wanted > 0) {
      reasons.add(Shortfall.eased(task, wanted));
    }
    if (!choice.assured() && !ease) {
      Shortfall.requireReachable(task, room, choice);
    }
    return experiment(holder, choice, odds(search, choice));
  }

  private LoopDesign experiment(Holder holder, PowerSearch.Choice choice, Odds odds) {
    if (!choice.assured()) {
      warnings.add(Shortfall.unassured(task, odds.assurance));
    }
    Probing single = choice.playback().probing(choice.power());
    Optional<Design> expected = choice.candidate().expected(choice.power());
    if (exploration.budget().isPresent()) {
      reasons.add("The target is the best that the budget buys.");
    }
    if (strategy != LoopStrategy.ROUNDS) {
      reasons.add(
          strategy == LoopStrategy.WHITE
              ? "The probing has the same power at every frequency."
              : "The probing's power lies in the bands that limit the controller.");
      odds.roundsCost.ifPresent(
          share ->
              reasons.add(
                  share < 0.95
                      ? "Strategy rounds would save about "
                          + percent(1 - share)
                          + " of the cost, in up to "
                          + Rounds.parts(exploration)
                          + " parts."
                      : "Strategy rounds would save little."));
      return done(choice.target(), single, expected, odds, 0);
    }
    reasons.add(firstPart());
    Headroom room = new Headroom(task, holder, Rounds.length(exploration));
    Rounds.Part part = Rounds.part(room, choice.target(), Rounds.reserve(single), 0);
    return done(choice.target(), part.probing(), expected, odds, part.reserve());
  }

  private String firstPart() {
    return "This is the first of up to "
        + Rounds.parts(exploration)
        + " parts, which end as soon as the target is certified.";
  }

  private Odds odds(PowerSearch search, PowerSearch.Choice choice) {
    double needed = choice.candidate().powerFor(task.onGrid(choice.target()), choice.power());
    OptionalDouble share = OptionalDouble.of(exploration.share().orElse(needed / choice.power()));
    if (task.draws() == 0) {
      return new Odds(share, Optional.empty(), OptionalDouble.empty());
    }
    Rehearsal fresh = search.afresh(choice);
    Optional<Rate> assurance = Optional.of(fresh.rate(choice.power()));
    boolean compares =
        exploration.strategy() == LoopStrategy.AUTO
            || exploration.strategy() == LoopStrategy.ROUNDS;
    return new Odds(
        share,
        assurance,
        compares
            ? OptionalDouble.of(Rounds.relativeCost(task, choice, fresh))
            : OptionalDouble.empty());
  }

  /** Not even the estimate allows a controller, so there is nothing to aim the spectrum at. */
  private LoopDesign blind(Headroom room, double wanted, boolean ease) {
    if (!ease) {
      throw new UnreachableTargetException(
          evidence.now().refusal()
              + " Without performance.gamma, the plan is a broad experiment that tests the estimate.");
    }
    warnings.add(evidence.now().refusal());
    reasons.add(
        "No controller keeps the bounds even for the estimate, so the probing is broad and promises nothing. It shows whether the estimate is wrong.");
    double target = wanted > 0 ? wanted : Double.POSITIVE_INFINITY;
    Octaves octaves = room.forecast().octaves();
    double[] spectrum =
        strategy == LoopStrategy.WHITE
            ? SpectrumSearch.white(octaves)
            : SpectrumSearch.broad(octaves);
    Playback playback = new Playback(room, spectrum, task.planner().seed());
    double budget = exploration.budget().orElse(Double.POSITIVE_INFINITY);
    Probing single = playback.probing(playback.mostPower(budget));
    if (strategy != LoopStrategy.ROUNDS) {
      return done(target, single, Optional.empty(), Odds.UNKNOWN, 0);
    }
    reasons.add(firstPart());
    Headroom shorter = new Headroom(task, room.holder(), Rounds.length(exploration));
    Rounds.Part part = Rounds.part(shorter, target, Rounds.reserve(single), 0);
    return done(target, part.probing(), Optional.empty(), Odds.UNKNOWN, part.reserve());
  }

  private Headroom room(Holder holder, int steps) {
    Headroom room = new Headroom(task, holder, steps);
    warnings.addAll(holder.warnings());
    warnings.addAll(room.warnings());
    return room;
  }

  private LoopDesign none(double target, String reason) {
    return new LoopDesign(
        LoopStrategy.NONE,
        reason,
        target,
        Probing.none(task.estimate().loops(), evidence.current()),
        OptionalDouble.empty(),
        Optional.empty(),
        evidence
            .now()
            .controller()
            .map(best -> Expectations.of(evidence, best.pid(), best.gamma())),
        OptionalDouble.empty(),
        0,
        warnings);
  }

  private LoopDesign done(
      double target, Probing probing, Optional<Design> expected, Odds odds, double reserve) {
    warnings.addAll(Shortfall.beyondLog(task, probing));
    Scaling scaling = evidence.scaling();
    return new LoopDesign(
        strategy,
        String.join(" ", reasons),
        target,
        probing,
        odds.share,
        odds.assurance,
        expected.map(
            best ->
                Expectations.of(
                    evidence, scaling.pid(best.gains()), scaling.userGamma(best.gamma()))),
        odds.roundsCost,
        reserve,
        warnings.stream().distinct().toList());
  }
}
