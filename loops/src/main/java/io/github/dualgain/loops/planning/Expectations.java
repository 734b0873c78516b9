package io.github.dualgain.loops.planning;

import io.github.dualgain.loops.internal.design.ComplexMatrix;
import io.github.dualgain.loops.internal.design.Design;
import io.github.dualgain.loops.internal.design.Frequency;
import io.github.dualgain.loops.internal.design.Gains;
import io.github.dualgain.loops.internal.probing.Candidate;
import io.github.dualgain.loops.internal.probing.Forecast;
import io.github.dualgain.loops.internal.probing.HeldPlant;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.tuning.StepQuality;

/** What a stored experiment and its gains are expected to do on the estimate. */
final class Expectations {
  private static final double SLOWEST = 1e-6;
  private static final int BISECTIONS = 20;

  private Expectations() {}

  /** The settling time and the crossover frequency of some gains, beside their γ. */
  static LoopDesign.Expectation of(Evidence evidence, Pid pid, double gamma) {
    LoopModel model = evidence.estimate().model();
    double settling =
        StepQuality.of(model, pid).stream()
            .mapToDouble(StepQuality::settlingTime)
            .max()
            .orElseThrow();
    double crossover = crossover(evidence.scaled(), evidence.scaling().gains(pid));
    return new LoopDesign.Expectation(pid, gamma, settling, crossover / pid.sampleTime());
  }

  /** The highest frequency at which ‖K G‖ is 1, in radians per sample. */
  private static double crossover(LoopModel model, Gains gains) {
    double low = Math.PI;
    double high = Math.PI;
    while (low > SLOWEST && !isAboveOne(model, gains, low)) {
      high = low;
      low /= 1.2;
    }
    for (int k = 0; k < BISECTIONS; k++) {
      double middle = Math.sqrt(low * high);
      if (isAboveOne(model, gains, middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static boolean isAboveOne(LoopModel model, Gains gains, double omega) {
    Frequency at = new Frequency(model, omega);
    ComplexMatrix plant = at.response();
    return plant == null
        || gains.numerator(at.difference()).times(plant).norm() > at.difference().abs();
  }

  /** A stored experiment on the task's estimate, at the power 1. */
  static Candidate candidate(LoopTask task, Probing probing, Design guess) {
    Evidence evidence = task.evidence();
    int loops = task.estimate().loops();
    Forecast forecast =
        new Forecast(
            new HeldPlant(evidence.scaled(), probing.holder().map(evidence.scaling()::gains)),
            Math.max(probing.steps(), LoopExploration.FEWEST_STEPS));
    double[] spectrum = new double[forecast.octaves().slots()];
    for (int slot = 0;
        slot < Math.min(spectrum.length, probing.spectrum().size() * loops);
        slot++) {
      double scale = task.scale(loops + slot % loops);
      spectrum[slot] =
          probing.spectrum().get(slot / loops).power().get(slot % loops) / (scale * scale);
    }
    return new Candidate(forecast, spectrum, guess);
  }
}
