package io.github.dualgain.loops.internal.design;

import io.github.dualgain.Matrix;
import io.github.dualgain.loops.model.internal.LawForm;
import io.github.dualgain.loops.model.internal.LinearLaw;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A controller's gains, in scaled signals and in samples. Immutable. */
public final class Gains {
  private final List<Matrix> terms;
  private final double filter;

  /** Most designs have one form, so the last law is kept. A race only makes it anew. */
  private @Nullable Made made;

  private record Made(LawForm form, LinearLaw law) {}

  /**
   * Where a law is evaluated. The result is factor · g K, or factor · K without integral action.
   *
   * @param g 1 − z⁻¹, for the controller's own samples
   */
  record Place(LawForm law, Complex g, Complex factor) {
    /** Gives K(−1). */
    static Place nyquist(LawForm law) {
      return own(law, Math.PI);
    }

    /** Gives K at a frequency in radians per sample of the controller. */
    static Place own(LawForm law, double omega) {
      Complex g = omega == Math.PI ? new Complex(2) : difference(omega);
      return new Place(law, g, law.integrates() ? g.reciprocal() : Complex.ONE);
    }

    /** Gives Kn at a frequency of the model. A faster controller counts with its own hold. */
    static Place at(LawForm law, double omega, Complex g) {
      double rate = law.rate();
      if (rate == 1) {
        return new Place(law, g, Complex.ONE);
      }
      Complex own = difference(rate * omega);
      return new Place(
          law,
          own,
          law.integrates()
              ? new Complex(1 / rate)
              : omega == 0 ? Complex.ONE : own.divide(g).divide(rate));
    }

    static Complex difference(double omega) {
      double halfSine = Math.sin(omega / 2);
      return new Complex(2 * halfSine * halfSine, Math.sin(omega));
    }
  }

  /**
   * Takes the gains in a {@link LawForm}'s order.
   *
   * @param filter its time constant, in samples
   */
  public Gains(List<Matrix> terms, double filter) {
    this.terms = terms;
    this.filter = filter;
  }

  public List<Matrix> terms() {
    return terms;
  }

  public Matrix kp() {
    return terms.get(0);
  }

  public Matrix ki() {
    return terms.get(1);
  }

  public Matrix kd() {
    return terms.get(2);
  }

  public double filter() {
    return filter;
  }

  /** Kn = g K. */
  public ComplexMatrix numerator(Frequency point) {
    return at(point.place());
  }

  /** X = [Kn, g I]: X v is the change of the load. */
  public ComplexMatrix loadChange(Frequency point) {
    return numerator(point).beside(ComplexMatrix.identity(kp().rows()).times(point.difference()));
  }

  /** The law in a form. */
  public LinearLaw law(LawForm form) {
    Made known = made;
    if (known == null || !known.form.equals(form)) {
      known = new Made(form, form.law(terms, filter, 1));
      made = known;
    }
    return known.law;
  }

  ComplexMatrix at(Place place) {
    ComplexMatrix sum = new ComplexMatrix(kp().rows(), kp().columns());
    for (LinearLaw.Term term : law(place.law).terms()) {
      Complex basis = basis(term, place);
      for (int i = 0; i < sum.rows(); i++) {
        for (int j = 0; j < sum.columns(); j++) {
          double gain = term.gain().get(i, j);
          sum.add(i, j, gain * basis.getReal(), gain * basis.getImaginary());
        }
      }
    }
    return sum;
  }

  /** What a term's gain is multiplied by. */
  static Complex basis(LinearLaw.Term term, Place place) {
    Complex ratio = value(term.numerator(), place.g).multiply(place.factor);
    return (term.integrates() || !place.law.integrates() ? ratio : ratio.multiply(place.g))
        .divide(value(term.denominator(), place.g));
  }

  private static Complex value(double[] polynomial, Complex g) {
    double re = 0;
    double im = 0;
    for (int k = polynomial.length - 1; k >= 0; k--) {
      double next = re * g.getReal() - im * g.getImaginary() + polynomial[k];
      im = re * g.getImaginary() + im * g.getReal();
      re = next;
    }
    return new Complex(re, im);
  }
}
