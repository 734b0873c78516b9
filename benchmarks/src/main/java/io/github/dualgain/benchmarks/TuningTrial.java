package io.github.dualgain.benchmarks;

import io.github.dualgain.Matrix;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.identification.Log;
import io.github.dualgain.loops.identification.LoopDescription;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.identification.LoopIdentification;
import io.github.dualgain.loops.identification.UnusableLogException;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.tuning.PidController;
import io.github.dualgain.loops.tuning.Tuner;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * Three ways to tune from one log, each judged on the true plant.
 *
 * @param covered whether the region holds the true response; empty if the log was refused
 * @param certified the certified PID
 * @param nominal the same design on the estimate alone
 * @param simc SIMC's PI on a first-order fit
 */
record TuningTrial(
    Optional<Boolean> covered,
    Optional<Outcome> certified,
    Optional<Outcome> nominal,
    Optional<Outcome> simc) {
  /** The true plant may pass a claim by this factor, for the error of its own judgement. */
  private static final double SLACK = 1.002;

  private static final LoopIdentification FIT =
      LoopIdentification.defaults().executor(Runnable::run);

  /**
   * One controller on the true plant.
   *
   * @param broken whether it passes the peak, or the γ that was claimed
   * @param stable whether the loop is
   * @param gamma the claimed γ, or with no claim the true one, over the best for the true plant
   */
  record Outcome(boolean broken, boolean stable, double gamma) {}

  static TuningTrial of(SimulatedRig rig, Log log, Tuner tuner, boolean withPeers) {
    Optional<Outcome> simc = withPeers ? simc(rig, log) : Optional.empty();
    try {
      LoopEstimate estimate = FIT.fit(log);
      return new TuningTrial(
          Optional.of(covers(estimate.model(), rig.plant())),
          tune(rig, estimate, tuner),
          withPeers
              ? tune(rig, estimate.withModel(estimate.model().withRadius(0)), tuner)
              : Optional.empty(),
          simc);
    } catch (UnusableLogException refused) {
      return new TuningTrial(Optional.empty(), Optional.empty(), Optional.empty(), simc);
    }
  }

  private static Optional<Outcome> tune(SimulatedRig rig, LoopEstimate estimate, Tuner tuner) {
    try {
      PidController controller =
          tuner.tune(estimate, LoopSettings.defaults().withBounds(rig.bounds()));
      LoopPlant.Judgement truth = rig.plant().judge(controller.pid());
      boolean broken =
          truth.peak() > SLACK * rig.bounds().peak() || truth.gamma() > SLACK * controller.gamma();
      return Optional.of(new Outcome(broken, truth.stable(), controller.gamma() / rig.bestGamma()));
    } catch (UnreachableTargetException nothingClaimed) {
      return Optional.empty();
    }
  }

  /**
   * Skogestad's rule for one loop that is not unstable. The closed loop's time constant is the dead
   * time, with half a sample for the hold, or longer if the noise gain asks for that.
   */
  private static Optional<Outcome> simc(SimulatedRig rig, Log log) {
    if (rig.plant().loops() > 1) {
      return Optional.empty();
    }
    Optional<LoopEstimate> fit;
    try {
      fit = Optional.of(FIT.order(1).fit(log));
    } catch (UnusableLogException refused) {
      fit = refused.estimate();
    }
    return fit.map(estimate -> LoopDescription.of(estimate).get(0))
        .filter(
            plant ->
                plant.integrating()
                    || (!plant.timeConstants().isEmpty()
                        && plant.timeConstants().get(0).value() > 0))
        .map(
            plant -> {
              double lag =
                  plant.integrating()
                      ? Double.POSITIVE_INFINITY
                      : plant.timeConstants().get(0).value();
              double slope = plant.gain().value() / (plant.integrating() ? 1 : lag);
              double response =
                  Math.max(
                      2 * plant.deadTime().value() + 1,
                      1 / (Math.abs(slope) * rig.bounds().noiseGain()));
              double gain = 1 / (slope * response);
              LoopPlant.Judgement truth =
                  rig.plant()
                      .judge(
                          new Pid(
                              Matrix.diagonal(gain),
                              Matrix.diagonal(gain / Math.min(lag, 4 * response)),
                              Matrix.zeros(1, 1),
                              0,
                              1));
              return new Outcome(
                  truth.peak() > SLACK * rig.bounds().peak(),
                  truth.stable(),
                  truth.gamma() / rig.bestGamma());
            });
  }

  /** At 160 frequencies, for each input on its own. */
  static boolean covers(LoopModel model, LoopPlant plant) {
    return IntStream.range(0, 160)
        .mapToDouble(k -> k < 120 ? Math.PI * Math.pow(0.93, k + 1) : Math.PI * (k - 119) / 40)
        .allMatch(
            frequency -> {
              LoopPlant.Response response = plant.response(frequency);
              return IntStream.range(0, model.loops() * model.loops())
                  .allMatch(
                      entry -> {
                        int i = entry / model.loops();
                        int j = entry % model.loops();
                        return allows(
                            model.outputs().get(i),
                            j,
                            frequency,
                            new Complex(response.real().get(i, j), response.imaginary().get(i, j)));
                      });
            });
  }

  /** Whether |y − θ̂ φ| ≤ ‖Lᵀ φ‖, for the output that a unit sine at one input makes. */
  private static boolean allows(OutputModel equation, int input, double frequency, Complex output) {
    double[][] regressor = new double[equation.parameters()][2];
    for (int k = 0; k < equation.order() + equation.taps().get(input); k++) {
      int tap = k - equation.order();
      int lag = tap < 0 ? k + 1 : equation.firstLags().get(input) + tap;
      Complex value =
          new Complex(0, -frequency * lag).exp().multiply(tap < 0 ? output : Complex.ONE);
      regressor[tap < 0 ? k : equation.firstTapIndex(input) + tap] =
          new double[] {value.getReal(), value.getImaginary()};
    }
    Matrix predicted = equation.theta().times(Matrix.of(regressor));
    Matrix reach = equation.spread().transpose().times(Matrix.of(regressor));
    return output.subtract(new Complex(predicted.get(0, 0), predicted.get(0, 1))).abs()
        <= Math.sqrt(reach.transpose().times(reach).trace());
  }
}
