package io.github.dualgain.loops.identification.internal.search;

import io.github.dualgain.loops.identification.internal.fit.Fit;
import io.github.dualgain.loops.identification.internal.fit.Fitter;
import io.github.dualgain.loops.identification.internal.fit.NoiseFilter;
import io.github.dualgain.loops.identification.internal.fit.Region;
import io.github.dualgain.loops.identification.internal.fit.RegionResponse;
import io.github.dualgain.loops.identification.internal.fit.Resonance;
import io.github.dualgain.loops.identification.internal.fit.ScaledLog;
import io.github.dualgain.loops.identification.internal.fit.Shape;
import io.github.dualgain.loops.internal.math.Polynomials;
import io.github.dualgain.loops.model.OutputModel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gets from a log to one output's region: by a search of shapes, or with a shape that is known. */
public final class OutputFit {
  /** A region with less clearance than this all but holds a plant that cannot be controlled. */
  private static final double CLEAR = 2;

  /** This much is enough where the only clear shapes leave this many times the best one's loss. */
  private static final double BARELY_CLEAR = 1.2;

  private static final double FAR_WORSE = 1.6;

  /** The better shape's own response is wild where its region is not clear, so this is a cap. */
  private static final double MOST_FOR_BIAS = 1.2;

  /** A shape with so much less deviance has not just fitted the noise. */
  private static final double CLEARLY_BETTER = 25;

  /** A shape within this much of the best one's score may be the true one. */
  private static final double NEARLY_AS_GOOD = 15;

  /** With this clearance at its frequency, a mode is not one that only the noise excites. */
  private static final double DRIVEN = 1;

  /** Shapes are searched on at most this many rows. The region is always that of all rows. */
  private static final int SEARCHED_ROWS = 40_000;

  private static final int STEPS = 40;
  private static final double TOLERANCE = 1e-3;

  private final Fitter fitter;
  private final double risk;
  private final Runnable tick;

  /**
   * @param risk the probability that the region may miss this output's θ
   * @param tick is run after each order of a search
   */
  public OutputFit(Fitter fitter, double risk, Runnable tick) {
    this.tick = tick;
    this.fitter = fitter;
    this.risk = risk;
  }

  /**
   * The best shape whose region is clear, or failing that the clearest; none if the log determines
   * no shape.
   */
  public Optional<Choice> search(Priors priors, @Nullable OutputModel earlier) {
    ScaledLog excerpt = fitter.log().excerpt(SEARCHED_ROWS);
    Fitter plain = excerpt.equals(fitter.log()) ? fitter : new Fitter(excerpt, fitter.output());
    Fit seed = null;
    if (earlier != null
        && priors.lag().isEmpty()
        && earlier.noise().denominator().size() <= Shape.HIGHEST_DRIFT + 1) {
      Shape shape = Shape.of(earlier, excerpt.drives()).narrowed();
      seed = plain.solve(shape, filterOf(earlier), shape.unknownRows());
    }
    ShapeSearch search = new ShapeSearch(plain, priors);
    List<Fit> ranked = search.run(seed, tick);
    List<Double> tones = Tones.in(plain, ranked.get(0).shape());
    if (!tones.isEmpty()) {
      NoiseFilter notches = NoiseFilter.NONE;
      for (double frequency : tones) {
        notches = notches.withTone(frequency, fitter.radius(), fitter.toneRadius());
      }
      ShapeSearch notched = new ShapeSearch(new Fitter(excerpt, fitter.output(), notches), priors);
      List<Fit> others = notched.run(null, () -> {});
      int skipped = Math.max(others.get(0).skipped(), ranked.get(0).skipped());
      // A shape that mimics a tone with its own poles fits as well, but is of no use.
      if (notched.scoreSkipping(others.get(0), skipped)
              < search.scoreSkipping(ranked.get(0), skipped) + CLEARLY_BETTER
          && drivenResonance(ranked, search).isEmpty()) {
        return choose(notched, others, priors, tones);
      }
    }
    return choose(search, ranked, priors, List.of());
  }

  private Optional<Choice> choose(
      ShapeSearch search, List<Fit> all, Priors priors, List<Double> tones) {
    Optional<Resonance> driven = drivenResonance(all, search);
    List<Fit> allowed =
        all.stream()
            .filter(fit -> driven.map(mode -> mode.isIn(fit.denominator())).orElse(true))
            .filter(fit -> !priors.simple() || isSimple(fit))
            .toList();
    List<Fit> signed =
        allowed.stream().filter(fit -> fit.sign(fitter.output()) != -priors.sign()).toList();
    if (allowed.isEmpty()) {
      return Optional.empty();
    }
    boolean contradicts =
        signed.isEmpty()
            || search.score(signed.get(0)) > search.score(allowed.get(0)) + CLEARLY_BETTER;
    List<Fit> ranked = contradicts ? allowed : signed;
    Fit best = ranked.get(0);
    Fit chosen = best;
    Optional<Region> clearest = Optional.empty();
    double most = -1;
    for (Fit fit : ranked) {
      if (most >= BARELY_CLEAR && fit.loss() > FAR_WORSE * best.loss()) {
        continue;
      }
      NoiseFilter notches = search.fitter().tones();
      Optional<Region> region =
          polish(
              fit.shape().widened().withMoreDrift(notches.h().length - 1),
              fit.filter().times(notches));
      double clearance =
          region.map(found -> new RegionResponse(found.scaled()).clearance()).orElse(-1.0);
      if (clearance > most) {
        most = clearance;
        chosen = fit;
        clearest =
            fit.deviance() < best.deviance() + CLEARLY_BETTER
                ? region
                : region.map(found -> allowingFor(best, found));
      }
      if (clearance >= CLEAR) {
        break;
      }
    }
    Rivals rivals = new Rivals(search, best, risk);
    List<OutputModel> others = rivals.among(ranked, chosen);
    double lead = lead(search, best, chosen);
    List<Choice.Doubt> given =
        List.of(new Choice.Doubt(Choice.Kind.AGAINST_GIVEN_SIGN, best.shape().lag(0)));
    return clearest.map(
        region ->
            new Choice(
                region, others, contradicts ? given : rivals.doubts(region, priors), lead, tones));
  }

  /** A region's guard taps may make up for what its shape lacks, as with a fractional dead time. */
  private static double lead(ShapeSearch search, Fit best, Fit chosen) {
    double lead = search.score(chosen) - search.score(best);
    if (lead < NEARLY_AS_GOOD) {
      return lead;
    }
    Fit guarded = search.settled(chosen.shape().widened(), chosen.filter());
    return Math.min(lead, search.score(guarded) - search.score(best));
  }

  /** Whether no mode swings, alternates or grows by much within the log. */
  private boolean isSimple(Fit fit) {
    return Arrays.stream(Polynomials.roots(fit.denominator()))
        .allMatch(
            root ->
                root[0] < 1 + 1.0 / fitter.log().longestRun()
                    && (Math.hypot(root[0], root[1]) < 0.5
                        || (root[0] > 0 && Math.abs(root[1]) <= Math.max(0, 1 - root[0]))));
  }

  /**
   * A resonance which a good fit shows the inputs to drive. After one step, a shape that puts the
   * ringing down to noise fits nearly as well and is clearer, but its controller would make the
   * plant swing.
   */
  private Optional<Resonance> drivenResonance(List<Fit> ranked, ShapeSearch search) {
    for (Fit fit : ranked) {
      if (search.score(fit) > search.score(ranked.get(0)) + NEARLY_AS_GOOD) {
        break;
      }
      for (Resonance mode : Resonance.of(fit.denominator(), fitter.log())) {
        if (Region.around(search.fitter(), fit, risk)
            .filter(
                region -> new RegionResponse(region.scaled()).clearance(mode.frequency()) > DRIVEN)
            .isPresent()) {
          return Optional.of(mode);
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Widens the region of a shape that was taken in place of a better one. The gap between their
   * responses tells its bias, which adds to its noise.
   */
  private Region allowingFor(Fit better, Region region) {
    int loops = fitter.log().loops();
    RegionResponse claimed = new RegionResponse(region.scaled());
    double gap = 0;
    for (double frequency : claimed.grid()) {
      for (int j = 0; j < loops; j++) {
        gap = Math.max(gap, claimed.distance(frequency, better.response(frequency, j, loops)));
      }
    }
    return region.widened(Math.min(MOST_FOR_BIAS, Math.hypot(1, gap)));
  }

  /** The region of an earlier equation's shape. */
  public Optional<Region> refit(OutputModel earlier) {
    return polish(Shape.of(earlier, fitter.log().drives()), filterOf(earlier));
  }

  /**
   * The region at a stored equation's shape and noise filter. That is linear least squares with no
   * search, so it stays the same however the search changes. It keeps any widening that was stored.
   */
  public Optional<Region> recompute(OutputModel stored) {
    Shape shape = Shape.of(stored, fitter.log().drives());
    Fit fit = fitter.solve(shape, NoiseFilter.of(stored.noise()), shape.unknownRows());
    return Region.around(fitter, fit, risk)
        .map(
            region ->
                region.widened(
                    Math.sqrt(Math.max(1, stored.noise().chow() / Math.max(1, region.chow())))));
  }

  /** An earlier equation's noise filter, within the radius that this log allows. */
  private NoiseFilter filterOf(OutputModel earlier) {
    NoiseFilter stored = NoiseFilter.of(earlier.noise());
    return new NoiseFilter(
        Polynomials.confined(stored.c(), (1 + fitter.radius()) / 2, false), stored.h());
  }

  private Optional<Region> polish(Shape shape, NoiseFilter filter) {
    Fit start = fitter.solve(shape, filter, shape.unknownRows());
    return Region.around(
        fitter,
        fitter.improve(start, STEPS, fitter.log().rows() > SEARCHED_ROWS ? 1 : TOLERANCE),
        risk);
  }

  /** The loss of a first-order fit, in the output's own unit. */
  public static double plainError(ScaledLog whole, int output) {
    ScaledLog log = whole.excerpt(SEARCHED_ROWS);
    Fitter plain = new Fitter(whole, output);
    Shape shape = new ShapeSearch(new Fitter(log, output), Priors.NONE).proposal().widened();
    return Math.sqrt(plain.solve(shape, NoiseFilter.NONE, 1).loss()) * log.scale(output);
  }
}
