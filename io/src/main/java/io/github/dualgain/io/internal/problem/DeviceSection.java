package io.github.dualgain.io.internal.problem;

import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.Node;
import io.github.dualgain.io.internal.Setting;
import io.github.dualgain.loops.model.Deployment;
import io.github.dualgain.loops.model.Device;
import io.github.dualgain.loops.model.internal.DeviceLaw;
import io.github.dualgain.model.Limits;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The keys that say where a controller runs: {@code loop.device}, {@code sampleTime} and {@code
 * overshoot}.
 */
public final class DeviceSection {
  private DeviceSection() {}

  /**
   * A device that works in shares of a full scale takes that from the limits, unless its
   * description has it.
   */
  static Deployment read(Field loop, List<Limits.Range> inputs, List<Limits.Range> outputs) {
    return new Setting<>(Deployment.NONE)
        .set(loop.get("device"), device -> device(device, inputs, outputs), Deployment::withDevice)
        .set(loop.get("sampleTime"), Field::number, Deployment::withSampleTime)
        .set(loop.get("overshoot"), Field::number, Deployment::withOvershoot)
        .value();
  }

  private static Device device(Field field, List<Limits.Range> inputs, List<Limits.Range> outputs) {
    Map<String, String> keys = new LinkedHashMap<>();
    if (field.node().kind() == Node.Kind.MAP) {
      field.node().fields().keySet().stream()
          .filter(key -> field.get(key).isPresent())
          .forEach(key -> keys.put(key, String.join(" ", field.get(key).texts())));
    } else {
      String name = field.text();
      keys.putAll(field.check(() -> Device.named(name)).description());
    }
    DeviceLaw law = new DeviceLaw(keys);
    Map.of("input", inputs, "output", outputs).entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .forEach(
            limits -> {
              if (law.has(limits.getKey() + "Scale") && limits.getValue().size() == 1) {
                Limits.Range range = limits.getValue().get(0);
                double span =
                    law.is("bipolar", "true")
                        ? Math.max(range.high(), -range.low())
                        : range.high() - range.low();
                if (Double.isFinite(span)) {
                  keys.putIfAbsent(limits.getKey() + "Span", brief(span, 15));
                }
              }
            });
    return field.check(() -> Device.described(keys));
  }

  /** Only the keys that are set. */
  static JsonObject tree(Deployment deployment) {
    return new JsonObject()
        .withPresent("device", deployment.device().map(Device::description))
        .withPresent("sampleTime", deployment.sampleTime())
        .withPresent("overshoot", deployment.overshoot());
  }

  /**
   * Whether {@code loop.current} is in the device's own settings. Stored files have matrices, and
   * never are.
   */
  static boolean holdsSettings(Field current, Device device) {
    Set<String> names = current.node().fields().keySet();
    return !names.isEmpty()
        && names.stream().noneMatch(name -> current.get(name).isNested())
        && (new DeviceLaw(device.description()).allNames().containsAll(names)
            || !PidSection.KEYS.containsAll(names));
  }

  /** Numbers by name. */
  public static Map<String, Double> settings(Field settings) {
    Map<String, Double> values = new LinkedHashMap<>();
    settings
        .node()
        .fields()
        .keySet()
        .forEach(name -> values.put(name, settings.get(name).number()));
    return values;
  }
}
