package io.github.dualgain.identification.internal.fit;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Snapshot.Part;
import io.github.dualgain.identification.internal.LargestRoot;
import io.github.dualgain.internal.Linear;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;

/**
 * Keeps a quiet log from vouching for what only a noisy one has shown.
 *
 * <p>One Σw is fitted to all logs. If log i has the noise Σᵢ ⪯ λᵢ Σw and the sum Gᵢ of φφᵀ, the
 * fit's error has a covariance of at most Σw ⊗ G⁻¹ (ΣλᵢGᵢ) G⁻¹. So G (ΣλᵢGᵢ)⁻¹ G takes the place of
 * G, with no λᵢ below 1.
 */
public final class UnlikeNoise {
  /** How often logs with the same noise are taken for unlike, which only widens the region. */
  private static final double LEVEL = 0.01;

  /** The same where logs are decimated, and unlike noise is to be expected. */
  private static final double DECIMATED_LEVEL = 0.1;

  /**
   * One log's noise.
   *
   * @param part its steps
   * @param degrees those of its residuals
   * @param covariance that of its residuals under the fit to all logs
   */
  public record Level(Part part, double degrees, Matrix covariance) {}

  private UnlikeNoise() {}

  /** The noise of each log that is long enough to tell, and of the others together. */
  public static List<Level> levels(Regression data, List<Part> parts) {
    int fewest = data.layout().width() + 2;
    List<Part> usable = new ArrayList<>();
    List<Part> brief = new ArrayList<>();
    parts.forEach(part -> (part.samples() >= fewest ? usable : brief).add(part));
    if (!brief.isEmpty() && LogFactors.merged(brief).samples() >= fewest) {
      usable.add(LogFactors.merged(brief));
    }
    Matrix coefficients = data.coefficients();
    List<Level> levels = new ArrayList<>();
    for (Part part : usable) {
      Regression own = new Regression(data.layout(), part.factor(), part.samples(), true);
      double degrees = part.samples() - data.totalLeverage(own);
      levels.add(new Level(part, degrees, own.errorSquares(coefficients).times(1 / degrees)));
    }
    return levels;
  }

  /**
   * What counts in place of Σφφᵀ, if the logs' noise differs.
   *
   * @param constant c for noise that is estimated with so many degrees of freedom
   */
  public static Optional<Matrix> gram(
      Regression data, List<Part> parts, LongToDoubleFunction constant) {
    List<Level> levels = parts.size() < 2 ? List.of() : levels(data, parts);
    if (levels.size() < 2
        || pValue(levels) >= (data.layout().decimation() > 1 ? DECIMATED_LEVEL : LEVEL)) {
      return Optional.empty();
    }
    int p = data.layout().regressors();
    Matrix whitener = Linear.whitener(data.residualSquares().times(1.0 / data.degrees()));
    Matrix factor = data.regressorFactor();
    TriangularFactor weighted = new TriangularFactor(factor);
    for (Level level : levels) {
      // A short log's noise is itself uncertain, which its own constant allows for.
      double excess =
          Linear.norm(Linear.sandwich(whitener, level.covariance()))
                  * constant.applyAsDouble(level.part().samples() - p - 1)
                  / constant.applyAsDouble(data.degrees())
              - 1;
      Matrix own = level.part().factor();
      for (int i = 0; excess > 0 && i <= p; i++) {
        double[] row = new double[p];
        for (int j = 0; j < p; j++) {
          row[j] = Math.sqrt(excess) * (own.get(i, 1 + j) - own.get(i, 0) * data.centre(j));
        }
        weighted.add(row);
      }
    }
    Matrix shrink = Linear.invertLower(weighted.matrix().transpose()).times(factor.transpose());
    TriangularFactor result = new TriangularFactor(Matrix.zeros(p, p));
    for (double[] row : shrink.times(factor).toArray()) {
      result.add(row);
    }
    Matrix root = result.matrix();
    return Optional.of(
        CappedInformation.capped(root, Linear.symmetrise(root.transpose().times(root))));
  }

  /** Box's M test that the covariances are equal. */
  private static double pValue(List<Level> levels) {
    int r = levels.get(0).covariance().rows();
    double degrees = 0;
    double inverses = 0;
    double statistic = 0;
    Matrix squares = Matrix.zeros(r, r);
    for (Level level : levels) {
      degrees += level.degrees();
      inverses += 1 / level.degrees();
      statistic -= level.degrees() * logDeterminant(level.covariance());
      squares = squares.plus(level.covariance().times(level.degrees()));
    }
    statistic += degrees * logDeterminant(squares.times(1 / degrees));
    int others = levels.size() - 1;
    double correction = (inverses - 1 / degrees) * (2 * r * r + 3 * r - 1) / (6 * (r + 1) * others);
    return LargestRoot.chiSquaredTail(
        others * r * (r + 1) / 2, Math.max(0, statistic * (1 - correction)));
  }

  private static double logDeterminant(Matrix covariance) {
    Optional<Matrix> factor = Linear.cholesky(covariance);
    double sum = factor.isPresent() ? 0 : Double.NEGATIVE_INFINITY;
    for (int i = 0; factor.isPresent() && i < covariance.rows(); i++) {
      sum += 2 * Math.log(factor.get().get(i, i));
    }
    return sum;
  }
}
