package io.github.dualgain.loops.internal.design;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Lazy;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.identification.OperatingRange;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.model.internal.Discretisation;
import io.github.dualgain.loops.model.internal.LawForm;
import io.github.dualgain.loops.model.internal.Runner;
import io.github.dualgain.loops.model.internal.RunningForm;
import io.github.dualgain.model.Limits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** An estimate and the user's settings, with the defaults filled in and scaled for the design. */
public final class Request {
  /** The peaks to try, in order, where the user gave none. */
  public static final List<Double> USUAL_PEAKS = List.of(1.6, 1.8, 2.0, 2.5, 3.0);

  /** By default, the prediction error moves the input by this share of its range. */
  private static final double NOISE_SHARE = 0.1;

  /**
   * No sensor is taken to resolve less than this share of its range, even in a clean simulation.
   */
  private static final double FINEST_RESOLUTION = 1e-6;

  private final LoopEstimate estimate;
  private final LoopSettings settings;
  private final LoopBounds bounds;
  private final Runner runner;
  private final LoopModel region;
  private final List<RunningForm> forms;
  private final List<SideBound> more;
  private final Lazy<FastGainBound> fast;
  private final Scaling scaling;
  private final List<DesignCase> cases;
  private final QuickDesign quick;

  /**
   * Fills in the defaults.
   *
   * @throws BadInputException if the scales or the present controller do not fit the loops
   */
  public Request(LoopEstimate estimate, LoopSettings settings) {
    this.estimate = estimate;
    this.settings = settings;
    if (settings.current().filter(pid -> pid.loops() != estimate.loops()).isPresent()) {
      throw new BadInputException(
          "Each gain of loop.current needs a row for each of "
              + estimate.signals().inputNames()
              + ", and a column for each of "
              + estimate.signals().measuredNames()
              + ".");
    }
    List<Double> inputs = scales("inputs", settings.inputScales(), estimate.inputSpans());
    List<Double> outputs = scales("outputs", settings.outputScales(), estimate.outputSpans());
    bounds =
        new LoopBounds(
            settings.peak().orElse(USUAL_PEAKS.get(0)),
            settings.noiseGain().orElse(usualNoiseGain(estimate, inputs, outputs)),
            inputs,
            outputs);
    runner = Runner.of(settings, estimate.signals().sampleTime(), estimate.loops());
    Limits.Range logged = estimate.inputRanges().get(0);
    if (runner
        .device()
        .filter(
            law ->
                law.is("bipolar", "true")
                    && !law.has("inputSpan")
                    && Math.max(logged.high(), -logged.low()) > law.number("inputScale"))
        .isPresent()) {
      throw new BadInputException(
          "The logged input passes the device's full scale, so it is in other units. Give that scale, as in --set 'limits.inputs=[[0, 100]]'.");
    }
    region = runner.region(estimate.model());
    forms = runner.forms();
    more = List.of();
    Scaling usual = Scaling.of(region, bounds, runner.regionTime());
    scaling = runner.integrates() ? usual : usual.withoutIntegral();
    LoopModel scaled = scaling.scale(region);
    fast = new Lazy<>(() -> new FastGainBound(scaled));
    List<LoopModel> regions = new ArrayList<>(List.of(scaled));
    estimate
        .findings()
        .range()
        .ifPresent(
            range ->
                Stream.of(range.points().get(0), range.points().get(range.points().size() - 1))
                    .map(this::scaled)
                    .forEach(regions::add));
    cases = regions.stream().distinct().flatMap(this::cases).toList();
    quick = new QuickDesign(cases, List.of());
  }

  private LoopModel scaled(OperatingRange.Point point) {
    return scaling.scale(runner.region(point.model()));
  }

  private Stream<DesignCase> cases(LoopModel scaled) {
    return forms.stream().map(form -> new DesignCase(scaled, law(form), false));
  }

  /** The usual PID needs no conversion, which plans would pay for in every rehearsal. */
  private static LawForm law(RunningForm form) {
    return form.equals(new RunningForm(Discretisation.BACKWARD, 0, 0, 1, true))
        ? LawForm.PID
        : form;
  }

  private Request(Request other, List<DesignCase> cases, List<SideBound> more) {
    runner = other.runner;
    region = other.region;
    forms = other.forms;
    fast = other.fast;
    this.more = more;
    estimate = other.estimate;
    settings = other.settings;
    bounds = other.bounds;
    scaling = other.scaling;
    this.cases = cases;
    quick = new QuickDesign(cases, List.of());
  }

  /**
   * The same with the rivals and the points of a range that a design does not suit, if there are
   * any. Most designs suit them all, and are spared their cost.
   */
  public Optional<Request> withRivalsAgainst(Design design) {
    List<DesignCase> all = new ArrayList<>(cases);
    for (LoopModel model : estimate.findings().rivals()) {
      DesignCase rival =
          new DesignCase(scaling.scale(runner.region(model)), cases.get(0).law(), true);
      if (!all.contains(rival)
          && new QuickDesign(List.of(cases.get(0), rival), List.of())
              .assess(design.gains(), design.goal().withRadius(0))
              .filter(found -> found.peak() <= design.goal().peak() * (1 + 1e-3))
              .isEmpty()) {
        all.add(rival);
      }
    }
    // Neighbouring points are alike, so the worst of each third of the range stands for the others.
    List<OperatingRange.Point> points =
        estimate.findings().range().map(OperatingRange::points).orElse(List.of());
    for (int third = 0; third < 3; third++) {
      points.subList(third * points.size() / 3, (third + 1) * points.size() / 3).stream()
          .map(point -> cases(scaled(point)).toList())
          .filter(own -> !all.containsAll(own))
          .map(
              own ->
                  Map.entry(
                      own,
                      new QuickDesign(own, List.of())
                          .assess(design.gains(), design.goal())
                          .map(Design::peak)
                          .orElse(Double.POSITIVE_INFINITY)))
          .filter(found -> found.getValue() > design.goal().peak() * (1 + 1e-3))
          .max(Map.Entry.comparingByValue())
          .ifPresent(worst -> all.addAll(worst.getKey()));
    }
    return all.size() == cases.size()
        ? Optional.empty()
        : Optional.of(new Request(this, all, more));
  }

  /** The same with these limits, beside those of the law. */
  public Request with(List<SideBound> limits) {
    return new Request(this, cases, limits);
  }

  /** What will run the controller. */
  public Runner runner() {
    return runner;
  }

  /** The region to prove on, in the log's units. */
  public LoopModel region() {
    return region;
  }

  /** A design's gains as the numbers that its law would be given, in the log's units. */
  public Pid numbers(Gains gains) {
    Pid unscaled = scaling.pid(gains);
    return forms
        .get(0)
        .numbers(
            List.of(unscaled.kp(), unscaled.ki(), unscaled.kd()),
            unscaled.filterTime(),
            runner.sampleTime());
  }

  /** The inverse of {@link #numbers}. */
  public Gains gains(Pid numbers) {
    return new Gains(scaling.gains(numbers).terms(), filter(numbers.filterTime()));
  }

  /** The law that is shown for a design's gains. */
  public Pid shown(Gains gains) {
    return forms.get(0).rule().run(numbers(gains));
  }

  private double filter(double time) {
    return Math.max(0, time - forms.get(0).leastFilter() * runner.sampleTime())
        / scaling.sampleTime();
  }

  private List<SideBound> sides(Goal goal) {
    List<SideBound> sides = new ArrayList<>(more);
    for (RunningForm form : forms) {
      if (!form.equals(forms.get(0))) {
        sides.add((gains, radius) -> gains.at(Gains.Place.nyquist(form)).norm() / goal.noiseGain());
      }
      if (form.rate() < 1) {
        fast.get().of(form, goal.peak()).forEach(sides::add);
      }
    }
    return sides;
  }

  /** Whether the design has rivals to suit. */
  public boolean hasRivals() {
    return cases.stream().anyMatch(DesignCase::rival);
  }

  /** The estimate. */
  public LoopEstimate estimate() {
    return estimate;
  }

  /** The settings as they were given. */
  public LoopSettings settings() {
    return settings;
  }

  /** The bounds, with the first of the {@link #peaks()}. */
  public LoopBounds bounds() {
    return bounds;
  }

  /** The bounds with another peak. */
  public LoopBounds bounds(double peak) {
    return bounds(peak, bounds.noiseGain());
  }

  /** The bounds with another peak and another noise gain, in the user's units. */
  public LoopBounds bounds(double peak, double noiseGain) {
    return new LoopBounds(peak, noiseGain, bounds.inputScales(), bounds.outputScales());
  }

  /** The user's peak, or else the usual ones. */
  public List<Double> peaks() {
    return settings.peak().isPresent() ? List.of(bounds.peak()) : USUAL_PEAKS;
  }

  /** The bounds with the first of the peaks that the estimate alone allows, if it allows one. */
  public LoopBounds nominalBounds() {
    if (settings.peak().isPresent()) {
      return bounds;
    }
    return peaks().stream()
        .map(this::bounds)
        .filter(
            tried ->
                quick
                    .rough(goal(tried).withRadius(0), guesses())
                    .filter(Design::meetsGoal)
                    .isPresent())
        .findFirst()
        .orElse(bounds);
  }

  /** The units of the design. */
  public Scaling scaling() {
    return scaling;
  }

  /** The design for the scaled model. */
  public QuickDesign quick() {
    return quick;
  }

  /**
   * The goal for some bounds that have this request's scales, reduced to their {@link Goal#SHARE}.
   */
  public Goal goal(LoopBounds wanted) {
    OptionalDouble filter =
        runner
            .device()
            .map(law -> law.fixedFilter(runner.sampleTime()))
            .filter(OptionalDouble::isPresent)
            .orElse(settings.filter());
    Structure structure =
        new Structure(
            cases.get(0).law(),
            bounds.inputScales().size(),
            bounds.outputScales().size(),
            settings.controller() == LoopSettings.Terms.PID
                    || settings.controller() == LoopSettings.Terms.PD
                ? 3
                : 2,
            settings.coupling() == LoopSettings.Coupling.DIAGONAL,
            filter.stream().map(this::filter).findAny());
    return new Goal(
        Goal.reduced(wanted.peak()),
        Goal.SHARE * scaling.scaledNoiseGain(wanted.noiseGain()),
        structure,
        1,
        this::sides);
  }

  /** The present controller as a start, with a weak integrator in any loop that has none. */
  public List<Gains> guesses() {
    return settings.current().stream().map(this::withIntegrator).toList();
  }

  private Gains withIntegrator(Pid current) {
    Gains gains = gains(current);
    Matrix ki = gains.ki();
    Matrix filled =
        Matrix.build(
            ki.rows(),
            ki.rows(),
            (i, j) ->
                ki.block(i, 0, 1, ki.rows()).maxAbs() > 0
                    ? ki.get(i, j)
                    : 1e-4 * gains.kp().get(i, j));
    return new Gains(List.of(gains.kp(), filled, gains.kd()), gains.filter());
  }

  private static List<Double> scales(String kind, List<Double> given, List<Double> spans) {
    if (!given.isEmpty() && given.size() != spans.size()) {
      throw new BadInputException(
          "loop.scales."
              + kind
              + " needs a number for each of the "
              + spans.size()
              + " "
              + kind
              + ", but has "
              + given.size()
              + ".");
    }
    return spans.size() == 1 ? Collections.nCopies(1, 1.0) : given.isEmpty() ? spans : given;
  }

  private static double usualNoiseGain(
      LoopEstimate estimate, List<Double> inputs, List<Double> outputs) {
    double narrowest = Double.POSITIVE_INFINITY;
    double noisiest = 0;
    for (int i = 0; i < estimate.loops(); i++) {
      double sigma = estimate.model().outputs().get(i).noise().sigma();
      double noise = Math.max(sigma, FINEST_RESOLUTION * estimate.outputSpans().get(i));
      noisiest = Math.max(noisiest, noise / outputs.get(i));
      narrowest = Math.min(narrowest, estimate.inputSpans().get(i) / inputs.get(i));
    }
    return NOISE_SHARE * narrowest / noisiest;
  }

  /**
   * The goal and, where the filter follows Td, one with no derivative: the least Td already costs N
   * times the noise gain.
   */
  public List<Goal> goals(LoopBounds wanted) {
    Goal goal = goal(wanted);
    return forms.get(0).ratio() > 0 && goal.structure().derivative()
        ? List.of(goal, goal.withoutDerivative())
        : List.of(goal);
  }

  /** The best design for any of the {@link #goals}. */
  public Optional<Design> best(LoopBounds wanted, List<Gains> guesses) {
    return goals(wanted).stream()
        .flatMap(goal -> quick.best(goal, guesses).stream())
        .reduce((a, b) -> b.beats(a) ? b : a);
  }
}
