package io.github.dualgain.loops.identification.internal.search;

import io.github.dualgain.loops.identification.internal.fit.Fit;
import io.github.dualgain.loops.identification.internal.fit.Fitter;
import io.github.dualgain.loops.identification.internal.fit.NoiseFilter;
import io.github.dualgain.loops.identification.internal.fit.Region;
import io.github.dualgain.loops.identification.internal.fit.RegionResponse;
import io.github.dualgain.loops.identification.internal.fit.Resonance;
import io.github.dualgain.loops.identification.internal.fit.Shape;
import io.github.dualgain.loops.internal.math.Polynomials;
import io.github.dualgain.loops.model.OutputModel;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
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
  public Optional<Region> search(
      OptionalInt order, OptionalInt lag, @Nullable OutputModel earlier) {
    Fit seed = null;
    if (earlier != null && lag.isEmpty()) {
      Shape shape = Shape.of(earlier, fitter.log().drives()).narrowed();
      seed = fitter.solve(shape, filterOf(earlier), shape.unknownRows());
    }
    ShapeSearch search = new ShapeSearch(fitter, order, lag);
    List<Fit> ranked = withDrivenResonance(search.run(seed, tick), search);
    Fit best = ranked.get(0);
    Optional<Region> clearest = Optional.empty();
    double most = -1;
    for (Fit fit : ranked) {
      if (most >= BARELY_CLEAR && fit.loss() > FAR_WORSE * best.loss()) {
        continue;
      }
      Optional<Region> region = polish(fit.shape().widened(), fit.filter());
      double clearance =
          region.map(found -> new RegionResponse(found.scaled()).clearance()).orElse(-1.0);
      if (clearance > most) {
        most = clearance;
        clearest =
            fit.deviance() < best.deviance() + CLEARLY_BETTER
                ? region
                : region.map(found -> allowingFor(best, found));
      }
      if (clearance >= CLEAR) {
        break;
      }
    }
    return clearest;
  }

  /**
   * The fits that have a resonance which a good one shows the inputs to drive; all, if there is no
   * such. After one step, a shape that puts the ringing down to noise fits nearly as well and is
   * clearer, but its controller would make the plant swing.
   */
  private List<Fit> withDrivenResonance(List<Fit> ranked, ShapeSearch search) {
    for (Fit fit : ranked) {
      if (search.score(fit) > search.score(ranked.get(0)) + NEARLY_AS_GOOD) {
        break;
      }
      for (Resonance mode : Resonance.of(fit.denominator(), fitter.log())) {
        if (Region.around(fitter, fit, risk)
            .filter(
                region -> new RegionResponse(region.scaled()).clearance(mode.frequency()) > DRIVEN)
            .isPresent()) {
          return ranked.stream().filter(other -> mode.isIn(other.denominator())).toList();
        }
      }
    }
    return ranked;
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
    return Region.around(fitter, fitter.improve(start, STEPS, TOLERANCE), risk);
  }
}
