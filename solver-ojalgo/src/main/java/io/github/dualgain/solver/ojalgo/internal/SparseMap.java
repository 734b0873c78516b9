package io.github.dualgain.solver.ojalgo.internal;

import org.ojalgo.matrix.store.PhysicalStore;

/** A sparse linear map, whose k-th term takes the element from[k] to the element to[k]. */
final class SparseMap<N extends Comparable<N>> {
  final int[] from;
  final int[] to;
  final PhysicalStore<N> weights;

  SparseMap(int[] from, int[] to, PhysicalStore<N> weights) {
    this.from = from;
    this.to = to;
    this.weights = weights;
  }

  SparseMap<N> adjoint() {
    return new SparseMap<>(to, from, weights);
  }
}
