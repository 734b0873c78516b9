package io.github.dualgain.loops.planning;

import io.github.dualgain.Matrix;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.lmi.Lmi;
import io.github.dualgain.lmi.LmiProblem;
import io.github.dualgain.lmi.LmiSolution;
import io.github.dualgain.loops.internal.design.Design;
import io.github.dualgain.loops.internal.probing.PowerLimits;
import io.github.dualgain.loops.internal.probing.SpectrumSdp;
import io.github.dualgain.loops.internal.probing.SpectrumShape;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.planning.internal.HoldingController;
import io.github.dualgain.loops.planning.internal.PlanRequest;
import io.github.dualgain.loops.planning.internal.ProbingLimits;
import io.github.dualgain.loops.planning.internal.experiment.ExpectedResult;
import io.github.dualgain.loops.planning.internal.experiment.Rounds;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solution;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The SDP behind a loop's plan, in scaled coordinates: to export, or to compare solvers on. */
public final class LoopDesignProblem {
  /** The spectrum is the best already, so the limits on a step hardly bind. */
  private static final double REACH = 1;

  private final PlanRequest request;
  private final SpectrumSdp posed;
  private final LmiProblem problem;
  private final boolean choosesSpectrum;

  /** Poses the SDP at a plan's own spectrum and cost. A baseline's spectrum stays fixed in it. */
  LoopDesignProblem(PlanRequest request, LoopDesign design) {
    this.request = request;
    Probing probing = design.probing();
    SpectrumShape shape =
        ExpectedResult.shape(
            request, probing, request.fitted().nominal().orElseThrow(LoopDesignProblem::none));
    double power =
        design.strategy() == LoopStrategy.ROUNDS ? Rounds.parts(request.exploration()) : 1;
    Design at = shape.expected(power).orElseThrow(LoopDesignProblem::none);
    double[] spectrum = shape.spectrum(power);
    choosesSpectrum = probing.steps() > 0 && design.strategy() != LoopStrategy.WHITE;
    Optional<PowerLimits> powerLimits = Optional.empty();
    if (choosesSpectrum) {
      PowerLimits limits =
          new ProbingLimits(
                  request,
                  HoldingController.keep(request.fitted(), probing.holder()),
                  probing.steps())
              .powerLimits();
      // The signal's real crest factor may have allowed more than the limits assume.
      double over = Math.max(1, 1 / limits.mostPower(shape.forecast(), spectrum));
      powerLimits =
          Optional.of(limits.times(over).withBudget(limits.cost(shape.forecast(), spectrum)));
    }
    posed = new SpectrumSdp(shape.forecast(), spectrum, at, powerLimits, REACH);
    problem = posed.problem();
  }

  private static UnreachableTargetException none() {
    return new UnreachableTargetException(
        "No controller is forecast for this plan, so no SDP stands behind it. Allow a longer or stronger experiment.");
  }

  /** The inequalities, which print as text and LaTeX. */
  public List<Lmi> constraints() {
    return problem.constraints();
  }

  /** The program that a solver gets. */
  public Sdp sdp() {
    return problem.toSdp();
  }

  /**
   * Kp, Ki and Kd at a solution of {@link #sdp()} and, if the SDP chooses it, the spectrum: a row
   * for each band and a column for each input. All are in the user's units.
   *
   * @return empty if the point fails the check
   */
  public Map<String, Matrix> gains(Solution solution) {
    LmiSolution point = problem.read(solution);
    if (!point.hasPoint()) {
      return Map.of();
    }
    Pid pid = request.fitted().scaling().pid(posed.gains(point));
    Map<String, Matrix> gains = new LinkedHashMap<>();
    gains.put("Kp", pid.kp());
    gains.put("Ki", pid.ki());
    gains.put("Kd", pid.kd());
    if (choosesSpectrum) {
      double[] powers = posed.spectrum(point);
      int loops = pid.loops();
      gains.put(
          "spectrum",
          Matrix.build(
              powers.length / loops,
              loops,
              (band, j) -> powers[band * loops + j] * Math.pow(request.scale(loops + j), 2)));
    }
    return Collections.unmodifiableMap(gains);
  }
}
