package io.github.dualgain.loops.planning.internal;

import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.BadInputException;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.internal.Lazy;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.identification.UnusableLogException;
import io.github.dualgain.loops.internal.design.Design;
import io.github.dualgain.loops.internal.design.Gains;
import io.github.dualgain.loops.internal.design.Request;
import io.github.dualgain.loops.internal.design.Scaling;
import io.github.dualgain.loops.model.Deployment;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.model.internal.Runner;
import io.github.dualgain.loops.planning.LoopResult;
import io.github.dualgain.loops.tuning.PidController;
import io.github.dualgain.planning.Prospects;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** The data so far, their fit, and what they allow within bounds that no longer change. */
public final class FittedLog {
  private final PlannerSetup planner;
  private final LoopData data;
  private final LoopEstimate estimate;
  private final LoopSettings settings;
  private final Request request;
  private final Lazy<Scaling> scaling;
  private final LoopModel scaled;
  private final Lazy<Optional<Design>> nominal;
  private final Lazy<LoopResult> now;

  /**
   * Takes a fit, and freezes whatever bounds the settings leave open.
   *
   * @param known what these data certify, if that has been found already
   */
  private FittedLog(
      PlannerSetup planner,
      LoopData data,
      LoopEstimate estimate,
      LoopSettings settings,
      Function<FittedLog, LoopResult> known) {
    if (data.loops() != estimate.loops()) {
      throw new BadInputException("The estimate is not that of the log. Make the plan again.");
    }
    this.planner = planner;
    this.data = data;
    this.estimate = estimate;
    Request asked = new Request(estimate, settings);
    requirePlannable(asked.runner());
    this.settings = settings.withBounds(asked.nominalBounds());
    request = new Request(estimate, this.settings.withDeployment(Deployment.NONE));
    scaling = new Lazy<>(this::calibrated);
    scaled = request.scaling().scale(estimate.model());
    nominal = new Lazy<>(this::designForEstimate);
    now = new Lazy<>(() -> known.apply(this));
  }

  /**
   * Fits a first log. One that fits poorly certifies nothing, but can still be planned from.
   *
   * @throws UnusableLogException if the log gives no model at all
   */
  public static FittedLog fit(PlannerSetup planner, LoopData data, LoopSettings settings) {
    try {
      LoopEstimate estimate = planner.identification().fit(data);
      return new FittedLog(
          planner, data, estimate, settings, self -> self.tune(data, () -> estimate));
    } catch (UnusableLogException refusal) {
      LoopEstimate estimate = refusal.estimate().orElseThrow(() -> refusal);
      return new FittedLog(
          planner, data, estimate, settings, self -> refused(data, estimate, refusal));
    }
  }

  /** A stored fit. It is only planned from: a certificate comes from a new one. */
  public static FittedLog restore(
      PlannerSetup planner, LoopData data, LoopEstimate estimate, LoopSettings settings) {
    return new FittedLog(planner, data, estimate, settings, self -> self.refit(data));
  }

  /** The data and their fit after an experiment. */
  public FittedLog after(LoopResult result) {
    return new FittedLog(planner, result.data(), result.estimate(), settings, self -> result);
  }

  /** Fits the first log with all rows since, and tunes. The result's target is infinite. */
  public LoopResult refit(LoopData all) {
    return tune(all, () -> planner.identification().update(estimate, all));
  }

  private LoopResult tune(LoopData all, Supplier<LoopEstimate> fit) {
    LoopEstimate fitted = estimate;
    try {
      fitted = fit.get();
      Optional<PidController> controller = Optional.of(planner.tuner().tune(fitted, settings));
      return new LoopResult(all, fitted, controller, "", Double.POSITIVE_INFINITY, List.of());
    } catch (UnusableLogException refusal) {
      return refused(all, refusal.estimate().orElse(fitted), refusal);
    } catch (UnreachableTargetException refusal) {
      return refused(all, fitted, refusal);
    }
  }

  private static LoopResult refused(LoopData all, LoopEstimate fitted, RuntimeException refusal) {
    String why = String.valueOf(refusal.getMessage());
    return new LoopResult(all, fitted, Optional.empty(), why, Double.POSITIVE_INFINITY, List.of());
  }

  private static void requirePlannable(Runner runner) {
    if (runner.ratio() != 1 || !runner.integrates()) {
      throw new BadInputException(
          (runner.integrates()
                  ? "Experiments are not planned for a controller whose sample time, "
                      + brief(runner.sampleTime())
                      + ", is not the log's. Plan without loop.device and loop.sampleTime."
                  : "Experiments are not planned for a P or PD controller. Plan with loop.controller pid.")
              + " Then give tune both logs, with the present settings.");
    }
  }

  /**
   * The plain PID stands in for a device, or for a bound on the overshoot. Its γ is mapped so that
   * it is theirs both now and with an exact estimate.
   */
  private Scaling calibrated() {
    Scaling plain = request.scaling();
    if (settings.deployment().equals(Deployment.NONE) || nominal().isEmpty()) {
      return plain;
    }
    double best = nominal().get().gamma();
    if (now().controller().isEmpty()) {
      LoopEstimate exact = estimate.withModel(estimate.model().withRadius(0));
      return plain.standingIn(best, planner.tuner().tune(exact, settings).gamma(), 1);
    }
    PidController own = now().controller().get();
    double rise =
        request.best(bounds(), List.of(plain.gains(own.pid()))).map(Design::gamma).orElse(best)
            / best;
    double power = Math.log(own.gamma() / own.gammaNominal()) / Math.log(rise);
    return plain.standingIn(
        best, own.gammaNominal(), power > 0 && Double.isFinite(power) ? power : 1);
  }

  private Optional<Design> designForEstimate() {
    List<Gains> guesses = new ArrayList<>(request.guesses());
    now().controller().ifPresent(best -> guesses.add(0, request.scaling().gains(best.pid())));
    return request
        .quick()
        .best(request.goal(bounds()).withRadius(0), guesses)
        .filter(Design::meetsGoal);
  }

  public PlannerSetup planner() {
    return planner;
  }

  public LoopData data() {
    return data;
  }

  public LoopEstimate estimate() {
    return estimate;
  }

  /** The settings, with the peak, the noise gain and the scales fixed. */
  public LoopSettings settings() {
    return settings;
  }

  public LoopBounds bounds() {
    return request.bounds();
  }

  public Scaling scaling() {
    return scaling.get();
  }

  /** The model in the design's units. */
  public LoopModel scaled() {
    return scaled;
  }

  /** What these data certify. */
  public LoopResult now() {
    return now.get();
  }

  /** The best design if the estimate were exact, if one keeps the bounds. */
  public Optional<Design> nominal() {
    return nominal.get();
  }

  /** The γ of {@link #nominal()} in the user's units; infinite if there is none. */
  public double gammaNominal() {
    return nominal()
        .map(best -> scaling().userGamma(best.gamma()))
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The best certified gains. */
  public Optional<Pid> certified() {
    return now().controller().map(PidController::pid);
  }

  /** The controller that runs the plant now, at the log's sample time. */
  public Optional<Pid> current() {
    return settings
        .current()
        .map(pid -> new Pid(pid.kp(), pid.ki(), pid.kd(), pid.filterTime(), estimate.sampleTime()));
  }

  public Prospects prospects() {
    return new Prospects(
        DoubleStream.of(now().gamma()).filter(Double::isFinite).findAny(),
        OptionalDouble.empty(),
        DoubleStream.of(gammaNominal()).filter(Double::isFinite).findAny(),
        now().controller().isPresent() ? List.of() : List.of(now().refusal()));
  }
}
