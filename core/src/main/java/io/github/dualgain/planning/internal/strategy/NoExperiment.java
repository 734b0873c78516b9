package io.github.dualgain.planning.internal.strategy;

import io.github.dualgain.Matrix;
import io.github.dualgain.paper.Schedule;
import io.github.dualgain.planning.Design;
import io.github.dualgain.planning.internal.PlanContext;
import io.github.dualgain.planning.internal.sdp.GainSdp;
import io.github.dualgain.planning.internal.sdp.SolverSession;

/** The robust design on the present data, with no steps and no cost. */
public final class NoExperiment {
  private NoExperiment() {}

  public static Design design(PlanContext task) {
    SolverSession session = task.session();
    Matrix gain =
        new GainSdp(task.frame())
            .design()
            .solve(session)
            .orElseThrow(() -> session.failure("design a robust controller"))
            .gain();
    int m = gain.rows();
    return Design.of("none", gain, Matrix.zeros(m, m), 0, 0)
        .withSchedule(new Schedule(gain, Matrix.zeros(m, task.estimate().outputs())));
  }
}
