package io.github.dualgain.loops.model;

import io.github.dualgain.BadInputException;
import java.util.List;

/**
 * The plants that a log allows: those in which every output's equation lies in its region.
 *
 * @param outputs an equation for each of 1 to 4 outputs, each with as many inputs
 * @param delta δ: the true plant is missed with about this probability
 */
public record LoopModel(List<OutputModel> outputs, double delta) {
  /** The most loops that a plant may have. */
  public static final int MOST_LOOPS = 4;

  /**
   * Copies the list.
   *
   * @throws BadInputException if the plant is not square or too large, or δ is no probability
   */
  public LoopModel {
    outputs = List.copyOf(outputs);
    int loops = outputs.size();
    if (loops < 1
        || loops > MOST_LOOPS
        || outputs.stream().anyMatch(output -> output.taps().size() != loops)) {
      throw new BadInputException(
          "A loop model needs 1 to " + MOST_LOOPS + " outputs, and as many inputs.");
    }
    if (!(delta > 0 && delta < 1)) {
      throw new BadInputException("delta must lie between 0 and 1, but is " + delta + ".");
    }
  }

  /** p, the number of outputs, which is that of the inputs too. */
  public int loops() {
    return outputs.size();
  }

  /** The number of the plant's outputs. */
  public int outputCount() {
    return outputs.get(0).taps().size();
  }

  /**
   * The same with each region's radius multiplied.
   *
   * @param factor 0 takes the estimate as exact
   */
  public LoopModel withRadius(double factor) {
    return new LoopModel(
        outputs.stream()
            .map(output -> output.withRegion(output.theta(), output.spread().times(factor)))
            .toList(),
        delta);
  }
}
