package io.github.dualgain.loops.tuning;

import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.model.internal.Runner;

/**
 * An estimate under a PID, at the sample time at which it is simulated.
 *
 * @param weight b, the set point's in the proportional term
 * @param derivativeWeight c, that in the derivative
 */
record SimulatedLoop(LoopModel plant, Pid pid, double weight, double derivativeWeight) {
  /** For the estimate of a {@link Runner#region}. */
  static SimulatedLoop of(Runner runner, LoopModel region, Pid pid, double weight) {
    double time = runner.simulatedTime(region);
    return new SimulatedLoop(
        runner.simulated(region, time),
        new Pid(pid.kp(), pid.ki(), pid.kd(), pid.filterTime(), time),
        weight,
        runner.derivativeWeight());
  }

  SimulatedLoop withWeight(double other) {
    return new SimulatedLoop(plant, pid, other, derivativeWeight);
  }

  SimulatedLoop withGains(Pid other) {
    return new SimulatedLoop(
        plant,
        new Pid(other.kp(), other.ki(), other.kd(), other.filterTime(), pid.sampleTime()),
        weight,
        derivativeWeight);
  }

  boolean integrates() {
    return pid.ki().maxAbs() > 0;
  }
}
