package io.github.dualgain.planning;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Seeds;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Rate;
import io.github.dualgain.planning.internal.PlanContext;
import io.github.dualgain.planning.internal.rehearsal.Rehearsal;
import java.util.OptionalDouble;

/** What a {@link Strategy} is asked to plan for, and the tools that it may use. */
public final class Task {
  final PlanContext context;

  Task(PlanContext context) {
    this.context = context;
  }

  /** The present estimate. */
  public Estimate estimate() {
    return context.estimate();
  }

  /** The performance, at the estimate's sizes and with its target. */
  public Performance performance() {
    return context.performance();
  }

  /** The user's settings. */
  public Exploration exploration() {
    return context.exploration();
  }

  /** What exploring could gain. */
  public Prospects prospects() {
    return context.prospects();
  }

  /** The robust LQR, a safe gain to explore around. */
  public RobustLqr robustLqr() {
    return context.robustLqr();
  }

  /**
   * The worst cost of a step under the gain Ke and probing Σ; empty unless Ke is robustly stable.
   *
   * @param gain Ke, m×n
   * @param covariance Σ, m×m
   * @throws BadInputException if the sizes do not fit
   */
  public OptionalDouble stepCost(Matrix gain, Matrix covariance) {
    Design.of("", gain, covariance, 0, 0).requireFit(estimate());
    return context.stepCost(gain, covariance);
  }

  /**
   * How often a design meets the target on plants drawn from the posterior, always the same ones.
   *
   * @param design the experiment
   * @param draws how many plants
   * @throws BadInputException if there is no draw, or the design has other sizes
   */
  public Rate rehearse(Design design, int draws) {
    if (draws < 1) {
      throw new BadInputException("A rehearsal needs at least one draw, but got " + draws + ".");
    }
    design.requireFit(estimate());
    return new Rehearsal(context, Seeds.SHARE_SEARCH).rate(design, draws);
  }
}
