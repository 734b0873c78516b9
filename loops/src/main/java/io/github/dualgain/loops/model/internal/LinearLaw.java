package io.github.dualgain.loops.model.internal;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.internal.StateSpace;
import io.github.dualgain.loops.model.Pid;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A linear controller u = K (r − y): a sum of gain matrices, each times a ratio of polynomials in g
 * = 1 − z⁻¹. It is affine in those gains. The design and the proof each evaluate it themselves.
 *
 * @param terms at least one, all with gains of the same shape
 */
public record LinearLaw(List<Term> terms) {
  /**
   * The gain times numerator / denominator, and divided by g if it integrates.
   *
   * @param gain a row for each input, and a column for each output
   * @param numerator by rising power of g
   * @param denominator likewise. Its roots must be stable.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared, and its arrays never change.
  public record Term(Matrix gain, double[] numerator, double[] denominator, boolean integrates) {
    /** Whether it acts on an input. */
    public boolean drives(int input) {
      return gain.block(input, 0, 1, gain.columns()).maxAbs() > 0;
    }
  }

  /** The certified law of a PID. */
  public static LinearLaw of(Pid pid) {
    return LawForm.PID.law(
        List.of(pid.kp(), pid.ki(), pid.kd()), pid.filterTime(), pid.sampleTime());
  }

  public int inputs() {
    return terms.get(0).gain.rows();
  }

  public int outputs() {
    return terms.get(0).gain.columns();
  }

  /** Whether an input has integral action. */
  public boolean integrates(int input) {
    return terms.stream().anyMatch(term -> term.integrates && term.drives(input));
  }

  /** From the errors to the inputs. Each term has states for each input that it acts on. */
  public StateSpace realisation() {
    return realisation(Collections.nCopies(terms.size(), 1.0));
  }

  /** The same states, for errors that each term sees with a weight of its own. */
  public StateSpace realisation(List<Double> weights) {
    Matrix a = Matrix.zeros(0, 0);
    Matrix b = Matrix.zeros(0, outputs());
    Matrix c = Matrix.zeros(inputs(), 0);
    Matrix d = Matrix.zeros(inputs(), outputs());
    for (int t = 0; t < terms.size(); t++) {
      Term term = terms.get(t);
      int shift = term.integrates ? 1 : 0;
      int order = Math.max(term.numerator.length, term.denominator.length + shift) - 1;
      double[] top = byLag(term.numerator, 0, order);
      double[] bottom = byLag(term.denominator, shift, order);
      Matrix gain = term.gain.times(weights.get(t) / bottom[0]);
      d = d.plus(gain.times(top[0]));
      for (int input : IntStream.range(0, inputs()).filter(term::drives).toArray()) {
        a =
            Linear.blockDiagonal(
                a,
                Matrix.build(
                    order,
                    order,
                    (i, j) -> j == 0 ? 0 - bottom[i + 1] / bottom[0] : j == i + 1 ? 1 : 0));
        b =
            b.above(
                Matrix.build(
                    order,
                    outputs(),
                    (i, j) ->
                        (top[i + 1] - top[0] * bottom[i + 1] / bottom[0]) * gain.get(input, j)
                            + 0.0));
        c = c.beside(Matrix.build(inputs(), order, (i, j) -> i == input && j == 0 ? 1 : 0));
      }
    }
    return new StateSpace(a, b, c, d);
  }

  /** The coefficients in z⁻¹ of a polynomial in g, times g to a power. */
  private static double[] byLag(double[] inG, int power, int order) {
    double[] sum = new double[order + 1];
    for (int k = inG.length - 1; k >= -power; k--) {
      for (int lag = order; lag > 0; lag--) {
        sum[lag] -= sum[lag - 1];
      }
      sum[0] += k < 0 ? 0 : inG[k];
    }
    return sum;
  }
}
