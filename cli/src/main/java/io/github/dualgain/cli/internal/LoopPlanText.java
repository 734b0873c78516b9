package io.github.dualgain.cli.internal;

import io.github.dualgain.PlantSignals;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.planning.LoopPlan;
import io.github.dualgain.loops.planning.Probing;
import io.github.dualgain.model.Limits;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A loop's plan in plain words, for its summary and its report alike. */
public final class LoopPlanText {
  private LoopPlanText() {}

  /** Such as "gamma 4.2", or "a first certificate". */
  public static String aim(LoopPlan plan, String symbol) {
    return Double.isFinite(plan.gamma())
        ? symbol + " " + Text.gamma(plan.gamma())
        : plan.estimate().findings().range().isPresent()
            ? "a faster schedule"
            : "a first certificate";
  }

  /** Such as "600 steps (50 min)". A time that names no unit is taken for seconds. */
  public static String length(LoopEstimate estimate, int steps) {
    return Text.count(steps, "step")
        + (estimate.signals().sampleTime().isPresent()
            ? " (" + Text.duration(steps * estimate.sampleTime()) + ")"
            : "");
  }

  /** What holds the plant, and how far each signal moves. */
  public static String movement(LoopPlan plan) {
    Probing probing = plan.probing();
    PlantSignals signals = plan.estimate().signals();
    return "It runs "
        + probing
            .holder()
            .map(
                pid ->
                    "under the " + PidText.terms(pid) + " with " + PidText.parallel(pid, signals))
            .orElse("in open loop")
        + ", around "
        + Text.named(
            signals.measuredNames(),
            signals.setpoint().stream().mapToDouble(Double::doubleValue).toArray())
        + ". It moves "
        + ranges(signals.inputNames(), probing.inputRanges())
        + ", and "
        + ranges(signals.measuredNames(), probing.outputRanges())
        + ".";
  }

  /** What it should buy; empty if it forecasts no controller. */
  public static String promise(LoopPlan plan, String symbol) {
    OptionalDouble now = plan.prospects().gammaNow();
    return plan.design()
        .forecast()
        .map(
            expected ->
                "Expect "
                    + symbol
                    + " near "
                    + PidText.time(expected.gamma())
                    + (now.isPresent() ? ", from " + Text.gamma(now) + " now," : "")
                    + " and a settling time near "
                    + PidText.time(expected.settlingTime())
                    + PidText.unit(plan.estimate().signals())
                    + ".")
        .orElse("");
  }

  private static String ranges(List<String> names, List<Limits.Range> ranges) {
    return IntStream.range(0, ranges.size())
        .mapToObj(
            i ->
                names.get(i)
                    + " from "
                    + end(ranges.get(i).low(), ranges.get(i))
                    + " to "
                    + end(ranges.get(i).high(), ranges.get(i)))
        .collect(Collectors.joining(", "));
  }

  /** A range that just reaches a limit of 0 misses it by rounding. */
  public static String end(double value, Limits.Range range) {
    return Text.number(Math.abs(value) < 1e-6 * (range.high() - range.low()) ? 0 : value);
  }
}
