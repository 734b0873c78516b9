package io.github.dualgain.loops.internal.design;

import io.github.dualgain.Matrix;
import io.github.dualgain.loops.model.LoopModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Designs a controller for some scaled regions with no SDP. A result may miss its goal: it then
 * comes as close as the search could. There is none if no gains were found that hold the whole
 * region stable.
 */
public final class QuickDesign {
  /** No loop is looked for that is slower than this, in radians per sample. */
  private static final double SLOWEST = 1e-6;

  /** The relative fall of γ at which a rough descent stops. It ends within about half a percent. */
  private static final double ROUGH = 3e-3;

  /** A rehearsal tries gains down to this share of the usual ones. */
  private static final double GENTLEST = 0.1;

  /** Where the sensitivity is below this, no bound on a peak is near. */
  private static final double ACTING = 0.05;

  private static final int EXCHANGES = 15;
  private static final int CONTINUATION_STEPS = 30;

  private final List<DesignCase> cases;
  private final boolean scalar;
  private final List<Frequency> resonances = new ArrayList<>();
  private final Grid survey;

  /** For one region, under the usual PID. */
  public QuickDesign(LoopModel model) {
    this(List.of(DesignCase.of(model)), List.of());
  }

  /**
   * Prepares the grids.
   *
   * @param watched frequencies that they always have, in radians per sample
   */
  public QuickDesign(List<DesignCase> cases, List<Double> watched) {
    this.cases = cases;
    scalar = cases.get(0).model().loops() == 1;
    for (DesignCase one : cases) {
      Stream.concat(Poles.angles(one.model()).stream(), watched.stream())
          .forEach(omega -> resonances.add(new Frequency(one, omega)));
    }
    survey = Grid.of(cases, SLOWEST, 6, 0.6, 4).with(resonances);
  }

  /**
   * The quickest way to a design for a model near one that has a design: it keeps that design's
   * frequencies, starts from its gains, and stops within about half a percent of the best γ.
   *
   * @param model the new scaled model
   * @param near the design to start from, whose goal is kept
   * @param enough a γ at which to stop once the goal is met; 0 for the best
   */
  public static Optional<Design> rehearse(LoopModel model, Design near, double enough) {
    Grid grid = near.grid().forModel(model);
    Assessment start = new Assessment(grid, near.goal(), near.gains());
    if (!start.isSound() && model.loops() == 1) {
      return new QuickDesign(grid.cases(), List.of()).rough(near.goal(), List.of());
    }
    // A search from afar would take seconds for several loops, so only gentler gains are tried.
    for (double share = 0.5; !start.isSound(); share /= 2) {
      if (share < GENTLEST) {
        return Optional.empty();
      }
      List<Matrix> terms = new ArrayList<>();
      for (Matrix term : near.gains().terms()) {
        terms.add(term.times(terms.size() == 1 ? share * share : share));
      }
      Gains gentler = new Gains(terms, near.gains().filter());
      start = new Assessment(grid, near.goal(), gentler);
    }
    return Optional.of(new Descent(near.goal(), ROUGH).from(start, enough).design());
  }

  /**
   * The best design from simple rules and from any gains that are given.
   *
   * @param guesses more gains to start from, such as those that run now
   */
  public Optional<Design> best(Goal goal, List<Gains> guesses) {
    Design rough = search(goal, guesses, ROUGH);
    return Optional.ofNullable(rough)
        .map(first -> from(first.gains(), goal).filter(fine -> fine.beats(first)).orElse(first));
  }

  /** The same to about half a percent of γ. */
  public Optional<Design> rough(Goal goal, List<Gains> guesses) {
    return Optional.ofNullable(search(goal, guesses, ROUGH));
  }

  /** The same design for a grid that always has these frequencies too, in radians per sample. */
  public QuickDesign watching(List<Double> frequencies) {
    return new QuickDesign(
        cases,
        Stream.concat(resonances.stream().map(Frequency::omega), frequencies.stream()).toList());
  }

  /** The best design near some gains, if they hold the goal's region stable. */
  public Optional<Design> from(Gains gains, Goal goal) {
    return Optional.ofNullable(improve(gains, goal, scalar ? 1e-6 : 1e-4));
  }

  /** The same to about half a percent of γ. */
  public Optional<Design> roughlyFrom(Gains gains, Goal goal) {
    return Optional.ofNullable(improve(gains, goal, ROUGH));
  }

  /** What some gains reach as they are, if they hold the goal's region stable. */
  public Optional<Design> assess(Gains gains, Goal goal) {
    Grid grid = grid(gains);
    Assessment coarse = new Assessment(grid, goal, gains);
    Assessment whole = coarse.isFinite() ? peaks(grid).added(coarse) : coarse;
    return whole.isSound() ? Optional.of(whole.design()) : Optional.empty();
  }

  /**
   * Grows a design's region as far towards the whole one as its goal can still be met.
   *
   * @param met a design that meets its goal for a smaller region, such as the estimate alone
   * @return the last such design, whose goal has the radius that was reached, to about 5%
   */
  public Design grow(Design met) {
    Design best = met;
    double missed = Double.POSITIVE_INFINITY;
    double radius = 1;
    for (int step = 0; step < CONTINUATION_STEPS; step++) {
      Design trial = improve(best.gains(), met.goal().withRadius(radius), ROUGH);
      boolean grown = trial != null && trial.meetsGoal();
      if (trial != null && trial.meetsGoal()) {
        best = trial;
      } else if (trial != null) {
        missed = radius;
      }
      double reached = best.goal().radius();
      if (reached == 1 || missed < 1.05 * reached || (trial == null && radius < 1.02 * reached)) {
        break;
      }
      if (grown && missed > 1) {
        radius = Math.min(1, 2 * radius);
      } else {
        double upper = grown ? missed : radius;
        radius = reached == 0 ? upper / 3 : Math.sqrt(reached * upper);
      }
    }
    return best;
  }

  /** Finds the peaks that a design's grid misses. */
  Peaks peaks(Grid grid) {
    return new Peaks(Grid.fine(cases, grid.points().get(1).omega() / 10));
  }

  private @Nullable Design search(Goal goal, List<Gains> guesses, double tolerance) {
    List<Gains> starts = new ArrayList<>(guesses);
    Starts.of(survey, goal).forEach(start -> starts.add(start.gains()));
    Design best = null;
    int tried = 0;
    for (Gains start : starts) {
      Design trial = improve(start, goal, tolerance);
      if (trial != null) {
        best = best == null || trial.beats(best) ? trial : best;
        // Several loops cost more, and have shown fewer local minima.
        if (++tried >= guesses.size() + (scalar ? starts.size() : 1) && best.meetsGoal()) {
          return best;
        }
      }
    }
    if (best != null && best.meetsGoal()) {
      return best;
    }
    Design followed = goal.radius() == 0 ? fromDampedPlant(goal) : fromEstimate(goal, guesses);
    return best == null || (followed != null && followed.beats(best)) ? followed : best;
  }

  /** Designs for the estimate alone, and then lets the region grow. */
  private @Nullable Design fromEstimate(Goal goal, List<Gains> guesses) {
    Design nominal = search(goal.withRadius(0), guesses, ROUGH);
    Design last = nominal;
    for (int step = 0; last != null && step < CONTINUATION_STEPS / 3; step++) {
      double reached = last.goal().radius();
      if (reached == goal.radius()) {
        return last;
      }
      // A peak that is this far out of reach only grows with the region.
      if (last.peak() > 3 * goal.peak()) {
        return null;
      }
      Gains gains = last.gains();
      last = null;
      for (double share = 1; last == null && share > 0.05; share /= 2) {
        double radius = goal.radius() - (1 - share) * (goal.radius() - reached);
        last = improve(gains, goal.withRadius(radius), ROUGH);
      }
    }
    return null;
  }

  /** Designs for the estimate with its poles moved inwards, and then lets them move back. */
  private @Nullable Design fromDampedPlant(Goal goal) {
    double largest =
        cases.stream()
            .flatMap(one -> one.model().outputs().stream())
            .mapToDouble(Poles::radius)
            .max()
            .orElseThrow();
    if (largest < 0.99) {
      return null;
    }
    double factor = 0.95 / largest;
    QuickDesign damped = damped(factor);
    Design last = damped.search(goal, List.of(), ROUGH);
    for (int step = 0; last != null && factor < 1 && step < CONTINUATION_STEPS; step++) {
      Gains gains = last.gains();
      double gap = 1 - factor;
      last = null;
      for (double share = 1; last == null && share > 0.02; share /= 2) {
        factor = 1 - (1 - share) * gap;
        last = damped(factor).improve(gains, goal, ROUGH);
      }
    }
    return factor == 1 ? last : null;
  }

  private QuickDesign damped(double factor) {
    return new QuickDesign(
        cases.stream().map(one -> one.with(Poles.shrunk(one.model(), factor))).toList(), List.of());
  }

  /** Descends, adds the peaks that the grid missed, and repeats. Null unless the start is sound. */
  private @Nullable Design improve(Gains from, Goal goal, double tolerance) {
    Gains gains = new Unknowns(goal, true).conform(from);
    Assessment sound = new Assessment(grid(gains), goal, gains).sharpened();
    if (!sound.isSound()) {
      return null;
    }
    Peaks peaks = peaks(sound.grid());
    Descent descent = new Descent(goal, tolerance);
    Design best = null;
    for (int round = 0; round < EXCHANGES && sound.isSound(); round++) {
      Assessment coarse = descent.from(sound, 0);
      Assessment whole = peaks.added(coarse);
      if (!whole.isSound()) {
        sound = new Assessment(whole.grid(), goal, sound.gains());
        continue;
      }
      sound = whole;
      Design design = whole.design();
      best = best == null || design.beats(best) ? design : best;
      boolean settled =
          design.meetsGoal() || whole.excess() < coarse.excess() * 1.05 + Design.TOLERANCE / 4;
      if (settled && whole.gamma() < coarse.gamma() * (1 + Math.max(tolerance, 1e-4))) {
        break;
      }
    }
    return best;
  }

  /** A coarse grid from where these gains' loop starts to act. */
  private Grid grid(Gains gains) {
    double lowest = Math.PI;
    double last = SLOWEST;
    for (Frequency point : survey.points()) {
      if (point.omega() > 0
          && last < lowest
          && !(WorstCase.of(point, gains, 0).size(Bound.SENSITIVITY) < ACTING)) {
        lowest = last;
      }
      last = Math.max(SLOWEST, point.omega());
    }
    return Grid.of(cases, Math.min(lowest, 1), scalar ? 10 : 7, 0.7, Double.POSITIVE_INFINITY)
        .with(resonances);
  }
}
