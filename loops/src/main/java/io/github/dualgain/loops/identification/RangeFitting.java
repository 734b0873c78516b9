package io.github.dualgain.loops.identification;

import static io.github.dualgain.identification.internal.Words.quote;
import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.BadInputException;
import io.github.dualgain.PlantSignals;
import io.github.dualgain.loops.identification.LoopCaveat.Kind;
import io.github.dualgain.loops.identification.OperatingRange.Point;
import io.github.dualgain.loops.identification.OperatingRange.Signal;
import io.github.dualgain.loops.identification.internal.checks.OutputFindings;
import io.github.dualgain.loops.identification.internal.fit.NoiseFilter;
import io.github.dualgain.loops.identification.internal.fit.RegionResponse;
import io.github.dualgain.loops.identification.internal.fit.ScaledLog;
import io.github.dualgain.loops.identification.internal.fit.Shape;
import io.github.dualgain.loops.identification.internal.range.RangeFit;
import io.github.dualgain.loops.identification.internal.range.RangeLog;
import io.github.dualgain.loops.identification.internal.range.RangeSearch;
import io.github.dualgain.loops.identification.internal.range.RangeShape;
import io.github.dualgain.loops.identification.internal.search.Choice;
import io.github.dualgain.loops.identification.internal.search.Priors;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.model.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Tests whether a one-loop plant's response changes with its operating point, and then gives a
 * region at each.
 *
 * @param by the name of the signal to schedule on; empty to try the input and the output
 * @param wanted the stretch of that signal, or else of the output, to claim
 */
record RangeFitting(
    LogFitting fitting, LoopData data, Optional<String> by, Optional<Limits.Range> wanted) {
  /**
   * A tuning may drop some at either end, and still has the 25 that keep neighbouring regions
   * overlapping.
   */
  private static final int POINTS = 37;

  /** A response that varies by less than this factor is within what a PID's margins are for. */
  private static final double MATTERS = 1.25;

  /** A region with less clearance all but holds a plant that cannot be controlled. */
  private static final double CLEAR = 1.5;

  /** A part with less than this share of the points is not worth a schedule. */
  private static final double LEAST_PART = 0.3;

  /** An end of the range with less than this share of the points is dropped in silence. */
  private static final double FRINGE = 0.07;

  /**
   * The knots blur a dead zone's edge, which is taken to be where the gain has this share of its
   * usual size.
   */
  private static final double DEAD = 0.5;

  /** So many of the best shapes are tried for clear regions. */
  private static final int SHAPES = 4;

  /**
   * A lower order is not taken if it fits this much worse: shapes passed over by 51 and by 98 have
   * hidden an unstable loop.
   */
  private static final double FAR_WORSE = 50;

  private static final int STEPS = 30;

  /**
   * What was found.
   *
   * @param estimate at the set point, with the whole range; empty if too little of it has clear
   *     regions
   * @param caveat for a linear fit of the same log
   */
  record Found(Optional<LoopEstimate> estimate, LoopCaveat caveat) {}

  /** Empty if the log shows no change that matters. */
  Optional<Found> run(LoopEstimate linear, Priors priors) {
    OutputModel equation = linear.model().outputs().get(0);
    ScaledLog log = new ScaledLog(data, linear.findings().repairs());
    RangeLog source =
        new RangeLog(log, Shape.of(equation, log.drives()).narrowed(), named() > 1 ? named() : 0);
    NoiseFilter filter = NoiseFilter.of(equation.noise());
    List<RangeSearch.Trial> trials = RangeSearch.run(source, filter, priors, isPeriodic(linear));
    Optional<Found> found = firstClear(linear, source, trials);
    if (found.isEmpty()
        || found.get().estimate.isPresent()
        || priors.order().isPresent()
        || trials.get(0).shape().order() == 1) {
      return found;
    }
    // A pole and a zero that cancel may have taken up the noise, which leaves no region clear.
    Priors lower =
        new Priors(
            OptionalInt.of(trials.get(0).shape().order() - 1), priors.lag(), priors.sign(), false);
    return firstClear(
            linear,
            source,
            RangeSearch.run(source, filter, lower, isPeriodic(linear)).stream()
                .filter(trial -> trial.score() < trials.get(0).score() + FAR_WORSE)
                .toList())
        .filter(other -> other.estimate.isPresent())
        .or(() -> found);
  }

  private Optional<Found> firstClear(
      LoopEstimate linear, RangeLog source, List<RangeSearch.Trial> trials) {
    Optional<Found> first = Optional.empty();
    int fitted = 0;
    for (int k = 0; k < trials.size() && fitted < SHAPES; k++) {
      Optional<RangeFit> fit =
          RangeFit.of(
              source, trials.get(k).shape(), trials.get(k).filter(), STEPS, fitting.delta());
      if (fit.isPresent()) {
        Optional<Found> found = judged(linear, source, fit.get());
        if ((fitted++ == 0 && found.isEmpty()) || found.flatMap(Found::estimate).isPresent()) {
          return found;
        }
        first = first.or(() -> found);
      }
    }
    return first;
  }

  /**
   * The number of the signal that the user named: the output 0, the input 1, and then the loads; −1
   * for none.
   */
  int named() {
    List<String> names = names();
    if (by.isPresent() && !names.contains(by.get())) {
      throw new BadInputException(
          "loop.schedule is " + quote(by.get()) + ". Give auto, none, or one of " + names + ".");
    }
    return by.map(names::indexOf).orElse(-1);
  }

  private List<String> names() {
    return Stream.of(data.outputNames(), data.inputNames(), data.loadNames())
        .flatMap(List::stream)
        .toList();
  }

  private Optional<Found> judged(LoopEstimate linear, RangeLog source, RangeFit fit) {
    int signal = by.isPresent() ? named() : fit.followsInput() ? 1 : 0;
    boolean sure = by.isEmpty() && linear.caveats().isEmpty();
    List<Point> covered = points(fit, signal, source.covered(signal), 2 * POINTS - 1);
    // A linear fit that passes all its checks gives way only to a change that is sure.
    if (covered.size() < 2 || !matters(covered, sure)) {
      return Optional.empty();
    }
    String change =
        "The response changes with the operating point: "
            + range(signal, covered, fit).sentence()
            + "."
            + deadZone(signal, covered);
    LoopCaveat caveat =
        new LoopCaveat(
            Kind.NONLINEAR,
            change
                + " The log does not certify a schedule, so these gains are for an average plant, which may hold nowhere."
                + " Log small steps at several levels, or tune on a part at one level with data.from and data.to.");
    List<Point> asked =
        covered.stream()
            .filter(
                point ->
                    wanted
                        .map(range -> range.room(by.isPresent() ? point.at() : point.output()) >= 0)
                        .orElse(true))
            .toList();
    if (asked.size() < 2) {
      throw new BadInputException(
          "loop.range lies outside what the log covers, or is too narrow. Give a wider part of "
              + brief(source.covered(by.isPresent() ? signal : 0).low())
              + " to "
              + brief(source.covered(by.isPresent() ? signal : 0).high())
              + ".");
    }
    Optional<OutputFindings> checks =
        fit.linearPart()
            .map(region -> new OutputFindings(data, fit.fitter(), Choice.of(region), false));
    if (checks.isEmpty() || !checks.get().refusals().isEmpty()) {
      return Optional.of(new Found(Optional.empty(), caveat));
    }
    double growth =
        Math.max(1, checks.get().region().scaled().noise().chow())
            / Math.max(1, checks.get().choice().region().scaled().noise().chow());
    RangeFit widened = fit.widened(Math.sqrt(growth));
    List<Point> clear =
        longestClearPart(
            asked.stream().flatMap(point -> widened.point(signal, point.at()).stream()).toList());
    if (clear.size() < Math.max(2, LEAST_PART * asked.size())) {
      return Optional.of(new Found(Optional.empty(), caveat));
    }
    Limits.Range claimed = new Limits.Range(clear.get(0).at(), clear.get(clear.size() - 1).at());
    if (by.isPresent() && wanted.isPresent() && clear.size() == asked.size()) {
      claimed =
          new Limits.Range(
              Math.max(wanted.get().low(), covered.get(0).at()),
              Math.min(wanted.get().high(), covered.get(covered.size() - 1).at()));
    }
    List<LoopCaveat> caveats = new ArrayList<>(checks.get().caveats());
    linear.findings().caveats().stream()
        .filter(one -> one.kind() == Kind.BEYOND_LIMITS)
        .forEach(caveats::add);
    if (clear.size() < (1 - FRINGE) * asked.size()) {
      caveats.add(
          new LoopCaveat(
              Kind.NONLINEAR,
              "Only "
                  + names().get(signal)
                  + " from "
                  + brief(claimed.low(), 3)
                  + " to "
                  + brief(claimed.high(), 3)
                  + " is certified, of "
                  + brief(asked.get(0).at(), 3)
                  + " to "
                  + brief(asked.get(asked.size() - 1).at(), 3)
                  + " in the log."
                  + deadZone(signal, covered)
                  + " Log small steps in the rest, or keep out of it."));
    }
    return Optional.of(
        new Found(
            Optional.of(
                estimate(
                    linear,
                    range(signal, points(widened, signal, claimed, POINTS), fit),
                    caveats,
                    checks.get())),
            caveat));
  }

  private LoopEstimate estimate(
      LoopEstimate linear, OperatingRange range, List<LoopCaveat> caveats, OutputFindings checks) {
    Point point =
        fitting.setpoint().isEmpty()
            ? range.points().get(range.points().size() / 2)
            : range.nearest(fitting.setpoint().get(0));
    double setpoint = fitting.setpoint().isEmpty() ? point.output() : fitting.setpoint().get(0);
    double reach =
        Math.abs(
            range.points().get(0).output()
                - range.points().get(range.points().size() - 1).output());
    if (range.signal() != Signal.CONDITION
        && Math.abs(setpoint - point.output()) > FRINGE * reach) {
      caveats.add(
          new LoopCaveat(
              Kind.SETPOINT_OUTSIDE,
              "The set point "
                  + brief(setpoint)
                  + " lies outside the certified range, which ends at an output of "
                  + brief(point.output())
                  + ". Log the plant near the set point."));
    }
    List<String> warnings =
        Stream.concat(
                linear.warnings().stream()
                    .filter(text -> !text.contains("jumps from its prediction")),
                checks.warnings().stream())
            .distinct()
            .toList();
    PlantSignals signals =
        PlantSignals.of(
            data.outputNames(),
            data.inputNames(),
            data.sampleTime(),
            new double[] {setpoint},
            new double[] {point.input() + (setpoint - point.output()) / point.gain()});
    return new LoopEstimate(
            point.model(),
            signals,
            linear.inputRanges(),
            linear.outputRanges(),
            linear.rows(),
            List.of(),
            warnings)
        .withFindings(
            LoopFindings.NONE
                .withCaveats(caveats)
                .withRepairs(linear.findings().repairs())
                .withRange(range));
  }

  private OperatingRange range(int signal, List<Point> points, RangeFit fit) {
    return new OperatingRange(
        names().get(signal),
        signal == 0 ? Signal.OUTPUT : signal == 1 ? Signal.INPUT : Signal.CONDITION,
        points,
        fit.shape().numbers());
  }

  private static List<Point> points(RangeFit fit, int signal, Limits.Range range, int count) {
    return IntStream.range(0, count)
        .mapToDouble(k -> range.low() + (range.high() - range.low()) * k / (count - 1))
        .distinct()
        .boxed()
        .flatMap(at -> fit.point(signal, at).stream())
        .toList();
  }

  /**
   * Whether the gain varies, at rest or where a loop would cross over: at the lowest frequency that
   * lags by a third of a turn.
   *
   * @param sure whether two points must each lie outside the other's region too
   */
  private static boolean matters(List<Point> points, boolean sure) {
    List<LoopModel> regions =
        Stream.of(0.05, 0.25, 0.5, 0.75, 0.95)
            .map(share -> points.get((int) (share * points.size())).model())
            .toList();
    List<LoopPlant> plants = regions.stream().map(LoopPlant::of).toList();
    double sign = Math.signum(points.get(points.size() / 2).gain());
    double omega = 1e-4;
    while (omega < 0.5
        && value(plants.get(2), omega).multiply(sign).getArgument() > -2 * Math.PI / 3) {
      omega *= 1.2;
    }
    for (double frequency : new double[] {omega / 5, omega}) {
      List<Complex> values = plants.stream().map(plant -> value(plant, frequency)).toList();
      for (int i = 0; i < values.size(); i++) {
        for (int j = 0; j < i; j++) {
          if (values.get(i).divide(values.get(j)).log().abs() > Math.log(MATTERS)
              && (!sure
                  || (excludes(regions.get(i), frequency, values.get(j))
                      && excludes(regions.get(j), frequency, values.get(i))))) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private static boolean excludes(LoopModel region, double omega, Complex response) {
    double[] signals = {response.getReal(), response.getImaginary(), 1, 0};
    return new RegionResponse(region.outputs().get(0)).distance(omega, signals) > 1;
  }

  private static Complex value(LoopPlant plant, double omega) {
    LoopPlant.Response response = plant.response(omega);
    return new Complex(response.real().get(0, 0), response.imaginary().get(0, 0));
  }

  private static List<Point> longestClearPart(List<Point> points) {
    double least = deadGain(points);
    List<Point> longest = List.of();
    int from = 0;
    for (int k = 0; k < points.size(); k++) {
      RegionResponse response = new RegionResponse(points.get(k).model().outputs().get(0));
      if (!response.knowsSign(0)
          || Math.abs(points.get(k).gain()) < least
          || response.clearance() < CLEAR) {
        from = k + 1;
      } else if (k + 1 - from > longest.size()) {
        longest = points.subList(from, k + 1);
      }
    }
    return longest;
  }

  /**
   * The gain below which a point lies in a dead zone; 0 unless the gain surely falls to next to
   * nothing somewhere.
   */
  private static double deadGain(List<Point> points) {
    double usual =
        StatUtils.percentile(
            points.stream().mapToDouble(point -> Math.abs(point.gain())).toArray(), 75);
    return points.stream()
            .map(point -> new RegionResponse(point.model().outputs().get(0)))
            .anyMatch(response -> !response.knowsSign(0) && response.gain(0, 1) < DEAD * usual)
        ? DEAD * usual
        : 0;
  }

  private String deadZone(int signal, List<Point> points) {
    double least = deadGain(points);
    double[] dead =
        points.stream()
            .filter(point -> Math.abs(point.gain()) < least)
            .mapToDouble(Point::at)
            .toArray();
    return signal != 1 || dead.length < 2
        ? ""
        : " It has a dead zone about "
            + brief(dead[dead.length - 1] - dead[0], 2)
            + " wide, from "
            + brief(dead[0], 2)
            + " to "
            + brief(dead[dead.length - 1], 2)
            + ".";
  }

  /**
   * A sentence for each way in which the logs do not bear a stored range out. It takes no search.
   */
  static List<String> disagreements(LoopEstimate stored, OperatingRange range, LoopData data) {
    List<String> names =
        Stream.of(data.outputNames(), data.inputNames(), data.loadNames())
            .flatMap(List::stream)
            .toList();
    int signal = names.indexOf(range.by());
    ScaledLog log = new ScaledLog(data, stored.findings().repairs());
    OutputModel equation = stored.model().outputs().get(0);
    Optional<RangeFit> fit =
        RangeShape.of(range.shape())
            .filter(
                shape ->
                    signal >= 0 && (shape.form() == RangeShape.Form.BY_CONDITION) == (signal > 1))
            .flatMap(
                shape ->
                    RangeFit.of(
                        new RangeLog(
                            log, Shape.of(equation, log.drives()), signal > 1 ? signal : 0),
                        shape,
                        NoiseFilter.of(equation.noise()),
                        0,
                        stored.model().delta()));
    for (Point point : range.points()) {
      List<String> faults =
          fit.flatMap(found -> found.point(signal, point.at()))
              .filter(
                  own ->
                      own.model().outputs().get(0).parameters()
                          == point.model().outputs().get(0).parameters())
              .map(
                  own ->
                      new Agreement(stored.withModel(point.model()), data)
                          .ofRegions(own.model(), own.model()))
              .orElse(
                  List.of(
                      "These logs do not give the stored range. Give all its logs, and no others."));
      if (!faults.isEmpty()) {
        return faults;
      }
    }
    return List.of();
  }

  /** Whether a linear fit's dead time may be an artefact of a curve. */
  static boolean mayBeBent(LoopEstimate linear) {
    return isPeriodic(linear)
        || linear.model().outputs().get(0).firstLags().get(0) > RangeSearch.SPARE_ROWS;
  }

  private static boolean isPeriodic(LoopEstimate linear) {
    return linear.findings().caveats().stream()
        .anyMatch(caveat -> caveat.kind() == Kind.PERIODIC_INPUT);
  }
}
