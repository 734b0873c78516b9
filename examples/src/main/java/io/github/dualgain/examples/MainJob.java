package io.github.dualgain.examples;

import static io.github.dualgain.examples.Rig.C;
import static io.github.dualgain.examples.Rig.D;

import io.github.dualgain.certificate.ClosedLoop;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Identification;
import io.github.dualgain.identification.Log;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Plant;
import io.github.dualgain.planning.Controller;
import io.github.dualgain.planning.Experiment;
import io.github.dualgain.planning.Exploration;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Planner;
import io.github.dualgain.solver.Solvers;

/** From a short log to a certified controller. */
public final class MainJob {
  private MainJob() {}

  /** Prints the certified γ, and the true one. */
  public static void main(String[] arguments) {
    Rig plant = new Rig(1);
    Log log = plant.excite(150);

    Estimate estimate = Identification.withNoise(0.5).fit(log);
    Planner planner = Planner.using(Solvers.named("native"));
    Plan plan = planner.plan(estimate, Performance.l2Gain(C, D, 3.2), Exploration.steps(1000));
    Experiment experiment = plan.start(7);
    while (experiment.running()) {
      plant.apply(experiment.input(plant.state()));
    }
    Controller controller = experiment.finish(plant.state());

    System.out.println("gamma before: " + plan.prospects().gammaNow().orElseThrow());
    System.out.println("certified gamma: " + controller.gamma());
    System.out.println(
        "true gamma: "
            + ClosedLoop.of(Plant.of(Rig.A, Rig.B), controller.gain(), plan.performance()).gamma());
    System.out.println("gain: " + controller.gain());
  }
}
