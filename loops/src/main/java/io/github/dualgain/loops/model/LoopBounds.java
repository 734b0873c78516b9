package io.github.dualgain.loops.model;

import io.github.dualgain.BadInputException;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a PID must keep to, beside its γ. Each bound is a norm of the signals divided by their
 * scales, which for one loop are 1.
 *
 * @param peak the bound on the sensitivity S and on the complementary sensitivity T at the inputs
 * @param noiseGain the bound on the controller's gain at the Nyquist frequency
 * @param inputScales a positive value for each input, in its own unit
 * @param outputScales a positive value for each output, in its own unit
 */
public record LoopBounds(
    double peak, double noiseGain, List<Double> inputScales, List<Double> outputScales) {
  /**
   * Copies the lists.
   *
   * @throws BadInputException if the peak is not above 1, or another value is not positive
   */
  public LoopBounds {
    inputScales = List.copyOf(inputScales);
    outputScales = List.copyOf(outputScales);
    if (!(peak > 1 && Double.isFinite(peak))) {
      throw new BadInputException(
          "loop.peak must be above 1, but is " + peak + ". The usual choice is 1.6.");
    }
    if (!(noiseGain > 0 && Double.isFinite(noiseGain))) {
      throw new BadInputException("loop.noiseGain must be positive, but is " + noiseGain + ".");
    }
    if (inputScales.size() != outputScales.size()
        || Stream.concat(inputScales.stream(), outputScales.stream())
            .anyMatch(scale -> !(scale > 0 && Double.isFinite(scale)))) {
      throw new BadInputException(
          "loop.scales needs a positive number for each input and each output.");
    }
  }
}
