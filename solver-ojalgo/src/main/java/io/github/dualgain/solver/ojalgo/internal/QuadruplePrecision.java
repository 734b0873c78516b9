package io.github.dualgain.solver.ojalgo.internal;

import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.GenericStore;
import org.ojalgo.matrix.store.PhysicalStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.scalar.Quadruple;

/** 128-bit numbers, each the sum of two doubles. */
final class QuadruplePrecision extends Precision<Quadruple> {
  QuadruplePrecision() {
    super(GenericStore.R128, Cholesky.R128);
  }

  @Override
  double epsilon() {
    return 0x1p-104;
  }

  @Override
  double goal(double tolerance) {
    return Math.min(tolerance / 100, 1e-18);
  }

  @Override
  PhysicalStore<Quadruple> lift(R064Store matrix) {
    PhysicalStore<Quadruple> lifted = zeros(matrix.getRowDim(), matrix.getColDim());
    for (int k = 0; k < matrix.data.length; k++) {
      if (matrix.data[k] != 0) {
        lifted.set(k, lift(matrix.data[k]));
      }
    }
    return lifted;
  }

  /** Quadruple.valueOf splits a double in halves, whose products keep 24 digits. A sum keeps 31. */
  private static Quadruple lift(double value) {
    return Quadruple.ZERO.add(value);
  }

  @Override
  void addMultiple(
      PhysicalStore<Quadruple> target, double factor, PhysicalStore<Quadruple> source) {
    Quadruple lifted = lift(factor);
    for (int k = 0; k < target.size(); k++) {
      target.set(k, target.get(k).add(lifted.multiply(source.get(k))));
    }
  }

  @Override
  double innerProduct(PhysicalStore<Quadruple> left, PhysicalStore<Quadruple> right) {
    Quadruple sum = Quadruple.ZERO;
    for (int k = 0; k < left.size(); k++) {
      sum = sum.add(left.get(k).multiply(right.get(k)));
    }
    return sum.doubleValue();
  }

  @Override
  void scatter(
      SparseMap<Quadruple> map,
      int first,
      PhysicalStore<Quadruple> source,
      PhysicalStore<Quadruple> target,
      long offset) {
    for (int k = first; k < map.to.length; k++) {
      long place = offset + map.to[k];
      target.set(
          place, target.get(place).add(map.weights.get(k).multiply(source.get(map.from[k]))));
    }
  }

  @Override
  double[][] parts(PhysicalStore<Quadruple> matrix, Quadruple divisor) {
    double[][] parts = new double[2][matrix.size()];
    for (int k = 0; k < matrix.size(); k++) {
      Quadruple quotient = matrix.get(k).divide(divisor);
      parts[0][k] = quotient.doubleValue();
      parts[1][k] = quotient.subtract(lift(parts[0][k])).doubleValue();
    }
    return parts;
  }
}
