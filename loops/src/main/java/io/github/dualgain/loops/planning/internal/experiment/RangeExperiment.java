package io.github.dualgain.loops.planning.internal.experiment;

import static io.github.dualgain.identification.internal.Words.count;
import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.Matrix;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.identification.OperatingRange;
import io.github.dualgain.loops.identification.OperatingRange.Point;
import io.github.dualgain.loops.internal.design.Design;
import io.github.dualgain.loops.internal.design.Goal;
import io.github.dualgain.loops.internal.design.Request;
import io.github.dualgain.loops.model.Deployment;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.planning.Holding;
import io.github.dualgain.loops.planning.LoopDesign;
import io.github.dualgain.loops.planning.LoopExploration;
import io.github.dualgain.loops.planning.LoopStrategy;
import io.github.dualgain.loops.planning.Probing;
import io.github.dualgain.loops.planning.internal.PlanRequest;
import io.github.dualgain.loops.planning.internal.StepCost;
import io.github.dualgain.model.Limits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * An open-loop experiment for a plant with a range. It visits some operating points, probes at
 * each, and stays longest where the region costs the loop most. Strategy white stays equally long.
 */
final class RangeExperiment {
  private static final int STATIONS = 6;

  /** The probing's size, as a share of the input's range in the log. */
  private static final double SIZE = 0.08;

  /** Each station keeps this much weight, in log γ, so that a wrong curve can show. */
  private static final double LEAST_WEIGHT = 0.02;

  /** An output keeps so many deviations of noise clear of its limits. */
  private static final double CLEAR = 4;

  private record Station(Point point, double input, double weight) {}

  private RangeExperiment() {}

  static LoopDesign plan(PlanRequest request, OperatingRange range) {
    LoopEstimate estimate = request.estimate();
    LoopExploration exploration = request.exploration();
    if (exploration.budget().isPresent()
        || exploration.holding() == Holding.CURRENT
        || exploration.holding() == Holding.CERTIFIED
        || exploration.strategy() == LoopStrategy.ROUNDS
        || exploration.strategy() == LoopStrategy.NONE
        || !range.points().stream().allMatch(point -> LoopPlant.of(point.model()).isStable())) {
      throw new UnreachableTargetException(
          "The plant has "
              + range.sentence()
              + ". An experiment over such a range is planned only for a stable plant in open loop, by strategy redesign or white, and with no budget. For one operating point, set loop.schedule to none.");
    }
    Limits.Range logged = estimate.inputRanges().get(0);
    Limits.Range allowed =
        new Limits.Range(
            request.limits(1).clip(logged.low()), request.limits(1).clip(logged.high()));
    double size = SIZE * (allowed.high() - allowed.low());
    List<Station> stations = stations(request, range, allowed, size);
    double total = stations.stream().mapToDouble(Station::weight).sum();
    double[] signal = new double[exploration.steps()];
    RandomGenerator random = new SplittableRandom(request.planner().seed());
    double cost = 0;
    double share = 0;
    int row = 0;
    for (Station station : stations) {
      share += station.weight / total;
      int hold = hold(station.point);
      double sign = 0;
      for (int first = row; row < Math.round(share * signal.length); row++) {
        sign = (row - first) % hold != 0 ? sign : random.nextBoolean() ? 1 : -1;
        signal[row] = station.input + sign * size - request.rest(1);
        cost +=
            new StepCost(request.weight())
                    .of(new double[] {station.point.output() - request.rest(0), signal[row]})
                / signal.length;
      }
    }
    DoubleSummaryStatistics outputs =
        stations.stream()
            .flatMapToDouble(one -> DoubleStream.of(reach(one, size, -1), reach(one, size, 1)))
            .summaryStatistics();
    Probing probing =
        new Probing(
            Matrix.column(signal),
            Optional.empty(),
            List.of(),
            List.of(
                new Limits.Range(
                    request.rest(1) + StatUtils.min(signal),
                    request.rest(1) + StatUtils.max(signal))),
            List.of(new Limits.Range(outputs.getMin(), outputs.getMax())),
            cost,
            cost);
    Station longest = Collections.max(stations, Comparator.comparingDouble(Station::weight));
    boolean even = exploration.strategy() == LoopStrategy.WHITE;
    String reason =
        range.signal() == OperatingRange.Signal.CONDITION
            ? "It cannot move "
                + range.by()
                + ". Take that through its range meanwhile, and log it."
            : "It probes at "
                + count(stations.size(), "level")
                + (even
                    ? ", equally long."
                    : ", and longest near "
                        + range.by()
                        + " = "
                        + brief(longest.point.at(), 3)
                        + ", where the log limits the loop most.");
    return new LoopDesign(
        even ? LoopStrategy.WHITE : LoopStrategy.REDESIGN,
        reason + " Over a range, nothing is forecast or rehearsed.",
        exploration.gamma().orElse(Double.POSITIVE_INFINITY),
        probing,
        OptionalDouble.empty(),
        Optional.empty(),
        Optional.empty(),
        OptionalDouble.empty(),
        0,
        Stream.concat(estimate.warnings().stream(), estimate.caveats().stream()).toList());
  }

  private static List<Station> stations(
      PlanRequest request, OperatingRange range, Limits.Range allowed, double size) {
    List<Station> stations = new ArrayList<>();
    for (int k = 0; k < STATIONS; k++) {
      Point point = range.points().get(k * (range.points().size() - 1) / (STATIONS - 1));
      Request alone =
          new Request(
              request.estimate().withModel(point.model()),
              request.fitted().settings().withDeployment(Deployment.NONE));
      Goal goal = alone.goal(alone.bounds());
      double loss = Math.log(gamma(alone, goal) / gamma(alone, goal.withRadius(0)));
      double weight =
          request.exploration().strategy() == LoopStrategy.WHITE
              ? 1
              : LEAST_WEIGHT + (Double.isFinite(loss) ? Math.max(0, loss) : 1);
      Station station =
          new Station(
              point,
              Math.max(allowed.low() + size, Math.min(allowed.high() - size, point.input())),
              weight);
      double noise = CLEAR * point.model().outputs().get(0).noise().sigma();
      if (size > 0
          && Math.abs(station.input - point.input()) <= 2 * size
          && request.limits(0).room(reach(station, size, -1)) > noise
          && request.limits(0).room(reach(station, size, 1)) > noise) {
        stations.add(station);
      }
    }
    if (stations.isEmpty()) {
      throw new UnreachableTargetException(
          "The limits leave no room to probe anywhere in the plant's range. Widen limits.inputs or limits.outputs.");
    }
    return stations;
  }

  private static double gamma(Request request, Goal goal) {
    return request
        .quick()
        .rough(goal, List.of())
        .filter(Design::meetsGoal)
        .map(Design::gamma)
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Where the output would rest if the probing stayed on one side. */
  private static double reach(Station station, double size, int side) {
    return station.point.output()
        + station.point.gain() * (station.input + side * size - station.point.input());
  }

  /**
   * Rows for each value. That puts the power below the frequency at which the plant lags by half a
   * turn.
   */
  private static int hold(Point point) {
    LoopPlant plant = LoopPlant.of(point.model());
    double omega = 1e-3;
    while (omega < 2 && plant.response(omega).imaginary().get(0, 0) * point.gain() < 0) {
      omega *= 1.1;
    }
    return (int) Math.ceil(3 / omega);
  }
}
