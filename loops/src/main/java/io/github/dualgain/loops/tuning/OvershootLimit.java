package io.github.dualgain.loops.tuning;

import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.loops.internal.design.Design;
import io.github.dualgain.loops.internal.design.Gains;
import io.github.dualgain.loops.internal.design.Goal;
import io.github.dualgain.loops.internal.design.Request;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.model.internal.Runner;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * A design that keeps its overshoot on the estimate within a bound.
 *
 * @param request with that bound, for the rounding and for other tunings
 * @param bound the one that was kept, if there is any
 * @param note why it is not the one that was wanted; otherwise empty
 */
record OvershootLimit(Request request, Optional<Design> design, OptionalDouble bound, String note) {
  /**
   * The default for a device with no set-point weight, and the bounds that it is eased to in turn.
   */
  private static final List<Double> USUAL = List.of(0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.7);

  /** A default bound may make γ this many times as large. */
  private static final double DEAREST = 3;

  /** Added to an overshoot and to its bound, so that their ratio stays smooth near 0. */
  private static final double FLOOR = 0.05;

  /** The share of the bound that a design may use. The rest is for rounding. */
  private static final double SHARE = 0.99;

  /** An overshoot that no plot would show. */
  private static final double NONE = 1e-3;

  /** Factors on Kp and Ki, for starts that overshoot less than the best design. */
  private static final double[][] GENTLER = {{1, 1}, {0.8, 0.3}, {0.4, 0.08}};

  /** Where those find nothing, these are tried, with and without the derivative. */
  private static final double[][] GENTLEST = {{0.6, 0.05}, {0.15, 0.01}};

  /**
   * From the best design with any overshoot. There is no design if the user's own bound cannot be
   * kept.
   */
  static OvershootLimit of(Request request, LoopBounds bounds, Design free) {
    OptionalDouble asked = request.settings().deployment().overshoot();
    Runner runner = request.runner();
    if (asked.isEmpty() && (runner.device().isEmpty() || runner.setpointWeight().isEmpty())) {
      return new OvershootLimit(request, Optional.of(free), asked, "");
    }
    double wanted = asked.orElse(USUAL.get(0));
    for (double bound :
        DoubleStream.concat(
                DoubleStream.of(wanted), USUAL.stream().mapToDouble(x -> x).filter(x -> x > wanted))
            .toArray()) {
      Request limited = limited(request, bound);
      Optional<Design> design =
          design(limited, bounds, free)
              .filter(found -> asked.isPresent() || found.gamma() <= DEAREST * free.gamma());
      if (design.isPresent()) {
        return bound == wanted
            ? new OvershootLimit(limited, design, OptionalDouble.of(bound), "")
            : eased(limited, design, OptionalDouble.of(bound), asked);
      }
    }
    return eased(request, Optional.of(free), OptionalDouble.empty(), asked);
  }

  private static OvershootLimit eased(
      Request request, Optional<Design> design, OptionalDouble bound, OptionalDouble asked) {
    String ramp = " A ramp or a filter on the set point lowers the overshoot at no cost in gamma.";
    if (asked.isPresent()) {
      return new OvershootLimit(
          request,
          Optional.empty(),
          asked,
          "No gains were found that keep the margins with an overshoot of "
              + Numbers.percent(asked.getAsDouble())
              + ". "
              + (bound.isPresent()
                  ? "loop.overshoot " + brief(bound.getAsDouble()) + " would do."
                  : "Remove loop.overshoot.")
              + ramp);
    }
    return new OvershootLimit(
        request,
        design,
        bound,
        "The overshoot is "
            + (bound.isPresent()
                ? "kept to " + Numbers.percent(bound.getAsDouble())
                : "not bounded")
            + ". The usual 10% is out of reach, or would make gamma more than three times as large."
            + ramp);
  }

  /** A request whose designs keep a bound, with the set-point weight at 0 if that is free. */
  static Request limited(Request request, double bound) {
    Runner runner = request.runner();
    Matrix none = Matrix.zeros(request.estimate().loops(), request.estimate().loops());
    SimulatedLoop loop =
        SimulatedLoop.of(
            runner,
            request.region(),
            new Pid(none, none, none, 0, 1),
            runner.setpointWeight().orElse(0));
    double most = Math.max(NONE, SHARE * bound) + FLOOR;
    return request.with(
        List.of(
            (gains, radius) ->
                (StepSimulation.overshoot(loop.withGains(request.shown(gains))) + FLOOR) / most));
  }

  private static Optional<Design> design(Request request, LoopBounds bounds, Design free) {
    Gains best = free.gains();
    if (request.goal(bounds).sideExcess(best) <= Design.TOLERANCE) {
      return Optional.of(
          new Design(
              best,
              request
                  .goals(bounds)
                  .get(free.goal().structure().equals(request.goal(bounds).structure()) ? 0 : 1),
              free.grid(),
              free.gamma(),
              free.peak()));
    }
    return from(request, request.goals(bounds), best, GENTLER)
        .or(
            () ->
                from(
                    request,
                    List.of(request.goal(bounds), request.goal(bounds).withoutDerivative()),
                    best,
                    GENTLEST));
  }

  private static Optional<Design> from(
      Request request, List<Goal> goals, Gains best, double[][] starts) {
    return goals.stream()
        .flatMap(
            goal ->
                Arrays.stream(starts)
                    .flatMap(
                        factors ->
                            request
                                .quick()
                                .from(
                                    new Gains(
                                        List.of(
                                            best.kp().times(factors[0]),
                                            best.ki().times(factors[1]),
                                            best.kd().times(factors[0])),
                                        best.filter()),
                                    goal)
                                .stream()))
        .filter(Design::meetsGoal)
        .min(Comparator.comparingDouble(Design::gamma));
  }
}
