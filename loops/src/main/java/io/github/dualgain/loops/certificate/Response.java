package io.github.dualgain.loops.certificate;

/**
 * How the loop responds, over an interval, to the load's change (the first p columns) and to each
 * output's equation error (the last p). In these coordinates, with V = [X; w]⁻¹, the condition
 *
 * <pre>X*X + Σ λᵢ Πᵢ − O*O / b² ≻ 0</pre>
 *
 * says that the rows √λᵢ LᵢᵀΦᵢV and O V / b, with error i's column divided by √λᵢ, have a norm
 * below 1.
 */
final class Response {
  /**
   * Covers the rounding of the Gram matrices and of Cholesky's method. Relative to the diagonal
   * that is below 10⁻¹⁴ for each row, and a matrix that fits in memory has under 10⁵ rows.
   */
  private static final double MARGIN = 1e-9;

  /** Multipliers and squared bounds stay within this and its inverse, so underflow is harmless. */
  static final double LARGEST = 1e100;

  private final Gram[] regions;
  private final Gram sensitivity;
  private final Gram complementary;
  private final Gram load;
  private final double variation;

  Response(Gram[] regions, Gram sensitivity, Gram complementary, Gram load, double variation) {
    this.regions = regions;
    this.sensitivity = sensitivity;
    this.complementary = complementary;
    this.load = load;
    this.variation = variation;
  }

  int loops() {
    return regions.length;
  }

  /** Of LᵢᵀΦᵢV. */
  Gram region(int output) {
    return regions[output];
  }

  /** Of O V. */
  Gram bounded(Requirement requirement) {
    return switch (requirement) {
      case SENSITIVITY -> sensitivity;
      case COMPLEMENTARY_SENSITIVITY -> complementary;
      case LOAD_RESPONSE -> load;
      case STABILITY, NOISE_GAIN -> throw new IllegalArgumentException(requirement.name());
    };
  }

  /** How much the loop's determinant changes over the interval, as a share of its size. */
  double variation() {
    return variation;
  }

  /** Whether the condition holds with these multipliers at every frequency of the interval. */
  boolean proves(Requirement requirement, double bound, double[] multipliers) {
    int loops = regions.length;
    double weight = 1 / (bound * bound);
    Gram bounded = bounded(requirement);
    double squaredError = 0;
    for (int c = 0; c < 2 * loops; c++) {
      double column = weight * bounded.squaredError(c);
      for (int i = 0; i < loops; i++) {
        column += multipliers[i] * regions[i].squaredError(c);
      }
      double scale = c < loops ? 1 : multipliers[c - loops];
      if (!inRange(scale)) {
        return false;
      }
      squaredError += column / scale;
    }
    double radius = 1 - Math.sqrt(squaredError) - MARGIN;
    if (!(radius > 0 && bound > 0 && inRange(weight))) {
      return false;
    }
    for (int corner = 0; corner < Gram.CORNERS; corner++) {
      Hermitian slack = new Hermitian(2 * loops).add(-weight, bounded.at(corner));
      for (int i = 0; i < loops; i++) {
        slack.add(-multipliers[i], regions[i].at(corner));
        slack.addToDiagonal(i, radius * radius);
        slack.addToDiagonal(loops + i, radius * radius * multipliers[i]);
      }
      if (slack.cholesky().isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private static boolean inRange(double value) {
    return value >= 1 / LARGEST && value <= LARGEST;
  }
}
