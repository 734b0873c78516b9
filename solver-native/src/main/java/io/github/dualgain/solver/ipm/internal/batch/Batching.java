package io.github.dualgain.solver.ipm.internal.batch;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.ipm.internal.cone.Cone;
import io.github.dualgain.solver.ipm.internal.cone.LinearCone;
import io.github.dualgain.solver.ipm.internal.cone.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Finds the blocks that are quicker to work side by side than one by one. */
public final class Batching {
  private static final int FEWEST_BLOCKS = 10;
  private static final int LARGEST = 64;

  /** Up to this size, a block's factors save less than a batch does. */
  private static final int LARGEST_WITH_FACTORS = 16;

  /** The most products in a batch's code, which is written anew for each solve. */
  private static final double LONGEST_CODE = 2e6;

  /** How many products a batch does for the price of one in a single block. */
  private static final double ADVANTAGE = 3;

  /** Mirror entries that differ by this share of their rows' sizes differ only by rounding. */
  private static final double ROUNDING = 4e-15;

  private Batching() {}

  /**
   * The numbers of the blocks that might share a batch, by their size, which is negative for
   * complex ones. The terms of these blocks lose their factors.
   */
  public static Map<Integer, List<Integer>> groups(List<Block> blocks, Terms[] terms) {
    int[] counts = new int[LARGEST + 1];
    for (Block block : blocks) {
      counts[suits(block) ? block.size() : 0]++;
    }
    Map<Integer, List<Integer>> groups = new TreeMap<>();
    for (int b = 0; b < terms.length; b++) {
      Block block = blocks.get(b);
      if (suits(block) && counts[block.size()] >= FEWEST_BLOCKS) {
        terms[b] = block.factorCount() == 0 ? terms[b] : Terms.withoutFactors(block);
        int key = isComplex(terms[b]) ? -block.size() : block.size();
        groups.putIfAbsent(key, new ArrayList<>());
        groups.getOrDefault(key, List.of()).add(b);
      }
    }
    return groups;
  }

  private static boolean suits(Block block) {
    return !LinearCone.suits(block)
        && block.size() <= (block.factorCount() == 0 ? LARGEST : LARGEST_WITH_FACTORS);
  }

  /** The blocks of a group as one cone, if that pays. */
  public static Optional<Cone> cone(Terms[] blocks, boolean complex, int variables) {
    int size = blocks[0].size;
    double alone = 0;
    for (Terms block : blocks) {
      alone += 2.0 * size * size * size + block.values.length * (2.0 * size + block.runs());
    }
    BatchShape shape = new BatchShape(size, complex, blocks.length);
    if (blocks.length < Math.max(FEWEST_BLOCKS, 2 * size / shape.parts)) {
      return Optional.empty();
    }
    BatchOperator operator = new BatchOperator(shape, blocks, variables);
    double work = operator.schurWork();
    return work > LONGEST_CODE || work * blocks.length > ADVANTAGE * alone
        ? Optional.empty()
        : Optional.of(new BatchCone(shape, operator, blocks));
  }

  /** Whether F₀ and every Fᵢ have the form [A −B; B A], to within rounding. */
  public static boolean isComplex(Terms terms) {
    if (terms.size % 2 == 1) {
      return false;
    }
    int count = terms.constants.length;
    int[] rows = new int[count];
    int[] columns = new int[count];
    double[] values = new double[count];
    for (int k = 0; k < count; k++) {
      rows[k] = terms.constants[k].row();
      columns[k] = terms.constants[k].column();
      values[k] = terms.constants[k].value();
    }
    double[] matrix = new double[terms.size * terms.size];
    boolean complex = isComplex(terms.size, rows, columns, values, 0, count, matrix);
    for (int run = 0; complex && run < terms.runs(); run++) {
      int from = terms.starts[run];
      int to = terms.starts[run + 1];
      complex = isComplex(terms.size, terms.rows, terms.columns, terms.values, from, to, matrix);
    }
    return complex;
  }

  /** The same for one matrix. The workspace starts and ends as zeros. */
  private static boolean isComplex(
      int size, int[] rows, int[] columns, double[] values, int from, int to, double[] matrix) {
    for (int t = from; t < to; t++) {
      matrix[rows[t] * size + columns[t]] = values[t];
      matrix[columns[t] * size + rows[t]] = values[t];
    }
    int half = size / 2;
    boolean complex = true;
    for (int t = from; complex && t < to; t++) {
      int a = rows[t];
      int b = columns[t];
      double mirror =
          matrix[(a < half ? a + half : a - half) * size + (b < half ? b + half : b - half)];
      double difference = (a < half) == (b < half) ? values[t] - mirror : values[t] + mirror;
      complex =
          Math.abs(difference) <= ROUNDING * Math.abs(values[t])
              || Math.abs(difference)
                  <= ROUNDING * Math.min(rowSize(matrix, a, size), rowSize(matrix, b, size));
    }
    for (int t = from; t < to; t++) {
      matrix[rows[t] * size + columns[t]] = 0;
      matrix[columns[t] * size + rows[t]] = 0;
    }
    return complex;
  }

  private static double rowSize(double[] matrix, int row, int size) {
    double sum = 0;
    for (int k = row * size; k < (row + 1) * size; k++) {
      sum += Math.abs(matrix[k]);
    }
    return sum;
  }
}
