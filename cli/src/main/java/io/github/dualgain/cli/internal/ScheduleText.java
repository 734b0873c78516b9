package io.github.dualgain.cli.internal;

import io.github.dualgain.Matrix;
import io.github.dualgain.PlantSignals;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.loops.identification.OperatingRange;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.model.internal.DeviceLaw;
import io.github.dualgain.loops.tuning.GainSchedule;
import io.github.dualgain.loops.tuning.PidController;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A plant's range and its schedule in words, for the summary and the report alike. */
public final class ScheduleText {
  private ScheduleText() {}

  /** What the one PID is for, and what the schedule gains. */
  public static String verdict(GainSchedule schedule, OperatingRange range) {
    int best =
        IntStream.range(0, schedule.fixed().size())
            .boxed()
            .max(Comparator.comparingDouble(k -> speedUp(schedule, k)))
            .orElseThrow();
    double mean =
        Math.exp(
            IntStream.range(0, schedule.fixed().size())
                .mapToDouble(k -> Math.log(speedUp(schedule, k)))
                .average()
                .orElseThrow());
    return "The response changes with "
        + range.by()
        + ". These gains are certified from "
        + Numbers.brief(range.low(), 3)
        + " to "
        + Numbers.brief(range.high(), 3)
        + " of it, for small moves about each of "
        + range.points().size()
        + " points. A schedule with the same margins is "
        + Text.rough(mean)
        + " times as fast on average, and "
        + Text.rough(speedUp(schedule, best))
        + " times at "
        + Numbers.brief(range.points().get(best).at(), 3)
        + ".";
  }

  private static double speedUp(GainSchedule schedule, int point) {
    return schedule.fixed().get(point).gamma() / schedule.scheduled().get(point).gamma();
  }

  /** A line for each row, under a heading. Under a device, the rows are its settings. */
  public static List<String> table(
      PidController controller, GainSchedule schedule, OperatingRange range) {
    String unit = PidText.unit(controller.estimate().signals()).strip();
    Optional<DeviceLaw> device =
        controller.settings().deployment().device().map(one -> new DeviceLaw(one.description()));
    List<List<String>> rows = new ArrayList<>();
    for (int k = 0; k < schedule.table().at().size(); k++) {
      Pid pid = schedule.table().gains().get(k);
      Map<String, Double> values =
          new LinkedHashMap<>(
              Map.of(
                  range.by() + " ",
                  Numbers.rounded(schedule.table().at().get(k), 6, RoundingMode.HALF_EVEN)));
      if (device.isPresent()) {
        values.putAll(
            device.get().settings(schedule.settings().get(k), controller.setpointWeight()));
      } else {
        values.put("Kp", pid.kp().get(0, 0));
        values.put("Ki (1/" + unit + ")", pid.ki().get(0, 0));
        values.put("Kd (" + unit + ")", pid.kd().get(0, 0));
        values.put("Tf (" + unit + ")", pid.filterTime());
      }
      values.put("gamma", schedule.gammaAt(range, schedule.table().at().get(k)));
      if (rows.isEmpty()) {
        rows.add(List.copyOf(values.keySet()));
      }
      rows.add(values.values().stream().map(value -> Numbers.brief(value, 17)).toList());
    }
    return Text.columns(rows);
  }

  /** How to use the table, and its gains at the set point. */
  public static String use(PidController controller, GainSchedule schedule, OperatingRange range) {
    PlantSignals signals = controller.estimate().signals();
    return "Interpolate linearly between the rows, as controller.h does."
        + (range.signal() == OperatingRange.Signal.CONDITION
            ? ""
            : " At the set point "
                + Text.number(signals.setpoint().get(0))
                + " that gives about "
                + PidText.parallel(
                    rounded(schedule.table().pidAt(controller.estimate().operatingPoint())),
                    signals)
                + ".");
  }

  private static Pid rounded(Pid pid) {
    UnaryOperator<Matrix> round =
        gain -> Matrix.diagonal(Numbers.rounded(gain.get(0, 0), 4, RoundingMode.HALF_EVEN));
    return new Pid(
        round.apply(pid.kp()),
        round.apply(pid.ki()),
        round.apply(pid.kd()),
        Numbers.rounded(pid.filterTime(), 4, RoundingMode.HALF_EVEN),
        pid.sampleTime());
  }
}
