package io.github.dualgain.loops.tuning;

import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.Pid;
import java.util.List;

/**
 * How one output of the estimated plant follows a step of its set point, with no input at a limit.
 * These are forecasts, and not part of the certificate.
 *
 * @param overshoot how far it passes its final value, as a share of its change
 * @param settlingTime from when on it stays within 2% of the step, in the log's unit of time;
 *     infinite if that takes more than 250,000 samples
 */
public record StepQuality(double overshoot, double settlingTime) {
  /**
   * The quality of each output under any gains, with the set-point weight that tuning would choose.
   *
   * @param model its estimate is the plant
   * @param pid gains under which that plant is stable
   */
  public static List<StepQuality> of(LoopModel model, Pid pid) {
    SimulatedLoop loop = new SimulatedLoop(model, pid, 1, 0);
    return StepSimulation.qualities(
        loop.integrates()
            ? loop.withWeight(StepSimulation.setpointWeight(loop, Double.POSITIVE_INFINITY))
            : loop);
  }
}
