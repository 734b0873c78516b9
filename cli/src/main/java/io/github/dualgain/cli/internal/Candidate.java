package io.github.dualgain.cli.internal;

import io.github.dualgain.planning.Comparison;
import java.util.Optional;

/**
 * A row of a trade-off or of a comparison: a target or a strategy that was tried.
 *
 * @param strategy the strategy that was asked for
 * @param gamma the target that was asked for; NaN if that was left to the plan
 * @param plan its plan, if it has one
 * @param refusal why it has none
 * @param results how the plan did in simulated runs, if there were any
 */
public record Candidate(
    String strategy,
    double gamma,
    Optional<PlanFigures> plan,
    String refusal,
    Optional<Comparison.Results> results) {}
