package io.github.dualgain.loops.internal.design;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * What a design must keep to while γ is minimised, in the design's units.
 *
 * @param peak the bound on S and T
 * @param noiseGain the bound on ‖K(−1)‖
 * @param structure which gains are free
 * @param radius what the region's radius is multiplied by: 1 for the region, 0 for the estimate
 * @param sides makes the other limits from a goal's peak and noise gain
 */
public record Goal(
    double peak,
    double noiseGain,
    Structure structure,
    double radius,
    Function<Goal, List<SideBound>> sides) {
  /** With no other limits. */
  public Goal(double peak, double noiseGain, Structure structure, double radius) {
    this(peak, noiseGain, structure, radius, goal -> List.of());
  }

  /** The share of each bound that a design may use. The rest is for rounding and for the proof. */
  public static final double SHARE = 0.9995;

  /** The part of a user's peak that a design may use. It stays above 1. */
  public static double reduced(double peak) {
    return Math.max(SHARE * peak, (1 + peak) / 2);
  }

  /** The same with another peak, which is used in full. */
  public Goal withPeak(double bound) {
    return new Goal(bound, noiseGain, structure, radius, sides);
  }

  /** The same with another noise gain, which is used in full. */
  public Goal withNoiseGain(double bound) {
    return new Goal(peak, bound, structure, radius, sides);
  }

  /** The same for a region whose radius is multiplied by this. */
  public Goal withRadius(double factor) {
    return new Goal(peak, noiseGain, structure, factor, sides);
  }

  /** The same with a PID of full gains and any filter. */
  public Goal withAnyPid() {
    return new Goal(peak, noiseGain, structure.freed(), radius, sides);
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

  /** For each of the other limits, the logarithm of the share that some gains use. */
  double[] sideLevels(Gains gains) {
    return sides.apply(this).stream()
        .mapToDouble(side -> Math.log(side.share(gains, radius)))
        .toArray();
  }

  /**
   * The logarithm of the factor by which some gains pass the worst of the other limits; 0 if they
   * keep all.
   */
  public double sideExcess(Gains gains) {
    return Math.max(0, Arrays.stream(sideLevels(gains)).max().orElse(0));
  }

  /** The same with no Kd. */
  public Goal withoutDerivative() {
    return new Goal(
        peak,
        noiseGain,
        new Structure(
            structure.law(),
            structure.inputs(),
            structure.outputs(),
            2,
            structure.diagonal(),
            structure.filter()),
        radius,
        sides);
  }
}
