package io.github.dualgain.model;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.internal.Sizes;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What the closed loop must achieve from the disturbance w to the output z = C x + D u + Dw w.
 *
 * <p>That is an L2 gain below γ, or the quadratic performance Σ [w; z]ᵀ [Qp Sp; Spᵀ Rp] [w; z] &lt;
 * 0. The second is the first in disguise: with G = Sp Rp⁻¹ Spᵀ − Qp, it holds exactly if the gain
 * from G^½ w to Rp^½ (z + Rp⁻¹ Spᵀ w) is below 1. For a quadratic specification, every γ in this
 * library is that gain, and the target is 1.
 */
public final class Performance {
  /**
   * The weights of a quadratic specification.
   *
   * @param qp symmetric, with a row for each logged state
   * @param sp a row for each logged state, and a column for each output
   * @param rp positive definite, with a row for each output
   */
  public record Quadratic(Matrix qp, Matrix sp, Matrix rp) {
    /** Refuses weights that no closed loop could satisfy. */
    public Quadratic {
      if (!Linear.isSymmetric(qp) || !Linear.isSymmetric(rp) || Linear.cholesky(rp).isEmpty()) {
        throw new BadInputException(
            "performance.Qp must be symmetric, and performance.Rp symmetric and positive definite.");
      }
      Sizes.require(
          "performance.Sp",
          sp,
          qp.rows(),
          rp.rows(),
          "a row for each of Qp's, a column for each of Rp's");
      qp = Linear.symmetrise(qp);
      rp = Linear.symmetrise(rp);
      if (Linear.cholesky(disturbanceWeight(qp, sp, rp)).isEmpty()) {
        throw new BadInputException(
            "No closed loop can meet performance.Qp, Sp and Rp, because Sp Rp⁻¹ Spᵀ − Qp is not positive definite."
                + " Check the signs: an L2 gain γ is Qp = −γI, Sp = 0, Rp = I/γ.");
      }
    }

    /** G = Sp Rp⁻¹ Spᵀ − Qp. */
    public Matrix disturbanceWeight() {
      return disturbanceWeight(qp, sp, rp);
    }

    private static Matrix disturbanceWeight(Matrix qp, Matrix sp, Matrix rp) {
      return Linear.sandwich(sp, Linear.inverseDefinite(rp)).minus(qp);
    }
  }

  private final Matrix c;
  private final Matrix d;
  private final @Nullable Matrix dw;
  private final @Nullable Quadratic quadratic;
  private final OptionalDouble gamma;

  private Performance(
      Matrix c,
      Matrix d,
      @Nullable Matrix dw,
      @Nullable Quadratic quadratic,
      OptionalDouble gamma) {
    Sizes.require("performance.C", c, Math.max(1, c.rows()), c.columns(), "at least one row");
    Sizes.require("performance.D", d, c.rows(), d.columns(), "a row for each row of performance.C");
    if (c.maxAbs() == 0 && d.maxAbs() == 0) {
      throw new BadInputException(
          "performance.C and performance.D are both zero, so there is nothing to control. Weight a state.");
    }
    this.c = c;
    this.d = d;
    this.dw = dw;
    this.quadratic = quadratic;
    this.gamma = gamma;
  }

  /**
   * An L2 gain below γ, from the disturbance w to z = C x + D u.
   *
   * @param c C, with a column for each logged state
   * @param d D, with C's rows and a column for each input
   * @param gamma the target, in z's unit for each unit of w
   * @throws BadInputException if the sizes do not fit, or γ is not positive
   */
  public static Performance l2Gain(Matrix c, Matrix d, double gamma) {
    return l2Gain(c, d).withGamma(gamma);
  }

  /**
   * An L2 gain whose target the planner picks: the geometric mean of gammaNow and gammaNominal.
   *
   * @param c C, with a column for each logged state
   * @param d D, with C's rows and a column for each input
   * @throws BadInputException if the sizes do not fit
   */
  public static Performance l2Gain(Matrix c, Matrix d) {
    return new Performance(c, d, null, null, OptionalDouble.empty());
  }

  /**
   * An L2 gain of z = [Q^½ x; R^½ u], with no target yet.
   *
   * @param weights Q and R
   * @param estimate gives the numbers of states and inputs
   * @throws BadInputException if the weights have other sizes
   */
  public static Performance l2Gain(Weights weights, Estimate estimate) {
    Weights sized = weights.fittedTo(estimate);
    int n = weights.state().rows() == estimate.states() ? estimate.states() : estimate.outputs();
    Matrix roots = Linear.blockDiagonal(sized.stateRoot().block(0, 0, n, n), sized.inputRoot());
    return l2Gain(
        roots.block(0, 0, roots.rows(), n), roots.block(0, n, roots.rows(), estimate.inputs()));
  }

  /**
   * Quadratic performance: the sum of [w; z]ᵀ [Qp Sp; Spᵀ Rp] [w; z] is negative, for z = C x + D
   * u.
   *
   * @param c C, with p rows and a column for each logged state
   * @param d D, with p rows and a column for each input
   * @param qp Qp, r×r for r disturbances
   * @param sp Sp, r×p
   * @param rp Rp, p×p and positive definite
   * @throws BadInputException if the sizes do not fit, or no controller could meet the weights
   */
  public static Performance quadratic(Matrix c, Matrix d, Matrix qp, Matrix sp, Matrix rp) {
    Sizes.requireSquare("performance.Rp", rp, c.rows(), "row of performance.C");
    return new Performance(c, d, null, new Quadratic(qp, sp, rp), OptionalDouble.of(1));
  }

  /**
   * The same with the direct term Dw, which is otherwise 0.
   *
   * @param newDw Dw, with C's rows and a column for each disturbance
   * @throws BadInputException if its rows differ from C's
   */
  public Performance withFeedthrough(Matrix newDw) {
    Sizes.require(
        "performance.Dw", newDw, c.rows(), newDw.columns(), "a row for each row of performance.C");
    return new Performance(c, d, newDw, quadratic, gamma);
  }

  /** The same with another target. */
  public Performance withGamma(double target) {
    if (!(target > 0 && Double.isFinite(target))) {
      throw new BadInputException(
          "performance.gamma must be a positive number, but is " + target + ".");
    }
    return new Performance(c, d, dw, quadratic, OptionalDouble.of(target));
  }

  /** The same, checked against an estimate's sizes, with C padded for its lags and Dw filled in. */
  public Performance fittedTo(Estimate estimate) {
    return fittedTo(estimate.states(), estimate.inputs(), estimate.outputs());
  }

  /**
   * The same for a model of given sizes.
   *
   * @param states n, lags included
   * @param inputs m
   * @param disturbances r, the logged states
   * @throws BadInputException if the matrices do not suit those sizes
   */
  public Performance fittedTo(int states, int inputs, int disturbances) {
    if (c.columns() != states) {
      Sizes.require(
          "performance.C", c, c.rows(), disturbances, "a column for each state in data.states");
    }
    Sizes.require("performance.D", d, c.rows(), inputs, "a column for each input in data.inputs");
    Matrix direct = dw == null ? Matrix.zeros(c.rows(), disturbances) : dw;
    Sizes.require(
        "performance.Dw", direct, c.rows(), disturbances, "a column for each state in data.states");
    if (quadratic != null) {
      Sizes.requireSquare("performance.Qp", quadratic.qp, disturbances, "state in data.states");
    }
    return new Performance(Linear.pad(c, c.rows(), states), d, direct, quadratic, gamma);
  }

  /** C of z = C x + D u + Dw w. */
  public Matrix c() {
    return c;
  }

  /** D, the input's part in z. */
  public Matrix d() {
    return d;
  }

  /** Dw, if it was given or this was fitted to a model. */
  public Optional<Matrix> dw() {
    return Optional.ofNullable(dw);
  }

  /** Qp, Sp and Rp; empty for a plain L2 gain. */
  public Optional<Quadratic> weights() {
    return Optional.ofNullable(quadratic);
  }

  /** The target γ, if there is one yet. */
  public OptionalDouble gamma() {
    return gamma;
  }
}
