package io.github.dualgain.planning;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.design.Attempts;
import io.github.dualgain.internal.design.GainSdp;
import io.github.dualgain.paper.Schedule;

/** The robust design on the present data, with no steps and no cost. */
final class NoExperiment implements Strategy {
  @Override
  public String name() {
    return "none";
  }

  @Override
  public Design design(Task task) {
    Attempts attempts = task.attempts();
    Matrix gain =
        new GainSdp(task.frame())
            .design()
            .solve(attempts)
            .orElseThrow(() -> attempts.failure("design a robust controller"))
            .gain();
    int m = gain.rows();
    return Design.of(name(), gain, Matrix.zeros(m, m), 0, 0)
        .withSchedule(new Schedule(gain, Matrix.zeros(m, task.estimate().outputs())));
  }
}
