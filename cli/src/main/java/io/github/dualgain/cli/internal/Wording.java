package io.github.dualgain.cli.internal;

import io.github.dualgain.model.Performance;

/**
 * The sentences in which summaries and reports differ between the kinds of controller.
 *
 * @param gammaRemark what a summary must add about γ; empty if it is the usual one
 * @param gamma what γ stands for, in a report
 * @param cost what the cost of a step is
 * @param drawnPlants what the simulated plants are like
 */
public record Wording(String gammaRemark, String gamma, String cost, String drawnPlants) {
  /** Those for PID loops. */
  public static final Wording LOOP =
      new Wording(
          "",
          "Here γ is about the integrated error after a unit step of a load, so a lower γ is a faster loop.",
          "The cost is the mean of yᵀQy + uᵀRu in one step of the experiment, on the estimate.",
          "The simulated plants are linear, with the noise that the log shows");

  /** Those for state feedback. */
  public static Wording of(Performance performance) {
    boolean quadratic = performance.weights().isPresent();
    return new Wording(
        quadratic
            ? "For Qp, Sp and Rp, gamma is a normalised gain: the specification holds where it is 1 or less."
            : "",
        quadratic
            ? "Here γ measures your quadratic specification, which holds when γ is 1 or less."
            : "The gain γ is the most that the controlled plant can amplify a disturbance, so lower is better.",
        "The cost is a bound on the mean of xᵀQx + uᵀRu in one step of the experiment.",
        "The simulated plants are linear with white noise");
  }
}
