package io.github.dualgain.examples;

import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Identification;
import io.github.dualgain.model.Performance;
import io.github.dualgain.planning.Exploration;
import io.github.dualgain.planning.Planner;
import io.github.dualgain.planning.Strategies;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.Solvers;
import java.util.List;

/** Plans the same experiment on each installed back end. Only the solver's name changes. */
public final class SwapSolver {
  private SwapSolver() {}

  /** Prints each back end's cost of a step. */
  public static void main(String[] arguments) {
    Estimate estimate = Identification.withNoise(Rig.NOISE).fit(new Rig(1).excite(150));
    Performance target = Performance.l2Gain(Rig.C, Rig.D, 3.2);
    Exploration exploration =
        Exploration.steps(1000).withStrategy(Strategies.REDESIGN).withShare(0.5).withRehearsals(0);
    for (String name : List.of("native", "ojalgo", "csdp")) {
      Solver solver = Solvers.named(name);
      System.out.println(
          name
              + ": "
              + solver
                  .unavailable()
                  .orElseGet(
                      () ->
                          ""
                              + Planner.using(solver)
                                  .plan(estimate, target, exploration)
                                  .design()
                                  .cost()));
    }
  }
}
