package io.github.dualgain.loops.internal.probing;

import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.loops.internal.design.ComplexMatrix;
import io.github.dualgain.loops.internal.design.Frequency;
import io.github.dualgain.loops.internal.design.Gains;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;

/**
 * The estimate as it runs during an experiment.
 *
 * @param model the estimate
 * @param holder the controller under the probing; empty in open loop
 */
public record ProbedLoop(LoopModel model, Optional<Gains> holder) {
  /**
   * The signals v = [y; u] at a frequency above 0: 2p×2p, with a column for the probing of each
   * input, and then one for the error in each output's equation.
   */
  ComplexMatrix signals(Frequency at) {
    int loops = model.loops();
    Complex g = at.difference();
    ComplexMatrix feedback =
        holder
            .map(gains -> gains.numerator(at).times(g.reciprocal()))
            .orElseGet(() -> ComplexMatrix.zeros(loops, loops));
    ComplexMatrix inverse =
        feedback.beside(ComplexMatrix.identity(loops)).above(at.equations()).inverse();
    if (inverse == null) {
      throw new UnreachableTargetException(
          "The plant would swing without bound during the experiment."
              + " Give a controller that damps it as loop.current.");
    }
    return inverse;
  }

  /** |σ C / H|²: the density of the error in an output's equation. */
  double noiseDensity(int output, double omega) {
    OutputModel.Noise noise = model.outputs().get(output).noise();
    double size = noise.sigma() * size(noise.numerator(), omega) / size(noise.denominator(), omega);
    return size * size;
  }

  private static double size(List<Double> coefficients, double omega) {
    double re = 0;
    double im = 0;
    for (int lag = 0; lag < coefficients.size(); lag++) {
      re += coefficients.get(lag) * Math.cos(lag * omega);
      im += coefficients.get(lag) * Math.sin(lag * omega);
    }
    return Math.hypot(re, im);
  }
}
