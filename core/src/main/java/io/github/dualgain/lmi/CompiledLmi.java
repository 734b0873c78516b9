package io.github.dualgain.lmi;

import io.github.dualgain.Matrix;
import io.github.dualgain.solver.Block;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** An LMI as the entries of a factored {@link Block}, with its parameters and margin still open. */
final class CompiledLmi {
  private final Lmi lmi;
  private final int size;
  private final List<double[]> factors = new ArrayList<>();
  private final Map<Matrix, Integer> factorIndices = new HashMap<>();
  private final Map<List<Parameter>, List<Entry>> entries = new LinkedHashMap<>();

  private record Entry(int variable, int row, int column, double value) {}

  /** A vector, as a multiple of a unit vector or of a factor. */
  private record Direction(int index, double length) {}

  CompiledLmi(Lmi lmi, Layout layout) {
    this.lmi = lmi;
    size = lmi.matrix().rows();
    for (Term term : lmi.matrix().terms()) {
      if (term instanceof Term.Constant constant) {
        addDense(term.parameters(), Block.CONSTANT, constant.value(), -1);
      } else if (term instanceof Term.Weighted weighted) {
        layout.forEachWeight(
            weighted,
            (index, weight) -> addDense(term.parameters(), index, weighted.coefficient(), weight));
      }
    }
    for (LowRankTerm term : LowRankTerm.gather(lmi.matrix().terms())) {
      List<Direction> lefts = directions(term.left());
      List<Direction> rights = directions(term.right());
      for (int i = 0; i < lefts.size(); i++) {
        for (int j = 0; j < rights.size(); j++) {
          Direction left = lefts.get(i);
          Direction right = rights.get(j);
          double value = left.length * right.length * (left.index == right.index ? 1 : 0.5);
          add(
              term.parameters(),
              layout.index(term.variable(), i, j),
              left.index,
              right.index,
              value);
        }
      }
    }
  }

  Block toBlock(ToDoubleFunction<List<Parameter>> parameters, double margin) {
    Block.Builder block = Block.symmetric(size);
    factors.forEach(block::addFactor);
    entries.forEach(
        (product, list) -> {
          double factor = lmi.sign() * parameters.applyAsDouble(product);
          for (Entry entry : list) {
            block.add(entry.variable, entry.row, entry.column, factor * entry.value);
          }
        });
    for (int i = 0; i < size && lmi.isStrict(); i++) {
      block.add(Block.CONSTANT, i, i, margin);
    }
    return block.build();
  }

  private void addDense(List<Parameter> parameters, int variable, Matrix matrix, double factor) {
    double[] values = matrix.flatten();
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
