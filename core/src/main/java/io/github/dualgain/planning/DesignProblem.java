package io.github.dualgain.planning;

import io.github.dualgain.Matrix;
import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.design.Posed;
import io.github.dualgain.internal.design.Probe;
import io.github.dualgain.lmi.Lmi;
import io.github.dualgain.lmi.LmiSolution;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solution;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The SDP behind a plan, in scaled coordinates: to export, or to compare solvers on. */
public final class DesignProblem {
  private final Posed<Map<String, Matrix>> posed;

  private DesignProblem(Posed<Map<String, Matrix>> posed) {
    this.posed = posed;
  }

  static DesignProblem ofExperiment(Posed<Probe> source, Estimate estimate) {
    return new DesignProblem(
        new Posed<>(
            source.problem(),
            source
                .reader()
                .andThen(
                    probe -> {
                      Map<String, Matrix> gains = new LinkedHashMap<>();
                      gains.put("Ke", probe.gain());
                      gains.put("covariance", probe.covariance());
                      probe
                          .schedule()
                          .ifPresent(
                              schedule -> {
                                gains.put("K", schedule.gain());
                                gains.put("Ks", schedule.schedulingGain(estimate));
                              });
                      return Collections.unmodifiableMap(gains);
                    })));
  }

  static DesignProblem ofController(Posed<Certificate> source) {
    return new DesignProblem(
        new Posed<>(source.problem(), source.reader().andThen(claim -> Map.of("K", claim.gain()))));
  }

  /** The inequalities, which print as text and LaTeX. */
  public List<Lmi> constraints() {
    return posed.problem().constraints();
  }

  /** The program that a solver gets. */
  public Sdp sdp() {
    return posed.problem().toSdp();
  }

  /**
   * The gains at a solution of {@link #sdp()}, in the user's units: those among Ke, covariance, K
   * and Ks that the problem has. Empty if the point fails the check.
   */
  public Map<String, Matrix> gains(Solution solution) {
    LmiSolution point = posed.problem().read(solution);
    return point.hasPoint() ? posed.reader().apply(point) : Map.of();
  }
}
