package io.github.dualgain.loops.planning.internal.run;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.loops.model.Pid;
import java.util.Optional;

/** Runs a PID backwards: from its output to the error that causes it. */
public final class InversePid {
  private final Pid pid;

  /** Kd / (Tf + T). */
  private final Matrix derivativeGain;

  /** The inverse of the gain with which an error acts at once. */
  private final Matrix direct;

  private InversePid(Pid pid) {
    this.pid = pid;
    derivativeGain = pid.kd().times(1 / (pid.filterTime() + pid.sampleTime()));
    direct = pid.kp().plus(pid.ki().times(pid.sampleTime())).plus(derivativeGain).inverse();
  }

  /** The inverse, unless it does not exist or grows without bound. */
  public static Optional<InversePid> of(Pid pid) {
    try {
      return Optional.of(new InversePid(pid)).filter(InversePid::isStable);
    } catch (ArithmeticException | BadInputException singular) {
      return Optional.empty();
    }
  }

  /** A row of errors for each row of the PID's outputs, from rest. */
  public Matrix errors(Matrix outputs) {
    int loops = pid.loops();
    Matrix advance = advance();
    Matrix drive = drive();
    Matrix state = Matrix.zeros(2 * loops, 1);
    double[][] errors = new double[outputs.rows()][];
    for (int t = 0; t < errors.length; t++) {
      Matrix output = outputs.block(t, 0, 1, loops).transpose();
      Matrix error = direct.times(output.minus(memory().times(state)));
      state = advance.times(state).plus(drive.times(error));
      errors[t] = error.flatten();
    }
    return Matrix.build(errors.length, loops, (t, i) -> errors[t][i]);
  }

  /** An integrator that no error feeds stays at rest, so a pole at 1 does no harm. */
  private boolean isStable() {
    return Linear.spectralRadius(advance().minus(drive().times(direct).times(memory()))) < 1 + 1e-9;
  }

  /** The state is what the integral and the derivative add to the next output. */
  private Matrix advance() {
    Matrix identity = Matrix.identity(pid.loops());
    return Linear.blockDiagonal(identity, identity.times(pid.filterPole()));
  }

  private Matrix drive() {
    return pid.ki().times(pid.sampleTime()).above(derivativeGain.times(pid.filterPole() - 1));
  }

  private Matrix memory() {
    return Matrix.identity(pid.loops()).beside(Matrix.identity(pid.loops()));
  }
}
