package io.github.dualgain.loops.internal.design;

import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.model.internal.LawForm;

/**
 * What a design must keep to while γ is minimised, in the design's units.
 *
 * @param peak the bound on S and T
 * @param noiseGain the bound on ‖K(−1)‖
 * @param structure which gains are free
 * @param radius what the region's radius is multiplied by: 1 for the region, 0 for the estimate
 */
public record Goal(double peak, double noiseGain, Structure structure, double radius) {
  /** The share of each bound that a design may use. The rest is for rounding and for the proof. */
  public static final double SHARE = 0.9995;

  /** The user's request, with the bounds reduced to their {@link #SHARE}. */
  public static Goal of(LoopBounds bounds, LoopSettings settings, Scaling scaling) {
    return new Goal(
        reduced(bounds.peak()),
        SHARE * scaling.scaledNoiseGain(bounds.noiseGain()),
        new Structure(
            LawForm.PID,
            bounds.inputScales().size(),
            bounds.outputScales().size(),
            settings.controller() == LoopSettings.Terms.PID ? 3 : 2,
            settings.coupling() == LoopSettings.Coupling.DIAGONAL,
            settings.filter().stream().map(time -> time / scaling.sampleTime()).findAny()),
        1);
  }

  /** The part of a user's peak that a design may use. It stays above 1. */
  public static double reduced(double peak) {
    return Math.max(SHARE * peak, (1 + peak) / 2);
  }

  /** The same with another peak, which is used in full. */
  public Goal withPeak(double bound) {
    return new Goal(bound, noiseGain, structure, radius);
  }

  /** The same with another noise gain, which is used in full. */
  public Goal withNoiseGain(double bound) {
    return new Goal(peak, bound, structure, radius);
  }

  /** The same for a region whose radius is multiplied by this. */
  public Goal withRadius(double factor) {
    return new Goal(peak, noiseGain, structure, factor);
  }

  /** The same with a PID of full gains and any filter. */
  public Goal withAnyPid() {
    return new Goal(peak, noiseGain, structure.freed(), radius);
  }

  /** The logarithm of the factor by which a peak or a noise gain is too high; 0 if neither is. */
  double excess(double reachedPeak, double reachedNoiseGain) {
    return Math.log(Math.max(1, Math.max(reachedPeak / peak, reachedNoiseGain / noiseGain)));
  }

  /** ‖K(−1)‖ of some gains. */
  public double noiseGainOf(Gains gains) {
    return atNyquist(gains).norm();
  }

  ComplexMatrix atNyquist(Gains gains) {
    return gains.at(nyquist());
  }

  Gains.Place nyquist() {
    return Gains.Place.nyquist(structure.law());
  }

  /** Of K(−1) K(−1)ᵀ. */
  Eigenpairs noiseSpectrum(Gains gains) {
    ComplexMatrix gain = atNyquist(gains);
    return Eigenpairs.of(gain.times(gain.adjoint()));
  }
}
