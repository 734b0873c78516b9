package io.github.dualgain.loops.identification;

import io.github.dualgain.BadInputException;
import io.github.dualgain.PlantSignals;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.model.Limits;
import java.util.List;

/**
 * What a log tells of a plant. It holds plain values only, so one that is read from a file is as
 * good as the one that was fitted.
 *
 * @param model the estimate and the region around it, with time in samples
 * @param signals the signals' names, the sample time, the set point and the input that holds it
 * @param inputRanges each input's least and greatest value in the log
 * @param outputRanges each output's least and greatest value in the log
 * @param rows how many rows were fitted
 * @param caveats sentences on where the log strains the model's assumptions; a certificate repeats
 *     them
 * @param warnings sentences on the log that do not bear on a certificate
 * @param findings the caveats' kinds and places, rival plants, and what was done to the log
 */
public record LoopEstimate(
    LoopModel model,
    PlantSignals signals,
    List<Limits.Range> inputRanges,
    List<Limits.Range> outputRanges,
    int rows,
    List<String> caveats,
    List<String> warnings,
    LoopFindings findings) {
  /** With no findings but its caveats, whose kinds are not known. */
  public LoopEstimate(
      LoopModel model,
      PlantSignals signals,
      List<Limits.Range> inputRanges,
      List<Limits.Range> outputRanges,
      int rows,
      List<String> caveats,
      List<String> warnings) {
    this(
        model,
        signals,
        inputRanges,
        outputRanges,
        rows,
        caveats,
        warnings,
        LoopFindings.NONE.withCaveats(
            caveats.stream().map(text -> new LoopCaveat(LoopCaveat.Kind.OTHER, text)).toList()));
  }

  /**
   * Copies the lists.
   *
   * @throws BadInputException if the parts differ in their number of loops, or a range is infinite
   */
  public LoopEstimate {
    inputRanges = List.copyOf(inputRanges);
    outputRanges = List.copyOf(outputRanges);
    caveats = List.copyOf(caveats);
    warnings = List.copyOf(warnings);
    for (List<?> part :
        List.of(signals.measuredNames(), signals.inputNames(), inputRanges, outputRanges)) {
      if (part.size() != model.loops()) {
        throw new BadInputException(
            "The model has "
                + model.loops()
                + " outputs and inputs. Give a name and a range for each.");
      }
    }
    for (int i = 0; i < model.loops(); i++) {
      if (!Double.isFinite(width(inputRanges.get(i)) + width(outputRanges.get(i)))) {
        throw new BadInputException("The range of each signal in the log must be finite.");
      }
    }
    if (rows < 0) {
      throw new BadInputException("An estimate cannot rest on " + rows + " rows.");
    }
  }

  /** The number of outputs, which is that of the inputs too. */
  public int loops() {
    return model.loops();
  }

  /** T, the time between rows: 1 where the log has no time. */
  public double sampleTime() {
    return signals.sampleTime().orElse(1);
  }

  /** The width of each input's range in the log. */
  public List<Double> inputSpans() {
    return inputRanges.stream().map(LoopEstimate::width).toList();
  }

  /** The width of each output's range in the log. */
  public List<Double> outputSpans() {
    return outputRanges.stream().map(LoopEstimate::width).toList();
  }

  /**
   * The same with another region, such as one that is forecast. It has no rivals, range or
   * fallbacks.
   */
  public LoopEstimate withModel(LoopModel other) {
    return new LoopEstimate(
        other,
        signals,
        inputRanges,
        outputRanges,
        rows,
        caveats,
        warnings,
        findings.withRange(null).withRivals(List.of()).withFallbacks(List::of));
  }

  /** The same with other findings, whose caveats replace these. */
  public LoopEstimate withFindings(LoopFindings other) {
    return new LoopEstimate(
        model,
        signals,
        inputRanges,
        outputRanges,
        rows,
        other.caveats().stream().map(LoopCaveat::message).toList(),
        warnings,
        other);
  }

  private static double width(Limits.Range range) {
    return range.high() - range.low();
  }

  /**
   * Where the set point lies in a {@link LoopFindings#range()}, in terms of that range's signal;
   * NaN without one.
   */
  public double operatingPoint() {
    double setpoint = signals.setpoint().get(0);
    return findings
        .range()
        .map(
            range ->
                switch (range.signal()) {
                  case INPUT -> signals.holdingInput().get(0);
                  case OUTPUT -> setpoint;
                  case CONDITION -> range.nearest(setpoint).at();
                })
        .orElse(Double.NaN);
  }
}
