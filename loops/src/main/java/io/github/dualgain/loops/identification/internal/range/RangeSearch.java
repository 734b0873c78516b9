package io.github.dualgain.loops.identification.internal.range;

import io.github.dualgain.loops.identification.internal.fit.Fit;
import io.github.dualgain.loops.identification.internal.fit.Fitter;
import io.github.dualgain.loops.identification.internal.fit.NoiseFilter;
import io.github.dualgain.loops.identification.internal.fit.Shape;
import io.github.dualgain.loops.identification.internal.range.RangeShape.Form;
import io.github.dualgain.loops.identification.internal.search.Priors;
import io.github.dualgain.loops.internal.math.Polynomials;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Chooses the form, the knots, the orders and the dead time greedily, by Schwarz's criterion. */
public final class RangeSearch {
  /**
   * A varying equation must beat the linear one by this much. Chance does so in under one log of
   * 1,000.
   */
  private static final double CLEARLY_BETTER = 20;

  /** Shapes within this of the best are offered too, in case its regions are not clear. */
  private static final double NEARLY_AS_GOOD = 30;

  /** Dead times may grow by up to twice this, within the rows that all trials leave out. */
  public static final int SPARE_ROWS = 15;

  private static final int MOST_MOVES = 30;
  private static final int FIRST_STEPS = 2;
  private static final int MORE_STEPS = 8;
  private static final double TOLERANCE = 0.3;

  /** A trial this far behind after its first steps seldom catches up. */
  private static final double HOPELESS = 40;

  /** A shape with its best noise filter. */
  public record Trial(RangeShape shape, NoiseFilter filter, double score) {}

  private final RangeLog source;
  private final Priors priors;
  private final int skipped;
  private final Map<RangeShape, Trial> tried = new LinkedHashMap<>();

  private RangeSearch(RangeLog source, Priors priors) {
    this.source = source;
    this.priors = priors;
    skipped =
        Math.min(
            source.log().longestRun() / 4,
            source.linear().lag(0) + Math.min(source.linear().lag(0), SPARE_ROWS) + SPARE_ROWS);
  }

  /**
   * The varying equations that fit clearly better than any linear one, the best first. A periodic
   * input may have misled the linear fit's dead time.
   */
  public static List<Trial> run(
      RangeLog source, NoiseFilter filter, Priors priors, boolean periodic) {
    RangeSearch search = new RangeSearch(source, priors);
    Shape linear = source.linear();
    RangeShape plain =
        new RangeShape(
            Form.CURVES, 1, 1, linear.order(), linear.drift(), true, List.of(linear.lag(0)));
    double toBeat = search.trial(plain, filter, false, Double.NEGATIVE_INFINITY).score;
    List<RangeShape> forms =
        source.condition() > 0
            ? List.of(
                plain.withKnots(Form.BY_CONDITION, 1, 2), plain.withKnots(Form.BY_CONDITION, 1, 3))
            : List.of(
                plain.withKnots(Form.CURVES, 2, 1),
                plain.withKnots(Form.CURVES, 4, 1),
                plain.withKnots(Form.CURVES, 1, 2),
                plain.withKnots(Form.BY_OUTPUT, 1, 2));
    // A curve can bend a linear fit to a long dead time that the plant does not have.
    boolean late = priors.lag().isEmpty() && linear.lag(0) > SPARE_ROWS;
    List<RangeShape> starts = new ArrayList<>();
    for (RangeShape form : forms) {
      RangeShape usual = form.withOrders(priors.order().orElse(2), 1);
      // Where a long dead time and a short one fit alike, the short one is the likelier.
      if (!(late && periodic)) {
        starts.addAll(
            priors.order().orElse(Math.min(2, form.order())) == form.order()
                ? List.of(form, usual)
                : List.of(usual));
      }
      if (late) {
        starts.add(usual.withLagMoved(-1, 2 - linear.lag(0)));
      }
    }
    // Most logs end here. The linear fit's orders and noise may have bent too, so even a near miss
    // is followed up, as is a condition that the user named.
    if (source.condition() == 0
        && forms.stream()
            .noneMatch(
                form -> search.trial(form, filter, false, Double.NEGATIVE_INFINITY).score < toBeat)
        && !(late
            && search.trial(starts.get(starts.size() - 1), filter, true, Double.POSITIVE_INFINITY)
                    .score
                < toBeat + HOPELESS)
        && !periodic) {
      return List.of();
    }
    search.tried.keySet().retainAll(List.of(plain));
    starts.forEach(start -> search.trial(start, filter, true, Double.POSITIVE_INFINITY));
    if (late) {
      search.trial(
          plain.withOrders(priors.order().orElse(2), 1).withLagMoved(-1, 2 - linear.lag(0)),
          filter,
          true,
          Double.POSITIVE_INFINITY);
    }
    // An input's curve has the fewest terms, and other forms can mimic it poorly. So it is followed
    // up by itself first.
    search.descend(shape -> shape.knots() == 1);
    search.descend(shape -> true);
    double linearBest =
        search.tried.values().stream()
            .filter(one -> one.shape.isLinear())
            .mapToDouble(Trial::score)
            .min()
            .orElse(toBeat);
    double most =
        Math.min(
            linearBest - CLEARLY_BETTER,
            search.best(shape -> true).map(Trial::score).orElse(0.0) + NEARLY_AS_GOOD);
    return search.tried.values().stream()
        .filter(one -> !one.shape.isLinear() && one.score < most)
        .sorted(Comparator.comparingDouble(Trial::score))
        .toList();
  }

  private Optional<Trial> best(Predicate<RangeShape> among) {
    return tried.values().stream()
        .filter(one -> !one.shape.isLinear() && among.test(one.shape))
        .min(Comparator.comparingDouble(Trial::score));
  }

  private void descend(Predicate<RangeShape> among) {
    int moves = 0;
    while (moves < MOST_MOVES && improves(among)) {
      moves++;
    }
  }

  private boolean improves(Predicate<RangeShape> among) {
    Trial best = best(among).orElse(null);
    if (best == null) {
      return false;
    }
    for (RangeShape next : neighbours(best.shape)) {
      boolean fresh = next.order() != best.shape.order() || next.drift() != best.shape.drift();
      if (next.isValid()
          && among.test(next)
          && !next.isLinear()
          && Collections.max(next.lags()) < Math.max(skipped, source.linear().lag(0) + 1)
          && !tried.containsKey(next)
          && trial(next, best.filter, fresh, best.score + HOPELESS).score < best.score) {
        return true;
      }
    }
    return false;
  }

  private List<RangeShape> neighbours(RangeShape at) {
    List<RangeShape> next = new ArrayList<>();
    for (int step : new int[] {1, -1, 2, -2}) {
      if (priors.lag().isEmpty()) {
        if (at.lags().size() > 1) {
          IntStream.range(0, at.lags().size()).forEach(k -> next.add(at.withLagMoved(k, step)));
        }
        next.add(at.withLagMoved(-1, step));
      }
      next.add(at.withKnots(at.form(), at.inputKnots() + step, at.knots()));
      next.add(at.withKnots(at.form(), at.inputKnots(), at.knots() + step));

      if (Math.abs(step) == 1 && Math.max(at.drift(), at.drift() + step) <= Shape.HIGHEST_DRIFT) {
        next.add(at.withOrders(at.order(), at.drift() + step));
      }
    }
    if (at.form() != Form.BY_CONDITION) {
      next.add(at.withTied(!at.tied()));
      int knots = Math.max(at.inputKnots(), at.knots());
      next.addAll(
          List.of(
              at.withKnots(Form.CURVES, knots, 1),
              at.withKnots(Form.CURVES, 1, knots),
              at.withKnots(Form.BY_OUTPUT, 1, knots)));
    }
    // A higher order can mimic a wrong dead time or too few knots, so it comes last.
    for (int step = -1; step <= 1 && priors.order().isEmpty(); step += 2) {
      next.add(at.withOrders(at.order() + step, at.drift()));
      next.add(
          at.withOrders(at.order() + step, at.drift())
              .withLagMoved(-1, priors.lag().isEmpty() ? -step : 0));
    }
    return next;
  }

  /**
   * Fits a shape from a filter.
   *
   * @param fresh whether to start from sensor noise too
   * @param hopeless a score above which the first steps are the last
   */
  private Trial trial(RangeShape shape, NoiseFilter filter, boolean fresh, double hopeless) {
    RangeTerms terms = new RangeTerms(source, shape, false);
    Fitter fitter = terms.fitter();
    Shape lags = terms.lags(fitter);
    NoiseFilter cut = filter.padded(shape.order(), shape.drift());
    cut =
        new NoiseFilter(
            Polynomials.confined(cut.c(), fitter.radius(), true),
            Polynomials.confined(cut.h(), 1, true));
    Fit fit = fitter.improve(fitter.solve(lags, cut, skipped), FIRST_STEPS, TOLERANCE);
    if (fresh) {
      Fit sensor =
          fitter.asSensorNoise(fitter.asSensorNoise(fitter.solve(lags, NoiseFilter.NONE, skipped)));
      NoiseFilter start =
          new NoiseFilter(
              Arrays.copyOf(sensor.filter().c(), shape.order() + 1), NoiseFilter.NONE.h());
      Fit other =
          fitter.improve(
              fitter.solve(lags, shape.drift() > 0 ? start.withDrift(0.85, 0.97) : start, skipped),
              FIRST_STEPS,
              TOLERANCE);
      fit = other.loss() < fit.loss() ? other : fit;
    }
    fit = score(fit) < hopeless ? fitter.improve(fit, MORE_STEPS, TOLERANCE) : fit;
    Trial trial = new Trial(shape, fit.filter(), score(fit));
    tried.put(shape, trial);
    return trial;
  }

  private static double score(Fit fit) {
    return fit.deviance() + fit.shape().parameters() * Math.log(fit.rows());
  }
}
