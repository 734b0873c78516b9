package io.github.dualgain.planning.internal;

import io.github.dualgain.Matrix;
import io.github.dualgain.PlantSignals;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.model.Limits;
import io.github.dualgain.planning.internal.sdp.Forecast;
import io.github.dualgain.planning.internal.sdp.SolverFrame;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/** How the operating point and an experiment around it fit within the limits. */
public final class LimitCheck {
  private LimitCheck() {}

  /** Refuses an operating point that leaves no room to probe. */
  public static void require(PlanContext task) {
    PlantSignals signals = task.estimate().signals();
    Limits limits = task.limits();
    requireInside(
        "The set point of state", signals.measuredNames(), signals.setpoint(), limits.states());
    requireInside(
        "The holding value of input",
        signals.inputNames(),
        signals.holdingInput(),
        limits.inputs());
  }

  /** Whether any signal has a finite limit. */
  public static boolean isLimited(PlanContext task) {
    return Arrays.stream(Forecast.allowedVariances(task.estimate(), task.limits()))
        .anyMatch(Double::isFinite);
  }

  /** The signals of which three standard deviations do not fit within the limits, by name. */
  public static List<String> beyondLimits(PlanContext task, Matrix gain, Matrix probing) {
    return beyondLimits(
        task.estimate(), task.limits(), new Forecast(task.frame(), gain).covariance(probing));
  }

  /** The inputs that the noise alone takes that near their limits, once this gain is in control. */
  static List<String> clippedInputs(SolverFrame frame, Limits limits, Matrix gain) {
    Limits onInputs = new Limits(limits.inputs(), List.of()).fittedTo(frame.estimate());
    Forecast forecast = new Forecast(frame, gain);
    return forecast.isStable()
        ? beyondLimits(
            frame.estimate(), onInputs, forecast.covariance(Matrix.zeros(gain.rows(), gain.rows())))
        : List.of();
  }

  private static List<String> beyondLimits(Estimate estimate, Limits limits, Matrix covariance) {
    double[] allowed = Forecast.allowedVariances(estimate, limits);
    return IntStream.range(0, allowed.length)
        .filter(i -> covariance.get(i, i) > allowed[i] * 1.001)
        .mapToObj(
            i ->
                i < estimate.states()
                    ? estimate.stateNames().get(i)
                    : estimate.inputNames().get(i - estimate.states()))
        .map(name -> '"' + name + '"')
        .toList();
  }

  /**
   * The share of the steps in which a logged state is beyond its limits, if the estimate is true.
   */
  static double shareBeyond(PlanContext task, Matrix covariance, int state) {
    Limits.Range range = task.limits().states().get(state);
    double centre = task.estimate().setpoint()[state];
    double spread = Math.sqrt(2 * covariance.get(state, state));
    return DoubleStream.of(range.high() - centre, centre - range.low())
        .filter(Double::isFinite)
        .map(room -> Erf.erfc(room / spread) / 2)
        .sum();
  }

  private static void requireInside(
      String kind, List<String> names, List<Double> values, List<Limits.Range> ranges) {
    for (int i = 0; i < values.size(); i++) {
      Limits.Range range = ranges.get(i);
      if (!(range.room(values.get(i)) > 0)) {
        throw new UnreachableTargetException(
            kind
                + " \""
                + names.get(i)
                + "\" is "
                + Numbers.brief(values.get(i))
                + ", which is not inside its limits ["
                + Numbers.brief(range.low())
                + ", "
                + Numbers.brief(range.high())
                + "]. Choose another setpoint, or widen the limits.");
      }
    }
  }
}
