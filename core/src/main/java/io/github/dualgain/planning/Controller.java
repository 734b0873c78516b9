package io.github.dualgain.planning;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.certificate.ClosedLoop;
import io.github.dualgain.identification.Caveat;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.internal.diagnostics.Caveats;
import io.github.dualgain.internal.Sizes;
import io.github.dualgain.model.Plant;
import io.github.dualgain.paper.UncertaintySets;
import io.github.dualgain.planning.internal.CertificateAudit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The result of an experiment: u = ū + K (x − x̄), with its certificate. The set point x̄ and the
 * holding input ū are the estimate's.
 *
 * @param certificate the result, which is one of the next two
 * @param redesigned the certificate of a new design on all the data, if there is one
 * @param scheduledGain K_new, if the plan had a schedule and the formula is well posed
 * @param scheduled the better of K_new's certificates, if it has one
 * @param first the estimate that the plan was made from
 * @param estimate the estimate from all the data
 * @param succeeded whether the target was met the way the plan meant: under paper and scheduled, by
 *     K_new's own certificate. A plan's assurance is the rate of this.
 * @param forecastRatio the smallest eigenvalue of D̄⁻¹D_T: 1 or more where the paper's Assumption 2
 *     held
 * @param warnings sentences for the user
 */
public record Controller(
    Certificate certificate,
    Optional<Certificate> redesigned,
    Optional<Matrix> scheduledGain,
    Optional<Certificate> scheduled,
    Estimate first,
    Estimate estimate,
    boolean succeeded,
    OptionalDouble forecastRatio,
    List<String> warnings) {
  /**
   * Copies the list, and refuses a certificate with no target or of another size than the estimate.
   */
  public Controller {
    warnings = List.copyOf(warnings);
    if (certificate.performance().gamma().isEmpty()) {
      throw new BadInputException("A controller's performance needs its target gamma.");
    }
    Sizes.requireGain("gain", certificate.gain(), estimate.inputs(), estimate.states(), "state");
  }

  /** K of u = ū + K (x − x̄), m×n. */
  public Matrix gain() {
    return certificate.gain();
  }

  /** The certified γ. */
  public double gamma() {
    return certificate.gamma();
  }

  /** The least probability that the certificate covers the true plant. */
  public double probability() {
    return certificate.probability();
  }

  /** The γ that was asked for. */
  public double target() {
    return certificate.performance().gamma().orElseThrow();
  }

  /** Whether the certified γ meets the target. */
  public boolean met() {
    return gamma() <= target();
  }

  /** Whether the result is K_new. */
  public boolean isScheduled() {
    return !redesigned.map(Certificate::gain).equals(Optional.of(gain()));
  }

  /**
   * The checks of the guarantee's assumptions that its data did not pass. With any, the claim may
   * be false for the true plant more often than {@link #probability} says.
   */
  public List<Caveat> caveats() {
    return caveats(first, estimate);
  }

  /**
   * The same from estimates that were fitted afresh.
   *
   * @param firstFit the fit to the logs that the plan was made from
   * @param lastFit the fit to all logs
   */
  public List<Caveat> caveats(Estimate firstFit, Estimate lastFit) {
    Map<Caveat.Kind, Caveat> caveats = new LinkedHashMap<>();
    lastFit.caveats().forEach(caveat -> caveats.put(caveat.kind(), caveat));
    if (certificate.earlier().isPresent()) {
      firstFit.caveats().forEach(caveat -> caveats.putIfAbsent(caveat.kind(), caveat));
    }
    if (!UncertaintySets.of(firstFit, lastFit).areCompatible()) {
      caveats.put(Caveat.Kind.CHANGED_PLANT, Caveats.CHANGED_PLANT);
    }
    return List.copyOf(caveats.values());
  }

  /**
   * The peak of the loop's sensitivity at the inputs, on the estimate. See {@link
   * ClosedLoop#sensitivityPeak}.
   */
  public double sensitivityPeak() {
    return ClosedLoop.sensitivityPeak(Plant.estimated(estimate), gain());
  }

  /** Starts the controller. */
  public FeedbackLaw start() {
    return new FeedbackLaw(estimate.signals(), estimate.lags(), gain());
  }

  /**
   * Proves every certificate with no solver, and checks that its regions are those of the
   * estimates.
   *
   * @return what is wrong, in sentences; empty if all is valid
   */
  public List<String> verify() {
    return verify(first, estimate);
  }

  /**
   * The same against estimates that were fitted afresh.
   *
   * @param firstFit to the logs that the plan had
   * @param lastFit to all the logs
   */
  public List<String> verify(Estimate firstFit, Estimate lastFit) {
    List<String> faults =
        new ArrayList<>(CertificateAudit.of("The controller", certificate, firstFit, lastFit));
    if (faults.isEmpty()) {
      redesigned.ifPresent(
          claim ->
              faults.addAll(
                  CertificateAudit.of("The redesigned controller", claim, firstFit, lastFit)));
      scheduled.ifPresent(
          claim ->
              faults.addAll(
                  CertificateAudit.of("The scheduled controller", claim, firstFit, lastFit)));
    }
    return List.copyOf(faults);
  }
}
