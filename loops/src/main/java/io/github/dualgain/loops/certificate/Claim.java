package io.github.dualgain.loops.certificate;

import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.internal.LinearLaw;

/**
 * What a certificate claims, for any linear controller: all that the proof reads.
 *
 * @param sampleTime the model's, in the unit of the law's times
 * @param gamma infinite if none is claimed
 * @param rate the controller's sample time over the model's: 1, or less
 */
record Claim(
    LoopModel model,
    LinearLaw law,
    double sampleTime,
    LoopBounds bounds,
    double gamma,
    double rate) {
  Claim with(double peak, double noiseGain, double newGamma) {
    return new Claim(
        model,
        law,
        sampleTime,
        new LoopBounds(peak, noiseGain, bounds.inputScales(), bounds.outputScales()),
        newGamma,
        rate);
  }
}
