package io.github.dualgain.loops.tuning;

import io.github.dualgain.Progress;
import io.github.dualgain.internal.Parallel;
import io.github.dualgain.loops.internal.design.Design;
import io.github.dualgain.loops.internal.design.Gains;
import io.github.dualgain.loops.internal.design.Request;
import io.github.dualgain.loops.model.LoopBounds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;

/** Gentler and faster tunings around a controller. Each is a clear step from its neighbour. */
final class Alternatives {
  private static final String TASK = "Tuning from gentle to fast";
  private static final int OTHERS = 4;

  /** Neighbours differ in γ by at least this factor. */
  private static final double DISTINCT = 1.06;

  /** A gentler tuning that is slower than its neighbour by more than this is of no use. */
  private static final double FAR_SLOWER = 10;

  /** No faster tuning has a higher peak. */
  private static final double HIGHEST_PEAK = 4;

  /** By this factor the noise gain falls, where the peak does not. */
  private static final double QUIETER = 0.6;

  private final PidController given;
  private final Request request;

  private record Tuning(LoopBounds bounds, Design design) {}

  Alternatives(PidController given) {
    this.given = given;
    OptionalDouble overshoot = given.settings().deployment().overshoot();
    request =
        overshoot.isPresent()
            ? OvershootLimit.limited(given.request(), overshoot.getAsDouble())
            : given.request();
  }

  List<PidController> list(Executor executor, Progress progress) {
    progress.report(TASK, 0, OTHERS + 1);
    List<Ladder> ladders = List.of(new Ladder(false), new Ladder(true));
    List<Tuning> chosen = new ArrayList<>();
    Parallel.map(executor, 2, side -> ladders.get(side).climb(OTHERS / 2)).forEach(chosen::addAll);
    ladders.forEach(ladder -> chosen.addAll(ladder.climb(OTHERS - chosen.size())));
    AtomicInteger done = new AtomicInteger(OTHERS + 1 - chosen.size());
    progress.report(TASK, done.get(), OTHERS + 1);
    List<PidController> all = new ArrayList<>(List.of(given));
    Parallel.map(
            executor,
            chosen.size(),
            k -> {
              Optional<PidController> proved = certified(chosen.get(k));
              progress.report(TASK, done.incrementAndGet(), OTHERS + 1);
              return proved;
            })
        .forEach(proved -> proved.ifPresent(all::add));
    all.sort(Comparator.comparingDouble(PidController::gamma).reversed());
    return List.copyOf(all);
  }

  private Optional<PidController> certified(Tuning tuning) {
    return Certifying.of(request, tuning.bounds, tuning.design, given.settings())
        .controller()
        .map(controller -> controller.withInputLimits(given.inputLimits()));
  }

  /** The tunings on one side, each designed from the last. */
  private final class Ladder {
    private final boolean faster;

    /** Factors on the peak's excess over 1. From 1.6 they give 1.8, 2, … or 1.4, 1.2, …. */
    private final List<Double> factors;

    private int rung;

    /** The last factor on the noise gain; 1 for as long as the peak still falls. */
    private double quieter = 1;

    private LoopBounds bounds = given.bounds();
    private Gains gains = given.designGains();
    private double gamma = request.scaling().scaledGamma(given.gamma());

    Ladder(boolean faster) {
      this.faster = faster;
      factors =
          faster
              ? List.of(4 / 3.0, 5 / 3.0, 2.5, 10 / 3.0)
              : List.of(2 / 3.0, 1 / 3.0, 1 / 4.0, 1 / 6.0);
    }

    List<Tuning> climb(int wanted) {
      List<Tuning> found = new ArrayList<>();
      while (found.size() < wanted && rung < factors.size()) {
        double excess = (given.bounds().peak() - 1) * factors.get(rung++);
        double peak = Math.ceil(100 * (1 + excess) - 1e-6) / 100;
        Optional<Tuning> next =
            (faster ? peak > HIGHEST_PEAK : quieter < 1)
                ? Optional.empty()
                : step(request.bounds(peak, bounds.noiseGain()));
        if (next.isEmpty() && !faster) {
          // Where the peak is not what limits the loop, or cannot fall, less gain is gentler.
          quieter *= QUIETER;
          double noiseGain =
              request.scaling().userNoiseGain(request.goal(bounds).noiseGainOf(gains));
          next = step(request.bounds(bounds.peak(), quieter * noiseGain));
        }
        next.ifPresent(found::add);
      }
      return found;
    }

    private Optional<Design> suiting(Request asked, LoopBounds next) {
      Optional<Design> design =
          asked.goals(next).stream()
              .flatMap(goal -> asked.quick().roughlyFrom(gains, goal).stream())
              .filter(Design::meetsGoal)
              .min(Comparator.comparingDouble(Design::gamma));
      return design
          .flatMap(asked::withRivalsAgainst)
          .map(stricter -> suiting(stricter, next))
          .orElse(design);
    }

    private Optional<Tuning> step(LoopBounds next) {
      Optional<Design> design = suiting(request, next);
      double ratio = design.map(found -> found.gamma() / gamma).orElse(1.0);
      if (faster ? ratio > 1 / DISTINCT : ratio < DISTINCT || ratio > FAR_SLOWER) {
        return Optional.empty();
      }
      bounds = next;
      gains = design.orElseThrow().gains();
      gamma *= ratio;
      return Optional.of(new Tuning(next, design.orElseThrow()));
    }
  }
}
