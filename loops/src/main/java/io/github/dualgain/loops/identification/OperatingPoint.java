package io.github.dualgain.loops.identification;

import static io.github.dualgain.identification.internal.Words.quote;
import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.PlantSignals;
import io.github.dualgain.model.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The set point, and the input that holds the estimate there under the log's average load. */
final class OperatingPoint {
  private final LoopData data;
  private final double[] setpoint;
  private final double[] input;

  /**
   * @param fits one for each output
   * @param wanted the set point; empty for the outputs' means
   */
  OperatingPoint(LoopData data, ScaledLog log, List<Fit> fits, List<Double> wanted) {
    this.data = data;
    int loops = log.loops();
    setpoint = new double[loops];
    Arrays.setAll(setpoint, i -> wanted.isEmpty() ? log.mean(i) : wanted.get(i));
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
              - fit.offset(log, i));
    }
    DMatrixRMaj inverse = new DMatrixRMaj(loops, loops);
    CommonOps_DDRM.pinv(gains, inverse);
    DMatrixRMaj move = CommonOps_DDRM.mult(inverse, needed, null);
    input = new double[loops];
    Arrays.setAll(input, j -> log.mean(loops + j) + log.scale(loops + j) * move.get(j));
  }

  PlantSignals signals() {
    return PlantSignals.of(
        data.outputNames(), data.inputNames(), data.sampleTime(), setpoint, input);
  }

  /** Takes each output's range in the log. */
  List<String> caveats(List<Limits.Range> logged) {
    List<String> caveats = new ArrayList<>();
    for (int i = 0; i < setpoint.length; i++) {
      Limits.Range range = logged.get(i);
      if (range.room(setpoint[i]) < -0.25 * (range.high() - range.low())) {
        caveats.add(
            "The set point of "
                + quote(data.outputNames().get(i))
                + " is "
                + brief(setpoint[i])
                + ", but the log only covers "
                + brief(range.low())
                + " to "
                + brief(range.high())
                + ". A real plant may behave otherwise there. Log it near the set point.");
      }
    }
    return caveats;
  }

  /** Takes a range for each input, or none. */
  List<String> warnings(List<Limits.Range> limits) {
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
