package io.github.dualgain.io.internal.problem;

import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.Setting;
import io.github.dualgain.io.log.LogLayout;
import io.github.dualgain.loops.identification.LoopIdentification;
import io.github.dualgain.loops.model.Device;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.model.internal.Runner;
import io.github.dualgain.loops.planning.LoopExploration;
import io.github.dualgain.model.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The keys under {@code loop} and the others that say how a loop is fitted. */
public final class LoopSection {
  static final List<String> KEYS =
      List.of(
          "controller",
          "coupling",
          "peak",
          "noiseGain",
          "filter",
          "scales",
          "order",
          "deadTime",
          "gainSign",
          "schedule",
          "range",
          "device",
          "sampleTime",
          "overshoot",
          "current");

  private enum Sign {
    POSITIVE,
    NEGATIVE
  }

  private LoopSection() {}

  /** For a stored file, whose device has its full scales. */
  public static LoopSettings read(Field loop, int loops, double sampleTime) {
    return read(loop, loops, OptionalDouble.of(sampleTime), LoopExploration.steps(1000));
  }

  /**
   * Reads the section.
   *
   * @param rowTime the log's sample time; empty while that is not known, which leaves a device's
   *     present settings out
   * @param limits has the limits
   */
  public static LoopSettings read(
      Field loop, int loops, OptionalDouble rowTime, LoopExploration limits) {
    LoopSettings settings =
        withoutCurrent(loop, loops)
            .withDeployment(DeviceSection.read(loop, limits.inputLimits(), limits.outputLimits()));
    Field current = loop.get("current");
    Optional<Device> device =
        settings.deployment().device().filter(one -> DeviceSection.holdsSettings(current, one));
    if (!current.isPresent() || (device.isPresent() && rowTime.isEmpty())) {
      return settings;
    }
    double time =
        rowTime.isEmpty() ? 1 : loop.check(() -> Runner.of(settings, rowTime, loops)).sampleTime();
    if (device.isPresent()) {
      Map<String, Double> values = DeviceSection.settings(current);
      return settings.withCurrent(current.check(() -> device.get().laws(values, time).get(0)));
    }
    return settings.withCurrent(
        current.get("Kp").isNested() && current.get("Tf").optionalNumber().orElse(0) < 0
            ? PidSection.restore(current, loops, time)
            : PidSection.read(current, loops, time));
  }

  private static LoopSettings withoutCurrent(Field loop, int loops) {
    Field scales = loop.get("scales");
    scales.allowOnly(List.of("inputs", "outputs"));
    return new Setting<>(LoopSettings.defaults())
        .set(
            loop.get("controller"),
            name -> name.choice(LoopSettings.Terms.class),
            LoopSettings::withController)
        .set(
            loop.get("coupling"),
            name -> name.choice(LoopSettings.Coupling.class),
            LoopSettings::withCoupling)
        .set(loop.get("peak"), Field::number, LoopSettings::withPeak)
        .set(loop.get("noiseGain"), Field::number, LoopSettings::withNoiseGain)
        .set(loop.get("filter"), Field::number, LoopSettings::withFilter)
        .set(
            scales.get("inputs"),
            field -> perLoop(field, loops),
            (old, given) -> old.withScales(given, old.outputScales()))
        .set(
            scales.get("outputs"),
            field -> perLoop(field, loops),
            (old, given) -> old.withScales(old.inputScales(), given))
        .value();
  }

  /** How to fit the logs, from a whole problem. */
  public static LoopIdentification identification(
      Field problem, LogLayout layout, List<Limits.Range> inputLimits) {
    Field setpoint = problem.get("setpoint");
    if (setpoint.isPresent()) {
      perLoop(setpoint, layout.states().size());
    }
    return new Setting<>(
            LoopIdentification.defaults()
                .loads(layout.loads().size())
                .inputLimits(inputLimits)
                .atRest(!layout.format().inputBefore().isEmpty()))
        .set(problem.get("data").get("wrap"), Field::number, LoopIdentification::wrap)
        .set(
            problem.get("loop").get("gainSign"),
            sign -> sign.choice(Sign.class) == Sign.POSITIVE ? 1 : -1,
            LoopIdentification::gainSign)
        .set(problem.get("loop").get("schedule"), Field::text, LoopIdentification::schedule)
        .set(problem.get("loop").get("range"), LoopSection::range, LoopIdentification::range)
        .set(problem.get("delta"), Field::number, LoopIdentification::delta)
        .set(setpoint, Field::numbers, LoopIdentification::setpoint)
        .set(problem.get("loop").get("order"), Field::integer, LoopIdentification::order)
        .set(problem.get("loop").get("deadTime"), Field::number, LoopIdentification::deadTime)
        .value();
  }

  /** The inverse of {@link #read}. */
  public static JsonObject tree(LoopSettings settings) {
    return JsonObject.of("controller", Field.name(settings.controller()))
        .with("coupling", Field.name(settings.coupling()))
        .with("peak", settings.peak())
        .with("noiseGain", settings.noiseGain())
        .with("filter", settings.filter())
        .with("scales", scales(settings.inputScales(), settings.outputScales()))
        .withAll(DeviceSection.tree(settings.deployment()))
        .with("current", settings.current().map(PidSection::tree));
  }

  /** The same with the model's order and dead time, if those were fixed. */
  public static JsonObject tree(LoopSettings settings, LoopIdentification identification) {
    return tree(settings)
        .withPresent(
            "schedule", identification.schedule().equals("auto") ? null : identification.schedule())
        .withPresent(
            "range", identification.range().map(range -> List.of(range.low(), range.high())))
        .with("order", identification.order())
        .with("deadTime", identification.deadTime())
        .withPresent(
            "gainSign",
            identification.gainSign() == 0
                ? null
                : Field.name(identification.gainSign() > 0 ? Sign.POSITIVE : Sign.NEGATIVE));
  }

  public static JsonObject scales(List<Double> inputs, List<Double> outputs) {
    return JsonObject.of("inputs", inputs.isEmpty() ? null : inputs)
        .with("outputs", outputs.isEmpty() ? null : outputs);
  }

  /** A number for each loop. */
  public static List<Double> perLoop(Field field, int loops) {
    double[] values = field.numbers();
    if (values.length != loops) {
      throw field.expected(
          loops == 1 ? "one number" : "a number for each of the " + loops + " loops");
    }
    return Arrays.stream(values).boxed().toList();
  }

  private static Limits.Range range(Field field) {
    double[] ends = field.numbers();
    if (ends.length != 2 || !(ends[0] < ends[1])) {
      throw field.expected("[low, high]");
    }
    return new Limits.Range(ends[0], ends[1]);
  }

  /**
   * The name of a measured condition that {@code loop.schedule} gives, unless {@code data} names
   * that column already.
   */
  public static Optional<String> unnamedCondition(Field problem) {
    Field data = problem.get("data");
    return problem
        .get("loop")
        .get("schedule")
        .optional(Field::text)
        .filter(name -> !name.equals("auto") && !name.equals("none"))
        .filter(
            name ->
                Stream.of("outputs", "inputs", "loads")
                    .noneMatch(
                        key -> data.get(key).isPresent() && data.get(key).texts().contains(name)));
  }
}
