package io.github.dualgain.planning;

import io.github.dualgain.Matrix;
import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.lmi.Lmi;
import io.github.dualgain.lmi.LmiSolution;
import io.github.dualgain.planning.internal.sdp.ProbingDesign;
import io.github.dualgain.planning.internal.sdp.SdpQuery;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solution;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The SDP behind a plan, in scaled coordinates: to export, or to compare solvers on. */
public final class DesignProblem {
  private final SdpQuery<Map<String, Matrix>> query;

  private DesignProblem(SdpQuery<Map<String, Matrix>> query) {
    this.query = query;
  }

  static DesignProblem ofExperiment(SdpQuery<ProbingDesign> source, Estimate estimate) {
    return new DesignProblem(source.map(found -> gainsOf(found, estimate)));
  }

  static DesignProblem ofController(SdpQuery<Certificate> source) {
    return new DesignProblem(source.map(claim -> Map.of("K", claim.gain())));
  }

  private static Map<String, Matrix> gainsOf(ProbingDesign found, Estimate estimate) {
    Map<String, Matrix> gains = new LinkedHashMap<>();
    gains.put("Ke", found.gain());
    gains.put("covariance", found.covariance());
    found.schedule().ifPresent(schedule -> gains.put("K", schedule.gain()));
    found.schedule().ifPresent(schedule -> gains.put("Ks", schedule.schedulingGain(estimate)));
    return Collections.unmodifiableMap(gains);
  }

  /** The inequalities, which print as text and LaTeX. */
  public List<Lmi> constraints() {
    return query.problem().constraints();
  }

  /** The program that a solver gets. */
  public Sdp sdp() {
    return query.problem().toSdp();
  }

  /**
   * The gains at a solution of {@link #sdp()}, in the user's units: those among Ke, covariance, K
   * and Ks that the problem has. Empty if the point fails the check.
   */
  public Map<String, Matrix> gains(Solution solution) {
    LmiSolution point = query.problem().read(solution);
    return point.hasPoint() ? query.reader().apply(point) : Map.of();
  }
}
