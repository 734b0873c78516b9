package io.github.dualgain.loops.planning;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.model.internal.LinearLaw;
import io.github.dualgain.loops.planning.internal.run.InverseLaw;
import io.github.dualgain.model.Limits.Range;
import java.util.List;
import java.util.Optional;

/**
 * What an experiment does to the plant, in the log's units. In each step it applies the holder's
 * output, or the holding input in open loop, plus a row of the signal, clipped to the limits.
 *
 * @param signal what is added to the inputs: a row for each step and a column for each input. It
 *     fades in and out.
 * @param holder the controller under the probing; empty in open loop
 * @param spectrum the signal's power, from the lowest band up
 * @param inputRanges where each input is expected to stay, noise included; empty with no steps
 * @param outputRanges the same for each output
 * @param cost the mean cost of a step that the probing causes, if the estimate is true
 * @param fullCost the same with what noise and drifting loads cause
 */
public record Probing(
    Matrix signal,
    Optional<Pid> holder,
    List<Band> spectrum,
    List<Range> inputRanges,
    List<Range> outputRanges,
    double cost,
    double fullCost) {
  /**
   * An octave of the spectrum. The lowest one is wider.
   *
   * @param low where it starts, in radians per unit of the log's time
   * @param high where it ends, likewise
   * @param power the variance that it adds to each column of the signal
   */
  public record Band(double low, double high, List<Double> power) {
    /** Copies the list. */
    public Band {
      power = List.copyOf(power);
    }
  }

  /**
   * Copies the lists.
   *
   * @throws BadInputException if the signal is not finite, or does not fit the holder
   */
  public Probing {
    spectrum = List.copyOf(spectrum);
    inputRanges = List.copyOf(inputRanges);
    outputRanges = List.copyOf(outputRanges);
    if (!Double.isFinite(signal.maxAbs())
        || holder.filter(pid -> signal.rows() > 0 && pid.loops() != signal.columns()).isPresent()) {
      throw new BadInputException(
          "The probing signal must be finite, with a column for each input. Make the plan again.");
    }
  }

  /** The number of steps. */
  public int steps() {
    return signal.rows();
  }

  /**
   * What to add to the holder's set points in place of {@link #signal()}, with a row for each step
   * and a column for each output. The effect is the same if every term of the holder acts on the
   * error.
   *
   * @return empty in open loop, and where the holder has no stable inverse
   */
  public Optional<Matrix> setpointSignal() {
    return holder.flatMap(pid -> InverseLaw.errors(LinearLaw.of(pid), signal));
  }
}
