package io.github.dualgain.solver.ojalgo.internal;

import java.util.List;
import java.util.Optional;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.PhysicalStore;
import org.ojalgo.matrix.store.R064Store;

/**
 * The factored matrix of tr(Fᵢ W Fⱼ W). Where dependent variables or rounding make it singular, its
 * diagonal is raised by the least fraction that will do.
 */
final class SchurSystem<N extends Comparable<N>> {
  private static final double MOST_RAISE = 1e-4;

  /**
   * Variables that are dependent but for the rounding of the data look independent in 128 bits. A
   * raise that shrinks with the errors keeps x from running off along them.
   */
  private static final double DATA_ROUNDING = 1e-19;

  private final Precision<N> precision;
  private final Cholesky<N> factor;

  SchurSystem(Embedding<N> embedding, List<Scaling<N>> scalings, double merit, Budget budget) {
    precision = embedding.precision;
    int length = embedding.length;
    PhysicalStore<N> schur = matrix(embedding, scalings, budget);
    R064Store diagonal = R064Store.FACTORY.make(length, 1);
    int[] from = new int[length];
    int[] to = new int[length];
    for (int j = 0; j < length; j++) {
      diagonal.data[j] = schur.doubleValue(j, j) > 0 ? schur.doubleValue(j, j) : 1;
      to[j] = j * length + j;
    }
    SparseMap<N> raiseDiagonal = new SparseMap<>(from, to, precision.lift(diagonal));
    Optional<Cholesky<N>> attempt = Optional.empty();
    double least = Math.max(30 * precision.epsilon(), DATA_ROUNDING * Math.min(1, merit));
    for (double raise = least; attempt.isEmpty(); raise *= 10) {
      if (raise > MOST_RAISE) {
        throw Halt.stalled();
      }
      budget.check();
      precision.scatter(raiseDiagonal, 0, precision.lift(R064Store.wrap(raise)), schur, 0);
      attempt = precision.cholesky(schur);
    }
    factor = attempt.get();
  }

  /** The matrix itself, with a 1 in the place of τ. */
  static <N extends Comparable<N>> PhysicalStore<N> matrix(
      Embedding<N> embedding, List<Scaling<N>> scalings, Budget budget) {
    PhysicalStore<N> schur = embedding.precision.zeros(embedding.length, embedding.length);
    for (int p = 0; p < scalings.size(); p++) {
      embedding.constraints.get(p).addSchur(scalings.get(p).weight(), schur, budget);
    }
    schur.set(0, 0, 1.0);
    for (int j = 0; j < embedding.length; j++) {
      for (int i = 0; i < j; i++) {
        schur.set(i, j, schur.get(j, i));
      }
    }
    return schur;
  }

  /** Solves for the elements that belong to x; the one for τ comes back as zero. */
  PhysicalStore<N> solve(PhysicalStore<N> right) {
    PhysicalStore<N> solution = precision.copy(factor.getSolution(right));
    solution.set(0, 0.0);
    return solution;
  }
}
