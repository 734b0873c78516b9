package io.github.dualgain.loops.tuning;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A loop's response to a unit step at time 0, from rest, with no noise and no limits. Values are
 * changes, in the log's units.
 *
 * <p>Each band is the envelope of simulated plants from the edge of the region, chosen to spread
 * the responses most. It shows the spread, but is no proved bound.
 *
 * @param times at most 400 times, in the log's unit, until the loop has come to rest
 * @param outputs a band for each output
 * @param inputs a band for each of the controller's outputs, which do not include the load
 */
public record StepResponse(List<Double> times, List<Band> outputs, List<Band> inputs) {
  /**
   * One signal, with a value for each time.
   *
   * @param low the lowest response
   * @param estimate that of the estimated plant
   * @param high the highest response
   */
  public record Band(List<Double> low, List<Double> estimate, List<Double> high) {
    /** Copies the lists. */
    public Band {
      low = List.copyOf(low);
      estimate = List.copyOf(estimate);
      high = List.copyOf(high);
    }
  }

  /** Copies the lists. */
  public StepResponse {
    times = List.copyOf(times);
    outputs = List.copyOf(outputs);
    inputs = List.copyOf(inputs);
  }

  /** For each output in turn, the response to a step of its set point. */
  public static List<StepResponse> toSetpoints(PidController controller) {
    return of(controller, StepSimulation.Cause.SETPOINT);
  }

  /** For each input in turn, the response to a step of a load that adds to it. */
  public static List<StepResponse> toLoads(PidController controller) {
    return of(controller, StepSimulation.Cause.LOAD);
  }

  private static List<StepResponse> of(PidController controller, StepSimulation.Cause cause) {
    return IntStream.range(0, controller.pid().loops())
        .mapToObj(channel -> new StepEnvelope(controller, cause, channel).response())
        .toList();
  }
}
