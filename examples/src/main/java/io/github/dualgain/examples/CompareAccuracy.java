package io.github.dualgain.examples;

import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Identification;
import io.github.dualgain.model.Performance;
import io.github.dualgain.planning.Exploration;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Planner;
import io.github.dualgain.solver.SolverComparison;
import io.github.dualgain.solver.Solvers;

/** Gives the SDP behind a plan to every back end, and counts their correct digits. */
public final class CompareAccuracy {
  private CompareAccuracy() {}

  /** Prints the table. */
  public static void main(String[] arguments) {
    Estimate estimate = Identification.withNoise(Rig.NOISE).fit(new Rig(1).excite(150));
    Plan plan =
        Planner.using(Solvers.named("native"))
            .plan(
                estimate,
                Performance.l2Gain(Rig.C, Rig.D, 3.2),
                Exploration.steps(1000).withRehearsals(0));
    System.out.println(SolverComparison.of(plan.designProblem().sdp()));
  }
}
