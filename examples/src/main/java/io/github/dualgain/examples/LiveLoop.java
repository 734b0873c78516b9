package io.github.dualgain.examples;

import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Identification;
import io.github.dualgain.model.Limits;
import io.github.dualgain.model.Performance;
import io.github.dualgain.planning.Controller;
import io.github.dualgain.planning.Experiment;
import io.github.dualgain.planning.Exploration;
import io.github.dualgain.planning.FeedbackLaw;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Planner;
import io.github.dualgain.planning.Strategies;
import io.github.dualgain.solver.Solvers;
import java.util.List;

/** Explores within limits until the target is certified, and then hands over to the controller. */
public final class LiveLoop {
  private LiveLoop() {}

  /** Prints the experiment's length, the result, and how the loop then behaves. */
  public static void main(String[] arguments) {
    Rig plant = new Rig(1);
    Estimate estimate = Identification.withNoise(Rig.NOISE).fit(plant.excite(150));
    Limits.Range wide = new Limits.Range(-25, 25);
    Limits limits = new Limits(List.of(new Limits.Range(-8, 8)), List.of(wide, wide));
    Exploration exploration =
        Exploration.steps(1000)
            .withStrategy(Strategies.ROUNDS)
            .withLimits(limits)
            .withRehearsals(0);
    Plan plan =
        Planner.using(Solvers.named("native"))
            .plan(estimate, Performance.l2Gain(Rig.C, Rig.D, 3.2), exploration);

    Experiment experiment = plan.start(7);
    while (experiment.running()) {
      plant.apply(experiment.input(plant.state()));
    }
    experiment.stopReason().ifPresent(System.out::println);
    Controller controller = experiment.finish(plant.state());
    System.out.println("steps: " + experiment.steps());
    System.out.println("certified gamma: " + controller.gamma());
    if (!controller.met()) {
      System.out.println(plan.remedy(controller));
      return;
    }

    FeedbackLaw law = controller.start();
    int steps = 10_000;
    double energy = 0;
    for (int k = 0; k < steps; k++) {
      double[] state = plant.state();
      plant.apply(law.input(state));
      energy += state[0] * state[0] + state[1] * state[1];
    }
    System.out.println("mean square of the state: " + energy / steps);
  }
}
