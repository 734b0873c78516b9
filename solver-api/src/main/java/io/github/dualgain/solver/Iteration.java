package io.github.dualgain.solver;

/**
 * A back end's own account of one iteration, for progress displays.
 *
 * @param number counts from 1
 * @param objective c'x
 * @param dualObjective tr(F₀Y)
 * @param primalResidual how far x is from feasible, relative
 * @param dualResidual how far Y is from feasible, relative
 * @param gap the relative duality gap
 */
public record Iteration(
    int number,
    double objective,
    double dualObjective,
    double primalResidual,
    double dualResidual,
    double gap) {}
