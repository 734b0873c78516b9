package io.github.dualgain.lmi;

import io.github.dualgain.Matrix;
import io.github.dualgain.solver.Block;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An LMI as the entries of a factored {@link Block}, with its parameters still open. */
final class CompiledLmi {
  private final Lmi lmi;
  private final Layout layout;
  private final int size;
  private final List<double[]> factors = new ArrayList<>();
  private final Map<Matrix, Integer> factorIndices = new HashMap<>();
  private final Map<List<Parameter>, List<Entry>> entries = new LinkedHashMap<>();

  private record Entry(int variable, int row, int column, double value) {}

  /** A vector, as a multiple of a unit vector or of a factor. */
  private record Direction(int index, double length) {}

  CompiledLmi(Lmi lmi, Layout layout) {
    this(lmi, layout, lmi.matrix().hasMatrixParameter() ? List.of() : lmi.matrix().terms());
  }

  private CompiledLmi(Lmi lmi, Layout layout, List<Term> terms) {
    this.lmi = lmi;
    this.layout = layout;
    size = lmi.blockSize();
    for (Term term : terms) {
      if (term instanceof Term.Constant constant) {
        addDense(term.parameters(), Block.CONSTANT, constant.value(), -1);
      } else if (term instanceof Term.Weighted weighted) {
        layout.forEachWeight(
            weighted,
            (index, weight) -> addDense(term.parameters(), index, weighted.coefficient(), weight));
      } else if (lmi.isEntrywise()) {
        addEntrywise((Term.Product) term);
      }
    }
    if (!lmi.isEntrywise()) {
      LowRankTerm.gather(terms).forEach(this::addLowRank);
    }
  }

  Block toBlock(ParameterValues parameters) {
    CompiledLmi whole =
        lmi.matrix().hasMatrixParameter()
            ? new CompiledLmi(lmi, layout, lmi.matrix().given(parameters).terms())
            : this;
    Block.Builder block = lmi.isEntrywise() ? Block.diagonal(size) : Block.symmetric(size);
    whole.factors.forEach(block::addFactor);
    whole.entries.forEach(
        (product, list) -> {
          double factor = lmi.sign() * parameters.product(product);
          for (Entry entry : list) {
            block.add(entry.variable, entry.row, entry.column, factor * entry.value);
          }
        });
    return block.build();
  }

  private void addLowRank(LowRankTerm term) {
    List<Direction> lefts = directions(term.left());
    List<Direction> rights = directions(term.right());
    for (int i = 0; i < lefts.size(); i++) {
      for (int j = 0; j < rights.size(); j++) {
        Direction left = lefts.get(i);
        Direction right = rights.get(j);
        layout.weigh(
            term.variable(),
            i,
            j,
            left.length * right.length * (left.index == right.index ? 1 : 0.5),
            (index, value) -> add(term.parameters(), index, left.index, right.index, value));
      }
    }
  }

  /** Entry (r, c) of L X R is Σ L(r, i) X(i, j) R(j, c). */
  private void addEntrywise(Term.Product term) {
    Matrix left = term.left();
    Matrix right = term.right();
    for (int r = 0; r < left.rows(); r++) {
      for (int i = 0; i < left.columns(); i++) {
        for (int c = 0; left.get(r, i) != 0 && c < right.columns(); c++) {
          int place = lmi.place(r, c);
          for (int j = 0; place >= 0 && j < right.rows(); j++) {
            layout.weigh(
                term.variable(),
                term.transposed() ? j : i,
                term.transposed() ? i : j,
                left.get(r, i) * right.get(j, c),
                (index, value) -> add(term.parameters(), index, place, place, value));
          }
        }
      }
    }
  }

  private void addDense(List<Parameter> parameters, int variable, Matrix matrix, double factor) {
    double[] values = matrix.flatten();
    if (lmi.isEntrywise()) {
      for (int k = 0; k < values.length; k++) {
        int place = lmi.place(k / matrix.columns(), k % matrix.columns());
        add(parameters, variable, place, place, place < 0 ? 0 : factor * values[k]);
      }
      return;
    }
    List<Entry> list = entries.computeIfAbsent(parameters, key -> new ArrayList<>());
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        double value = factor * (values[i * size + j] + values[j * size + i]) / 2;
        if (value != 0) {
          list.add(new Entry(variable, i, j, value));
        }
      }
    }
  }

  private void add(List<Parameter> parameters, int variable, int row, int column, double value) {
    if (value != 0) {
      entries
          .computeIfAbsent(parameters, key -> new ArrayList<>())
          .add(new Entry(variable, row, column, value));
    }
  }

  private List<Direction> directions(Matrix vectors) {
    List<Direction> directions = new ArrayList<>();
    for (int j = 0; j < vectors.columns(); j++) {
      double[] vector = vectors.block(0, j, size, 1).flatten();
      int peak = 0;
      int nonZeros = 0;
      for (int i = 0; i < size; i++) {
        nonZeros += vector[i] == 0 ? 0 : 1;
        peak = Math.abs(vector[i]) > Math.abs(vector[peak]) ? i : peak;
      }
      double length = vector[peak];
      directions.add(new Direction(nonZeros <= 1 ? peak : factorIndex(vector, length), length));
    }
    return directions;
  }

  private int factorIndex(double[] vector, double length) {
    // Adding 0 turns −0 into 0, so that equal vectors are found equal.
    Arrays.setAll(vector, i -> vector[i] / length + 0.0);
    return factorIndices.computeIfAbsent(
        Matrix.column(vector),
        key -> {
          factors.add(vector);
          return size + factors.size() - 1;
        });
  }
}
