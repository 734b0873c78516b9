package io.github.dualgain.identification;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.identification.internal.SampleTimes;
import io.github.dualgain.identification.internal.diagnostics.LogChecks;
import io.github.dualgain.identification.internal.fit.LogFactors;
import io.github.dualgain.identification.internal.fit.Residuals;
import io.github.dualgain.identification.internal.fit.StepLayout;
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
 * @param parts the steps of each log, by which their noise is compared; none if there is only one
 * @param reviews what the checks found each time that logs were added; none if they never ran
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
    List<String> notes,
    List<Part> parts,
    List<Review> reviews) {
  /** Copies the lists. */
  public Snapshot {
    stateNames = List.copyOf(stateNames);
    inputNames = List.copyOf(inputNames);
    setpoint = List.copyOf(setpoint);
    residuals = List.copyOf(residuals);
    fingerprints = List.copyOf(fingerprints);
    notes = List.copyOf(notes);
    parts = List.copyOf(parts);
    reviews = List.copyOf(reviews);
  }

  /**
   * A snapshot with no parts and no reviews, as release 0.1.0 made them. Its estimate has the
   * caveat {@link Caveat.Kind#UNCHECKED}. The parameters are the record's components.
   */
  public Snapshot(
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
    this(
        stateNames,
        inputNames,
        sampleTime,
        lags,
        decimation,
        offset,
        setpoint,
        noise,
        delta,
        confidence,
        samples,
        factor,
        residuals,
        fingerprints,
        notes,
        List.of(),
        List.of());
  }

  /**
   * The steps of one log.
   *
   * @param samples their number
   * @param factor their triangular factor, laid out like the snapshot's
   */
  public record Part(long samples, Matrix factor) {}

  /**
   * The checks of logs that were added together.
   *
   * @param samples the steps that those logs gave
   * @param findings the checks that they failed
   */
  public record Review(long samples, List<Finding> findings) {
    /** Copies the list. */
    public Review {
      findings = List.copyOf(findings);
    }
  }

  /**
   * A failed check.
   *
   * @param kind which one
   * @param subject the column in which it showed, as messages spell it; empty if there is none
   * @param pValue how often a sound log gives evidence this strong in any check; 0 if the check is
   *     not a statistical test
   */
  public record Finding(Caveat.Kind kind, String subject, double pValue) {}

  /**
   * The residuals' products at one lag h.
   *
   * @param pairs how many pairs of steps lie h apart in one run
   * @param products the sum of eₖeₖ₋ₕᵀ over them, r×r
   */
  public record Lag(long pairs, Matrix products) {}

  /** Refuses what no fit can have given. */
  void validate() {
    StepLayout layout = new StepLayout(stateNames, inputNames, lags, decimation);
    int r = layout.outputs();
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
    int width = layout.width();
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
    require(parts.isEmpty() || partsAddUp(), "parts must add up to samples and factor");
    require(
        reviews.stream().allMatch(review -> review.samples() > 0 && review.samples() <= samples)
            && reviews.stream().mapToLong(Review::samples).sum() <= samples
            && reviews.stream()
                .flatMap(review -> review.findings().stream())
                .allMatch(finding -> finding.pValue() >= 0 && finding.pValue() < LogChecks.LEVEL),
        "reviews must cover no more steps than samples, and hold only checks that failed");
  }

  private boolean partsAddUp() {
    if (!parts.stream()
        .allMatch(
            part ->
                fits(part.factor(), factor.rows())
                    && Math.abs(Math.pow(part.factor().get(0, 0), 2) / part.samples() - 1)
                        < 1e-9)) {
      return false;
    }
    Part sum = LogFactors.merged(parts);
    Matrix squares = factor.transpose().times(factor);
    Matrix gap = sum.factor().transpose().times(sum.factor()).minus(squares);
    return sum.samples() == samples
        && Matrix.build(
                    gap.rows(),
                    gap.rows(),
                    (i, j) ->
                        gap.get(i, j) / Math.sqrt(squares.get(i, i)) / Math.sqrt(squares.get(j, j)))
                .maxAbs()
            < 1e-11;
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
