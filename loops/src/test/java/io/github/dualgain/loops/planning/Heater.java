package io.github.dualgain.loops.planning;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Log;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.model.LoopSimulator;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.model.Limits;
import io.github.dualgain.solver.Solvers;
import java.util.List;
import java.util.Random;

/** A simulated plant with a short first log, and plans from it. */
final class Heater {
  static final LoopPlant PLANT = LoopPlant.ofLags(0.7, List.of(20.0, 3.0), 2, 1, 0.05);
  static final LoopPlanner PLANNER = LoopPlanner.using(Solvers.named("native"));
  static final LoopData FIRST = LoopData.of(first());
  static final LoopSettings SETTINGS = LoopSettings.defaults().withNoiseGain(30);
  static final LoopExploration BRIEF =
      LoopExploration.steps(500)
          .withRehearsals(0)
          .withInputLimits(List.of(new Limits.Range(-4, 4)));
  static final Pid CURRENT =
      new Pid(Matrix.diagonal(2.0), Matrix.diagonal(0.1), Matrix.diagonal(0.0), 0, 1);
  static final LoopPlan OPEN =
      PLANNER.plan(FIRST, SETTINGS, BRIEF.withOutputLimits(List.of(new Limits.Range(-3, 3))));
  static final LoopPlan HELD = PLANNER.plan(FIRST, SETTINGS.withCurrent(CURRENT), BRIEF);

  private Heater() {}

  private static Log first() {
    LoopSimulator rig = PLANT.simulator(1);
    Random random = new Random(1);
    double[][] outputs = new double[250][1];
    double[][] inputs = new double[250][];
    for (int row = 0; row < inputs.length; row++) {
      rig.outputs(outputs[row]);
      inputs[row] = row % 15 == 0 ? new double[] {2 * random.nextDouble() - 1} : inputs[row - 1];
      rig.apply(inputs[row]);
    }
    return Log.of(outputs, inputs);
  }
}
