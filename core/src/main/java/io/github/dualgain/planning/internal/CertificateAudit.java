package io.github.dualgain.planning.internal;

import io.github.dualgain.Matrix;
import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.model.Region;
import io.github.dualgain.paper.UncertaintySets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Checks a certificate's proof, and that it speaks of the plants which the data allow. */
public final class CertificateAudit {
  /**
   * Another order of summing moves a fit by rounding: far less than this part of its error bound.
   */
  private static final double CENTRE_TOLERANCE = 1e-6;

  /** Rounding reaches 1e-8 of the noise covariance where a signal's mean is 1e7 times its noise. */
  private static final double ENTRY_TOLERANCE = 1e-6;

  /**
   * In an ill-conditioned bound, a tiny change of an entry can resize the region's longest axis.
   */
  private static final double SIZE_TOLERANCE = 1e-4;

  private CertificateAudit() {}

  public static List<String> of(String subject, Certificate claim, Estimate first, Estimate last) {
    List<String> faults = new ArrayList<>();
    if (!claim.holds()) {
      faults.add(
          subject
              + "'s inequality does not hold, so gamma "
              + Numbers.brief(claim.gamma())
              + " is not proved for its gain.");
    }
    difference(claim.region(), claim.delta(), last)
        .ifPresent(part -> faults.add(subject + "'s " + part + " is not what the data give."));
    claim
        .earlier()
        .ifPresent(
            earlier -> {
              difference(earlier.region(), claim.delta(), first)
                  .ifPresent(
                      part ->
                          faults.add(
                              subject + "'s first " + part + " is not what the first data give."));
              if (faults.isEmpty()
                  && !new UncertaintySets(earlier.region(), claim.region()).areCompatible()) {
                faults.add(subject + "'s two regions share no plant, so its claim is empty.");
              }
            });
    return faults;
  }

  private static Optional<String> difference(Region stated, double delta, Estimate estimate) {
    Region measured = Region.of(estimate);
    if (delta != estimate.delta()) {
      return Optional.of("delta");
    }
    if (!agree(stated.information(), measured.information())) {
      return Optional.of("error bound D");
    }
    if (!agree(stated.noiseCovariance(), measured.noiseCovariance())) {
      return Optional.of("noise covariance");
    }
    int r = estimate.outputs();
    Matrix gap =
        stated.centre().rows() == estimate.states()
            ? stated.centre().minus(measured.centre())
            : null;
    boolean same =
        gap != null
            && measured.distance(stated.centre()) <= CENTRE_TOLERANCE
            && gap.block(r, 0, gap.rows() - r, gap.columns()).maxAbs() == 0;
    return same ? Optional.empty() : Optional.of("estimate [A B]");
  }

  private static boolean agree(Matrix stated, Matrix measured) {
    return stated.rows() == measured.rows()
        && Matrix.build(
                    stated.rows(),
                    stated.rows(),
                    (i, j) ->
                        (stated.get(i, j) - measured.get(i, j))
                            / Math.sqrt(measured.get(i, i) * measured.get(j, j)))
                .maxAbs()
            <= ENTRY_TOLERANCE
        && Linear.norm(Linear.sandwich(Linear.whitener(measured), stated.minus(measured)))
            <= SIZE_TOLERANCE;
  }
}
