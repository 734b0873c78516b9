package io.github.dualgain.loops.planning.internal.run;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.internal.StateSpace;
import io.github.dualgain.loops.model.internal.LinearLaw;
import java.util.Optional;

/** Runs a controller backwards: from its output to the error that causes it. */
public final class InverseLaw {
  private InverseLaw() {}

  /**
   * A row of errors for each row of the law's outputs, from rest. Empty if the inverse does not
   * exist, or grows without bound.
   */
  public static Optional<Matrix> errors(LinearLaw controller, Matrix outputs) {
    StateSpace law = controller.realisation();
    Matrix direct;
    try {
      direct = law.d().inverse();
    } catch (ArithmeticException | BadInputException singular) {
      return Optional.empty();
    }
    Matrix advance = law.a().minus(law.b().times(direct).times(law.c()));
    // An integrator that no error feeds stays at rest, so a pole at 1 does no harm.
    if (advance.rows() > 0 && Linear.spectralRadius(advance) >= 1 + 1e-9) {
      return Optional.empty();
    }
    Matrix state = Matrix.zeros(advance.rows(), 1);
    double[][] errors = new double[outputs.rows()][];
    for (int t = 0; t < errors.length; t++) {
      Matrix error =
          direct.times(
              outputs.block(t, 0, 1, direct.rows()).transpose().minus(law.c().times(state)));
      state = law.a().times(state).plus(law.b().times(error));
      errors[t] = error.flatten();
    }
    return Optional.of(Matrix.build(errors.length, direct.rows(), (t, i) -> errors[t][i]));
  }
}
