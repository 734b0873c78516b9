package io.github.dualgain.solver.ojalgo.internal;

import io.github.dualgain.solver.ojalgo.internal.Piece.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ojalgo.matrix.store.PhysicalStore;
import org.ojalgo.matrix.store.R064Store;

/** One scaled piece as linear maps in the working precision. */
final class Constraint<N extends Comparable<N>> {
  final int size;
  private final Precision<N> precision;
  private final SparseMap<N> traces;
  private final SparseMap<N> combination;
  private final List<Strip<N>> strips = new ArrayList<>();

  Constraint(Precision<N> precision, Piece piece, ToDoubleFunction<Term> scaledValue) {
    this.precision = precision;
    size = piece.size();
    List<Term> terms = piece.terms();
    int length = terms.stream().mapToInt(term -> term.row() == term.column() ? 1 : 2).sum();
    int[] elements = new int[length];
    int[] matrices = new int[length];
    R064Store weights = R064Store.FACTORY.make(length, 1);
    int next = 0;
    int end = 0;
    while (end < terms.size()) {
      int start = end;
      int firstWeight = next;
      int matrix = terms.get(start).matrix();
      for (; end < terms.size() && terms.get(end).matrix() == matrix; end++) {
        Term term = terms.get(end);
        for (int side = 0; side < (term.row() == term.column() ? 1 : 2); side++) {
          elements[next] =
              side == 0 ? term.row() * size + term.column() : term.column() * size + term.row();
          matrices[next] = matrix;
          weights.data[next++] = scaledValue.applyAsDouble(term);
        }
      }
      if (matrix > 0) {
        strips.add(strip(terms.subList(start, end), firstWeight, scaledValue));
      }
    }
    traces = new SparseMap<>(elements, matrices, precision.lift(weights));
    combination = traces.adjoint();
  }

  /** The places in u of the variables that it holds. */
  int[] variables() {
    return strips.stream().mapToInt(strip -> strip.matrix).toArray();
  }

  /** Σ uᵢBᵢ. */
  PhysicalStore<N> combine(PhysicalStore<N> u) {
    PhysicalStore<N> sum = precision.zeros(size, size);
    precision.scatter(combination, 0, u, sum, 0);
    return sum;
  }

  /** Adds tr(BᵢY) to each element of a vector. */
  void addTraces(PhysicalStore<N> y, PhysicalStore<N> vector) {
    precision.scatter(traces, 0, y, vector, 0);
  }

  /** Adds tr(Bᵢ W Bⱼ W) to the Schur matrix at i ≥ j ≥ 1, or gives up once time has run out. */
  void addSchur(PhysicalStore<N> w, PhysicalStore<N> schur, Budget budget) {
    for (Strip<N> strip : strips) {
      budget.check();
      PhysicalStore<N> left = precision.copy(w.columns(strip.rows));
      PhysicalStore<N> image = precision.product(left, precision.product(strip.values, w));
      precision.scatter(traces, strip.firstWeight, image, schur, strip.matrix * schur.countRows());
    }
  }

  /** Puts each term into the busier of its two rows, so that few rows hold them all. */
  private Strip<N> strip(List<Term> terms, int firstWeight, ToDoubleFunction<Term> scaledValue) {
    int[] load = new int[size];
    for (Term term : terms) {
      load[term.row()]++;
      load[term.column()]++;
    }
    int[] homes =
        terms.stream()
            .mapToInt(term -> load[term.row()] >= load[term.column()] ? term.row() : term.column())
            .toArray();
    int[] rows = IntStream.of(homes).distinct().sorted().toArray();
    R064Store values = R064Store.FACTORY.make(rows.length, size);
    for (int k = 0; k < homes.length; k++) {
      Term term = terms.get(k);
      double value = scaledValue.applyAsDouble(term) * (term.row() == term.column() ? 1 : 2);
      values.set(Arrays.binarySearch(rows, homes[k]), term.row() + term.column() - homes[k], value);
    }
    return new Strip<>(terms.get(0).matrix(), firstWeight, rows, precision.lift(values));
  }

  /** The few non-zero rows of a matrix whose symmetric part is Bⱼ. */
  private static final class Strip<N extends Comparable<N>> {
    final int matrix;
    final int firstWeight;
    final int[] rows;
    final PhysicalStore<N> values;

    Strip(int matrix, int firstWeight, int[] rows, PhysicalStore<N> values) {
      this.matrix = matrix;
      this.firstWeight = firstWeight;
      this.rows = rows;
      this.values = values;
    }
  }
}
