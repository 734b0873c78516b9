package io.github.dualgain.loops.planning.internal.experiment;

import io.github.dualgain.loops.internal.design.ComplexMatrix;
import io.github.dualgain.loops.internal.design.Design;
import io.github.dualgain.loops.internal.design.Frequency;
import io.github.dualgain.loops.internal.design.Gains;
import io.github.dualgain.loops.internal.probing.InformationForecast;
import io.github.dualgain.loops.internal.probing.Octaves;
import io.github.dualgain.loops.internal.probing.ProbedLoop;
import io.github.dualgain.loops.internal.probing.SpectrumShape;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.planning.LoopDesign;
import io.github.dualgain.loops.planning.Probing;
import io.github.dualgain.loops.planning.internal.FittedLog;
import io.github.dualgain.loops.planning.internal.PlanRequest;
import io.github.dualgain.loops.tuning.StepQuality;

/** What a stored experiment and its gains are expected to do on the estimate. */
public final class ExpectedResult {
  private static final double SLOWEST = 1e-6;
  private static final int BISECTIONS = 20;

  private ExpectedResult() {}

  /** The settling time and the crossover frequency of some gains, beside their γ. */
  static LoopDesign.Expectation of(FittedLog fitted, Pid pid, double gamma) {
    LoopModel model = fitted.estimate().model();
    double settling =
        StepQuality.of(model, pid).stream()
            .mapToDouble(StepQuality::settlingTime)
            .max()
            .orElseThrow();
    double crossover = crossover(fitted.scaled(), fitted.scaling().gains(pid));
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
    return plant == null || gains.numerator(at).times(plant).norm() > at.difference().abs();
  }

  /** A stored experiment on the request's estimate, at the power 1. */
  public static SpectrumShape shape(PlanRequest request, Probing probing, Design guess) {
    FittedLog fitted = request.fitted();
    int loops = request.estimate().loops();
    InformationForecast forecast =
        new InformationForecast(
            new ProbedLoop(fitted.scaled(), probing.holder().map(fitted.scaling()::gains)),
            Math.max(probing.steps(), Octaves.FEWEST_STEPS));
    double[] spectrum = new double[forecast.octaves().slots()];
    for (int slot = 0;
        slot < Math.min(spectrum.length, probing.spectrum().size() * loops);
        slot++) {
      double scale = request.scale(loops + slot % loops);
      spectrum[slot] =
          probing.spectrum().get(slot / loops).power().get(slot % loops) / (scale * scale);
    }
    return new SpectrumShape(forecast, spectrum, guess);
  }
}
