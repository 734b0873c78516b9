package io.github.dualgain.loops.model.internal;

import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.BadInputException;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.loops.model.Deployment;
import io.github.dualgain.loops.model.GainTable;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.model.Pid;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What will run a controller: its law, its set-point weights and its sample time, with the defaults
 * filled in.
 *
 * @param rowTime the log's sample time; exactly the controller's, or a whole share of it, where it
 *     is nearly so
 * @param sampleTime the controller's
 */
public record Runner(
    Optional<DeviceLaw> device, boolean integrates, double rowTime, double sampleTime) {
  /**
   * Sample times that differ by less than this share are one: a log's own is seldom known better.
   */
  private static final double SAME = 1e-3;

  /**
   * A faster controller is simulated at this share of the log's sample time, which shows no
   * difference.
   */
  private static final double FINEST = 0.2;

  /** A longer dead time, in simulated samples, is simulated more coarsely. */
  private static final int LONGEST_LAG = 600;

  /** Slower than this, a controller sees nothing of what the log resolves. */
  private static final double SLOWEST = 1000;

  /**
   * Fills in the defaults.
   *
   * @throws BadInputException if the settings do not suit the log
   */
  public static Runner of(LoopSettings settings, OptionalDouble logTime, int loops) {
    Deployment asked = settings.deployment();
    Optional<DeviceLaw> device = asked.device().map(one -> new DeviceLaw(one.description()));
    double row = logTime.orElse(1);
    double time =
        asked
            .sampleTime()
            .orElse(
                device
                    .filter(law -> law.has("sampleTime"))
                    .map(law -> law.number("sampleTime"))
                    .orElse(row));
    if (device.isPresent()) {
      time = suited(device.get(), time, settings, logTime.isPresent());
    }
    double whole = Math.rint(time / row);
    Runner runner =
        new Runner(
            device,
            settings.controller() == LoopSettings.Terms.PID
                || settings.controller() == LoopSettings.Terms.PI,
            Math.abs(time / row - whole) < SAME * whole ? time / whole : row,
            time);
    if (loops > 1 && (device.isPresent() || runner.ratio() != 1)) {
      throw new BadInputException(
          "loop.device and loop.sampleTime are for one loop. Tune each loop by itself, with the other inputs in data.loads.");
    }
    if (runner.ratio() > SLOWEST || runner.ratio() < 1 / (SLOWEST * SLOWEST)) {
      throw new BadInputException(
          "The controller's sample time of "
              + brief(time)
              + " is out of all proportion to the log's "
              + brief(row)
              + ". Give loop.sampleTime in seconds.");
    }
    return runner;
  }

  private static double suited(
      DeviceLaw device, double time, LoopSettings settings, boolean timed) {
    if (!timed && !device.is("timeUnit", "sample")) {
      throw new BadInputException(
          "The settings of "
              + device.name()
              + " depend on time, but the log has none. Add a time column, and name it in data.time.");
    }
    if (settings.filter().isPresent() && !device.is("filter", "free")) {
      throw new BadInputException(
          device.name() + " has no filter that can be set, so remove loop.filter.");
    }
    device.scale();
    if (!device.has("sampleStep")) {
      return time;
    }
    double step = device.number("sampleStep");
    double nearest =
        Numbers.rounded(Math.max(1, Math.rint(time / step)) * step, 12, RoundingMode.HALF_EVEN);
    if (settings.deployment().sampleTime().isPresent() && Math.abs(nearest / time - 1) > 1e-9) {
      throw new BadInputException(
          device.name()
              + " runs at a multiple of "
              + brief(step)
              + " s. Set loop.sampleTime to one, such as "
              + brief(nearest)
              + ".");
    }
    return nearest;
  }

  /** The controller's sample time over the log's. */
  public double ratio() {
    double ratio = sampleTime / rowTime;
    return Math.abs(ratio / Math.rint(ratio) - 1) < SAME ? Math.rint(ratio) : ratio;
  }

  /** The sample time of {@link #region}. */
  public double regionTime() {
    return Math.max(rowTime, sampleTime);
  }

  /** The region to design and prove on: as a slower controller sees it, and otherwise the log's. */
  public LoopModel region(LoopModel model) {
    return ratio() > 1 ? resampled(model, ratio()) : model;
  }

  /** The sample time of {@link #simulated}. */
  public double simulatedTime(LoopModel region) {
    return ratio() >= 1
        ? sampleTime
        : Math.max(
            sampleTime,
            rowTime
                * Math.min(
                    1,
                    Math.max(
                        FINEST,
                        region.outputs().get(0).firstLags().get(0) / (double) LONGEST_LAG)));
  }

  /** The estimate of a {@link #region}, with its input held for a {@link #simulatedTime}. */
  public LoopModel simulated(LoopModel region, double simulatedTime) {
    return simulatedTime >= regionTime()
        ? region
        : resampled(region.withRadius(0), simulatedTime / rowTime);
  }

  /** Each law that the design must suit. The first is the one that is shown. */
  public List<RunningForm> forms() {
    List<Discretisation> rules =
        device.map(DeviceLaw::rules).orElse(List.of(Discretisation.BACKWARD));
    double tied =
        device.filter(law -> law.is("filter", "ratio")).map(law -> law.number("N")).orElse(0.0);
    double least =
        device.filter(law -> law.is("filter", "free")).isEmpty()
            ? 0
            : rules.get(rules.size() - 1).derivative();
    return rules.stream()
        .map(rule -> integrates ? rule : new Discretisation(0, rule.derivative(), rule.series()))
        .distinct()
        .map(rule -> new RunningForm(rule, tied, least, Math.min(1, ratio()), integrates))
        .toList();
  }

  /** b, if it is not free. */
  public OptionalDouble setpointWeight() {
    return !integrates
        ? OptionalDouble.of(1)
        : device.stream()
            .mapToDouble(law -> law.number("setpointWeight"))
            .filter(Double::isFinite)
            .findAny();
  }

  /** c: how much of the set point the derivative sees. */
  public double derivativeWeight() {
    return device.map(law -> law.number("derivativeWeight")).orElse(0.0);
  }

  private static LoopModel resampled(LoopModel model, double ratio) {
    return new LoopModel(
        List.of(new Resampling(model.outputs().get(0), ratio).region()), model.delta());
  }

  /**
   * What may run at a point between a table's rows: their gains interpolated, and a device's
   * settings interpolated.
   */
  public List<Pid> lawsBetween(GainTable table, List<Map<String, Double>> settings, double point) {
    List<Pid> laws = new ArrayList<>(List.of(table.pidAt(point)));
    if (device.isPresent() && settings.size() == table.at().size()) {
      Map<String, Double> between = new LinkedHashMap<>();
      settings
          .get(0)
          .keySet()
          .forEach(
              name ->
                  between.put(
                      name,
                      table.between(point, row -> settings.get(row).getOrDefault(name, 0.0))));
      laws.addAll(device.get().laws(between, sampleTime));
    }
    return laws;
  }
}
