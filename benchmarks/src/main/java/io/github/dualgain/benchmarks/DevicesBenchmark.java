package io.github.dualgain.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.dualgain.loops.model.Device;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Tunes for each device at several sample times, and judges the printed settings on the true
 * plants.
 */
public final class DevicesBenchmark {
  static final List<Double> RATIOS = List.of(0.1, 0.25, 1.0, 1.2, 2.0, 4.0);

  /**
   * How a run ended.
   *
   * @param peak the true one over the stated one; 0 with no settings
   */
  record Run(String device, String rig, double ratio, double peak) {
    boolean isBroken() {
      return peak > 1.002;
    }
  }

  private DevicesBenchmark() {}

  /** Prints the table. An argument is a pattern for the devices' names. */
  public static void main(String[] arguments) {
    List<Run> all = new ArrayList<>();
    System.out.println("| device | runs | certified | broken |\n| --- | --: | --: | --: |");
    for (Device device : Device.builtIn()) {
      if (arguments.length == 0 || device.name().matches(arguments[0])) {
        List<Run> runs =
            IntStream.range(0, ContinuousRig.ALL.size() * RATIOS.size())
                .parallel()
                .mapToObj(
                    k ->
                        run(
                            device.name(),
                            ContinuousRig.ALL.get(k / RATIOS.size()),
                            RATIOS.get(k % RATIOS.size()),
                            30L * Device.builtIn().indexOf(device) + k,
                            ""))
                .toList();
        row(device.name(), runs);
        all.addAll(runs);
      }
    }
    RATIOS.forEach(
        ratio ->
            row("all at " + ratio + " T", all.stream().filter(run -> run.ratio == ratio).toList()));
    row("**all**", all);
    all.stream().filter(run -> run.peak == 0 || run.isBroken()).forEach(System.out::println);
    for (ContinuousRig rig : ContinuousRig.ALL) {
      System.out.printf(
          Locale.ROOT,
          "%s: true overshoot under a bound of 5%%, the most of 10 logs: %.1f%%%n",
          rig.name(),
          100
              * IntStream.range(0, 10)
                  .parallel()
                  .mapToDouble(seed -> overshoot(rig, seed))
                  .max()
                  .orElseThrow());
    }
  }

  static Run run(String device, ContinuousRig rig, double ratio, long seed, String more) {
    // Arduino's sample time is a whole number of milliseconds.
    double time = ratio * rig.rowTime();
    time = device.equals("arduino-pid") ? Math.rint(1000 * time) / 1000 : time;
    try (Commands commands = new Commands(rig.log(1000, seed))) {
      Optional<JsonNode> found =
          commands.run(
              "tune log.csv --for "
                  + device
                  + " --set limits.inputs=[[-2,2]] --set limits.outputs=[[-25,25]] --set loop.sampleTime="
                  + time
                  + more);
      double own = time;
      return new Run(
          device,
          rig.name(),
          ratio,
          found
              .map(
                  result ->
                      rig.peak(new PrintedLaws(result.get("device"), 4, 50).all(), own)
                          / result.get("peak").asDouble())
              .orElse(0.0));
    }
  }

  /** On the true plant, under arduino-pid with a bound of 5%. */
  static double overshoot(ContinuousRig rig, long seed) {
    try (Commands commands = new Commands(rig.log(1000, seed))) {
      PrintedLaws laws =
          new PrintedLaws(
              commands
                  .run("tune log.csv --for arduino-pid --set loop.overshoot=0.05")
                  .orElseThrow()
                  .get("device"),
              1,
              1);
      return rig.overshoot(laws.all().get(0), laws.withoutDerivative(), rig.rowTime());
    }
  }

  private static void row(String name, List<Run> runs) {
    System.out.println(
        "| "
            + name
            + " | "
            + runs.size()
            + " | "
            + runs.stream().filter(run -> run.peak > 0).count()
            + " | "
            + runs.stream().filter(Run::isBroken).count()
            + " |");
  }
}
