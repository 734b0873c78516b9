package io.github.dualgain.solver.ojalgo.internal;

import java.util.ArrayList;
import java.util.List;
import org.ojalgo.matrix.store.PhysicalStore;
import org.ojalgo.matrix.store.R064Store;

/** Changes of u, Z and Y, with those of Z and Y in the scaled space as well. */
final class Direction<N extends Comparable<N>> {
  final PhysicalStore<N> u;
  final List<PhysicalStore<N>> z = new ArrayList<>();
  final List<PhysicalStore<N>> y = new ArrayList<>();
  final List<R064Store> scaledZ = new ArrayList<>();
  final List<R064Store> scaledY = new ArrayList<>();

  Direction(PhysicalStore<N> u) {
    this.u = u;
  }

  /** Sets the changes of the next piece. */
  void append(PhysicalStore<N> dz, PhysicalStore<N> dy, R064Store scaledDz, R064Store scaledDy) {
    z.add(dz);
    y.add(dy);
    scaledZ.add(scaledDz);
    scaledY.add(scaledDy);
  }

  /** The inner product of the scaled changes of Z. */
  double scaledProduct(Direction<N> other) {
    double sum = 0;
    for (int p = 0; p < z.size(); p++) {
      sum += scaledZ.get(p).dot(other.scaledZ.get(p));
    }
    return sum;
  }

  void addMultiple(Precision<N> precision, double factor, Direction<N> other) {
    precision.addMultiple(u, factor, other.u);
    for (int p = 0; p < z.size(); p++) {
      precision.addMultiple(z.get(p), factor, other.z.get(p));
      precision.addMultiple(y.get(p), factor, other.y.get(p));
      other.scaledZ.get(p).axpy(factor, scaledZ.get(p));
      other.scaledY.get(p).axpy(factor, scaledY.get(p));
    }
  }
}
