package io.github.dualgain.io.internal.stored;

import io.github.dualgain.io.internal.Contradiction;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.problem.DeviceSection;
import io.github.dualgain.io.internal.problem.PidSection;
import io.github.dualgain.loops.certificate.LoopCertificate;
import io.github.dualgain.loops.identification.OperatingRange;
import io.github.dualgain.loops.model.GainTable;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.model.internal.DeviceLaw;
import io.github.dualgain.loops.model.internal.Runner;
import io.github.dualgain.loops.tuning.GainSchedule;
import io.github.dualgain.loops.tuning.PidController;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The fields that hold a plant's range, its schedule and their proofs. */
final class StoredSchedule {
  private StoredSchedule() {}

  /** The field {@code model.findings.range}. */
  static JsonObject tree(OperatingRange range) {
    return JsonObject.of("by", range.by())
        .with("signal", Field.name(range.signal()))
        .with("shape", range.shape())
        .with(
            "points",
            range.points().stream()
                .map(
                    point ->
                        JsonObject.of("at", point.at())
                            .with("input", point.input())
                            .with("output", point.output())
                            .withAll(StoredEquation.tree(point.model().outputs().get(0))))
                .toList());
  }

  static OperatingRange range(Field range, double delta) {
    List<OperatingRange.Point> points = new ArrayList<>();
    for (Field point : range.get("points").items()) {
      OutputModel equation = StoredEquation.read(point);
      points.add(
          new OperatingRange.Point(
              point.get("at").number(),
              point.get("input").number(),
              point.get("output").number(),
              point.check(() -> new LoopModel(List.of(equation), delta))));
    }
    String by = range.get("by").text();
    OperatingRange.Signal signal = range.get("signal").choice(OperatingRange.Signal.class);
    List<Integer> shape = StoredEquation.integers(range.get("shape"));
    return range.check(() -> new OperatingRange(by, signal, points, shape));
  }

  /** The field {@code schedule}. */
  static Optional<JsonObject> tree(PidController controller) {
    return controller
        .schedule()
        .flatMap(
            schedule ->
                controller
                    .estimate()
                    .findings()
                    .range()
                    .map(range -> tree(controller, schedule, range)));
  }

  private static JsonObject tree(
      PidController controller, GainSchedule schedule, OperatingRange range) {
    GainTable table = schedule.table();
    Optional<DeviceLaw> device =
        controller.settings().deployment().device().map(one -> new DeviceLaw(one.description()));
    return JsonObject.of("by", range.by())
        .with("range", List.of(range.low(), range.high()))
        .with(
            "points",
            IntStream.range(0, table.at().size())
                .mapToObj(
                    k ->
                        JsonObject.of("at", table.at().get(k))
                            .with("gamma", schedule.gammaAt(range, table.at().get(k)))
                            .with("pid", PidSection.tree(table.gains().get(k)))
                            .withPresent(
                                "settings",
                                device.map(
                                    law ->
                                        law.settings(
                                            schedule.settings().get(k),
                                            controller.setpointWeight()))))
                .toList())
        .with(
            "atSetpoint",
            range.signal() == OperatingRange.Signal.CONDITION
                ? null
                : PidSection.tree(table.pidAt(controller.estimate().operatingPoint())));
  }

  /**
   * The field {@code proof.range}: for each point, the proof of the table and that of the one PID.
   */
  static List<JsonObject> proofs(GainSchedule schedule) {
    return IntStream.range(0, schedule.fixed().size())
        .mapToObj(
            k ->
                JsonObject.of("scheduled", proof(schedule.scheduled().get(k)))
                    .with("fixed", proof(schedule.fixed().get(k))))
        .toList();
  }

  private static JsonObject proof(LoopCertificate certificate) {
    return JsonObject.of("gamma", certificate.gamma())
        .withAll(StoredCertificate.proof(certificate));
  }

  /** The controller with a file's schedule, if it has one. */
  static PidController added(Field root, PidController controller, Runner runner) {
    Optional<OperatingRange> range = controller.estimate().findings().range();
    if (!root.get("schedule").isPresent() || range.isEmpty()) {
      return controller;
    }
    List<Field> rows = root.get("schedule").get("points").items();
    List<Double> places = rows.stream().map(row -> row.get("at").number()).toList();
    List<Pid> gains =
        rows.stream()
            .map(row -> PidSection.restore(row.get("pid"), 1, runner.sampleTime()))
            .toList();
    GainTable table = Contradiction.check(root.get("schedule"), () -> new GainTable(places, gains));
    List<Map<String, Double>> settings =
        rows.stream()
            .flatMap(
                row ->
                    runner
                        .device()
                        .map(
                            law ->
                                law.numbersOf(
                                    DeviceSection.settings(row.get("settings")),
                                    controller.isDeviceReversed()))
                        .stream())
            .toList();
    List<Field> proofs = root.get("proof").get("range").items();
    List<OperatingRange.Point> points = range.get().points();
    if (proofs.size() != points.size()) {
      throw root.get("proof")
          .get("range")
          .expected("a proof for each of the range's " + points.size() + " points");
    }
    List<LoopCertificate> scheduled = new ArrayList<>();
    List<LoopCertificate> fixed = new ArrayList<>();
    for (int k = 0; k < points.size(); k++) {
      OperatingRange.Point point = points.get(k);
      List<Pid> laws =
          Contradiction.check(
              root.get("schedule"), () -> runner.lawsBetween(table, settings, point.at()));
      scheduled.add(
          certificate(
              proofs.get(k).get("scheduled"), runner.region(point.model()), laws, controller));
      fixed.add(
          certificate(
              proofs.get(k).get("fixed"),
              runner.region(point.model()),
              controller.certificate().laws(),
              controller));
    }
    return controller.withSchedule(new GainSchedule(table, settings, scheduled, fixed));
  }

  private static LoopCertificate certificate(
      Field proof, LoopModel region, List<Pid> laws, PidController controller) {
    double gamma = proof.get("gamma").number();
    List<LoopCertificate.Band> bands = StoredCertificate.bands(proof.get("bands"));
    List<LoopCertificate.Variant> variants = StoredCertificate.variants(proof, laws);
    return Contradiction.check(
        proof,
        () ->
            new LoopCertificate(
                region,
                laws.get(0),
                controller.bounds(),
                gamma,
                List.of(),
                bands,
                controller.certificate().modelTime(),
                variants));
  }
}
