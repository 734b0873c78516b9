package io.github.dualgain.loops.model;

import io.github.dualgain.BadInputException;
import io.github.dualgain.ControlLaw;
import io.github.dualgain.model.Limits.Range;
import java.util.Arrays;
import java.util.List;

/**
 * Runs a PID, once in each sample time. A step allocates nothing. Not safe for several threads.
 *
 * <pre>
 * I ← I + Ki T (r − y)
 * D ← (Tf D − Kd (y − previous y)) / (Tf + T)
 * u = clip(Kp (b r − y) + I + D + probing)</pre>
 *
 * <p>From y to u this is the certified K(z). The set point r has the weight b, and no derivative.
 * Against windup, an input's I moves towards a limit only until that input reaches it. The first
 * step sets I so that u is the present input.
 */
public final class PidLaw implements ControlLaw {
  private final double[][] kp;
  private final double[][] ki;
  private final double[][] kd;
  private double filterTime;
  private final double sampleTime;
  private final double setpointWeight;
  private final double[] low;
  private final double[] high;
  private final double[] setpoint;
  private final double[] integral;
  private final double[] derivative;
  private final double[] previous;
  private final double[] input;
  private final double[] noProbing;
  private boolean started;

  /**
   * All that a law remembers.
   *
   * @param setpoint r, for each output
   * @param integral I, for each input; before the first step, the present input
   * @param derivative D, for each input
   * @param previous the latest measurement of each output
   * @param started whether it has taken a step
   */
  public record State(
      List<Double> setpoint,
      List<Double> integral,
      List<Double> derivative,
      List<Double> previous,
      boolean started) {
    /** Copies the lists. */
    public State {
      setpoint = List.copyOf(setpoint);
      integral = List.copyOf(integral);
      derivative = List.copyOf(derivative);
      previous = List.copyOf(previous);
    }
  }

  /**
   * A law that has taken no step. All values are in the log's units.
   *
   * @param pid the gains
   * @param setpointWeight b, from 0 to 1: less gives less overshoot after a change of set point
   * @param inputLimits a range for each input, or none at all
   * @param setpoint r, for each output
   * @param presentInput what each input is now
   * @throws BadInputException if a value is out of range, or there are too few or too many
   */
  public PidLaw(
      Pid pid,
      double setpointWeight,
      List<Range> inputLimits,
      double[] setpoint,
      double[] presentInput) {
    int loops = pid.loops();
    if (!(setpointWeight >= 0 && setpointWeight <= 1)) {
      throw new BadInputException(
          "The set point's weight must be from 0 to 1, but is " + setpointWeight + ".");
    }
    if (!inputLimits.isEmpty() && inputLimits.size() != loops) {
      throw new BadInputException(
          "limits.inputs has "
              + inputLimits.size()
              + " ranges. Give one for each of the "
              + loops
              + " inputs.");
    }
    kp = pid.kp().toArray();
    ki = pid.ki().toArray();
    kd = pid.kd().toArray();
    filterTime = pid.filterTime();
    sampleTime = pid.sampleTime();
    this.setpointWeight = setpointWeight;
    low = new double[loops];
    high = new double[loops];
    for (int i = 0; i < loops; i++) {
      low[i] = inputLimits.isEmpty() ? Double.NEGATIVE_INFINITY : inputLimits.get(i).low();
      high[i] = inputLimits.isEmpty() ? Double.POSITIVE_INFINITY : inputLimits.get(i).high();
    }
    this.setpoint = new double[loops];
    integral = new double[loops];
    derivative = new double[loops];
    previous = new double[loops];
    input = new double[loops];
    noProbing = new double[loops];
    setSetpoint(setpoint);
    restart(presentInput);
  }

  /**
   * {@inheritDoc}
   *
   * @throws BadInputException also if a value is not finite. The law is then as it was.
   */
  @Override
  public double[] input(double[] measured) {
    return input(measured, noProbing);
  }

  /**
   * Takes one step, with a signal added to the controller's output before the clipping.
   *
   * @param measured the latest value of each output
   * @param probing a value to add to each input, such as an excitation or a feedforward
   * @return the value to apply to each input, in an array that the next call overwrites
   * @throws BadInputException if a value is not finite, or there are too few or too many. The law
   *     is then as it was.
   */
  public double[] input(double[] measured, double[] probing) {
    require("measurement", measured);
    require("probing signal", probing);
    for (int i = 0; i < input.length; i++) {
      double proportional = 0;
      double increment = 0;
      double change = 0;
      for (int j = 0; j < input.length; j++) {
        proportional += kp[i][j] * (setpointWeight * setpoint[j] - measured[j]);
        increment += ki[i][j] * sampleTime * (setpoint[j] - measured[j]);
        change += kd[i][j] * (measured[j] - previous[j]);
      }
      if (started) {
        derivative[i] = (filterTime * derivative[i] - change) / (filterTime + sampleTime);
      } else {
        integral[i] = clip(integral[i], low[i], high[i]) - proportional - probing[i];
        increment = 0;
      }
      double held = proportional + integral[i] + derivative[i] + probing[i];
      integral[i] += clip(increment, Math.min(0, low[i] - held), Math.max(0, high[i] - held));
      input[i] = clip(held + increment, low[i], high[i]);
    }
    System.arraycopy(measured, 0, previous, 0, previous.length);
    started = true;
    return input;
  }

  /**
   * Changes the set point from the next step on.
   *
   * @param values r, for each output
   * @throws BadInputException if a value is not finite, or there are too few or too many
   */
  public void setSetpoint(double[] values) {
    require("set point", values);
    System.arraycopy(values, 0, setpoint, 0, setpoint.length);
  }

  /**
   * Starts afresh with no bump, as after manual control: the next step returns this input.
   *
   * @param presentInput what each input is now
   * @throws BadInputException if a value is not finite, or there are too few or too many
   */
  public void restart(double[] presentInput) {
    require("present input", presentInput);
    System.arraycopy(presentInput, 0, integral, 0, integral.length);
    Arrays.fill(derivative, 0);
    started = false;
  }

  /**
   * Changes one loop's gains with no bump: the integral takes up what the proportional term gains
   * or loses.
   */
  void setGains(double newKp, double newKi, double newKd, double newFilterTime) {
    integral[0] += started ? (kp[0][0] - newKp) * (setpointWeight * setpoint[0] - previous[0]) : 0;
    kp[0][0] = newKp;
    ki[0][0] = newKi;
    kd[0][0] = newKd;
    filterTime = newFilterTime;
  }

  /** A copy of its memory, for {@link #restore}. */
  public State state() {
    return new State(list(setpoint), list(integral), list(derivative), list(previous), started);
  }

  /**
   * Goes on from where a law with the same gains stood.
   *
   * @param state what {@link #state} gave
   * @throws BadInputException if a value is not finite, or it is for another number of loops
   */
  public void restore(State state) {
    List<double[]> parts =
        List.of(
            array(state.setpoint()),
            array(state.integral()),
            array(state.derivative()),
            array(state.previous()));
    List<double[]> memory = List.of(setpoint, integral, derivative, previous);
    parts.forEach(part -> require("controller's state", part));
    for (int k = 0; k < parts.size(); k++) {
      System.arraycopy(parts.get(k), 0, memory.get(k), 0, input.length);
    }
    started = state.started();
  }

  private void require(String name, double[] values) {
    if (values.length != input.length) {
      throw new BadInputException(
          "The "
              + name
              + " has "
              + values.length
              + " values, but needs "
              + input.length
              + ": one for each loop.");
    }
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw new BadInputException(
            "The "
                + name
                + " holds "
                + value
                + ". Keep the last input until there is a finite value.");
      }
    }
  }

  private static double clip(double value, double least, double greatest) {
    return value < least ? least : value > greatest ? greatest : value;
  }

  private static List<Double> list(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  private static double[] array(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
