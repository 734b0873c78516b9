package io.github.dualgain.loops.certificate;

import java.util.Arrays;
import java.util.Optional;

/**
 * Chooses the multipliers for one bound at the centre of an interval. Nothing here is trusted.
 *
 * <p>With Hᵢ and G the Gram matrices of the regions and of the bounded signal, and μ = λ b², the
 * least b² is that of diag(b² I, μ) − Σ μᵢ Hᵢ − G ≻ 0.
 */
final class MultiplierSearch {
  private static final int BALANCING_SWEEPS = 4;
  private static final int MOST_DOUBLINGS = 60;

  /** A term this much smaller than the others does not matter. */
  private static final double NEGLIGIBLE = 1e-9;

  /** How far above its balanced value a multiplier may go. */
  private static final double REACH = 1e3;

  private final int loops;
  private final Hermitian[] regions;
  private final Hermitian bounded;

  /**
   * What was found.
   *
   * @param value a bound that holds at the centre: the least one, unless it is well within the
   *     target; infinite if there is none
   * @param multipliers those for the larger of the value and the target
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Choice(double value, double[] multipliers) {}

  MultiplierSearch(Response response, Requirement requirement) {
    loops = response.loops();
    regions = new Hermitian[loops];
    for (int i = 0; i < loops; i++) {
      regions[i] = response.region(i).at(Gram.CENTRE);
    }
    bounded = response.bounded(requirement).at(Gram.CENTRE);
  }

  /** The best for a bound of {@code target}, which may be 0. */
  Choice best(double target) {
    return loops == 1 ? onDisk(target) : byBarrier(target);
  }

  /** One loop: the equation error lies in a disk, and the bounded signal is affine in it. */
  private Choice onDisk(double target) {
    Hermitian region = regions[0];
    double clearance = 1 - region.diagonal(1);
    if (!(clearance > 0)) {
      return none();
    }
    double re = region.real(1, 0) / clearance;
    double im = region.imaginary(1, 0) / clearance;
    double squaredRadius = region.diagonal(0) / clearance + re * re + im * im;
    double cross = bounded.real(1, 0) * re + bounded.imaginary(1, 0) * im;
    double slope = bounded.diagonal(1);
    double centre =
        Math.sqrt(Math.max(0, bounded.diagonal(0) + 2 * cross + slope * (re * re + im * im)));
    double spread = Math.sqrt(slope * squaredRadius);
    double bound = Math.max(target, centre + spread);
    // With s = λ clearance radius², the multiplier proves b² = centre² / (1 − s) + spread² / s.
    double share = Math.sqrt(spread * (bound - centre)) / bound;
    double multiplier =
        spread > NEGLIGIBLE * bound
            ? share / (clearance * squaredRadius)
            : balanced(slope / (clearance * bound * bound), clearance * squaredRadius);
    return new Choice(centre + spread, stored(new double[] {multiplier}, 1));
  }

  private Choice byBarrier(double target) {
    double squaredBound = Math.max(target * target, loadTrace(bounded) / loops);
    double[] start = balanced(squaredBound);
    Hermitian[] terms = new Hermitian[loops + 1];
    terms[loops] = new Hermitian(2 * loops);
    for (int i = 0; i < loops; i++) {
      terms[i] = new Hermitian(2 * loops).add(-1, regions[i]);
      terms[i].addToDiagonal(loops + i, 1);
      terms[loops].addToDiagonal(i, 1);
      start[i] *= squaredBound;
    }
    Optional<double[]> stable = keepingErrorsBounded(terms, start);
    if (stable.isEmpty()) {
      return none();
    }
    double[] point = stable.get();
    Barrier errors = new Barrier(errorBlocks(terms), new Hermitian(loops).add(-2, bounded), point);
    for (int k = 0; k < MOST_DOUBLINGS && !errors.admits(point); k++) {
      Arrays.setAll(point, i -> 2 * point[i]);
    }
    Barrier whole =
        new Barrier(terms, new Hermitian(2 * loops).add(-1, bounded), scaled(point, REACH));
    point[loops] = 1.1 * squaredBound;
    for (int k = 0; k < MOST_DOUBLINGS && !whole.admits(point); k++) {
      point[loops] *= 2;
    }
    if (!whole.admits(point)) {
      return none();
    }
    double[] best = whole.minimise(point, target * target);
    double value = Math.sqrt(best[loops]);
    return new Choice(value, stored(best, 1 / (value * Math.max(value, target))));
  }

  /** Multipliers, and then a 0, that make the errors' block of diag(0, μ) − Σ μᵢ Hᵢ positive. */
  private Optional<double[]> keepingErrorsBounded(Hermitian[] terms, double[] start) {
    Hermitian[] blocks = errorBlocks(terms);
    double[] point = Arrays.copyOf(start, loops + 1);
    for (int i = 0; i < loops; i++) {
      if (!(blocks[i].diagonal(i) > 0)) {
        return Optional.empty();
      }
      blocks[loops].addToDiagonal(i, start[i]);
    }
    Barrier barrier = new Barrier(blocks, new Hermitian(loops), scaled(point, 2));
    if (barrier.admits(point)) {
      return Optional.of(point);
    }
    point[loops] = 1;
    for (int k = 0; k < MOST_DOUBLINGS && !barrier.admits(point); k++) {
      point[loops] *= 2;
    }
    double[] best = barrier.minimise(point, 0);
    boolean found = best[loops] < 0;
    best[loops] = 0;
    return found ? Optional.of(best) : Optional.empty();
  }

  private Hermitian[] errorBlocks(Hermitian[] terms) {
    Hermitian[] blocks = new Hermitian[terms.length];
    for (int k = 0; k < terms.length; k++) {
      blocks[k] = new Hermitian(loops).add(1, terms[k]);
    }
    return blocks;
  }

  /** Osborne's balancing: the multipliers that make the Frobenius norm least. */
  private double[] balanced(double squaredBound) {
    double[] multipliers = new double[loops];
    for (int sweep = 0; sweep < BALANCING_SWEEPS; sweep++) {
      for (int i = 0; i < loops; i++) {
        double column = bounded.diagonal(loops + i) / squaredBound;
        double row = loadTrace(regions[i]);
        for (int j = 0; j < loops; j++) {
          if (j != i && multipliers[j] > 0) {
            column += multipliers[j] * regions[j].diagonal(loops + i);
            row += regions[i].diagonal(loops + j) / multipliers[j];
          }
        }
        multipliers[i] = balanced(column, row);
      }
    }
    return multipliers;
  }

  /** The λ that makes column / λ + row λ least, or negligible. */
  private static double balanced(double column, double row) {
    if (column > 0) {
      return Math.min(Math.sqrt(column / row), column / NEGLIGIBLE);
    }
    return row > 0 ? NEGLIGIBLE / row : 1;
  }

  private double loadTrace(Hermitian matrix) {
    double sum = 0;
    for (int i = 0; i < loops; i++) {
      sum += matrix.diagonal(i);
    }
    return sum;
  }

  private double[] scaled(double[] point, double factor) {
    double[] scaled = new double[loops];
    for (int i = 0; i < loops; i++) {
      scaled[i] = factor * point[i];
    }
    return scaled;
  }

  private double[] stored(double[] point, double factor) {
    double[] multipliers = scaled(point, factor);
    for (int i = 0; i < loops; i++) {
      multipliers[i] = Digits.shortened(multipliers[i]);
    }
    return multipliers;
  }

  private Choice none() {
    return new Choice(Double.POSITIVE_INFINITY, new double[loops]);
  }
}
