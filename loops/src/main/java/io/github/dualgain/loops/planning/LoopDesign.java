package io.github.dualgain.loops.planning;

import io.github.dualgain.BadInputException;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.model.Rate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * All that planning found, as plain values that a file can hold.
 *
 * @param strategy the strategy that made it; never auto
 * @param reason a sentence or two on why it is as it is
 * @param gamma the target γ; infinite if any certificate will do
 * @param probing the experiment; under rounds, its next part
 * @param share the share of the forecast information that would just meet the target, if the
 *     estimate did not move
 * @param assurance how often the target was met in fresh rehearsals, if any were run. Under rounds,
 *     it is that of one experiment with all the steps.
 * @param forecast the controller to expect, if there is one; under rounds, after all parts
 * @param roundsCost under auto and in the first part of rounds: the mean cost of rounds, as a share
 *     of what one experiment costs in all
 * @param reserve under rounds, the cost that the later parts may spend together; otherwise 0
 * @param warnings sentences for the user, the estimate's included
 */
public record LoopDesign(
    LoopStrategy strategy,
    String reason,
    double gamma,
    Probing probing,
    OptionalDouble share,
    Optional<Rate> assurance,
    Optional<Expectation> forecast,
    OptionalDouble roundsCost,
    double reserve,
    List<String> warnings) {
  /**
   * The best controller after the experiment, if the estimate does not move. Nothing is proved.
   *
   * @param pid its gains
   * @param gamma its γ on the forecast region
   * @param settlingTime on the estimate, after a step of the set point, in the log's unit of time
   * @param crossover where its loop's gain on the estimate falls through 1, in radians per unit of
   *     the log's time
   */
  public record Expectation(Pid pid, double gamma, double settlingTime, double crossover) {}

  /**
   * Copies the list.
   *
   * @throws BadInputException if the target is not positive, or the reserve is negative
   */
  public LoopDesign {
    warnings = List.copyOf(warnings);
    if (!(gamma > 0 && reserve >= 0)) {
      throw new BadInputException(
          "A plan needs a positive gamma, and a reserve of 0 or more. Make the plan again.");
    }
  }
}
