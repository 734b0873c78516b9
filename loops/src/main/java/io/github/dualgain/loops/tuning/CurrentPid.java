package io.github.dualgain.loops.tuning;

import io.github.dualgain.BadInputException;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.loops.certificate.Certifier;
import io.github.dualgain.loops.certificate.LoopCertificate;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.internal.design.Request;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.model.Pid;
import java.util.Optional;

/**
 * What can be proved of the controller that runs the plant now.
 *
 * @param pid that controller, at the sample time at which it runs
 * @param certificate its least peak and γ for every plant that the log allows, if it can be proved
 *     stable for all of them. Without integral action γ is infinite.
 * @param nominal the same for the estimated plant alone; empty if that loop is unstable
 */
public record CurrentPid(
    Pid pid, Optional<LoopCertificate> certificate, Optional<LoopCertificate> nominal) {
  /**
   * Judges the settings' present controller. This works also where no new one can be certified.
   *
   * @param estimate the fit, with its region
   * @param settings hold the present controller
   * @return empty if the settings have none
   * @throws BadInputException if the settings are for another number of loops
   */
  public static Optional<CurrentPid> of(LoopEstimate estimate, LoopSettings settings) {
    return settings
        .current()
        .map(
            given -> {
              Request request = new Request(estimate, settings);
              Pid pid =
                  new Pid(
                      given.kp(),
                      given.ki(),
                      given.kd(),
                      given.filterTime(),
                      request.runner().sampleTime());
              return new CurrentPid(
                  pid,
                  least(request.region(), pid, request)
                      .map(found -> found.withCaveats(estimate.caveats())),
                  least(request.region().withRadius(0), pid, request));
            });
  }

  /** The verdict for a user. */
  public String sentence() {
    if (certificate.isPresent()) {
      double gamma = certificate.get().gamma();
      return "The present controller is proved stable, with a peak of at most "
          + Numbers.upper(certificate.get().bounds().peak())
          + (Double.isFinite(gamma)
              ? " and a gamma of " + Numbers.upper(gamma) + "."
              : ". It has no integral action, so a load leaves an offset and it has no gamma.");
    }
    return nominal
        .map(
            found ->
                "The present controller cannot be proved stable from this log. With the estimated plant it is stable, with a peak of "
                    + Numbers.brief(found.bounds().peak(), 3)
                    + ".")
        .orElse(
            "The present controller is not stable with the estimated plant. If the real loop is, check the signs and units of loop.current: it acts on the set point minus the output.");
  }

  private static Optional<LoopCertificate> least(LoopModel model, Pid pid, Request request) {
    return Certifier.leastPeak(model, request.runner().regionTime(), pid, request.bounds())
        .certificate();
  }
}
