package io.github.dualgain.model;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.internal.Sizes;

/**
 * The cost xᵀQx + uᵀRu of one step of an experiment.
 *
 * @param state Q ⪰ 0, for the logged states; a 1×1 matrix stands for that multiple of I
 * @param input R ⪰ 0, likewise for the inputs
 */
public record Weights(Matrix state, Matrix input) {
  /** Refuses weights that are not symmetric and positive semidefinite. */
  public Weights {
    require("exploration.Q", state);
    require("exploration.R", input);
    if (state.maxAbs() == 0 && input.maxAbs() == 0) {
      throw new BadInputException(
          "exploration.Q and exploration.R are both zero, so no experiment is cheaper than another. Set one.");
    }
  }

  /**
   * Q = q I and R = r I.
   *
   * @param q the weight on each state's square
   * @param r the weight on each input's square
   */
  public static Weights of(double q, double r) {
    return new Weights(Matrix.diagonal(q), Matrix.diagonal(r));
  }

  /** The same at an estimate's sizes, with Q padded for its lags. */
  public Weights fittedTo(Estimate estimate) {
    int n = estimate.states();
    Matrix q =
        state.rows() == n ? state : sized("exploration.Q", state, estimate.outputs(), "state");
    return new Weights(
        Linear.pad(q, n, n), sized("exploration.R", input, estimate.inputs(), "input"));
  }

  /** Q^½, the symmetric root of the states' weight. */
  public Matrix stateRoot() {
    return Linear.squareRoot(state);
  }

  /** R^½, the symmetric root of the inputs' weight. */
  public Matrix inputRoot() {
    return Linear.squareRoot(input);
  }

  private static Matrix sized(String name, Matrix weight, int size, String kind) {
    Matrix full = weight.rows() == 1 ? Matrix.identity(size).times(weight.get(0, 0)) : weight;
    Sizes.require(
        name, full, size, size, "give one number, one for each " + kind + ", or a square matrix");
    return full;
  }

  private static void require(String name, Matrix weight) {
    if (weight.rows() == 0 || !Linear.isSymmetric(weight) || !Linear.isSemidefinite(weight)) {
      throw new BadInputException(
          name
              + " must be a number or a diagonal with nothing negative, or a symmetric positive semidefinite matrix.");
    }
  }
}
