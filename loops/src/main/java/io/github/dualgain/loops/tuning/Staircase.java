package io.github.dualgain.loops.tuning;

import io.github.dualgain.loops.identification.OperatingRange;
import io.github.dualgain.loops.model.GainTable;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.loops.model.PidLaw;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A forecast of how both controllers follow a staircase of set points over a plant's range, with no
 * noise and no limits. The plant's changes are those of the estimate at the nearest operating
 * point.
 *
 * @param setpoints one for each sample of the controller
 * @param scheduled the output under the schedule
 * @param fixed the output under the one PID
 * @param sampleTime the time between those values
 */
public record Staircase(
    List<Double> setpoints, List<Double> scheduled, List<Double> fixed, double sampleTime) {
  private static final int STAIRS = 6;

  /** A stair lasts this many of the one PID's settling times at the set point. */
  private static final int SETTLINGS = 3;

  private static final int LONGEST_STAIR = 20_000;

  /** Copies the lists. */
  public Staircase {
    setpoints = List.copyOf(setpoints);
    scheduled = List.copyOf(scheduled);
    fixed = List.copyOf(fixed);
  }

  /** Empty without a schedule, and for one that follows a condition, which no set point moves. */
  public static Optional<Staircase> of(PidController controller) {
    return controller
        .estimate()
        .findings()
        .range()
        .filter(range -> range.signal() != OperatingRange.Signal.CONDITION)
        .flatMap(range -> controller.schedule().map(schedule -> of(controller, schedule, range)));
  }

  private static Staircase of(
      PidController controller, GainSchedule schedule, OperatingRange range) {
    List<SimulatedLoop> loops =
        schedule.fixed().stream().map(proof -> controller.simulated(proof.model())).toList();
    double time = loops.get(0).pid().sampleTime();
    int stair =
        (int)
            Math.min(
                LONGEST_STAIR,
                10 + SETTLINGS * controller.stepQualities().get(0).settlingTime() / time);
    List<Double> setpoints =
        IntStream.range(stair / 2, (STAIRS + 1) * stair)
            .mapToObj(
                t -> range.points().get(t / stair * (range.points().size() - 1) / STAIRS).output())
            .toList();
    return new Staircase(
        setpoints,
        run(loops, range, setpoints, Optional.of(schedule.table())),
        run(loops, range, setpoints, Optional.empty()),
        time);
  }

  private static List<Double> run(
      List<SimulatedLoop> loops,
      OperatingRange range,
      List<Double> setpoints,
      Optional<GainTable> table) {
    OperatingRange.Point first = range.points().get(0);
    double[] output = {first.output()};
    double input = first.input();
    PidLaw law =
        new PidLaw(
            loops.get(0).pid(), loops.get(0).weight(), List.of(), output, new double[] {input});
    double[] rises = new double[setpoints.size() + 1];
    double[] moves = new double[setpoints.size()];
    List<Double> outputs = new ArrayList<>();
    for (int t = 0; t < setpoints.size() && Double.isFinite(output[0] + input); t++) {
      outputs.add(output[0]);
      double at = range.signal() == OperatingRange.Signal.INPUT ? input : output[0];
      table.ifPresent(rows -> rows.apply(law, at));
      law.setSetpoint(new double[] {setpoints.get(t)});
      moves[t] = law.input(output)[0] - input;
      input += moves[t];
      int nearest =
          (int)
              Math.max(
                  0,
                  Math.min(
                      loops.size() - 1,
                      Math.rint(
                          (at - range.low()) / (range.high() - range.low()) * (loops.size() - 1))));
      OutputModel equation = loops.get(nearest).plant().outputs().get(0);
      for (int k = 0; k < equation.parameters(); k++) {
        int row =
            t - (k < equation.order() ? k : equation.firstLags().get(0) - 1 + k - equation.order());
        rises[t + 1] +=
            row < 0 ? 0 : equation.theta().get(0, k) * (k < equation.order() ? rises : moves)[row];
      }
      output[0] += rises[t + 1];
    }
    return outputs;
  }
}
