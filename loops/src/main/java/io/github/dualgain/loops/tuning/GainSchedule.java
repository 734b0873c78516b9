package io.github.dualgain.loops.tuning;

import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.loops.certificate.LoopCertificate;
import io.github.dualgain.loops.identification.OperatingRange;
import io.github.dualgain.loops.model.GainTable;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.internal.Runner;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gains that follow the operating point, with a certificate at each point of the estimate's range.
 * Each is for small moves about its point.
 *
 * @param table the gains
 * @param settings for each row, a device's signed settings; none without a device
 * @param scheduled for each point of the range, the certificate of the interpolated gains
 * @param fixed for each point, that of the controller's one PID
 */
public record GainSchedule(
    GainTable table,
    List<Map<String, Double>> settings,
    List<LoopCertificate> scheduled,
    List<LoopCertificate> fixed) {
  /** Copies the lists. */
  public GainSchedule {
    settings = List.copyOf(settings);
    scheduled = List.copyOf(scheduled);
    fixed = List.copyOf(fixed);
  }

  /** The proved γ of the table at the range's point that is nearest to a place. */
  public double gammaAt(OperatingRange range, double at) {
    return scheduled
        .get(
            IntStream.range(0, range.points().size())
                .boxed()
                .min(Comparator.comparingDouble(k -> Math.abs(range.points().get(k).at() - at)))
                .orElseThrow())
        .gamma();
  }

  /** What is wrong with it as a controller's schedule, in sentences. */
  List<String> faults(PidController controller, OperatingRange range, Runner runner) {
    List<OperatingRange.Point> points = range.points();
    if (scheduled.size() != points.size()
        || fixed.size() != points.size()
        || points.stream()
            .noneMatch(point -> point.model().equals(controller.estimate().model()))) {
      return List.of(
          "The schedule needs a proof at each point of the range, and the model must be one of those.");
    }
    if (runner
        .device()
        .filter(
            law ->
                settings.size() != table.at().size()
                    || IntStream.range(0, settings.size())
                        .anyMatch(
                            k ->
                                !law.laws(settings.get(k), runner.sampleTime())
                                    .get(0)
                                    .equals(table.gains().get(k))))
        .isPresent()) {
      return List.of("The device's settings in the schedule do not give its gains.");
    }
    for (int k = 0; k < points.size(); k++) {
      LoopModel region = runner.region(points.get(k).model());
      String place = "At " + range.by() + " = " + brief(points.get(k).at()) + ", for the ";
      if (!scheduled.get(k).laws().equals(runner.lawsBetween(table, settings, points.get(k).at()))
          || !fixed.get(k).laws().equals(controller.certificate().laws())
          || fixed.get(k).gamma() > controller.gamma()
          || Stream.of(scheduled.get(k), fixed.get(k))
              .anyMatch(
                  one ->
                      !one.model().equals(region)
                          || !one.bounds().equals(controller.bounds())
                          || one.modelTime() != runner.regionTime())) {
        return List.of(
            place
                + "schedule or the one PID, the proof is of other gains or bounds than are stated.");
      }
      List<String> faults =
          Stream.concat(
                  scheduled.get(k).faults().stream().map(fault -> place + "schedule: " + fault),
                  fixed.get(k).faults().stream().map(fault -> place + "one PID: " + fault))
              .toList();
      if (!faults.isEmpty()) {
        return faults;
      }
    }
    return List.of();
  }
}
