package io.github.dualgain.solver.ojalgo.internal;

import java.util.Optional;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.PhysicalStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.structure.Access2D;

/** Matrix arithmetic in one of ojAlgo's number types, N. */
abstract class Precision<N extends Comparable<N>> {
  private final PhysicalStore.Factory<N, ? extends PhysicalStore<N>> stores;
  private final Cholesky.Factory<N> choleskies;

  Precision(
      PhysicalStore.Factory<N, ? extends PhysicalStore<N>> stores, Cholesky.Factory<N> choleskies) {
    this.stores = stores;
    this.choleskies = choleskies;
  }

  /** The relative rounding error of one operation. */
  abstract double epsilon();

  /** The error to aim at, when the caller accepts this tolerance. */
  abstract double goal(double tolerance);

  /** The same numbers as N. */
  abstract PhysicalStore<N> lift(R064Store matrix);

  /** target += factor × source. */
  abstract void addMultiple(PhysicalStore<N> target, double factor, PhysicalStore<N> source);

  /** The sum of the products of matching elements, rounded at the end. */
  abstract double innerProduct(PhysicalStore<N> left, PhysicalStore<N> right);

  /** target[offset + to[k]] += weights[k] × source[from[k]], for each k from the first on. */
  abstract void scatter(
      SparseMap<N> map, int first, PhysicalStore<N> source, PhysicalStore<N> target, long offset);

  /** The elements over a divisor, rounded to doubles; then what the rounding lost, if anything. */
  abstract double[][] parts(PhysicalStore<N> matrix, N divisor);

  PhysicalStore<N> zeros(int rows, int columns) {
    return stores.make(rows, columns);
  }

  PhysicalStore<N> copy(Access2D<N> matrix) {
    return stores.copy(matrix);
  }

  PhysicalStore<N> transpose(Access2D<N> matrix) {
    return stores.transpose(matrix);
  }

  PhysicalStore<N> product(PhysicalStore<N> left, PhysicalStore<N> right) {
    PhysicalStore<N> product = zeros(left.getRowDim(), right.getColDim());
    product.fillByMultiplying(left, right);
    return product;
  }

  /** A S Aᵀ for a symmetric S, made exactly symmetric. */
  PhysicalStore<N> congruence(PhysicalStore<N> a, PhysicalStore<N> s, PhysicalStore<N> transposed) {
    PhysicalStore<N> product = product(product(a, s), transposed);
    PhysicalStore<N> result = zeros(product.getRowDim(), product.getColDim());
    addMultiple(result, 0.5, product);
    addMultiple(result, 0.5, transpose(product));
    return result;
  }

  /** The factorisation of a positive definite matrix; empty for any other. */
  Optional<Cholesky<N>> cholesky(MatrixStore<N> matrix) {
    Cholesky<N> cholesky = choleskies.make(matrix);
    cholesky.decompose(matrix);
    // isSolvable() would apply thresholds meant for doubles, and for well-scaled matrices.
    return cholesky.isSPD() ? Optional.of(cholesky) : Optional.empty();
  }

  static R064Store round(Access2D<?> matrix) {
    R064Store rounded = R064Store.FACTORY.make(matrix.getRowDim(), matrix.getColDim());
    for (int k = 0; k < rounded.data.length; k++) {
      rounded.data[k] = matrix.doubleValue(k);
    }
    return rounded;
  }
}
