package io.github.dualgain.loops.certificate;

import io.github.dualgain.loops.certificate.LoopCertificate.Band;
import java.util.ArrayList;
import java.util.List;

/**
 * Looks for the proof of a claim. Nothing here is trusted: what it finds goes through the proof.
 *
 * @param claim with the γ, and any peak, that were found
 * @param bands the proof's, if there are no violations
 */
record ProofSearch(Claim claim, List<Band> bands, List<Violation> violations) {
  static ProofSearch of(Claim wanted, Level peak) {
    LoopEquations equations = new LoopEquations(wanted);
    UnloggedBand unlogged = new UnloggedBand(wanted);
    if (!peak.admit(Math.min(unlogged.peak(), Double.MAX_VALUE)) && wanted.rate() < 1) {
      return new ProofSearch(
          wanted,
          List.of(),
          List.of(new Violation(Requirement.SENSITIVITY, Math.PI, unlogged.peak())));
    }
    BandSearch search = new BandSearch(equations, peak);
    List<Violation> violations =
        new ArrayList<>(
            StabilityProof.prove(equations)
                .map(search::run)
                .orElse(
                    List.of(new Violation(Requirement.STABILITY, 0, Double.POSITIVE_INFINITY))));
    NoiseGain noise = new NoiseGain(wanted);
    if (!noise.isAtMost(wanted.bounds().noiseGain())) {
      violations.add(new Violation(Requirement.NOISE_GAIN, Math.PI, noise.least()));
    }
    Claim found =
        wanted.with(
            peak.bound(),
            wanted.bounds().noiseGain(),
            wanted.rate() < 1
                ? Math.max(search.gamma(), Digits.roundedUp(unlogged.gamma()))
                : search.gamma());
    List<String> faults =
        violations.isEmpty() ? LoopProof.faults(found, search.bands()) : List.of();
    if (!faults.isEmpty()) {
      throw new IllegalStateException("A certificate that was found fails its proof: " + faults);
    }
    return new ProofSearch(found, search.bands(), violations);
  }
}
