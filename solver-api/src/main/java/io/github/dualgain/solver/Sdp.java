package io.github.dualgain.solver;

import java.util.List;

/**
 * An immutable semidefinite program: minimise c'x subject to Σ xᵢFᵢ − F₀ ⪰ 0 in every block.
 *
 * <p>Its dual maximises tr(F₀Y) subject to tr(FᵢY) = cᵢ and Y ⪰ 0. Indices start at 0.
 */
public final class Sdp {
  private final double[] objective;
  private final List<Block> blocks;

  private Sdp(double[] objective, List<Block> blocks) {
    this.objective = objective;
    this.blocks = blocks;
  }

  /**
   * The program with the finite objective c and at least one block.
   *
   * @param objective c, a value for each variable
   * @param blocks the inequalities
   * @throws IllegalArgumentException if there is no block, c is not finite, or a block has a
   *     variable that c lacks
   */
  public static Sdp of(double[] objective, List<Block> blocks) {
    if (blocks.isEmpty()) {
      throw new IllegalArgumentException("blocks: an SDP needs at least one");
    }
    for (int i = 0; i < objective.length; i++) {
      if (!Double.isFinite(objective[i])) {
        throw new IllegalArgumentException("objective: entry " + i + " is " + objective[i]);
      }
    }
    for (Block block : blocks) {
      if (block.lastVariable() >= objective.length) {
        throw new IllegalArgumentException(
            "blocks: variable "
                + block.lastVariable()
                + " is used, but the objective has only "
                + objective.length
                + " entries");
      }
    }
    return new Sdp(objective.clone(), List.copyOf(blocks));
  }

  /** The length of x. */
  public int variables() {
    return objective.length;
  }

  /** A copy of c. */
  public double[] objective() {
    return objective.clone();
  }

  /** The blocks, in order. */
  public List<Block> blocks() {
    return blocks;
  }
}
