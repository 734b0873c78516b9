package io.github.dualgain.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.dualgain.Matrix;
import io.github.dualgain.PlantSignals;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.tuning.Tuner;
import io.github.dualgain.model.Limits;
import io.github.dualgain.solver.Solvers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Tunes on logs that cover a plant's range, and judges both controllers at 25 points of the
 * certified range.
 */
public final class RangesBenchmark {
  static final List<String> KINDS = List.of("stairs", "sweeps", "probed", "closed");

  /**
   * One point.
   *
   * @param scheduled the true peak under the table, over the stated one
   * @param fixed the same under the one PID
   * @param gamma the table's true γ over the best for the true plant, at every sixth point;
   *     otherwise NaN
   */
  record Point(double scheduled, double fixed, double gamma) {}

  /**
   * One log: no points if it got no schedule. The share is that of the true range which is
   * certified.
   */
  record Run(String rig, String kind, List<Point> points, double share, int caveats) {}

  private RangesBenchmark() {}

  /**
   * Prints the table. The arguments are the number of logs of each kind, by default 10, and a
   * pattern for the rigs.
   */
  public static void main(String[] arguments) {
    int seeds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 10;
    System.out.println(
        "| rig | log | logs | schedules | with a caveat | range covered | table: over, unstable | one PID: over, unstable | γ / best |\n| --- | --- | --: | --: | --: | --: | --: | --: | --: |");
    List<Run> all = new ArrayList<>();
    for (RangeRig rig : RangeRig.ALL) {
      for (String kind : rig.conditioned() ? KINDS.subList(0, 2) : KINDS) {
        if (arguments.length < 2 || rig.name().matches(arguments[1])) {
          List<Run> runs =
              IntStream.range(0, seeds).parallel().mapToObj(seed -> run(rig, kind, seed)).toList();
          row(rig.name(), kind, runs);
          all.addAll(runs);
        }
      }
    }
    row("all", "open loop", all.stream().filter(run -> !run.kind.equals("closed")).toList());
    row("**all**", "", all);
  }

  static Run run(RangeRig rig, String kind, long seed) {
    try (Commands commands = new Commands(rig.log(kind, seed))) {
      JsonNode result =
          commands
              .run(
                  "tune log.csv --set data.outputs=y --set data.inputs=u"
                      + (rig.conditioned() ? " --set loop.schedule=w" : ""))
              .orElse(null);
      if (result == null || result.get("schedule").isNull()) {
        return new Run(rig.name(), kind, List.of(), 0, 0);
      }
      JsonNode schedule = result.get("schedule");
      boolean byOutput = schedule.get("by").asText().equals("y");
      List<Point> points = new ArrayList<>();
      double[] levels = new double[25];
      for (int k = 0; k < levels.length; k++) {
        double at =
            schedule.at("/range/0").asDouble()
                + (schedule.at("/range/1").asDouble() - schedule.at("/range/0").asDouble())
                    * k
                    / (levels.length - 1);
        levels[k] = byOutput ? rig.levelOf(at) : at;
        LoopPlant plant = rig.linearised(levels[k]);
        LoopPlant.Judgement table = plant.judge(between(schedule.get("points"), at, rig.time()));
        double peak = result.get("peak").asDouble();
        points.add(
            new Point(
                table.peak() / peak,
                plant.judge(Commands.pid(result.get("pid"), rig.time())).peak() / peak,
                k % 6 == 0
                    ? table.gamma() / best(plant, rig.time(), result.get("noiseGain").asDouble())
                    : Double.NaN));
      }
      return new Run(
          rig.name(),
          kind,
          points,
          Math.abs(levels[24] - levels[0]) / (rig.high() - rig.low()),
          result.get("caveats").size());
    }
  }

  static Pid between(JsonNode rows, double at, double time) {
    int k = 0;
    while (k + 2 < rows.size() && at > rows.get(k + 1).get("at").asDouble()) {
      k++;
    }
    double share =
        Math.max(
            0,
            Math.min(
                1,
                (at - rows.get(k).get("at").asDouble())
                    / (rows.get(k + 1).get("at").asDouble() - rows.get(k).get("at").asDouble())));
    Pid a = Commands.pid(rows.get(k).get("pid"), time);
    Pid b = Commands.pid(rows.get(k + 1).get("pid"), time);
    BinaryOperator<Matrix> mix = (x, y) -> x.times(1 - share).plus(y.times(share));
    return new Pid(
        mix.apply(a.kp(), b.kp()),
        mix.apply(a.ki(), b.ki()),
        mix.apply(a.kd(), b.kd()),
        a.filterTime() + share * (b.filterTime() - a.filterTime()),
        time);
  }

  /** What tuning reaches on the exact plant, which has two lags and a dead time. */
  private static double best(LoopPlant plant, double time, double noiseGain) {
    Matrix a = plant.a().block(0, 0, 2, 2);
    Matrix b = plant.a().block(0, 2, 2, 1);
    Matrix c = plant.c().block(0, 0, 1, 2);
    double first = c.times(b).get(0, 0);
    Matrix theta =
        Matrix.of(
            new double[] {
              a.trace(),
              a.get(0, 1) * a.get(1, 0) - a.get(0, 0) * a.get(1, 1),
              first,
              c.times(a).times(b).get(0, 0) - a.trace() * first
            });
    LoopModel exact =
        new LoopModel(
            List.of(
                new OutputModel(
                    2,
                    List.of(plant.a().rows() - 1),
                    List.of(2),
                    theta,
                    Matrix.zeros(4, 4),
                    OutputModel.Noise.NONE)),
            0.05);
    List<Limits.Range> unit = List.of(new Limits.Range(0, 1));
    LoopEstimate estimate =
        new LoopEstimate(
            exact,
            PlantSignals.of(
                List.of("y"), List.of("u"), OptionalDouble.of(time), new double[1], new double[1]),
            unit,
            unit,
            0,
            List.of(),
            List.of());
    return Tuner.using(Solvers.named("native"))
        .tune(estimate, LoopSettings.defaults().withNoiseGain(noiseGain))
        .gamma();
  }

  private static void row(String rig, String kind, List<Run> runs) {
    List<Run> found = runs.stream().filter(run -> !run.points.isEmpty()).toList();
    List<Point> points = found.stream().flatMap(run -> run.points.stream()).toList();
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %d | %d | %d | %.0f%% | %s | %s | %.2f |%n",
        rig,
        kind,
        runs.size(),
        found.size(),
        found.stream().filter(run -> run.caveats > 0).count(),
        100 * found.stream().mapToDouble(Run::share).average().orElse(0),
        cells(points, Point::scheduled),
        cells(points, Point::fixed),
        StatUtils.percentile(
            points.stream()
                .mapToDouble(Point::gamma)
                .filter(value -> !Double.isNaN(value))
                .toArray(),
            50));
  }

  private static String cells(List<Point> points, ToDoubleFunction<Point> peak) {
    return points.stream().mapToDouble(peak).filter(value -> value > 1.1).count()
        + ", "
        + points.stream().mapToDouble(peak).filter(Double::isInfinite).count();
  }
}
