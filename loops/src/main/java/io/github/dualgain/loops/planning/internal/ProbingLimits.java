package io.github.dualgain.loops.planning.internal;

import io.github.dualgain.Matrix;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.loops.internal.probing.InformationForecast;
import io.github.dualgain.loops.internal.probing.PowerLimits;
import io.github.dualgain.loops.internal.probing.ProbedLoop;
import io.github.dualgain.model.Limits.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How far the probing may move each signal of v = [y; u] from the operating point: to its limits,
 * less a margin for noise.
 *
 * <p>An input with no limit keeps to its range in the log. A target or a budget that the user chose
 * may take it further.
 */
public final class ProbingLimits {
  /**
   * An output beyond its limit stops the experiment, so it keeps this many deviations of noise
   * clear.
   */
  private static final double OUTPUT_MARGIN = 4;

  /** And this share of its distance, for a drift that the first log was too short to show. */
  private static final double UNSEEN_DRIFT = 0.12;

  /** An input is only clipped. */
  private static final double INPUT_MARGIN = 2;

  /** However noisy a signal is, the probing may use this share of that distance. */
  private static final double LEAST_SHARE = 0.25;

  /** For the user's own target, an input with no limit may move by this many times its span. */
  private static final double WIDE = 5;

  /** A multisine's peak over its root mean square, before it is known. */
  private static final double INPUT_CREST = 1.4;

  private static final double OUTPUT_CREST = 1.8;

  private final PlanRequest request;
  private final HoldingController holder;
  private final InformationForecast forecast;
  private final int loops;
  private final double[] margins;
  private final double[] below;
  private final double[] above;
  private final List<String> warnings = new ArrayList<>();

  /**
   * Measures the distance to each limit.
   *
   * @throws UnreachableTargetException if the operating point is not inside the limits
   */
  public ProbingLimits(PlanRequest request, HoldingController holder, int steps) {
    this.request = request;
    this.holder = holder;
    loops = request.estimate().loops();
    forecast =
        new InformationForecast(
            new ProbedLoop(
                request.fitted().scaled(), holder.pid().map(request.fitted().scaling()::gains)),
            steps);
    margins = new double[2 * loops];
    below = new double[2 * loops];
    above = new double[2 * loops];
    for (int s = 0; s < 2 * loops; s++) {
      double noise =
          request.scale(s) * Math.sqrt(Math.max(0, forecast.noiseCovariance().get(s, s)));
      margins[s] = noise * (s < loops ? OUTPUT_MARGIN : INPUT_MARGIN);
      Range limits = s < loops ? request.limits(s) : inputBounds(s);
      requireInside(s, limits);
      double usable =
          s < loops && request.estimate().rows() < request.exploration().steps()
              ? 1 - UNSEEN_DRIFT
              : 1;
      below[s] = usable * less(request.rest(s) - limits.low(), margins[s]);
      above[s] = usable * less(limits.high() - request.rest(s), margins[s]);
      if (s < loops && limits.room(request.rest(s)) * (1 - LEAST_SHARE) < margins[s]) {
        warnings.add(
            "Noise and drift alone may take "
                + request.describe(s)
                + " beyond its limits, which stops the experiment. Widen limits.outputs, or move the setpoint away from them.");
      }
    }
  }

  private static double less(double distance, double margin) {
    return distance > 0 ? Math.max(distance - margin, LEAST_SHARE * distance) : distance;
  }

  private Range inputBounds(int s) {
    Range given = request.limits(s);
    Range logged = request.estimate().inputRanges().get(s - loops);
    double span = logged.high() - logged.low();
    double rest = request.rest(s);
    double reach = request.hasOwnAim() ? WIDE * span : span / 2;
    boolean keepsToLog =
        !request.hasOwnAim() && logged.room(rest) > (mayShift() ? -0.05 : 0.1) * span;
    double low = keepsToLog ? Math.min(logged.low(), rest) : rest - reach;
    double high = keepsToLog ? Math.max(logged.high(), rest) : rest + reach;
    low = Double.isFinite(given.low()) ? given.low() : Math.min(low, given.high() - span / 2);
    high = Double.isFinite(given.high()) ? given.high() : Math.max(high, low + span / 2);
    return new Range(low, high);
  }

  /** In open loop an input may rest on its limit, since the probing can be moved off it. */
  private void requireInside(int s, Range limits) {
    double slack = s >= loops && mayShift() ? 0.05 * (limits.high() - limits.low()) : 0;
    if (!(limits.room(request.rest(s)) + slack > 0)) {
      throw new UnreachableTargetException(
          "At the set point "
              + request.describe(s)
              + " is "
              + Numbers.brief(request.rest(s))
              + ", which is not inside its limits "
              + brief(request.limits(s))
              + ". Choose another setpoint, or widen limits."
              + (s < loops ? "outputs." : "inputs."));
    }
  }

  public static String brief(Range range) {
    return "[" + Numbers.brief(range.low()) + ", " + Numbers.brief(range.high()) + "]";
  }

  public PlanRequest request() {
    return request;
  }

  public HoldingController holder() {
    return holder;
  }

  public InformationForecast forecast() {
    return forecast;
  }

  public List<String> warnings() {
    return warnings;
  }

  /** Whether the probing's centre may leave the holding input, to get clear of a limit. */
  public boolean mayShift() {
    return holder.pid().isEmpty() && holder.proved();
  }

  public double margin(int signal) {
    return margins[signal];
  }

  public double below(int signal) {
    return below[signal];
  }

  public double above(int signal) {
    return above[signal];
  }

  /** The highest peak that each scaled signal may have; infinite for an output with no limit. */
  public double[] highestPeaks() {
    double[] highestPeaks = new double[2 * loops];
    Arrays.setAll(
        highestPeaks,
        s ->
            (mayShift() ? (below[s] + above[s]) / 2 : Math.min(below[s], above[s]))
                / request.scale(s));
    return highestPeaks;
  }

  /** The same as variances, with the weights of the cost and no budget. */
  public PowerLimits powerLimits() {
    double[] highestPeaks = highestPeaks();
    Matrix scales =
        Matrix.diagonal(IntStream.range(0, 2 * loops).mapToDouble(request::scale).toArray());
    return new PowerLimits(
        Linear.sandwich(scales, request.weight()),
        Double.POSITIVE_INFINITY,
        IntStream.range(0, 2 * loops)
            .mapToObj(s -> Math.pow(highestPeaks[s] / (s < loops ? OUTPUT_CREST : INPUT_CREST), 2))
            .toList());
  }
}
