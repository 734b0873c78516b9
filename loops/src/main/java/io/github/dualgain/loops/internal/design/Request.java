package io.github.dualgain.loops.internal.design;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.model.Pid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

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
    scaling = Scaling.of(estimate.model(), bounds, estimate.sampleTime());
    cases = List.of(DesignCase.of(scaling.scale(estimate.model())));
    quick = new QuickDesign(cases, List.of());
  }

  private Request(Request other, List<DesignCase> cases) {
    estimate = other.estimate;
    settings = other.settings;
    bounds = other.bounds;
    scaling = other.scaling;
    this.cases = cases;
    quick = new QuickDesign(cases, List.of());
  }

  /**
   * The same with the rivals that a design does not suit, if there are any. Most designs suit them
   * all, and are spared their cost.
   */
  public Optional<Request> withRivalsAgainst(Design design) {
    List<DesignCase> more = new ArrayList<>(cases);
    for (LoopModel model : estimate.findings().rivals()) {
      DesignCase rival = new DesignCase(scaling.scale(model), cases.get(0).law(), true);
      if (!more.contains(rival)
          && new QuickDesign(List.of(cases.get(0), rival), List.of())
              .assess(design.gains(), design.goal().withRadius(0))
              .filter(found -> found.peak() <= design.goal().peak() * (1 + 1e-3))
              .isEmpty()) {
        more.add(rival);
      }
    }
    return more.size() == cases.size() ? Optional.empty() : Optional.of(new Request(this, more));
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

  /** The goal for some bounds that have this request's scales. */
  public Goal goal(LoopBounds wanted) {
    return Goal.of(wanted, settings, scaling);
  }

  /** The present controller as a start, with a weak integrator in any loop that has none. */
  public List<Gains> guesses() {
    return settings.current().stream().map(this::withIntegrator).toList();
  }

  private Gains withIntegrator(Pid current) {
    Gains gains = scaling.gains(current);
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
}
