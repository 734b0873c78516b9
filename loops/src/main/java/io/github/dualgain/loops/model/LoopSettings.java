package io.github.dualgain.loops.model;

import io.github.dualgain.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * What the user asks of a tuning. Start from {@link #defaults()}: whatever stays open is chosen
 * from the log.
 *
 * @param controller which terms the controller has
 * @param coupling which outputs may drive which inputs
 * @param peak the bound on the sensitivity and the complementary sensitivity, above 1. Left open,
 *     it is 1.6, or with a warning the least of 1.8, 2, 2.5 and 3 that the estimate allows.
 * @param noiseGain the bound on the controller's gain at the Nyquist frequency, in input per
 *     output. Left open, the prediction error moves the input by a tenth of its range in the log.
 * @param filter Tf, the time constant of the derivative's filter, in the log's unit of time. Left
 *     open, it is searched.
 * @param inputScales what each input is divided by in the norms of several loops; empty for its
 *     range in the log. One loop uses none.
 * @param outputScales the same for each output
 * @param current the controller that runs the plant now, to be judged beside the new one
 * @param deployment the device, the sample time and the overshoot
 */
public record LoopSettings(
    Terms controller,
    Coupling coupling,
    OptionalDouble peak,
    OptionalDouble noiseGain,
    OptionalDouble filter,
    List<Double> inputScales,
    List<Double> outputScales,
    Optional<Pid> current,
    Deployment deployment) {
  /** For DualGain's own law at the log's sample time. The parameters are the record's. */
  public LoopSettings(
      Terms controller,
      Coupling coupling,
      OptionalDouble peak,
      OptionalDouble noiseGain,
      OptionalDouble filter,
      List<Double> inputScales,
      List<Double> outputScales,
      Optional<Pid> current) {
    this(
        controller,
        coupling,
        peak,
        noiseGain,
        filter,
        inputScales,
        outputScales,
        current,
        Deployment.NONE);
  }

  /** The terms of a controller. */
  public enum Terms {
    /** Proportional, integral and filtered derivative action. */
    PID,
    /** No derivative action. */
    PI,
    /** No integral action. γ is then the gain from the load itself. */
    PD,
    /** Proportional action alone, with γ as for {@link #PD}. */
    P
  }

  /** How several loops are wired. */
  public enum Coupling {
    /** Every output drives every input. */
    FULL,
    /** Output i drives only input i. */
    DIAGONAL
  }

  /**
   * Copies the lists.
   *
   * @throws BadInputException if a value is out of its range
   */
  public LoopSettings {
    inputScales = List.copyOf(inputScales);
    outputScales = List.copyOf(outputScales);
    if (peak.stream().anyMatch(value -> !(value > 1 && Double.isFinite(value)))) {
      throw new BadInputException(
          "loop.peak must be above 1, but is " + peak.getAsDouble() + ". The usual choice is 1.6.");
    }
    if (noiseGain.stream().anyMatch(value -> !(value > 0 && Double.isFinite(value)))) {
      throw new BadInputException(
          "loop.noiseGain must be positive, but is " + noiseGain.getAsDouble() + ".");
    }
    if (filter.stream().anyMatch(value -> !(value >= 0 && Double.isFinite(value)))) {
      throw new BadInputException(
          "loop.filter is a time, and must be 0 or more, but is " + filter.getAsDouble() + ".");
    }
    if (Stream.concat(inputScales.stream(), outputScales.stream())
        .anyMatch(scale -> !(scale > 0 && Double.isFinite(scale)))) {
      throw new BadInputException("Every number in loop.scales must be positive.");
    }
  }

  /** A PID with full coupling, and all else left open. */
  public static LoopSettings defaults() {
    OptionalDouble open = OptionalDouble.empty();
    return new LoopSettings(
        Terms.PID, Coupling.FULL, open, open, open, List.of(), List.of(), Optional.empty());
  }

  /** The same with other terms. */
  public LoopSettings withController(Terms terms) {
    return new LoopSettings(
        terms, coupling, peak, noiseGain, filter, inputScales, outputScales, current, deployment);
  }

  /** The same with full or diagonal gains. */
  public LoopSettings withCoupling(Coupling wiring) {
    return new LoopSettings(
        controller,
        wiring,
        peak,
        noiseGain,
        filter,
        inputScales,
        outputScales,
        current,
        deployment);
  }

  /**
   * The same with a bound on the peaks.
   *
   * @param bound above 1; 1.4 is gentle and 2 is fast
   * @throws BadInputException if it is not above 1
   */
  public LoopSettings withPeak(double bound) {
    OptionalDouble given = OptionalDouble.of(bound);
    return new LoopSettings(
        controller,
        coupling,
        given,
        noiseGain,
        filter,
        inputScales,
        outputScales,
        current,
        deployment);
  }

  /**
   * The same with a bound on the gain at the Nyquist frequency.
   *
   * @param bound in input per output; with several loops, of the signals divided by their scales
   * @throws BadInputException if it is not positive
   */
  public LoopSettings withNoiseGain(double bound) {
    OptionalDouble given = OptionalDouble.of(bound);
    return new LoopSettings(
        controller, coupling, peak, given, filter, inputScales, outputScales, current, deployment);
  }

  /**
   * The same with a fixed filter of the derivative.
   *
   * @param time Tf, in the log's unit of time
   * @throws BadInputException if it is negative
   */
  public LoopSettings withFilter(double time) {
    OptionalDouble given = OptionalDouble.of(time);
    return new LoopSettings(
        controller,
        coupling,
        peak,
        noiseGain,
        given,
        inputScales,
        outputScales,
        current,
        deployment);
  }

  /**
   * The same with the scales of several loops.
   *
   * @param inputs a positive value for each input, in its own unit; empty for the ranges in the log
   * @param outputs the same for each output
   * @throws BadInputException if one is not positive
   */
  public LoopSettings withScales(List<Double> inputs, List<Double> outputs) {
    return new LoopSettings(
        controller, coupling, peak, noiseGain, filter, inputs, outputs, current, deployment);
  }

  /**
   * The same with the controller that runs now.
   *
   * @param pid in the log's units; it is judged at the controller's sample time
   */
  public LoopSettings withCurrent(Pid pid) {
    return new LoopSettings(
        controller,
        coupling,
        peak,
        noiseGain,
        filter,
        inputScales,
        outputScales,
        Optional.of(pid),
        deployment);
  }

  /** The same with the peak, the noise gain and the scales fixed at those of an earlier design. */
  public LoopSettings withBounds(LoopBounds bounds) {
    return withPeak(bounds.peak())
        .withNoiseGain(bounds.noiseGain())
        .withScales(bounds.inputScales(), bounds.outputScales());
  }

  /** The same for a device, a sample time or an overshoot. */
  public LoopSettings withDeployment(Deployment value) {
    return new LoopSettings(
        controller, coupling, peak, noiseGain, filter, inputScales, outputScales, current, value);
  }
}
