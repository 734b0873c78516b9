package io.github.dualgain.solver.ojalgo.internal;

import java.util.List;
import org.ojalgo.matrix.store.PhysicalStore;

/** An iterate of the {@link Embedding}, whose matrices are never changed. */
record Point<N extends Comparable<N>>(
    PhysicalStore<N> u, List<PhysicalStore<N>> z, List<PhysicalStore<N>> y, double kappa) {
  double tau() {
    return u.doubleValue(0);
  }
}
