package io.github.dualgain.loops.planning.internal.experiment;

import static io.github.dualgain.internal.Numbers.brief;
import static io.github.dualgain.internal.Numbers.percent;
import static io.github.dualgain.internal.Numbers.upper;

import io.github.dualgain.Matrix;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.loops.internal.design.Design;
import io.github.dualgain.loops.internal.design.Scaling;
import io.github.dualgain.loops.internal.probing.Octaves;
import io.github.dualgain.loops.internal.probing.Rehearsal;
import io.github.dualgain.loops.internal.probing.SpectrumSearch;
import io.github.dualgain.loops.model.Deployment;
import io.github.dualgain.loops.planning.LoopDesign;
import io.github.dualgain.loops.planning.LoopExploration;
import io.github.dualgain.loops.planning.LoopStrategy;
import io.github.dualgain.loops.planning.Probing;
import io.github.dualgain.loops.planning.internal.FittedLog;
import io.github.dualgain.loops.planning.internal.HoldingController;
import io.github.dualgain.loops.planning.internal.PlanRequest;
import io.github.dualgain.loops.planning.internal.ProbingLimits;
import io.github.dualgain.model.Rate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Makes one plan: it settles the target, has the experiment designed, and says why. */
public final class ExperimentDesigner {
  /** A γ within this factor of the estimate's own is not worth an experiment. */
  private static final double NEAR_NOMINAL = 1.02;

  private final PlanRequest request;
  private final FittedLog fitted;
  private final LoopExploration exploration;
  private final LoopStrategy strategy;
  private final List<String> reasons = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private ExperimentDesigner(PlanRequest request) {
    this.request = request;
    fitted = request.fitted();
    exploration = request.exploration();
    strategy =
        exploration.strategy() == LoopStrategy.AUTO
            ? LoopStrategy.REDESIGN
            : exploration.strategy();
    warnings.addAll(request.estimate().warnings());
    warnings.addAll(request.estimate().caveats());
    if (!request.fitted().settings().deployment().equals(Deployment.NONE)) {
      warnings.add(
          "finish keeps the device and any bound on the overshoot. The plan's forecasts are scaled from those for the plain PID, so they are rougher than usual.");
    }
  }

  /** The plan for the settings' budget or target, or else for the default target. */
  public static LoopDesign plan(PlanRequest request) {
    if (request.estimate().findings().range().isPresent()) {
      return RangeExperiment.plan(request, request.estimate().findings().range().get());
    }
    ExperimentDesigner designer = new ExperimentDesigner(request);
    LoopExploration exploration = request.exploration();
    return exploration.budget().isPresent()
        ? designer.design(0, true)
        : designer.design(
            exploration.gamma().orElseGet(designer::defaultTarget), exploration.gamma().isEmpty());
  }

  /** A plan for an earlier default target, which may be eased again. */
  public static LoopDesign again(PlanRequest request, double target) {
    return request.estimate().findings().range().isPresent()
        ? plan(request)
        : new ExperimentDesigner(request).design(target, true);
  }

  /** The part of rounds that follows another. */
  public static LoopDesign nextPart(PlanRequest request, LoopDesign last) {
    ExperimentDesigner designer = new ExperimentDesigner(request);
    Probing before = last.probing();
    ProbingLimits limits =
        designer.limits(
            HoldingController.keep(request.fitted(), before.holder()),
            Rounds.length(request.exploration()));
    Rounds.Part part =
        Rounds.part(limits, last.gamma(), last.reserve(), before.cost() * before.steps());
    designer.reasons.add(
        "The target is not certified yet, so this is the next part, planned from all data so far.");
    return designer.done(
        last.gamma(), part.probing(), part.expected(), Odds.UNKNOWN, part.reserve());
  }

  /** What rehearsal and the forecast say of an experiment. */
  private record Odds(OptionalDouble share, Optional<Rate> assurance, OptionalDouble roundsCost) {
    static final Odds UNKNOWN =
        new Odds(OptionalDouble.empty(), Optional.empty(), OptionalDouble.empty());
  }

  private double defaultTarget() {
    double now = fitted.now().gamma();
    double nominal = fitted.gammaNominal();
    if (strategy == LoopStrategy.NONE || now <= NEAR_NOMINAL * nominal) {
      return now;
    }
    boolean useful = now < PlanRequest.USELESS * nominal;
    reasons.add(
        useful
            ? "The target lies between the gamma of "
                + upper(now)
                + " that the log certifies and the "
                + brief(nominal)
                + " of an exact estimate."
            : "The log certifies nothing of use yet, so the plan aims at a first certificate.");
    return PlanRequest.roundedUp(
        useful ? Math.sqrt(now * nominal) : PlanRequest.FIRST_CERTIFICATE * nominal);
  }

  /**
   * The design for a target.
   *
   * @param wanted 0 for the best that the budget buys
   * @param ease whether the target gives way where the assurance cannot be met
   */
  private LoopDesign design(double wanted, boolean ease) {
    double now = fitted.now().gamma();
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
                : fitted.now().refusal());
      }
      return none(ease ? now : wanted, "Strategy none makes no experiment.");
    }
    HoldingController holder = HoldingController.choose(fitted, exploration.holding());
    ProbingLimits limits = limits(holder, exploration.steps());
    if (fitted.nominal().isEmpty()) {
      return blind(limits, wanted, ease);
    }
    PowerSearch search = new PowerSearch(limits, fitted.nominal().get());
    PowerSearch.Choice choice = search.find(wanted, ease);
    if (ease && Double.isFinite(now) && choice.target() >= now) {
      reasons.clear();
      warnings.add(PlanAdvice.noGain(request));
      return none(
          now,
          "No experiment of this length can be trusted to better the gamma of "
              + upper(now)
              + " that the log certifies.");
    }
    if (choice.target() != wanted && wanted > 0) {
      reasons.add(PlanAdvice.eased(request, wanted));
    }
    if (!choice.assured() && !ease) {
      PlanAdvice.requireReachable(request, limits, choice);
    }
    return experiment(holder, choice, odds(search, choice));
  }

  private LoopDesign experiment(HoldingController holder, PowerSearch.Choice choice, Odds odds) {
    if (!choice.assured()) {
      warnings.add(PlanAdvice.unassured(request, odds.assurance));
    }
    Probing single = choice.signal().probing(choice.power());
    Optional<Design> expected = choice.shape().expected(choice.power());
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
    ProbingLimits limits = new ProbingLimits(request, holder, Rounds.length(exploration));
    Rounds.Part part = Rounds.part(limits, choice.target(), Rounds.reserve(single), 0);
    return done(choice.target(), part.probing(), expected, odds, part.reserve());
  }

  private String firstPart() {
    return "This is the first of up to "
        + Rounds.parts(exploration)
        + " parts, which end as soon as the target is certified.";
  }

  private Odds odds(PowerSearch search, PowerSearch.Choice choice) {
    double needed = choice.shape().powerFor(request.onGrid(choice.target()), choice.power());
    OptionalDouble share = OptionalDouble.of(exploration.share().orElse(needed / choice.power()));
    if (request.draws() == 0) {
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
            ? OptionalDouble.of(Rounds.relativeCost(request, choice, fresh))
            : OptionalDouble.empty());
  }

  /** Not even the estimate allows a controller, so there is nothing to aim the spectrum at. */
  private LoopDesign blind(ProbingLimits limits, double wanted, boolean ease) {
    if (!ease) {
      throw new UnreachableTargetException(
          fitted.now().refusal()
              + " Without performance.gamma, the plan is a broad experiment that tests the estimate.");
    }
    warnings.add(fitted.now().refusal());
    reasons.add(
        "No controller keeps the bounds even for the estimate, so the probing is broad and promises nothing. It shows whether the estimate is wrong.");
    double target = wanted > 0 ? wanted : Double.POSITIVE_INFINITY;
    Octaves octaves = limits.forecast().octaves();
    double[] spectrum =
        strategy == LoopStrategy.WHITE
            ? SpectrumSearch.white(octaves)
            : SpectrumSearch.broad(octaves);
    ProbingSignal signal = new ProbingSignal(limits, spectrum, request.planner().seed());
    double budget = exploration.budget().orElse(Double.POSITIVE_INFINITY);
    Probing single = signal.probing(signal.mostPower(budget));
    if (strategy != LoopStrategy.ROUNDS) {
      return done(target, single, Optional.empty(), Odds.UNKNOWN, 0);
    }
    reasons.add(firstPart());
    ProbingLimits shorter = new ProbingLimits(request, limits.holder(), Rounds.length(exploration));
    Rounds.Part part = Rounds.part(shorter, target, Rounds.reserve(single), 0);
    return done(target, part.probing(), Optional.empty(), Odds.UNKNOWN, part.reserve());
  }

  private ProbingLimits limits(HoldingController holder, int steps) {
    ProbingLimits limits = new ProbingLimits(request, holder, steps);
    warnings.addAll(holder.warnings());
    warnings.addAll(limits.warnings());
    return limits;
  }

  private LoopDesign none(double target, String reason) {
    return new LoopDesign(
        LoopStrategy.NONE,
        reason,
        target,
        new Probing(
            Matrix.zeros(0, request.estimate().loops()),
            fitted.current(),
            List.of(),
            List.of(),
            List.of(),
            0,
            0),
        OptionalDouble.empty(),
        Optional.empty(),
        fitted.now().controller().map(best -> ExpectedResult.of(fitted, best.pid(), best.gamma())),
        OptionalDouble.empty(),
        0,
        warnings);
  }

  private LoopDesign done(
      double target, Probing probing, Optional<Design> expected, Odds odds, double reserve) {
    warnings.addAll(PlanAdvice.beyondLog(request, probing));
    Scaling scaling = fitted.scaling();
    return new LoopDesign(
        strategy,
        String.join(" ", reasons),
        target,
        probing,
        odds.share,
        odds.assurance,
        expected.map(
            best ->
                ExpectedResult.of(
                    fitted, scaling.pid(best.gains()), scaling.userGamma(best.gamma()))),
        odds.roundsCost,
        reserve,
        warnings.stream().distinct().toList());
  }
}
