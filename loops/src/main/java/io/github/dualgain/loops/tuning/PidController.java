package io.github.dualgain.loops.tuning;

import io.github.dualgain.BadInputException;
import io.github.dualgain.internal.Lazy;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.loops.certificate.LoopCertificate;
import io.github.dualgain.loops.identification.LoopCaveat;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.identification.OperatingRange;
import io.github.dualgain.loops.internal.design.Design;
import io.github.dualgain.loops.internal.design.DesignCase;
import io.github.dualgain.loops.internal.design.Gains;
import io.github.dualgain.loops.internal.design.Request;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.model.PidLaw;
import io.github.dualgain.loops.model.internal.Runner;
import io.github.dualgain.model.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A tuned PID with its certificate. It is immutable, and made of plain values: all else follows
 * from them with no solver, when it is first asked for.
 */
public final class PidController {
  private final LoopCertificate certificate;
  private final LoopEstimate estimate;
  private final LoopSettings settings;
  private final double setpointWeight;
  private final List<Limits.Range> inputLimits;
  private final List<String> warnings;
  private final Map<String, Double> numbers;
  private final @Nullable GainSchedule schedule;
  private final Runner runner;
  private final Lazy<List<String>> proofFaults;
  private final Lazy<Request> request;
  private final Lazy<Double> gammaNominal = new Lazy<>(() -> gammaAtRadius(0));
  private final Lazy<Optional<CurrentPid>> current;
  private final Lazy<List<StepQuality>> stepQualities;

  /**
   * Puts a controller together from stored values. It proves nothing: see {@link #verify()}.
   *
   * @param certificate the gains, the bounds and their proof
   * @param estimate what the log told of the plant
   * @param settings what was asked; the certificate has the bounds that were chosen
   * @param setpointWeight b, from 0 to 1: the proportional term acts on b r − y
   * @param inputLimits a range for each input, in its own unit; empty for none
   * @param warnings sentences for the user
   * @throws BadInputException if the parts are for different numbers of loops, or b is out of range
   */
  public PidController(
      LoopCertificate certificate,
      LoopEstimate estimate,
      LoopSettings settings,
      double setpointWeight,
      List<Limits.Range> inputLimits,
      List<String> warnings) {
    this(certificate, estimate, settings, setpointWeight, inputLimits, warnings, Map.of(), null);
  }

  private PidController(
      LoopCertificate certificate,
      LoopEstimate estimate,
      LoopSettings settings,
      double setpointWeight,
      List<Limits.Range> inputLimits,
      List<String> warnings,
      Map<String, Double> numbers,
      @Nullable GainSchedule schedule) {
    this.numbers = numbers;
    this.schedule = schedule;
    runner = Runner.of(settings, estimate.signals().sampleTime(), estimate.loops());
    int loops = certificate.pid().loops();
    if (estimate.loops() != loops || (!inputLimits.isEmpty() && inputLimits.size() != loops)) {
      throw new BadInputException(
          "A controller of "
              + loops
              + " loops needs an estimate, and any limits, for as many inputs.");
    }
    if (!(setpointWeight >= 0 && setpointWeight <= 1)) {
      throw new BadInputException(
          "The set-point weight must be from 0 to 1, but is " + setpointWeight + ".");
    }
    this.certificate = certificate;
    this.estimate = estimate;
    this.settings = settings;
    this.setpointWeight = setpointWeight;
    this.inputLimits = List.copyOf(inputLimits);
    this.warnings = List.copyOf(warnings);
    proofFaults =
        new Lazy<>(
            () -> Stream.concat(certificate.faults().stream(), rangeFaults().stream()).toList());
    LoopSettings frozen = settings.withBounds(certificate.bounds());
    request = new Lazy<>(() -> new Request(estimate, frozen));
    current = new Lazy<>(() -> CurrentPid.of(estimate, frozen));
    stepQualities = new Lazy<>(() -> StepSimulation.qualities(simulated(certificate.model())));
  }

  /** With the set-point weight that keeps overshoot low, and no limits. */
  static PidController of(
      LoopCertificate certificate,
      LoopEstimate estimate,
      LoopSettings settings,
      Map<String, Double> numbers) {
    Runner runner = Runner.of(settings, estimate.signals().sampleTime(), estimate.loops());
    double weight =
        runner
            .setpointWeight()
            .orElseGet(
                () ->
                    StepSimulation.setpointWeight(
                        SimulatedLoop.of(runner, certificate.model(), certificate.pid(), 1),
                        settings.deployment().overshoot().orElse(Double.POSITIVE_INFINITY)));
    return new PidController(
        certificate, estimate, settings, weight, List.of(), List.of(), numbers, null);
  }

  /** The proof that the gains keep their bounds for every plant that the log allows. */
  public LoopCertificate certificate() {
    return certificate;
  }

  /** What the log told of the plant. */
  public LoopEstimate estimate() {
    return estimate;
  }

  /** What was asked. Whatever was left open is still open, but for a device's default overshoot. */
  public LoopSettings settings() {
    return settings;
  }

  /** b, from 0 to 1: the proportional term acts on b r − y. It has no effect on the certificate. */
  public double setpointWeight() {
    return setpointWeight;
  }

  /** The range to which each input is clipped, in its own unit; empty if there are no limits. */
  public List<Limits.Range> inputLimits() {
    return inputLimits;
  }

  /** What the guarantee takes for granted, in sentences: the certificate's, and a schedule's. */
  public List<String> assumptions() {
    List<String> all = new ArrayList<>(certificate.allAssumptions());
    if (schedule != null) {
      all.set(
          0,
          "The plant has the fitted order and dead time, and its response changes smoothly over the range. Next to a sharp kink, the peak can be higher.");
      all.add(
          1, "The operating point moves slowly: each point is proved for small moves about it.");
    }
    return List.copyOf(all);
  }

  /** Sentences on the tuning. The estimate has its own, and the certificate its caveats. */
  public List<String> warnings() {
    return warnings;
  }

  /** The gains in parallel form, exactly as they were certified. */
  public Pid pid() {
    return certificate.pid();
  }

  /**
   * What to enter into the device, by its own names and in its own units; empty without one. The
   * certificate is for these very numbers.
   */
  public Map<String, Double> deviceSettings() {
    return runner.device().map(law -> law.settings(numbers, setpointWeight)).orElse(Map.of());
  }

  /** Whether the device takes no negative gain, and must be set to act the other way. */
  public boolean isDeviceReversed() {
    return runner.device().filter(law -> law.isReversed(numbers)).isPresent();
  }

  /**
   * The same with a device's stored settings, which {@link #verify()} holds against the
   * certificate.
   *
   * @param values as {@link #deviceSettings()} gives them
   * @param reversed as {@link #isDeviceReversed()} gives it
   */
  public PidController withDeviceSettings(Map<String, Double> values, boolean reversed) {
    return new PidController(
        certificate,
        estimate,
        settings,
        setpointWeight,
        inputLimits,
        warnings,
        runner.device().map(law -> law.numbersOf(values, reversed)).orElse(Map.of()),
        schedule);
  }

  /**
   * For each output, the least and the most overshoot of plants from the region's edge. It is no
   * proved bound.
   */
  public List<List<Double>> overshootRanges() {
    return IntStream.range(0, estimate.loops())
        .mapToObj(i -> new StepEnvelope(this, StepSimulation.Cause.SETPOINT, i).overshoots())
        .toList();
  }

  /**
   * Gains that follow the operating point, where the response changes. {@link #pid()} is then
   * certified over the whole range.
   */
  public Optional<GainSchedule> schedule() {
    return Optional.ofNullable(schedule);
  }

  /** The same with a stored schedule, which {@link #verify()} proves. */
  public PidController withSchedule(GainSchedule value) {
    return withSchedule(certificate, settings, value);
  }

  PidController withSchedule(LoopCertificate whole, LoopSettings asked, GainSchedule value) {
    return new PidController(
        whole, estimate, asked, setpointWeight, inputLimits, warnings, numbers, value);
  }

  Map<String, Double> numbers() {
    return numbers;
  }

  private List<String> rangeFaults() {
    Optional<OperatingRange> range = estimate.findings().range();
    if (range.isPresent() != (schedule != null)) {
      return List.of("A model with a range needs a schedule, and a schedule needs a range.");
    }
    return schedule == null ? List.of() : schedule.faults(this, range.orElseThrow(), runner);
  }

  /** Kp, Ti and Td for each loop; empty if the gains couple the loops. */
  public List<StandardForm> standardForm() {
    return StandardForm.of(pid());
  }

  /** The certified peak and noise gain, and the scales that they refer to. */
  public LoopBounds bounds() {
    return certificate.bounds();
  }

  /** The gain and phase margins that the certified peak guarantees. */
  public Margins margins() {
    return Margins.of(bounds().peak());
  }

  /**
   * The certified γ: about the integrated error after a unit load step, in output × time per input.
   * With several loops the signals are divided by their scales.
   */
  public double gamma() {
    return certificate.gamma();
  }

  /** The approximate probability, from 0 to 1, that the certificate covers the true plant. */
  public double probability() {
    return certificate.probability();
  }

  /**
   * The best γ within the same bounds if the estimate were exact. {@link #gamma()} over this is how
   * much faster a better log could make the loop.
   */
  public double gammaNominal() {
    return gammaNominal.get();
  }

  /**
   * A forecast of γ from a better log, if the estimate stayed as it is.
   *
   * @param factor 1 or more: how many times the rows, or the square of how many times the steps'
   *     size
   * @throws BadInputException if it is below 1
   */
  public double gammaWithMoreData(double factor) {
    if (!(factor >= 1)) {
      throw new BadInputException(
          "The factor on the data must be 1 or more, but is " + factor + ".");
    }
    return gammaAtRadius(1 / Math.sqrt(factor));
  }

  /** What can be proved of the controller that runs now, if the settings name one. */
  public Optional<CurrentPid> current() {
    return current.get();
  }

  /** The overshoot and the settling time of each output. */
  public List<StepQuality> stepQualities() {
    return stepQualities.get();
  }

  /**
   * The same with limits, at which the running controller clips without winding up. The certificate
   * holds while no input is clipped.
   *
   * @param limits a range for each input, in its own unit; empty for none
   * @throws BadInputException if there are too few or too many
   */
  public PidController withInputLimits(List<Limits.Range> limits) {
    return new PidController(
        certificate, estimate, settings, setpointWeight, limits, warnings, numbers, schedule);
  }

  /**
   * The same with another set-point weight.
   *
   * @param weight b, from 0 for the least overshoot to 1 for the quickest rise
   * @throws BadInputException if it is out of that range
   */
  public PidController withSetpointWeight(double weight) {
    return new PidController(
        certificate, estimate, settings, weight, inputLimits, warnings, numbers, schedule);
  }

  /** The same with more sentences for the user after its own. */
  public PidController withWarnings(List<String> more) {
    List<String> all = new ArrayList<>(warnings);
    all.addAll(more);
    return new PidController(
        certificate, estimate, settings, setpointWeight, inputLimits, all, numbers, schedule);
  }

  /**
   * The same with what a later check of its logs has found.
   *
   * @param checked its estimate with more caveats and rivals. A rival that these gains do not suit
   *     adds a caveat.
   */
  public PidController rechecked(LoopEstimate checked) {
    double peak =
        checked.findings().rivals().stream()
            .map(rival -> simulated(runner.region(rival)))
            .mapToDouble(loop -> LoopPlant.of(loop.plant()).judge(loop.pid(), bounds()).peak())
            .max()
            .orElse(0);
    List<LoopCaveat> caveats = new ArrayList<>(checked.findings().caveats());
    if (peak > 1.01 * DesignCase.RIVAL_PEAK * bounds().peak()) {
      caveats.add(
          new LoopCaveat(
              LoopCaveat.Kind.RIVAL_MODEL,
              "A model of another shape fits the logs as well or better, and with it these gains "
                  + (Double.isFinite(peak)
                      ? "have a peak of " + Numbers.brief(peak, 3)
                      : "are unstable")
                  + ". Tune again."));
    }
    LoopEstimate whole = checked.withFindings(checked.findings().withCaveats(caveats));
    return new PidController(
        certificate.withCaveats(whole.caveats()),
        whole,
        settings,
        setpointWeight,
        inputLimits,
        warnings,
        numbers,
        schedule);
  }

  /** Starts the controller at the estimate's set point, from the input that holds it. */
  public PidLaw start() {
    return start(values(estimate.signals().holdingInput()));
  }

  /**
   * Starts the controller at the estimate's set point, with no bump.
   *
   * @param presentInput the value that each input has now, in its own unit
   * @throws BadInputException if there are too few or too many values
   */
  public PidLaw start(double[] presentInput) {
    return new PidLaw(
        pid(), setpointWeight, inputLimits, values(estimate.signals().setpoint()), presentInput);
  }

  /**
   * Proves the certificate with no solver, and checks that it is about the estimate.
   *
   * @return what is wrong, in sentences; empty if all is valid
   */
  public List<String> verify() {
    List<String> faults = new ArrayList<>(proofFaults.get());
    if (!certificate.model().equals(runner.region(estimate.model()))) {
      faults.add("The certificate's region is not that of the estimate.");
    }
    if (pid().sampleTime() != runner.sampleTime()
        || certificate.modelTime() != runner.regionTime()) {
      faults.add("The controller's sample time is not that of the log, or of its settings.");
    }
    if (Double.isFinite(gamma()) && runner.integrates() != pid().ki().maxAbs() > 0) {
      faults.add(
          "The gains are not those of a "
              + settings.controller()
              + ", so their gamma means something else.");
    }
    if (runner
        .device()
        .filter(
            law ->
                numbers.isEmpty()
                    || !law.laws(numbers, runner.sampleTime()).equals(certificate.laws()))
        .isPresent()) {
      faults.add("The device's settings do not give the laws that are proved.");
    }
    return List.copyOf(faults);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PidController that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return "PidController[" + pid() + ", peak=" + bounds().peak() + ", gamma=" + gamma() + "]";
  }

  Request request() {
    return request.get();
  }

  private List<Object> parts() {
    return List.of(
        certificate,
        estimate,
        settings,
        setpointWeight,
        inputLimits,
        warnings,
        numbers,
        schedule());
  }

  /** The loop around the estimate of a region like the certificate's. */
  SimulatedLoop simulated(LoopModel region) {
    return SimulatedLoop.of(runner, region, pid(), setpointWeight);
  }

  Gains designGains() {
    return request()
        .gains(runner.device().map(law -> law.gains(numbers, runner.sampleTime())).orElse(pid()));
  }

  /** These gains keep the bounds in any smaller region, so the result is never above γ. */
  private double gammaAtRadius(double radius) {
    OptionalDouble overshoot = settings.deployment().overshoot();
    Request scaled =
        overshoot.isPresent()
            ? OvershootLimit.limited(request(), overshoot.getAsDouble())
            : request();
    return scaled.goals(bounds()).stream()
        .map(goal -> goal.withRadius(radius))
        .flatMap(
            goal ->
                (overshoot.isPresent()
                        ? scaled.quick().from(designGains(), goal)
                        : scaled.quick().best(goal, List.of(designGains())))
                    .stream())
        .filter(Design::meetsGoal)
        .mapToDouble(design -> scaled.scaling().userGamma(design.gamma()))
        .reduce(gamma(), Math::min);
  }

  private static double[] values(List<Double> list) {
    return list.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
