package io.github.dualgain.cli.internal;

import io.github.dualgain.PlantSignals;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.loops.model.internal.DeviceLaw;
import io.github.dualgain.loops.tuning.PidController;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A device's law and its settings, in its own words. */
public final class DeviceText {
  private DeviceText() {}

  /** The lines to paste; none without a device. */
  static List<String> paste(PidController controller) {
    return law(controller)
        .map(
            law -> {
              String text =
                  law.has("paste") ? law.text("paste") : settings(controller).replace(", ", " | ");
              Map<String, Double> values = new LinkedHashMap<>(controller.deviceSettings());
              values.put("T", controller.pid().sampleTime());
              values.put("ms", Math.rint(1000 * controller.pid().sampleTime()));
              for (Map.Entry<String, Double> value : values.entrySet()) {
                text = text.replace("{" + value.getKey() + "}", plain(value.getValue()));
              }
              return List.of(text.split(" \\| ", -1));
            })
        .orElse(List.of());
  }

  /** Such as "P = 22.2, I = 1.08". */
  public static String settings(PidController controller) {
    return controller.deviceSettings().entrySet().stream()
        .map(one -> one.getKey() + " = " + plain(one.getValue()))
        .collect(Collectors.joining(", "));
  }

  /** Which law the gains are for, and what else must hold for it to run. */
  public static List<String> notes(PidController controller) {
    if (law(controller).isEmpty()) {
      return List.of(
          "These gains are for the law in controller.h, with backward differences. Few devices have it: name yours with --for, from dualgain devices.");
    }
    DeviceLaw law = law(controller).get();
    PlantSignals signals = controller.estimate().signals();
    List<String> notes = new ArrayList<>();
    notes.add(
        "These are the settings of "
            + law.name()
            + ", at a sample time of "
            + Numbers.brief(controller.pid().sampleTime(), 7)
            + PidText.unit(signals)
            + ", with times in "
            + timeUnit(law)
            + ". "
            + law.text("note"));
    if (controller.isDeviceReversed()) {
      notes.add(
          "More "
              + signals.inputNames().get(0)
              + " lowers "
              + signals.measuredNames().get(0)
              + ", so "
              + law.text("reverse")
              + ".");
    }
    for (String signal : List.of("input", "output")) {
      if (law.has(signal + "Span")) {
        notes.add(
            "Its full scale is taken as a span of "
                + law.text(signal + "Span")
                + " in "
                + (signal.equals("input") ? signals.inputNames() : signals.measuredNames()).get(0)
                + ". If that is wrong, so are the settings.");
      }
    }
    if (law.is("filter", "ratio") && law.names().size() < 4) {
      notes.add("Its derivative's filter is taken as Td / " + law.text("N") + ".");
    }
    if (law.rules().size() > 1) {
      notes.add(
          "Its maker's discretisation is unconfirmed, so the settings are proved for each of the usual ones."
              + (controller.current().isPresent()
                  ? " The present controller is judged in the backward one."
                  : ""));
    }
    return List.of(String.join(" ", notes).replaceAll(" +", " ").strip());
  }

  /** The law in one sentence. */
  public static String describe(DeviceLaw law) {
    return law.text("form")
        + " form, "
        + law.text("integral")
        + " integral, "
        + (law.is("filter", "none") ? "" : law.text("derivative") + " ")
        + "derivative with "
        + switch (law.text("filter")) {
          case "none" -> "no filter";
          case "ratio" -> "a filter of Td / " + law.text("N");
          default -> "a " + law.text("filter") + " filter";
        }
        + ", b = "
        + law.text("setpointWeight")
        + ", c = "
        + law.text("derivativeWeight")
        + ", times in "
        + timeUnit(law)
        + (law.has("sampleTime") ? ", a sample time of " + law.text("sampleTime") + " s" : "")
        + (law.has("inputScale")
            ? ", an output of " + law.text("inputScale") + " at full scale"
            : "")
        + (law.has("outputScale") ? ", the error as a share of its span" : "");
  }

  private static String timeUnit(DeviceLaw law) {
    return law.is("timeUnit", "s") ? "seconds" : law.is("timeUnit", "min") ? "minutes" : "samples";
  }

  /** G-code and panels take no exponent. */
  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private static Optional<DeviceLaw> law(PidController controller) {
    return controller
        .settings()
        .deployment()
        .device()
        .map(device -> new DeviceLaw(device.description()));
  }
}
