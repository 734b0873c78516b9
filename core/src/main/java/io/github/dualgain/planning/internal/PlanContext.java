package io.github.dualgain.planning.internal;

import io.github.dualgain.Matrix;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Lazy;
import io.github.dualgain.model.Limits;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Weights;
import io.github.dualgain.planning.Exploration;
import io.github.dualgain.planning.Prospects;
import io.github.dualgain.planning.RobustLqr;
import io.github.dualgain.planning.internal.sdp.ExperimentSpec;
import io.github.dualgain.planning.internal.sdp.SolverFrame;
import io.github.dualgain.planning.internal.sdp.SolverSession;
import io.github.dualgain.planning.internal.sdp.StepCost;
import io.github.dualgain.solver.Solver;
import java.util.OptionalDouble;

/**
 * One estimate, target and set of settings, with what every step of planning needs of them.
 *
 * @param services the planner's
 * @param frame the estimate and the performance
 * @param exploration the user's settings
 * @param weights their Q and R, at the estimate's sizes
 * @param limits their limits, with a range for every input and logged state
 * @param lazyProspects solved once for all targets
 * @param lazyLqr likewise
 */
public record PlanContext(
    PlannerServices services,
    SolverFrame frame,
    Exploration exploration,
    Weights weights,
    Limits limits,
    Lazy<Prospects> lazyProspects,
    Lazy<RobustLqr> lazyLqr) {
  /** Checks the settings against the estimate's sizes. Nothing is solved yet. */
  public PlanContext(PlannerServices services, SolverFrame frame, Exploration exploration) {
    this(
        services,
        frame,
        exploration,
        exploration.weights().fittedTo(frame.estimate()),
        exploration.limits().fittedTo(frame.estimate()),
        new Lazy<>(() -> Reachability.prospects(frame, services.solver())),
        new Lazy<>(() -> solveLqr(services.solver(), frame, exploration.weights())));
  }

  /** The present estimate. */
  public Estimate estimate() {
    return frame.estimate();
  }

  /** The performance, at the estimate's sizes and with its target. */
  public Performance performance() {
    return frame.performance();
  }

  /** What exploring could gain. */
  public Prospects prospects() {
    return lazyProspects.get();
  }

  /** The robust LQR, a safe gain to explore around. */
  public RobustLqr robustLqr() {
    return lazyLqr.get();
  }

  /**
   * The worst cost of a step under the gain Ke and probing Σ; empty unless Ke is robustly stable.
   */
  public OptionalDouble stepCost(Matrix gain, Matrix covariance) {
    return Reachability.unbox(new StepCost(frame, weights).of(gain, covariance).solve(session()));
  }

  public PlanContext withTarget(double gamma) {
    return new PlanContext(
        services, frame.withGamma(gamma), exploration, weights, limits, lazyProspects, lazyLqr);
  }

  public double target() {
    return frame.target();
  }

  public SolverSession session() {
    return new SolverSession(services.solver());
  }

  public ExperimentSpec spec(int steps) {
    return new ExperimentSpec(frame, weights, limits, robustLqr().gain(), steps);
  }

  public static RobustLqr solveLqr(Solver solver, SolverFrame frame, Weights weights) {
    SolverSession session = new SolverSession(solver);
    return new StepCost(frame, weights.fittedTo(frame.estimate()))
        .lqr()
        .solve(session)
        .orElseThrow(
            () ->
                new UnreachableTargetException(
                    Reachability.whyNoController(frame, session, solver)));
  }
}
