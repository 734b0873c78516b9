package io.github.dualgain.loops.internal.design;

import io.github.dualgain.Matrix;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A model's equations at one frequency, in terms of the plant's signals v = [y; u].
 *
 * <p>Output i has the regressor Φᵢ v and the equation error wᵢ v. A plant of the region can make v
 * only if v* Πᵢ v ≤ 0 for each i, where Πᵢ = wᵢ* wᵢ − Rᵢ and Rᵢ = Φᵢ* Dᵢ⁻¹ Φᵢ.
 */
public final class Frequency {
  private final DesignCase source;
  private final Gains.Place place;
  private final LoopModel model;
  private final double omega;
  private final Complex difference;
  private final ComplexMatrix equations;
  private final ComplexMatrix[] uncertainties;

  /**
   * Evaluates the model.
   *
   * @param omega ω, from 0 to π, in radians per sample
   */
  public Frequency(LoopModel model, double omega) {
    this(DesignCase.of(model), omega);
  }

  /** The same under the case's own law. */
  public Frequency(DesignCase source, double omega) {
    this.source = source;
    model = source.model();
    int loops = model.loops();
    this.omega = omega;
    difference = Gains.Place.difference(omega);
    place = Gains.Place.at(source.law(), omega, difference);
    equations = new ComplexMatrix(loops, 2 * loops);
    uncertainties = new ComplexMatrix[loops];
    for (int i = 0; i < loops; i++) {
      OutputModel output = model.outputs().get(i);
      Matrix spread = output.spread();
      int row = i;
      ComplexMatrix root = new ComplexMatrix(output.parameters(), 2 * loops);
      equations.add(i, i, 1, 0);
      forEachLag(
          i,
          (index, signal, re, im) -> {
            double theta = output.theta().get(0, index);
            equations.add(row, signal, -theta * re, -theta * im);
            for (int k = 0; k < spread.columns(); k++) {
              root.add(k, signal, spread.get(index, k) * re, spread.get(index, k) * im);
            }
          });
      uncertainties[i] = root.adjointTimes(root);
    }
  }

  DesignCase source() {
    return source;
  }

  Gains.Place place() {
    return place;
  }

  /** The same region at another frequency. */
  Frequency at(double other) {
    return new Frequency(source, other);
  }

  /** ω, in radians per sample. */
  public double omega() {
    return omega;
  }

  /** p. */
  public int loops() {
    return equations.rows();
  }

  /** What clears the law of its integrator: g = 1 − z⁻¹, or 1 if it has none. */
  public Complex difference() {
    return source.law().integrates() ? difference : Complex.ONE;
  }

  /** W = [F, −B], p×2p, whose row i is wᵢ. */
  public ComplexMatrix equations() {
    return equations;
  }

  /** Φᵢ, d×2p. */
  public ComplexMatrix regressor(int output) {
    ComplexMatrix result =
        new ComplexMatrix(model.outputs().get(output).parameters(), 2 * model.loops());
    forEachLag(output, result::add);
    return result;
  }

  /** Rᵢ, 2p×2p. */
  public ComplexMatrix uncertainty(int output) {
    return uncertainties[output];
  }

  /** The estimate's response Ĝ, p×p, or null at a pole. */
  public @Nullable ComplexMatrix response() {
    ComplexMatrix inverse = equations.block(0, 0, loops(), loops()).inverse();
    return inverse == null
        ? null
        : inverse.times(equations.block(0, loops(), loops(), loops())).times(-1);
  }

  /** Hears that a regressor's entry is a signal of v times a power of z⁻¹. */
  private interface Lag {
    void accept(int index, int signal, double re, double im);
  }

  private void forEachLag(int output, Lag action) {
    OutputModel shape = model.outputs().get(output);
    double stepRe = 1 - difference.getReal();
    double stepIm = -difference.getImaginary();
    int index = 0;
    for (int j = -1; j < model.loops(); j++) {
      int first = j < 0 ? 1 : shape.firstLags().get(j);
      double re = first == 1 ? stepRe : Math.cos(first * omega);
      double im = first == 1 ? stepIm : -Math.sin(first * omega);
      for (int left = j < 0 ? shape.order() : shape.taps().get(j); left > 0; left--) {
        action.accept(index++, j < 0 ? output : model.loops() + j, re, im);
        double next = re * stepRe - im * stepIm;
        im = re * stepIm + im * stepRe;
        re = next;
      }
    }
  }
}
