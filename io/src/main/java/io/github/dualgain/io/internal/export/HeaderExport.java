package io.github.dualgain.io.internal.export;

import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.identification.Caveat;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.Template;
import io.github.dualgain.io.internal.stored.OperatingPoint;
import io.github.dualgain.planning.Controller;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A controller as a C header in ASCII. */
public final class HeaderExport {
  private HeaderExport() {}

  public static String text(Controller controller, String name) {
    Estimate estimate = controller.estimate();
    OperatingPoint point = new OperatingPoint(estimate);
    List<String> layout = new ArrayList<>();
    for (OperatingPoint.Entry entry : point.entries()) {
      layout.add(
          String.format(
              Locale.ROOT,
              "x[%d]: %s \"%s\" at step k%s",
              layout.size(),
              entry.isInput() ? "input" : "state",
              entry.name(),
              entry.lag() == 0 ? "" : "-" + entry.lag()));
    }
    List<String> caveats = controller.caveats().stream().map(Caveat::message).toList();
    List<String> warnings =
        controller.warnings().stream().filter(text -> !caveats.contains(text)).toList();
    return Template.code(
        "controller.h.txt",
        JsonObject.of("layout", CText.comment(layout))
            .with("assumptions", CText.comment(Certificate.assumptions()))
            .with("caveats", CText.caveats(caveats))
            .with("caveatCount", caveats.size())
            .with("warnings", CText.warnings(warnings))
            .with("states", estimate.outputs())
            .with("inputs", estimate.inputs())
            .with("lags", estimate.lags())
            .with("order", estimate.states())
            .with("sampleTime", point.sampleTime().orElse(0))
            .with("logSampleTime", estimate.sampleTime().orElse(0))
            .with("decimation", estimate.decimation())
            .with("gamma", controller.gamma())
            .with("probability", controller.probability())
            .with("target", controller.target())
            .with("met", controller.met() ? 1 : 0)
            .with("setpoint", CText.numbers(estimate.setpoint()))
            .with("holding", CText.numbers(estimate.holdingInput()))
            .with("rest", CText.numbers(point.restingState()))
            .with("gain", CText.rows(controller.gain()))
            .with("stateNames", CText.strings(estimate.stateNames()))
            .with("inputNames", CText.strings(estimate.inputNames())),
        name);
  }
}
