package io.github.dualgain.loops.model.internal;

import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.loops.model.Pid;

/**
 * One way to run the gains Kp, Ki and Kd and a filter's time. Each is a {@link Pid} with other
 * numbers. In series form Kp is Kc, Ki is Kc / Ti and Kd is Kc Td.
 *
 * @param integral the share of the present error that the sum does not hold yet: 0 for backward
 *     Euler, ½ for the trapezoid rule, 1 for forward Euler
 * @param derivative the same for the integrator inside the derivative's filter
 */
public record Discretisation(double integral, double derivative, boolean series) {
  /** DualGain's own. */
  public static final Discretisation BACKWARD = new Discretisation(0, 0, false);

  /**
   * The law that these numbers run as.
   *
   * @throws BadInputException if the filter is then unstable
   */
  public Pid run(Pid numbers) {
    double time = numbers.sampleTime();
    boolean derives = numbers.kd().maxAbs() > 0;
    double filter = derives ? numbers.filterTime() - derivative * time : 0;
    if (!(filter > -time / 2)) {
      throw new BadInputException(
          "The derivative's filter is unstable in this law. Its time must be above "
              + brief((derivative - 0.5) * time)
              + ".");
    }
    Matrix kp = numbers.kp().minus(numbers.ki().times(integral * time));
    if (!series || !derives) {
      return new Pid(kp, numbers.ki(), numbers.kd(), filter, time);
    }
    // (1 + Td s) / (1 + Tf s) is 1 + (Td − Tf) D, and the integral times D is 1 − (filter +
    // integral T) D.
    double lead = numbers.kd().get(0, 0) / numbers.kp().get(0, 0) - numbers.filterTime();
    return new Pid(
        kp.plus(numbers.ki().times(lead)),
        numbers.ki(),
        kp.minus(numbers.ki().times(filter)).times(lead),
        filter,
        time);
  }
}
