package io.github.dualgain.loops.identification.internal.checks;

import static io.github.dualgain.identification.internal.Words.quote;
import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.PlantSignals;
import io.github.dualgain.loops.identification.LoopCaveat;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.internal.fit.Fit;
import io.github.dualgain.loops.identification.internal.fit.ScaledLog;
import io.github.dualgain.loops.internal.math.Polynomials;
import io.github.dualgain.model.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The set point, and the input that holds the estimate there under the log's average load. */
public final class OperatingPoint {
  /** A default set point should leave each input this share of its range to move in, each way. */
  private static final double LEAST_MARGIN = 0.1;

  /** A set point this far beyond the log, as a share of its range, is not covered by it. */
  private static final double BEYOND = 0.25;

  private final LoopData data;
  private final double[] setpoint;
  private final double[] input;

  /**
   * @param fits one for each output
   * @param wanted the set point. Empty, it is the outputs' means; or, where those would take an
   *     input to the edge of the log, what the inputs' means lead to.
   * @param logged the range of each output, and then of each input
   */
  public OperatingPoint(
      LoopData data,
      ScaledLog log,
      List<Fit> fits,
      List<Double> wanted,
      List<Limits.Range> logged) {
    this.data = data;
    int loops = log.loops();
    double[] offsets = new double[loops];
    Arrays.setAll(offsets, i -> fits.get(i).offset(log, i));
    double[] usual = new double[loops];
    Arrays.setAll(usual, i -> wanted.isEmpty() ? log.mean(i) : wanted.get(i));
    double[] steady = new double[loops];
    Arrays.setAll(
        steady,
        i -> log.mean(i) + log.scale(i) * offsets[i] / Polynomials.sum(fits.get(i).denominator()));
    boolean moves =
        wanted.isEmpty()
            && !isInside(
                holding(log, fits, offsets, usual), logged.subList(loops, 2 * loops), LEAST_MARGIN)
            && isInside(steady, logged, -BEYOND);
    setpoint = moves ? steady : usual;
    input = holding(log, fits, offsets, setpoint);
  }

  private static double[] holding(
      ScaledLog log, List<Fit> fits, double[] offsets, double[] setpoint) {
    int loops = log.loops();
    DMatrixRMaj gains = new DMatrixRMaj(loops, loops);
    DMatrixRMaj needed = new DMatrixRMaj(loops, 1);
    for (int i = 0; i < loops; i++) {
      Fit fit = fits.get(i);
      for (int j = 0; j < loops; j++) {
        gains.set(i, j, Polynomials.sum(fit.taps(j)));
      }
      needed.set(
          i,
          0,
          Polynomials.sum(fit.denominator()) * (setpoint[i] - log.mean(i)) / log.scale(i)
              - offsets[i]);
    }
    DMatrixRMaj inverse = new DMatrixRMaj(loops, loops);
    CommonOps_DDRM.pinv(gains, inverse);
    DMatrixRMaj move = CommonOps_DDRM.mult(inverse, needed, null);
    double[] input = new double[loops];
    Arrays.setAll(input, j -> log.mean(loops + j) + log.scale(loops + j) * move.get(j));
    return input;
  }

  /** Whether each value keeps this share of its range clear of both ends. */
  private static boolean isInside(double[] values, List<Limits.Range> ranges, double share) {
    return IntStream.range(0, values.length)
        .allMatch(i -> isInside(values[i], ranges.get(i), share));
  }

  private static boolean isInside(double value, Limits.Range range, double share) {
    return range.room(value) >= share * (range.high() - range.low());
  }

  public PlantSignals signals() {
    return PlantSignals.of(
        data.outputNames(), data.inputNames(), data.sampleTime(), setpoint, input);
  }

  /** Takes each output's range in the log. */
  public List<LoopCaveat> caveats(List<Limits.Range> logged) {
    List<LoopCaveat> caveats = new ArrayList<>();
    for (int i = 0; i < setpoint.length; i++) {
      Limits.Range range = logged.get(i);
      if (!isInside(setpoint[i], range, -BEYOND)) {
        caveats.add(
            new LoopCaveat(
                LoopCaveat.Kind.SETPOINT_OUTSIDE,
                "The set point of "
                    + quote(data.outputNames().get(i))
                    + " is "
                    + brief(setpoint[i])
                    + ", but the log only covers "
                    + brief(range.low())
                    + " to "
                    + brief(range.high())
                    + ". A real plant may behave otherwise there. Log it near the set point."));
      }
    }
    return caveats;
  }

  /** Takes a range for each input, or none. */
  public List<String> warnings(List<Limits.Range> limits) {
    List<String> warnings = new ArrayList<>();
    for (int j = 0; j < limits.size(); j++) {
      if (limits.get(j).room(input[j]) < 0) {
        warnings.add(
            "The model needs input "
                + quote(data.inputNames().get(j))
                + " at "
                + brief(input[j])
                + " to hold the set point, which is beyond its limits. Choose a setpoint that the plant can reach.");
      }
    }
    return warnings;
  }
}
