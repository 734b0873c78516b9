package io.github.dualgain.loops.tuning;

import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.internal.Parallel;
import io.github.dualgain.loops.certificate.Certifier;
import io.github.dualgain.loops.certificate.LoopCertificate;
import io.github.dualgain.loops.identification.LoopCaveat;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.identification.OperatingRange;
import io.github.dualgain.loops.identification.OperatingRange.Point;
import io.github.dualgain.loops.identification.internal.fit.RegionResponse;
import io.github.dualgain.loops.internal.design.Design;
import io.github.dualgain.loops.internal.design.Request;
import io.github.dualgain.loops.model.GainTable;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.model.internal.Runner;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One PID that is certified over a plant's whole range, and a schedule beside it.
 *
 * @param tuner gives the best controller for a request, if there is one
 */
record RangeTuning(Function<Request, Optional<PidController>> tuner, Executor executor) {
  /**
   * The share of the peak's excess over 1 that is kept spare, for the points that a design does not
   * see.
   */
  private static final double SPARE = 0.01;

  /**
   * Where the gains between two rows go on failing, both give up more and more such shares of the
   * peak's excess.
   */
  private static final double TIGHTER = 0.1;

  private static final int ROUNDS = 5;

  /** The proof keeps at least so many points. */
  private static final int FEWEST_POINTS = 25;

  /** So many points are dropped at a time from the end that is least known. */
  private static final int DROPPED = 4;

  /** Neighbouring rows differ in their integral gain by about this factor at most. */
  private static final double ROW_RATIO = 1.3;

  /** For the whole range, or else for as much of it as can be certified. */
  Optional<PidController> tune(LoopEstimate whole, LoopSettings settings) {
    LoopEstimate estimate = whole;
    while (true) {
      OperatingRange range = estimate.findings().range().orElseThrow();
      Optional<PidController> found = tune(estimate, range, settings);
      List<Point> points = range.points();
      if (found.isPresent() || points.size() - DROPPED < FEWEST_POINTS) {
        return found;
      }
      boolean low = clearance(points.get(0)) < clearance(points.get(points.size() - 1));
      OperatingRange part =
          new OperatingRange(
              range.by(),
              range.signal(),
              points.subList(low ? DROPPED : 0, points.size() - (low ? 0 : DROPPED)),
              range.shape());
      List<LoopCaveat> caveats = new ArrayList<>(whole.findings().caveats());
      caveats.add(
          new LoopCaveat(
              LoopCaveat.Kind.NONLINEAR,
              "Only "
                  + range.by()
                  + " from "
                  + brief(part.low(), 3)
                  + " to "
                  + brief(part.high(), 3)
                  + " is certified: outside it, the log leaves the plant too uncertain. Log small steps in the rest, or keep out of it."));
      estimate =
          whole
              .withModel(part.nearest(whole.signals().setpoint().get(0)).model())
              .withFindings(whole.findings().withRange(part).withCaveats(caveats));
    }
  }

  private static double clearance(Point point) {
    return new RegionResponse(point.model().outputs().get(0)).clearance();
  }

  private Optional<PidController> tune(
      LoopEstimate estimate, OperatingRange range, LoopSettings settings) {
    Request request = new Request(estimate, settings);
    LoopBounds bounds = request.bounds();
    LoopSettings frozen = settings.withBounds(bounds);
    PidController one = tuner.apply(new Request(estimate, tightened(frozen, SPARE))).orElse(null);
    if (one == null) {
      return Optional.empty();
    }
    List<Optional<LoopCertificate>> fixed = proved(request, range, at -> one.certificate().laws());
    if (fixed.stream().anyMatch(Optional::isEmpty)) {
      return Optional.empty();
    }
    List<LoopCertificate> proofs = fixed.stream().map(Optional::orElseThrow).toList();
    GainSchedule schedule = schedule(request, range, frozen, one, proofs);
    LoopCertificate own =
        proofs.get(range.points().stream().map(Point::model).toList().indexOf(estimate.model()));
    double gamma = proofs.stream().mapToDouble(LoopCertificate::gamma).max().orElseThrow();
    return Optional.of(
        one.withSchedule(
            new LoopCertificate(
                own.model(),
                own.pid(),
                bounds,
                gamma,
                estimate.caveats(),
                own.bands(),
                own.modelTime(),
                own.variants()),
            settings.withDeployment(one.settings().deployment()),
            schedule));
  }

  /** Each row is designed for its own point, with one filter. */
  private GainSchedule schedule(
      Request request,
      OperatingRange range,
      LoopSettings settings,
      PidController one,
      List<LoopCertificate> fixed) {
    List<Point> points = range.points();
    int last = points.size() - 1;
    Function<Point, LoopEstimate> alone = point -> request.estimate().withModel(point.model());
    List<PidController> probes =
        Parallel.map(
            executor,
            3,
            k ->
                tuner
                    .apply(new Request(alone.apply(points.get(k * last / 2)), settings))
                    .orElse(one));
    double spread =
        Math.log(
            probes.stream().mapToDouble(PidController::gamma).max().orElseThrow()
                / probes.stream().mapToDouble(PidController::gamma).min().orElseThrow());
    int count = (int) Math.max(3, Math.min(8, 3 + Math.ceil(spread / Math.log(ROW_RATIO))));
    int[] places =
        IntStream.range(0, count).map(row -> Math.round(row * last / (count - 1f))).toArray();
    LoopSettings shared = settings;
    if (settings.filter().isEmpty()
        && request.runner().device().filter(law -> !law.is("filter", "free")).isEmpty()) {
      // Of the filters that the ends and the middle would take, that with the least mean of log γ.
      shared =
          probes.stream()
              .map(
                  probe ->
                      Numbers.rounded(
                          request.numbers(probe.designGains()).filterTime(),
                          3,
                          RoundingMode.HALF_EVEN))
              .distinct()
              .map(settings::withFilter)
              .map(
                  tried ->
                      Map.entry(
                          tried,
                          probes.stream().mapToDouble(probe -> logGamma(probe, tried)).sum()))
              .min(Map.Entry.comparingByValue())
              .orElseThrow()
              .getKey();
    }
    return rows(request, range, shared, places, one, fixed);
  }

  private static double logGamma(PidController probe, LoopSettings settings) {
    Request request = new Request(probe.estimate(), settings);
    return Math.log(
        request
            .quick()
            .rough(request.goal(request.bounds()), List.of())
            .filter(Design::meetsGoal)
            .map(Design::gamma)
            .orElse(Double.MAX_VALUE));
  }

  /**
   * Where the gains between two rows fail, both are designed for those points too. If that never
   * does, each row is the one PID.
   */
  private GainSchedule rows(
      Request request,
      OperatingRange range,
      LoopSettings shared,
      int[] places,
      PidController one,
      List<LoopCertificate> fixed) {
    List<Point> points = range.points();
    int count = places.length;
    int[] failures = new int[count];
    PidController[] rows = new PidController[count];
    List<LoopEstimate> seen =
        new ArrayList<>(
            Arrays.stream(places)
                .mapToObj(k -> request.estimate().withModel(points.get(k).model()))
                .toList());
    for (int round = 0; ; round++) {
      boolean givesUp = round == ROUNDS;
      Parallel.map(
              executor,
              count,
              row ->
                  givesUp
                      ? one
                      : rows[row] != null
                          ? rows[row]
                          : tuner
                              .apply(
                                  new Request(
                                      seen.get(row),
                                      tightened(
                                          shared,
                                          2 * SPARE
                                              + TIGHTER * failures[row] * (failures[row] - 1) / 2)))
                              .orElse(one))
          .toArray(rows);
      GainTable table =
          new GainTable(
              Arrays.stream(places).mapToObj(k -> points.get(k).at()).toList(),
              Arrays.stream(rows).map(PidController::pid).toList());
      List<Map<String, Double>> numbers =
          Arrays.stream(rows).map(PidController::numbers).filter(map -> !map.isEmpty()).toList();
      List<Optional<LoopCertificate>> proofs =
          proved(request, range, at -> request.runner().lawsBetween(table, numbers, at));
      if (givesUp || proofs.stream().allMatch(Optional::isPresent)) {
        return new GainSchedule(
            table, numbers, proofs.stream().map(Optional::orElseThrow).toList(), fixed);
      }
      for (int row = 0; row < count; row++) {
        int from = places[Math.max(0, row - 1)];
        int to = places[Math.min(count - 1, row + 1)];
        if (proofs.subList(from, to + 1).contains(Optional.empty())) {
          failures[row]++;
          rows[row] = null;
          seen.set(
              row,
              around(
                  seen.get(row),
                  range,
                  table,
                  places[row],
                  (from + places[row]) / 2,
                  (to + places[row] + 1) / 2));
        }
      }
    }
  }

  /**
   * A row's estimate, with a range of the points next to it. Each one's gain takes in how the
   * table's changes on the way there.
   */
  private static LoopEstimate around(
      LoopEstimate own, OperatingRange range, GainTable table, int row, int from, int to) {
    List<Point> near = new ArrayList<>();
    for (Point point : range.points().subList(from, to + 1)) {
      double factor =
          table.pidAt(point.at()).kp().get(0, 0)
              / table.pidAt(range.points().get(row).at()).kp().get(0, 0);
      OutputModel equation = point.model().outputs().get(0);
      Matrix scales =
          Matrix.diagonal(
              IntStream.range(0, equation.parameters())
                  .mapToDouble(k -> k < equation.order() ? 1 : factor)
                  .toArray());
      near.add(
          new Point(
              point.at(),
              point.input(),
              point.output(),
              new LoopModel(
                  List.of(
                      equation.withRegion(
                          equation.theta().times(scales), scales.times(equation.spread()))),
                  point.model().delta())));
    }
    return own.withFindings(
        own.findings()
            .withRange(new OperatingRange(range.by(), range.signal(), near, range.shape())));
  }

  private List<Optional<LoopCertificate>> proved(
      Request request, OperatingRange range, DoubleFunction<List<Pid>> laws) {
    Runner runner = request.runner();
    return Parallel.map(
        executor,
        range.points().size(),
        k ->
            Certifier.certify(
                    runner.region(range.points().get(k).model()),
                    runner.regionTime(),
                    laws.apply(range.points().get(k).at()),
                    request.bounds())
                .certificate());
  }

  /** The noise gain keeps a little spare too, for the rounding of interpolated gains. */
  private static LoopSettings tightened(LoopSettings settings, double share) {
    return settings
        .withPeak(1 + (1 - share) * (settings.peak().orElseThrow() - 1))
        .withNoiseGain(settings.noiseGain().orElseThrow() * (1 - share / 10));
  }
}
