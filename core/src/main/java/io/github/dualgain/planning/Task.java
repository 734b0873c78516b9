package io.github.dualgain.planning;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Lazy;
import io.github.dualgain.internal.Seeds;
import io.github.dualgain.internal.design.Attempts;
import io.github.dualgain.internal.design.Brief;
import io.github.dualgain.internal.design.Frame;
import io.github.dualgain.internal.design.StepCost;
import io.github.dualgain.model.Limits;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Rate;
import io.github.dualgain.model.Weights;
import io.github.dualgain.solver.Solver;
import java.util.OptionalDouble;

/** What a {@link Strategy} is asked to plan for, and the tools that it may use. */
public final class Task {
  private final Planner planner;
  private final Frame frame;
  private final Exploration exploration;
  private final Weights weights;
  private final Limits limits;
  private final Lazy<Prospects> prospects;
  private final Lazy<RobustLqr> lqr;

  Task(Planner planner, Frame frame, Exploration exploration) {
    this(
        planner,
        frame,
        exploration,
        new Lazy<>(() -> Prospects.of(frame, planner.solver())),
        new Lazy<>(() -> solveLqr(planner.solver(), frame, exploration.weights())));
  }

  private Task(
      Planner planner,
      Frame frame,
      Exploration exploration,
      Lazy<Prospects> prospects,
      Lazy<RobustLqr> lqr) {
    this.planner = planner;
    this.frame = frame;
    this.exploration = exploration;
    weights = exploration.weights().fittedTo(frame.estimate());
    limits = exploration.limits().fittedTo(frame.estimate());
    this.prospects = prospects;
    this.lqr = lqr;
  }

  /** The present estimate. */
  public Estimate estimate() {
    return frame.estimate();
  }

  /** The performance, at the estimate's sizes and with its target. */
  public Performance performance() {
    return frame.performance();
  }

  /** The user's settings. */
  public Exploration exploration() {
    return exploration;
  }

  /** What exploring could gain. */
  public Prospects prospects() {
    return prospects.get();
  }

  /** The robust LQR, a safe gain to explore around. */
  public RobustLqr robustLqr() {
    return lqr.get();
  }

  /**
   * The worst cost of a step under the gain Ke and probing Σ; empty unless Ke is robustly stable.
   */
  public OptionalDouble stepCost(Matrix gain, Matrix covariance) {
    Design.of("", gain, covariance, 0, 0).requireFit(estimate());
    return new StepCost(frame, weights)
        .of(gain, covariance)
        .solve(attempts())
        .map(OptionalDouble::of)
        .orElse(OptionalDouble.empty());
  }

  /**
   * How often a design meets the target on plants drawn from the posterior, always the same ones.
   */
  public Rate rehearse(Design design, int draws) {
    if (draws < 1) {
      throw new BadInputException("A rehearsal needs at least one draw, but got " + draws + ".");
    }
    return new Rehearsal(this, Seeds.SHARE_SEARCH).rate(design, draws);
  }

  Task withTarget(double gamma) {
    return new Task(planner, frame.withGamma(gamma), exploration, prospects, lqr);
  }

  Planner planner() {
    return planner;
  }

  Frame frame() {
    return frame;
  }

  double target() {
    return frame.target();
  }

  Weights weights() {
    return weights;
  }

  Limits limits() {
    return limits;
  }

  Attempts attempts() {
    return new Attempts(planner.solver());
  }

  Brief brief(int steps) {
    return new Brief(frame, weights, limits, robustLqr().gain(), steps);
  }

  static RobustLqr solveLqr(Solver solver, Frame frame, Weights weights) {
    Attempts attempts = new Attempts(solver);
    return new StepCost(frame, weights.fittedTo(frame.estimate()))
        .lqr()
        .solve(attempts)
        .map(found -> new RobustLqr(found.gain(), found.cost()))
        .orElseThrow(
            () ->
                new UnreachableTargetException(Prospects.whyNoController(frame, attempts, solver)));
  }
}
