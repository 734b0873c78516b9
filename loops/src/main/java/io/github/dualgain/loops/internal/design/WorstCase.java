package io.github.dualgain.loops.internal.design;

/**
 * The largest responses that a loop has at one frequency, over all plants in the region. They mean
 * something only if the estimate's loop is stable. For one thread.
 */
public interface WorstCase {
  /**
   * Closes the loop.
   *
   * @param radius what the region's radius is multiplied by: 1 for the region, 0 for the estimate
   */
  static WorstCase of(Frequency frequency, Gains gains, double radius) {
    double own = frequency.source().rival() ? 0 : radius;
    return frequency.loops() == 1
        ? new OneLoopWorstCase(frequency, gains, own)
        : new CoupledWorstCase(frequency, gains, own);
  }

  /** The least b that the multipliers allow; infinite if the loop may have a pole here. */
  double size(Bound bound);

  /**
   * A bound on {@link #size} that is smooth in the gains, and at most 0.7% above it.
   *
   * @param matters below this, a rougher bound will do
   */
  double smoothSize(Bound bound, double matters);

  /** Γ, p×p, with d log(smoothSize) = Re trace(Γ* dKn), where the size is finite. */
  ComplexMatrix slope(Bound bound);

  /**
   * A λ for each output with X* X + Σ λᵢ Πᵢ − O* O / size² ⪰ 0, where the size is finite and the
   * radius is not 0.
   */
  double[] multipliers(Bound bound);

  /** The estimate's G S / g, p×p, where the size is finite. */
  ComplexMatrix loadResponse();
}
