package io.github.dualgain.solver.ojalgo.internal;

import java.util.List;
import org.ojalgo.matrix.decomposition.QR;
import org.ojalgo.matrix.store.PhysicalStore;
import org.ojalgo.matrix.store.R064Store;

/**
 * The Schur matrix as RᵀR, from a QR factorisation of the scaled Fᵢ side by side. That costs far
 * more than a {@link SchurSystem}, but keeps the digits that squaring them loses.
 */
final class RootSystem<N extends Comparable<N>> {
  private static final double MOST_ELEMENTS = 4e6;

  /** Keeps dependent variables apart, as a fraction of each column's length. */
  private static final double RIDGE = 1e-11;

  private final Precision<N> precision;
  private final R064Store root;

  RootSystem(Embedding<N> embedding, List<Scaling<N>> scalings, Budget budget) {
    precision = embedding.precision;
    int rows = (int) rows(embedding);
    R064Store columns = R064Store.FACTORY.make(rows, embedding.length);
    double[] squares = new double[embedding.length];
    int top = embedding.length;
    for (int p = 0; p < scalings.size(); p++) {
      Constraint<N> constraint = embedding.constraints.get(p);
      for (int j : constraint.variables()) {
        budget.check();
        PhysicalStore<N> unit = precision.zeros(embedding.length, 1);
        unit.set(j, 1.0);
        R064Store scaled = Precision.round(scalings.get(p).scale(constraint.combine(unit)));
        squares[j] += scaled.dot(scaled);
        int next = j * rows + top;
        for (int column = 0; column < constraint.size; column++) {
          for (int row = 0; row <= column; row++) {
            columns.data[next++] =
                scaled.doubleValue(row, column) * (row == column ? 1 : Math.sqrt(2));
          }
        }
      }
      top += constraint.size * (constraint.size + 1) / 2;
    }
    for (int j = 0; j < embedding.length; j++) {
      columns.set(j, j, squares[j] > 0 ? RIDGE * Math.sqrt(squares[j]) : 1);
    }
    QR<Double> factorisation = QR.R064.make(columns);
    factorisation.decompose(columns);
    root = R064Store.FACTORY.copy(factorisation.getR());
  }

  /** ojAlgo's QR has the accuracy of doubles in any number type, so it helps only those. */
  static boolean suits(Embedding<?> embedding) {
    return embedding.precision instanceof DoublePrecision
        && rows(embedding) * embedding.length <= MOST_ELEMENTS;
  }

  private static double rows(Embedding<?> embedding) {
    return embedding.length
        + embedding.pieces.stream().mapToDouble(p -> p.size() * (p.size() + 1.0) / 2).sum();
  }

  /** As {@link SchurSystem#solve}. */
  PhysicalStore<N> solve(PhysicalStore<N> right) {
    R064Store solution = Precision.round(right);
    solution.data[0] = 0;
    solution.substituteForwards(root, false, true, false);
    solution.substituteBackwards(root, false, false, false);
    return precision.lift(solution);
  }
}
