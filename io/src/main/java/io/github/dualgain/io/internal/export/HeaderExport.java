package io.github.dualgain.io.internal.export;

import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.identification.Caveat;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.Template;
import io.github.dualgain.io.internal.stored.OperatingPoint;
import io.github.dualgain.planning.Controller;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A controller as a C header in ASCII. No name can end a string or a comment in it. */
public final class HeaderExport {
  private HeaderExport() {}

  public static String text(Controller controller) {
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
    return Template.fill(
        "controller.h.txt",
        JsonObject.of("layout", comment(layout))
            .with("assumptions", comment(Certificate.assumptions()))
            .with(
                "caveats",
                caveats.isEmpty()
                    ? ""
                    : "\n *\n * Caveats, from checks that the data did not pass:\n"
                        + comment(caveats))
            .with("caveatCount", caveats.size())
            .with("warnings", warnings.isEmpty() ? "" : "\n *\n * Warnings:\n" + comment(warnings))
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
            .with("setpoint", numbers(estimate.setpoint()))
            .with("holding", numbers(estimate.holdingInput()))
            .with("rest", numbers(point.restingState()))
            .with(
                "gain",
                Arrays.stream(controller.gain().toArray())
                    .map(row -> "  " + numbers(row))
                    .collect(Collectors.joining(",\n")))
            .with("stateNames", strings(estimate.stateNames()))
            .with("inputNames", strings(estimate.inputNames())));
  }

  private static String numbers(double[] values) {
    return Arrays.stream(values)
        .mapToObj(Double::toString)
        .collect(Collectors.joining(", ", "{", "}"));
  }

  private static String strings(List<String> names) {
    return names.stream().map(HeaderExport::literal).collect(Collectors.joining(", ", "{", "}"));
  }

  /** Octal escapes have a fixed length. A question mark could start a trigraph. */
  private static String literal(String name) {
    StringBuilder literal = new StringBuilder("\"");
    for (byte b : name.getBytes(StandardCharsets.UTF_8)) {
      boolean plain = b >= ' ' && b <= '~' && "\"\\?*".indexOf(b) < 0;
      literal.append(
          plain ? Character.toString(b) : String.format(Locale.ROOT, "\\%03o", b & 0xFF));
    }
    return literal.append('"').toString();
  }

  private static String comment(List<String> lines) {
    return lines.stream()
        .map(line -> " *   " + line.replaceAll("[^ -~]|[*?\\\\]", "_"))
        .collect(Collectors.joining("\n"));
  }
}
