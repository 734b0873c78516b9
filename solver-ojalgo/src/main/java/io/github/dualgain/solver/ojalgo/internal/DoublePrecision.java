package io.github.dualgain.solver.ojalgo.internal;

import java.util.Arrays;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.PhysicalStore;
import org.ojalgo.matrix.store.R064Store;

/** 64-bit numbers. */
final class DoublePrecision extends Precision<Double> {
  DoublePrecision() {
    super(R064Store.FACTORY, Cholesky.R064);
  }

  @Override
  double epsilon() {
    return 0x1p-53;
  }

  @Override
  double goal(double tolerance) {
    return tolerance / 100;
  }

  @Override
  PhysicalStore<Double> lift(R064Store matrix) {
    return matrix.copy();
  }

  @Override
  void addMultiple(PhysicalStore<Double> target, double factor, PhysicalStore<Double> source) {
    double[] sums = data(target);
    double[] terms = data(source);
    for (int k = 0; k < sums.length; k++) {
      sums[k] += factor * terms[k];
    }
  }

  @Override
  double innerProduct(PhysicalStore<Double> left, PhysicalStore<Double> right) {
    return left.dot(right);
  }

  @Override
  void scatter(
      SparseMap<Double> map,
      int first,
      PhysicalStore<Double> source,
      PhysicalStore<Double> target,
      long offset) {
    double[] sums = data(target);
    double[] terms = data(source);
    double[] weights = data(map.weights);
    for (int k = first; k < map.to.length; k++) {
      sums[(int) offset + map.to[k]] += weights[k] * terms[map.from[k]];
    }
  }

  @Override
  double[][] parts(PhysicalStore<Double> matrix, Double divisor) {
    return new double[][] {Arrays.stream(data(matrix)).map(value -> value / divisor).toArray()};
  }

  private static double[] data(PhysicalStore<Double> matrix) {
    return ((R064Store) matrix).data;
  }
}
