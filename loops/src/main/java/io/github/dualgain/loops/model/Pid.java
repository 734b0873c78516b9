package io.github.dualgain.loops.model;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import java.util.stream.Stream;

/**
 * A discrete PID in parallel form and in the user's units: u = K (r − y), with K(z) = Kp + Ki T /
 * (1 − z⁻¹) + Kd (1 − z⁻¹) / (Tf + T − Tf z⁻¹). Each gain has a row for each input and a column for
 * each output.
 *
 * @param kp Kp, in input per output
 * @param ki Ki, in input per output and time
 * @param kd Kd, in input × time per output
 * @param filterTime Tf, the time constant of the derivative's filter. It is 0 or more, but for the
 *     law of a device whose filter has a negative pole.
 * @param sampleTime T &gt; 0, which is 1 where the log has no time
 */
public record Pid(Matrix kp, Matrix ki, Matrix kd, double filterTime, double sampleTime) {
  /**
   * Checks the parts.
   *
   * @throws BadInputException if the gains are not square, alike and finite, or a time is out of
   *     range
   */
  public Pid {
    int loops = kp.rows();
    if (loops < 1
        || Stream.of(kp, ki, kd)
            .anyMatch(
                gain ->
                    gain.rows() != loops
                        || gain.columns() != loops
                        || !Double.isFinite(gain.maxAbs()))) {
      throw new BadInputException(
          "Kp, Ki and Kd must be finite, each with a row for each input and a column for each output.");
    }
    if (!(filterTime > -sampleTime / 2
        && sampleTime > 0
        && Double.isFinite(filterTime + sampleTime))) {
      throw new BadInputException(
          "A PID needs a finite Tf of 0 or more, and a positive sample time.");
    }
  }

  /** The number of loops. */
  public int loops() {
    return kp.rows();
  }

  /** The filter's pole a = Tf / (Tf + T). */
  public double filterPole() {
    return filterTime / (filterTime + sampleTime);
  }
}
