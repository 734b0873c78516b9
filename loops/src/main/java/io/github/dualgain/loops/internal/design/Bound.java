package io.github.dualgain.loops.internal.design;

import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** The three responses to a load whose size is bounded at every frequency. */
public enum Bound {
  /** S, to the plant's input. */
  SENSITIVITY,
  /** T, to the controller's output. */
  COMPLEMENTARY,
  /** G S / g, from the load's changes to the output. Its bound is γ. */
  LOAD;

  /** All three. */
  static final List<Bound> ALL = List.of(values());

  /** O, p×2p, given Kn and g: the response is from X v to O v. */
  public ComplexMatrix output(ComplexMatrix numerator, Complex g) {
    int loops = numerator.rows();
    ComplexMatrix zero = ComplexMatrix.zeros(loops, loops);
    return switch (this) {
      case SENSITIVITY -> zero.beside(ComplexMatrix.identity(loops).times(g));
      case COMPLEMENTARY -> numerator.beside(zero);
      case LOAD -> ComplexMatrix.identity(loops).beside(zero);
    };
  }
}
