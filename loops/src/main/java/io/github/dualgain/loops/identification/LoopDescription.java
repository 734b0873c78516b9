package io.github.dualgain.loops.identification;

import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.identification.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * How one input moves one output, in an engineer's terms and in the log's units of time and signal.
 * Each value is the estimate's, with its least and greatest over the region. The gain's are exact,
 * and the others are found by a search of the region's edge.
 *
 * @param input the input's name
 * @param output the output's name
 * @param integrating whether the region holds a plant that integrates, so that no steady gain is
 *     known
 * @param gain the steady change of the output for each unit of input; if it is integrating, the
 *     slope, in output per time for each unit of input
 * @param timeConstants slowest first, without an integrator's; a negative one is an unstable mode's
 * @param oscillations modes that swing
 * @param deadTime the time before the output starts to answer
 * @param lead the time constant of a zero, if the log shows one; negative for an inverse response
 */
public record LoopDescription(
    String input,
    String output,
    boolean integrating,
    Interval gain,
    List<Interval> timeConstants,
    List<Oscillation> oscillations,
    Interval deadTime,
    Optional<Interval> lead) {
  /**
   * A quantity and how far it varies over the region.
   *
   * @param value the estimate's
   * @param low the least, which may be infinite
   * @param high the greatest, which may be infinite
   */
  public record Interval(double value, double low, double high) {
    /** Such as "2.03 (1.9 to 2.2)". */
    @Override
    public String toString() {
      return in("");
    }

    /** The same with a unit, or what else follows the value. */
    String in(String unit) {
      String range =
          Double.isInfinite(low)
              ? Double.isInfinite(high) ? "unbounded" : "at most " + brief(high, 3)
              : Double.isInfinite(high)
                  ? "at least " + brief(low, 3)
                  : brief(low, 3) + " to " + brief(high, 3);
      return brief(value, 3) + unit + " (" + range + ")";
    }

    Interval times(double factor) {
      return new Interval(
          value * factor,
          Math.min(low * factor, high * factor),
          Math.max(low * factor, high * factor));
    }
  }

  /**
   * A pair of complex poles.
   *
   * @param frequency the natural frequency, in radians per unit of time
   * @param damping the damping ratio; negative if the swing grows
   */
  public record Oscillation(Interval frequency, Interval damping) {}

  /** Copies the lists. */
  public LoopDescription {
    timeConstants = List.copyOf(timeConstants);
    oscillations = List.copyOf(oscillations);
  }

  /** A description for each output and input: first those of the first output. */
  public static List<LoopDescription> of(LoopEstimate estimate) {
    List<LoopDescription> all = new ArrayList<>();
    for (int i = 0; i < estimate.loops(); i++) {
      Modes modes = new Modes(estimate.model().outputs().get(i), estimate.sampleTime());
      for (int j = 0; j < estimate.loops(); j++) {
        all.add(
            modes.describe(
                j,
                estimate.signals().inputNames().get(j),
                estimate.signals().measuredNames().get(i)));
      }
    }
    return List.copyOf(all);
  }

  /**
   * One line, such as "u to y: gain 2 (1.9 to 2.1), time constant 10 (9 to 11), dead time 0 (0 to
   * 0.2)".
   */
  public String sentence() {
    return sentence("");
  }

  /**
   * The same with units.
   *
   * @param timeUnit such as "s"; empty for none
   */
  public String sentence(String timeUnit) {
    String unit = timeUnit.isEmpty() ? "" : " " + timeUnit;
    String rate = timeUnit.isEmpty() ? "" : "/" + timeUnit.replaceFirst("(?<=..)s$", "");
    List<String> parts = new ArrayList<>();
    parts.add(integrating ? "integrating, with slope " + gain.in(rate) : "gain " + gain);
    List<String> lags =
        timeConstants.stream().filter(lag -> lag.value() > 0).map(lag -> lag.in(unit)).toList();
    if (!lags.isEmpty()) {
      parts.add((lags.size() == 1 ? "time constant " : "time constants ") + Words.list(lags));
    }
    timeConstants.stream()
        .filter(lag -> lag.value() < 0)
        .forEach(lag -> parts.add("unstable, with time constant " + lag.times(-1).in(unit)));
    oscillations.forEach(
        swing ->
            parts.add(
                "natural frequency "
                    + swing.frequency().in(rate.isEmpty() ? "" : " rad" + rate)
                    + " with damping "
                    + swing.damping()));
    lead.ifPresent(
        time ->
            parts.add(
                time.value() < 0
                    ? "inverse response with time constant " + time.times(-1).in(unit)
                    : "lead " + time.in(unit)));
    parts.add("dead time " + deadTime.in(unit));
    return input + " to " + output + ": " + String.join(", ", parts);
  }
}
