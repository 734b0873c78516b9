package io.github.dualgain.identification;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.identification.internal.SampleTimes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that an {@link Estimate} is computed from, as a plain value to store. Its size does not grow
 * with the log. {@link Estimate#restore} checks it.
 *
 * @param stateNames the r logged states
 * @param inputNames the m inputs
 * @param sampleTime the time between rows, or null if unknown
 * @param lags ℓ
 * @param decimation the rows in a step
 * @param offset whether a constant term is fitted
 * @param setpoint r values
 * @param noise the given Σw, or null where it is estimated
 * @param delta δ
 * @param confidence the choice of c
 * @param samples the number of steps
 * @param factor the upper triangular R with RᵀR = Σzzᵀ over the steps z = [1, φ, y⁺]
 * @param residuals the residuals' products at lags 0 to 10
 * @param fingerprints hashes of the latest logs, by which one that is given again is refused
 * @param notes the warnings that only the logs could give
 */
public record Snapshot(
    List<String> stateNames,
    List<String> inputNames,
    @Nullable Double sampleTime,
    int lags,
    int decimation,
    boolean offset,
    List<Double> setpoint,
    @Nullable Matrix noise,
    double delta,
    Confidence confidence,
    long samples,
    Matrix factor,
    List<Lag> residuals,
    List<Long> fingerprints,
    List<String> notes) {
  /** Copies the lists. */
  public Snapshot {
    stateNames = List.copyOf(stateNames);
    inputNames = List.copyOf(inputNames);
    setpoint = List.copyOf(setpoint);
    residuals = List.copyOf(residuals);
    fingerprints = List.copyOf(fingerprints);
    notes = List.copyOf(notes);
  }

  /**
   * The residuals' products at one lag h.
   *
   * @param pairs how many pairs of steps lie h apart in one run
   * @param products the sum of eₖeₖ₋ₕᵀ over them, r×r
   */
  public record Lag(long pairs, Matrix products) {}

  /** Refuses what no fit can have given. */
  void validate() {
    Shape shape = new Shape(stateNames, inputNames, lags, decimation);
    int r = shape.outputs();
    Confidence.requireDelta(delta);
    if (sampleTime != null) {
      SampleTimes.requireValid(sampleTime);
    }
    if (noise != null) {
      require(fits(noise, r), "noise must be a finite " + r + "×" + r + " matrix");
      Identification.requireCovariance(noise);
    }
    require(
        setpoint.size() == r && setpoint.stream().allMatch(x -> Math.abs(x) < 1e100),
        "setpoint must have a finite value for each state");
    int width = shape.width();
    require(fits(factor, width), "factor must be a finite " + width + "×" + width + " matrix");
    for (int i = 0; i < width; i++) {
      require(
          factor.get(i, i) >= 0 && factor.block(i, 0, 1, i).maxAbs() == 0,
          "factor must be upper triangular, with no negative entry on its diagonal");
    }
    require(
        samples > 0 && Math.abs(factor.get(0, 0) * factor.get(0, 0) / samples - 1) < 1e-9,
        "samples must be the square of the factor's first entry");
    require(
        residuals.size() == Residuals.LAGS + 1
            && residuals.stream()
                .allMatch(
                    lag -> fits(lag.products(), r) && lag.pairs() >= 0 && lag.pairs() <= samples),
        "residuals must have 11 lags, each a count of pairs and a finite "
            + r
            + "×"
            + r
            + " matrix");
  }

  private static boolean fits(Matrix matrix, int size) {
    return matrix.rows() == size && matrix.columns() == size && Double.isFinite(matrix.maxAbs());
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw new BadInputException(
          "The stored estimate is damaged: " + rule + ". Make it again from the logs.");
    }
  }
}
