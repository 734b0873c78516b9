package io.github.dualgain.io.internal.export;

import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.Matrix;
import io.github.dualgain.PlantSignals;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.Template;
import io.github.dualgain.loops.identification.OperatingRange;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.tuning.PidController;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A PID as source code in ASCII: a C header, or Structured Text. */
public final class PidHeaderExport {
  private PidHeaderExport() {}

  /** The C header, with identifiers that start with a name. */
  public static String text(PidController controller, String name) {
    return Template.code("pid.h.txt", fields(controller), name);
  }

  /** The same law as a function block. It is the header's values, spelled another way. */
  public static String structuredText(PidController controller, String name) {
    JsonObject fields = fields(controller);
    for (String key :
        List.of(
            "tableAt",
            "tableKp",
            "tableKi",
            "tableKd",
            "tableTf",
            "kp",
            "ki",
            "kd",
            "setpoint",
            "holding",
            "low",
            "high")) {
      fields.with(
          key,
          "["
              + String.valueOf(fields.get(key))
                  .replaceAll("[{}]", "")
                  .replaceAll("\\s+", " ")
                  .replace("DBL_MAX", "1.0E300")
                  .strip()
              + "]");
    }
    for (String key : List.of("layout", "assumptions", "caveats", "warnings")) {
      fields.with(
          key,
          String.valueOf(fields.get(key))
              .replace(" *", "  ")
              .replace("measured[", "y[")
              .replace("input[", "u["));
    }
    int loops = controller.pid().loops();
    return Template.code(
        "pid.st.txt",
        fields
            .with(
                "lastRow",
                controller.schedule().map(schedule -> schedule.table().at().size() - 1).orElse(0))
            .with("last", loops - 1)
            .with("lastGain", loops * loops - 1),
        name);
  }

  private static JsonObject fields(PidController controller) {
    Pid pid = controller.pid();
    PlantSignals signals = controller.estimate().signals();
    List<String> layout = new ArrayList<>();
    for (int i = 0; i < pid.loops(); i++) {
      layout.add(
          "measured["
              + i
              + "] is \""
              + signals.measuredNames().get(i)
              + "\", and input["
              + i
              + "] is \""
              + signals.inputNames().get(i)
              + "\".");
    }
    Optional<OperatingRange> range = controller.estimate().findings().range();
    range.ifPresent(
        known ->
            layout.add(
                "The schedule follows \""
                    + known.by()
                    + "\""
                    + (known.signal() == OperatingRange.Signal.CONDITION
                        ? ", which you give as condition."
                        : ".")
                    + " It and the fixed gains are proved from "
                    + brief(known.low())
                    + " to "
                    + brief(known.high())
                    + ", for small moves."));
    List<Pid> rows =
        controller.schedule().map(schedule -> schedule.table().gains()).orElse(List.of(pid));
    Function<ToDoubleFunction<Pid>, String> column =
        value -> CText.numbers(rows.stream().mapToDouble(value).toArray());
    List<String> caveats = controller.certificate().caveats();
    Matrix limits = PidParts.limits(controller);
    return JsonObject.of("layout", CText.comment(layout))
        .with("assumptions", CText.comment(controller.assumptions()))
        .with("timeUnit", signals.sampleTime().isPresent() ? "seconds" : "rows of the log")
        .with("caveats", CText.caveats(caveats))
        .with("caveatCount", caveats.size())
        .with("warnings", CText.warnings(controller.warnings()))
        .with("rows", controller.schedule().isPresent() ? rows.size() : 0)
        .with(
            "by",
            range
                .map(
                    known ->
                        switch (known.signal()) {
                          case INPUT -> 1;
                          case OUTPUT -> 2;
                          case CONDITION -> 3;
                        })
                .orElse(0))
        .with("condition", range.isPresent() ? controller.estimate().operatingPoint() : 0.0)
        .with(
            "tableAt",
            CText.numbers(
                PidParts.values(
                    controller
                        .schedule()
                        .map(schedule -> schedule.table().at())
                        .orElse(List.of(0.0)))))
        .with("tableKp", column.apply(row -> row.kp().get(0, 0)))
        .with("tableKi", column.apply(row -> row.ki().get(0, 0)))
        .with("tableKd", column.apply(row -> row.kd().get(0, 0)))
        .with("tableTf", column.apply(Pid::filterTime))
        .with("loops", pid.loops())
        .with("sampleTime", pid.sampleTime())
        .with("filterTime", pid.filterTime())
        .with("setpointWeight", controller.setpointWeight())
        .with("peak", controller.bounds().peak())
        .with("gamma", controller.gamma())
        .with("noiseGain", controller.bounds().noiseGain())
        .with("probability", controller.probability())
        .with("kp", CText.rows(pid.kp()))
        .with("ki", CText.rows(pid.ki()))
        .with("kd", CText.rows(pid.kd()))
        .with("setpoint", CText.numbers(PidParts.values(signals.setpoint())))
        .with("holding", CText.numbers(PidParts.values(signals.holdingInput())))
        .with("low", CText.numbers(limits.block(0, 0, pid.loops(), 1).flatten()))
        .with("high", CText.numbers(limits.block(0, 1, pid.loops(), 1).flatten()))
        .with("outputNames", CText.strings(signals.measuredNames()))
        .with("inputNames", CText.strings(signals.inputNames()));
  }
}
