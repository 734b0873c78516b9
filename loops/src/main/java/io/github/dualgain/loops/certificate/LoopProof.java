package io.github.dualgain.loops.certificate;

import io.github.dualgain.internal.Numbers;
import io.github.dualgain.loops.certificate.LoopCertificate.Band;
import io.github.dualgain.loops.model.LoopBounds;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Checks a certificate. Where the condition of {@link Response} holds, no plant of the region puts
 * a pole of the loop on the unit circle. The region is connected, so if it holds at every frequency
 * and the estimate's loop is stable, then every plant's is, and keeps the bound.
 */
final class LoopProof {
  /** A band that does not pass as a whole is cut in two, at most this often. */
  private static final int MOST_CUTS = 5;

  private final Claim claim;
  private final List<Band> bands;
  private final LoopEquations equations;
  private final List<Requirement> requirements;
  private final Map<Requirement, Interval> failures = new EnumMap<>(Requirement.class);

  private LoopProof(Claim claim, List<Band> bands) {
    this.claim = claim;
    this.bands = bands;
    equations = new LoopEquations(claim);
    requirements = Requirement.inBands(Double.isFinite(claim.gamma()));
  }

  static List<String> faults(Claim claim, List<Band> bands) {
    return new LoopProof(claim, bands).run();
  }

  private List<String> run() {
    List<String> faults = new ArrayList<>();
    LoopBounds bounds = claim.bounds();
    NoiseGain noise = new NoiseGain(claim);
    if (!noise.isAtMost(bounds.noiseGain())) {
      faults.add(
          "The noise gain is "
              + Numbers.upper(noise.least())
              + ", above the stated "
              + Numbers.brief(bounds.noiseGain(), 8)
              + ".");
    }
    UnloggedBand unlogged = new UnloggedBand(claim);
    if (!(unlogged.peak() <= bounds.peak() && unlogged.gamma() <= claim.gamma())) {
      faults.add(
          "The loop's gain above the log's Nyquist frequency may be too high for its bounds.");
    }
    if (StabilityProof.prove(equations).isEmpty()) {
      faults.add(new Violation(Requirement.STABILITY, 0, Double.POSITIVE_INFINITY).sentence());
    } else if (Double.isFinite(claim.gamma()) && !equations.boundsLoad()) {
      faults.add("An input has no integral action, so no gamma holds.");
    } else if (!bandsAreWhole()) {
      faults.add(
          "The proof's bands must rise from 0 to π, each with "
              + requirements.size() * claim.model().loops()
              + " multipliers.");
    } else {
      double from = 0;
      for (Band band : bands) {
        List<Requirement> open = new ArrayList<>(requirements);
        open.removeAll(failures.keySet());
        check(new Interval(from, band.upTo()), band, open, MOST_CUTS);
        from = band.upTo();
      }
      failures.forEach((requirement, interval) -> faults.add(sentence(requirement, interval)));
      if (!failures.isEmpty() && Double.isFinite(claim.gamma()) && !claim.law().integrates(0)) {
        faults.add(
            "An input has no integral action, so gamma was taken as the gain from the load itself.");
      }
    }
    return faults;
  }

  private boolean bandsAreWhole() {
    double from = 0;
    for (Band band : bands) {
      if (!(band.upTo() > from)
          || band.multipliers().size() != requirements.size() * claim.model().loops()) {
        return false;
      }
      from = band.upTo();
    }
    return from == Math.PI;
  }

  private void check(Interval interval, Band band, List<Requirement> wanted, int cuts) {
    if (wanted.isEmpty()) {
      return;
    }
    Optional<Response> response = equations.response(interval);
    List<Requirement> open = new ArrayList<>();
    for (Requirement requirement : wanted) {
      if (response.isEmpty()
          || !response
              .get()
              .proves(requirement, bound(requirement), multipliers(band, requirement))) {
        open.add(requirement);
      }
    }
    if (cuts > 0 && !interval.isNarrowest()) {
      check(interval.lower(), band, open, cuts - 1);
      check(interval.upper(), band, open, cuts - 1);
    } else {
      open.forEach(requirement -> failures.putIfAbsent(requirement, interval));
    }
  }

  private double[] multipliers(Band band, Requirement requirement) {
    double[] multipliers = new double[claim.model().loops()];
    int first = requirements.indexOf(requirement) * multipliers.length;
    for (int i = 0; i < multipliers.length; i++) {
      multipliers[i] = band.multipliers().get(first + i);
    }
    return multipliers;
  }

  private double bound(Requirement requirement) {
    return requirement == Requirement.LOAD_RESPONSE ? claim.gamma() : claim.bounds().peak();
  }

  private String sentence(Requirement requirement, Interval interval) {
    return "The proof does not keep "
        + requirement.words()
        + (requirement == Requirement.LOAD_RESPONSE ? " within gamma = " : " within the peak ")
        + Numbers.brief(bound(requirement), 8)
        + ". It first fails at "
        + Numbers.brief(interval.from(), 3)
        + " radians per sample.";
  }
}
