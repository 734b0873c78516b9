package io.github.dualgain.io.internal.export;

import io.github.dualgain.Matrix;
import io.github.dualgain.PlantSignals;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.Template;
import io.github.dualgain.loops.certificate.LoopCertificate;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.tuning.PidController;
import java.util.ArrayList;
import java.util.List;

/** A PID as a C header in ASCII. */
public final class PidHeaderExport {
  private PidHeaderExport() {}

  public static String text(PidController controller) {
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
    List<String> caveats = controller.certificate().caveats();
    Matrix limits = PidParts.limits(controller);
    return Template.fill(
        "pid.h.txt",
        JsonObject.of("layout", CText.comment(layout))
            .with("assumptions", CText.comment(LoopCertificate.assumptions()))
            .with("caveats", CText.caveats(caveats))
            .with("caveatCount", caveats.size())
            .with("warnings", CText.warnings(controller.warnings()))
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
            .with("inputNames", CText.strings(signals.inputNames())));
  }
}
