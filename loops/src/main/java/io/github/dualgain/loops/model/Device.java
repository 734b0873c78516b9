package io.github.dualgain.loops.model;

import static io.github.dualgain.identification.internal.Words.quote;

import io.github.dualgain.BadInputException;
import io.github.dualgain.loops.model.internal.DeviceCatalogue;
import io.github.dualgain.loops.model.internal.DeviceLaw;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A controller that people type gains into: its law, and the names and units of its settings. It is
 * a description in the keys of {@code docs/devices.md}. Immutable.
 */
public final class Device {
  private final Map<String, String> description;

  private Device(Map<String, String> description) {
    this.description = Collections.unmodifiableMap(new LinkedHashMap<>(description));
    new DeviceLaw(this.description).requireWellFormed();
  }

  /**
   * One of the {@link #builtIn()} devices.
   *
   * @throws BadInputException if there is none of that name
   */
  public static Device named(String name) {
    if (!DeviceCatalogue.ALL.containsKey(name)) {
      throw new BadInputException(
          "There is no device "
              + quote(name)
              + ". Take one of "
              + String.join(", ", DeviceCatalogue.ALL.keySet())
              + ", or describe your own as a map.");
    }
    return new Device(Map.of("name", name));
  }

  /**
   * A device of your own. Under the name of a built-in one, the keys replace that one's.
   *
   * @param description such as {@code form=standard} and {@code filter=none}
   * @throws BadInputException if a key or a value is unknown
   */
  public static Device described(Map<String, String> description) {
    return new Device(description);
  }

  /** The devices that are known by name. */
  public static List<Device> builtIn() {
    return DeviceCatalogue.ALL.keySet().stream().map(Device::named).toList();
  }

  /** Its name; "custom" if it was given none. */
  public String name() {
    return new DeviceLaw(description).name();
  }

  /** The keys as they were given. */
  public Map<String, String> description() {
    return description;
  }

  /**
   * Turns settings into the law that runs.
   *
   * @param settings by the device's own names, in its units. A missing term is off.
   * @param sampleTime the controller's, in seconds
   * @return one law, or one for each usual discretisation where the maker's is unconfirmed, with
   *     the backward one first
   * @throws BadInputException if a name is not the device's, or a value is out of range
   */
  public List<Pid> laws(Map<String, Double> settings, double sampleTime) {
    return new DeviceLaw(description).laws(settings, sampleTime);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Device that && description.equals(that.description);
  }

  @Override
  public int hashCode() {
    return description.hashCode();
  }

  @Override
  public String toString() {
    return "Device" + description;
  }
}
