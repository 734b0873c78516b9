package io.github.dualgain.loops.model.internal;

import static io.github.dualgain.identification.internal.Words.quote;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.loops.model.Pid;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a device's description, and converts between its settings and gains in the log's units. */
public final class DeviceLaw {
  private static final Map<String, List<String>> CHOICES =
      Map.of(
          "form", List.of("parallel", "standard", "series"),
          "integral", List.of("backward", "trapezoid", "forward", "unconfirmed"),
          "derivative", List.of("backward", "trapezoid", "forward", "unconfirmed"),
          "filter", List.of("none", "fixed", "ratio", "free"),
          "filterSetting", List.of("time", "smoothing", "frequency", "ratio"),
          "timeUnit", List.of("s", "min", "sample"),
          "proportional", List.of("gain", "band"),
          "bipolar", List.of("true", "false"));

  private static final List<String> POSITIVE =
      List.of(
          "filterTime",
          "filterSamples",
          "N",
          "sampleTime",
          "sampleStep",
          "inputScale",
          "outputScale",
          "inputSpan",
          "outputSpan",
          "digits");

  private final Map<String, String> given;
  private final Map<String, String> keys = new LinkedHashMap<>(DeviceCatalogue.DEFAULTS);

  public DeviceLaw(Map<String, String> description) {
    given = description;
    keys.putAll(DeviceCatalogue.ALL.getOrDefault(description.getOrDefault("name", ""), Map.of()));
    keys.putAll(description);
  }

  /** Throws a {@link BadInputException} that names the first key at fault. */
  public void requireWellFormed() {
    for (String key : given.keySet()) {
      require(
          DeviceCatalogue.DEFAULTS.containsKey(key),
          key,
          "only the keys " + String.join(", ", DeviceCatalogue.DEFAULTS.keySet()));
    }
    CHOICES.forEach(
        (key, choices) -> require(choices.contains(text(key)), key, String.join(" or ", choices)));
    POSITIVE.forEach(
        key ->
            require(
                !has(key) || (number(key) > 0 && Double.isFinite(number(key))),
                key,
                "a positive number"));
    require(number("N") > 1, "N", "a ratio above 1");
    require(number("digits") >= 2 && number("digits") <= 9, "digits", "2 to 9");
    require(
        is("setpointWeight", "free") || isShare("setpointWeight"),
        "setpointWeight",
        "free, or 0 to 1");
    require(isShare("derivativeWeight"), "derivativeWeight", "0 to 1");
    require(
        !is("filter", "fixed") || has("filterTime") || has("filterSamples"),
        "filterTime",
        "the time of the fixed filter");
    require(
        !is("filter", "none") || is("derivative", "backward") || is("derivative", "unconfirmed"),
        "derivative",
        "backward, which is the only rule without a filter");
    require(
        !is("form", "series") || is("setpointWeight", "1"),
        "setpointWeight",
        "1: a series form acts on the error");
    int count = Set.copyOf(names()).size();
    require(
        count == names().size()
            && (count == 4
                ? is("filter", "free") || is("filter", "ratio")
                : count == 3 && !is("filter", "free")),
        "names",
        "three names for the gains, and a fourth for a free filter");
    require(words("weightNames").size() <= 2, "weightNames", "at most two names");
    require(
        words("fixed").stream().allMatch(one -> one.matches("[^=]+=-?\\d+(\\.\\d+)?")),
        "fixed",
        "words such as FLTE=0");
  }

  public String name() {
    return text("name");
  }

  /** A key's value; empty if it has none. */
  public String text(String key) {
    return keys.getOrDefault(key, "");
  }

  public boolean has(String key) {
    return !text(key).isEmpty();
  }

  public boolean is(String key, String value) {
    return text(key).equals(value);
  }

  /** NaN if the key holds no number. */
  public double number(String key) {
    try {
      return Double.parseDouble(text(key));
    } catch (NumberFormatException none) {
      return Double.NaN;
    }
  }

  /** Those of the three gains, and of the filter if that is a setting. */
  public List<String> names() {
    List<String> usual =
        List.of(is("form", "parallel") ? "Ki" : "Ti", is("form", "parallel") ? "Kd" : "Td");
    return has("names")
        ? words("names")
        : List.of(is("proportional", "band") ? "PB" : "Kp", usual.get(0), usual.get(1), "Tf")
            .subList(0, is("filter", "free") ? 4 : 3);
  }

  /** The ways in which it may run, the backward one first. */
  public List<Discretisation> rules() {
    List<Discretisation> rules = new ArrayList<>();
    for (double derivative :
        shares("derivative", is("filter", "none") ? List.of(0.0) : List.of(0.0, 0.5))) {
      for (double integral : shares("integral", List.of(0.0, 0.5, 1.0))) {
        rules.add(new Discretisation(integral, derivative, is("form", "series")));
      }
    }
    return rules;
  }

  /** The filter's time if the device fixes it: 0 with no filter, and where it follows Td. */
  public OptionalDouble fixedFilter(double sampleTime) {
    return is("filter", "free")
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            !is("filter", "fixed")
                ? 0
                : has("filterTime") ? number("filterTime") : number("filterSamples") * sampleTime);
  }

  /** The settings that the law rests on, with their signs, rounded to some digits. */
  public Map<String, Double> numbers(Pid gains, int digits) {
    double time = gains.sampleTime();
    double unit = unit(time);
    double kp = gains.kp().get(0, 0) * scale();
    double ki = gains.ki().get(0, 0) * scale();
    double kd = gains.kd().get(0, 0) * scale();
    double filter = kd == 0 ? 0 : gains.filterTime();
    boolean parallel = is("form", "parallel");
    double[] values = {
      is("proportional", "band") ? 100 / kp : kp,
      parallel || ki == 0 ? ki * unit : kp / ki / unit,
      (parallel ? kd : kd / kp) / unit,
      is("filter", "ratio")
          ? number("N")
          : switch (text("filterSetting")) {
            case "smoothing" -> filter + time;
            case "frequency" -> filter == 0 ? 0 : 1 / (2 * Math.PI * filter);
            case "ratio" -> kd == 0 ? 0 : filter * kp / kd;
            default -> filter / unit;
          }
    };
    Map<String, Double> numbers = new LinkedHashMap<>();
    for (String name : names()) {
      numbers.put(
          name, Numbers.rounded(values[numbers.size()], digits, RoundingMode.HALF_EVEN) + 0.0);
    }
    return Collections.unmodifiableMap(numbers);
  }

  /** The inverse of {@link #numbers}. A missing term is off. */
  public Pid gains(Map<String, Double> settings, double time) {
    List<String> names = names();
    double[] values =
        names.stream().mapToDouble(name -> settings.getOrDefault(name, 0.0)).toArray();
    boolean parallel = is("form", "parallel");
    if (!allNames().containsAll(settings.keySet())
        || IntStream.range(parallel ? 3 : 1, values.length).anyMatch(k -> values[k] < 0)
        || (!parallel && values[0] == 0)) {
      throw new BadInputException(
          "The settings of "
              + name()
              + " are "
              + String.join(", ", names)
              + ". Give a gain, and times of 0 or more.");
    }
    double unit = unit(time);
    double kp = (is("proportional", "band") ? 100 / values[0] : values[0]) / scale();
    double ki = (parallel || values[1] == 0 ? values[1] / scale() : kp / values[1]) / unit;
    double kd = (parallel ? values[2] / scale() : kp * values[2]) * unit;
    double last = values.length > 3 ? values[3] : 0;
    double derivativeTime = kd == 0 || kp == 0 ? 0 : Math.abs(kd / kp);
    double filter =
        is("filter", "ratio")
            ? derivativeTime / (last > 0 ? last : number("N"))
            : fixedFilter(time)
                .orElse(
                    switch (text("filterSetting")) {
                      case "smoothing" -> Math.max(0, last - time);
                      case "frequency" -> last == 0 ? 0 : 1 / (2 * Math.PI * last);
                      case "ratio" -> last * derivativeTime;
                      default -> last * unit;
                    });
    return new Pid(
        Matrix.diagonal(kp), Matrix.diagonal(ki + 0.0), Matrix.diagonal(kd + 0.0), filter, time);
  }

  /** Each law that the settings may run as. */
  public List<Pid> laws(Map<String, Double> settings, double time) {
    Pid gains = gains(settings, time);
    return rules().stream().map(rule -> rule.run(gains)).distinct().toList();
  }

  /** Whether the device must be told to act the other way, since it takes no negative gain. */
  public boolean isReversed(Map<String, Double> numbers) {
    return has("reverse") && numbers.values().stream().anyMatch(value -> value < 0);
  }

  /**
   * All that is to be entered: the {@link #numbers} as the device takes them, its weights, and what
   * is fixed.
   */
  public Map<String, Double> settings(Map<String, Double> numbers, double setpointWeight) {
    Map<String, Double> settings = new LinkedHashMap<>(numbers);
    settings.replaceAll((name, value) -> has("reverse") ? Math.abs(value) : value);
    List<String> weights = words("weightNames");
    weights.forEach(
        name ->
            settings.put(
                name, name.equals(weights.get(0)) ? setpointWeight : number("derivativeWeight")));
    words("fixed")
        .forEach(
            one ->
                settings.put(
                    one.replaceAll("=.*", ""), Double.parseDouble(one.replaceAll(".*=", ""))));
    return Collections.unmodifiableMap(settings);
  }

  /** The inverse of {@link #settings}. */
  public Map<String, Double> numbersOf(Map<String, Double> settings, boolean reversed) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    for (String name : names()) {
      boolean signed = numbers.size() < (is("form", "parallel") ? 3 : 1);
      numbers.put(name, settings.getOrDefault(name, 0.0) * (reversed && signed ? -1 : 1) + 0.0);
    }
    return Collections.unmodifiableMap(numbers);
  }

  /** The names of all its {@link #settings}. */
  public List<String> allNames() {
    return Stream.of(names(), words("weightNames"), words("fixed"))
        .flatMap(List::stream)
        .map(name -> name.replaceAll("=.*", ""))
        .toList();
  }

  /**
   * The device's gain for a gain of 1 in the log's units.
   *
   * @throws BadInputException if it works in shares of a full scale that is not known
   */
  public double scale() {
    return share("input") / share("output");
  }

  private double share(String signal) {
    if (has(signal + "Scale") && !has(signal + "Span") && !is("bipolar", "true")) {
      throw new BadInputException(
          name()
              + " works in shares of the "
              + signal
              + "'s full scale. Give that scale in the log's units, as in --set 'limits."
              + signal
              + "s=[[0, 100]]'.");
    }
    return has(signal + "Scale") && has(signal + "Span")
        ? number(signal + "Scale") / number(signal + "Span")
        : 1;
  }

  private double unit(double sampleTime) {
    return is("timeUnit", "sample") ? sampleTime : is("timeUnit", "min") ? 60 : 1;
  }

  private List<Double> shares(String key, List<Double> usual) {
    return is(key, "unconfirmed")
        ? usual
        : List.of(is(key, "forward") ? 1 : is(key, "trapezoid") ? 0.5 : 0);
  }

  private List<String> words(String key) {
    return has(key) ? List.of(text(key).strip().split("[ ,]+", -1)) : List.of();
  }

  private boolean isShare(String key) {
    return number(key) >= 0 && number(key) <= 1;
  }

  private void require(boolean holds, String key, String wanted) {
    if (!holds) {
      throw new BadInputException(
          "loop.device."
              + key
              + " is "
              + (has(key) ? quote(text(key)) : "missing")
              + ". Give "
              + wanted
              + ".");
    }
  }
}
