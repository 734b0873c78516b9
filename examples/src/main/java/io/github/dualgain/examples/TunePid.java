package io.github.dualgain.examples;

import io.github.dualgain.identification.Log;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.identification.LoopIdentification;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.LoopSimulator;
import io.github.dualgain.loops.model.PidLaw;
import io.github.dualgain.loops.tuning.PidController;
import io.github.dualgain.loops.tuning.Tuner;
import io.github.dualgain.solver.Solvers;
import java.util.List;

/** From a step test to a certified PID, which then takes a simulated plant to a new set point. */
public final class TunePid {
  private static final int ROWS = 300;

  private TunePid() {}

  /** Prints the gains, their certified γ beside the true one, and where the output ends. */
  public static void main(String[] arguments) {
    // A gain of 2, lags of 20 and 4 samples, a dead time of 2, and a noisy sensor.
    LoopPlant truth = LoopPlant.ofLags(2, List.of(20.0, 4.0), 2, 1, 0.02);
    LoopSimulator plant = truth.simulator(1);
    double[][] outputs = new double[ROWS][];
    double[][] inputs = new double[ROWS][];
    for (int k = 0; k < ROWS; k++) {
      outputs[k] = plant.outputs(new double[1]);
      inputs[k] = new double[] {k < 40 ? 0 : 1};
      plant.apply(inputs[k]);
    }

    LoopEstimate estimate = LoopIdentification.defaults().fit(Log.of(outputs, inputs));
    PidController controller = Tuner.using(Solvers.named("native")).tune(estimate);
    PidLaw law = controller.start();

    law.restart(inputs[ROWS - 1]);
    law.setSetpoint(new double[] {3});
    double[] measured = new double[1];
    for (int k = 0; k < ROWS; k++) {
      plant.apply(law.input(plant.outputs(measured)));
    }

    System.out.println("gains: " + controller.standardForm().get(0));
    System.out.println("certified gamma: " + controller.gamma());
    System.out.println("true gamma: " + truth.judge(controller.pid()).gamma());
    System.out.println("last output: " + measured[0]);
  }
}
