package io.github.dualgain.cli.internal;

import io.github.dualgain.Matrix;
import io.github.dualgain.PlantSignals;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.loops.identification.LoopDescription;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.tuning.Margins;
import io.github.dualgain.loops.tuning.PidController;
import io.github.dualgain.loops.tuning.StandardForm;
import io.github.dualgain.loops.tuning.StepQuality;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A PID in an engineer's words, for its summary and its report alike. */
public final class PidText {
  /** A smaller gain in speed is not worth a sentence, let alone an experiment. */
  public static final double WORTHWHILE = 1.3;

  /** Enough digits that the standard form gives back the certified gains. */
  private static final int DERIVED_DIGITS = 7;

  private PidText() {}

  /** Such as "PI" or "PID". */
  public static String terms(Pid pid) {
    String terms = "P" + (pid.ki().maxAbs() == 0 ? "" : "I") + (pid.kd().maxAbs() == 0 ? "" : "D");
    return terms.equals("P") ? "P controller" : terms;
  }

  /** What follows a time: " s", or " samples" where the log has no time. */
  public static String unit(PlantSignals signals) {
    return signals.sampleTime().isPresent() ? " s" : " samples";
  }

  /** The gains in parallel form, with every digit that was certified. */
  public static String parallel(Pid pid, PlantSignals signals) {
    return "Kp = "
        + exact(pid.kp())
        + (pid.ki().maxAbs() == 0 ? "" : ", Ki = " + exact(pid.ki()) + perTime(signals))
        + (pid.kd().maxAbs() == 0
            ? ""
            : ", Kd = "
                + exact(pid.kd())
                + unit(signals)
                + ", Tf = "
                + exact(pid.filterTime())
                + unit(signals));
  }

  private static String perTime(PlantSignals signals) {
    return signals.sampleTime().isPresent() ? "/s" : "/sample";
  }

  /**
   * A device's settings, or else the gains in both forms and what else the law needs, a line each.
   */
  public static List<String> gains(PidController controller) {
    if (!controller.deviceSettings().isEmpty()) {
      return DeviceText.paste(controller);
    }
    Pid pid = controller.pid();
    PlantSignals signals = controller.estimate().signals();
    String unit = unit(signals);
    boolean derives = pid.kd().maxAbs() > 0;
    List<String> lines =
        new ArrayList<>(
            pid.kp().columns() == 1
                ? List.of("Parallel form: " + parallel(pid, signals))
                : table(pid, signals));
    List<StandardForm> forms = controller.standardForm();
    for (int i = 0; i < forms.size(); i++) {
      StandardForm form = forms.get(i);
      lines.add(
          "Standard form"
              + (forms.size() > 1 ? " for " + signals.inputNames().get(i) : "")
              + ": Kp = "
              + exact(form.kp())
              + (Double.isFinite(form.integralTime())
                  ? ", Ti = " + Numbers.brief(form.integralTime(), DERIVED_DIGITS) + unit
                  : "")
              + (form.derivativeTime() == 0
                  ? ""
                  : ", Td = "
                      + Numbers.brief(form.derivativeTime(), DERIVED_DIGITS)
                      + unit
                      + ", Tf = "
                      + exact(pid.filterTime())
                      + unit));
    }
    lines.add(
        (signals.sampleTime().isEmpty() && pid.sampleTime() == 1
                ? "One step for each row"
                : "Sample time " + Numbers.brief(pid.sampleTime(), DERIVED_DIGITS) + unit)
            + (derives && pid.kp().columns() > 1 ? ", Tf = " + exact(pid.filterTime()) + unit : "")
            + ", set-point weight "
            + Text.number(controller.setpointWeight())
            + (derives ? ", derivative on the measurement" : ""));
    return lines;
  }

  /** A row for each output and each input that it drives. */
  private static List<String> table(Pid pid, PlantSignals signals) {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "From",
                    "To",
                    "Kp",
                    "Ki (1" + perTime(signals) + ")",
                    "Kd (" + unit(signals).strip() + ")")));
    for (int i = 0; i < pid.kp().rows(); i++) {
      for (int j = 0; j < pid.kp().columns(); j++) {
        if (pid.kp().get(i, j) != 0 || pid.ki().get(i, j) != 0 || pid.kd().get(i, j) != 0) {
          rows.add(
              List.of(
                  signals.measuredNames().get(j),
                  signals.inputNames().get(i),
                  exact(pid.kp().get(i, j)),
                  exact(pid.ki().get(i, j)),
                  exact(pid.kd().get(i, j))));
        }
      }
    }
    return Text.columns(rows);
  }

  /** The probability, which for a loop is approximate. */
  public static String probability(double share) {
    return "about " + Text.probability(share);
  }

  /** The phase margin in whole degrees, rounded down. */
  public static String phase(Margins margins) {
    return Text.number(Math.floor(margins.phase()));
  }

  /** What the certified peak guarantees. Each figure is rounded to its safe side. */
  public static String margins(LoopBounds bounds) {
    Margins margins = Margins.of(bounds.peak());
    return "a gain margin of "
        + Text.atLeast(margins.gainIncrease())
        + " (downward, "
        + Text.number(Numbers.rounded(margins.gainDecrease(), 2, RoundingMode.CEILING))
        + "), a phase margin of "
        + phase(margins)
        + " degrees, a sensitivity peak of "
        + Text.gamma(bounds.peak())
        + " and a noise gain of "
        + Text.gamma(bounds.noiseGain());
  }

  /** How the estimated plant follows a step of each set point. */
  public static String stepResponse(PidController controller) {
    List<StepQuality> qualities = controller.stepQualities();
    List<List<Double>> ranges =
        controller.settings().deployment().overshoot().isPresent()
            ? controller.overshootRanges()
            : List.of();
    return IntStream.range(0, qualities.size())
        .mapToObj(
            i ->
                controller.estimate().signals().measuredNames().get(i)
                    + " overshoots by "
                    + Numbers.percent(qualities.get(i).overshoot())
                    + (ranges.isEmpty()
                        ? ""
                        : " ("
                            + Numbers.percent(ranges.get(i).get(0))
                            + " to "
                            + Numbers.percent(ranges.get(i).get(1))
                            + " over the region)")
                    + " and settles in "
                    + time(qualities.get(i).settlingTime())
                    + unit(controller.estimate().signals()))
        .collect(Collectors.joining("; ", "After a set-point step, ", "."));
  }

  /** How much faster a better log could make the loop. */
  public static String prospect(PidController controller) {
    double factor = controller.gamma() / controller.gammaNominal();
    return factor < 1.05
        ? "A better log would not make the loop noticeably faster."
        : "A better log could make the loop up to "
            + Text.rough(factor)
            + " times as fast, at gamma "
            + Text.gamma(controller.gammaNominal())
            + ".";
  }

  /** A time that is no bound, to three digits. */
  public static String time(double value) {
    return Text.number(Numbers.rounded(value, 3, RoundingMode.HALF_EVEN));
  }

  private static String exact(Matrix gain) {
    return gain.rows() == 1
        ? exact(gain.get(0, 0))
        : Arrays.stream(gain.toArray())
            .map(
                row ->
                    Arrays.stream(row)
                        .mapToObj(PidText::exact)
                        .collect(Collectors.joining(", ", "[", "]")))
            .collect(Collectors.joining(", ", "[", "]"));
  }

  private static String exact(double value) {
    return Numbers.brief(value, 17);
  }

  /** One path of the plant, with its unit of time. */
  public static String path(LoopDescription path, PlantSignals signals) {
    return path.sentence(signals.sampleTime().isPresent() ? "s" : "samples");
  }
}
