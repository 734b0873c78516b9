package io.github.dualgain.lmi;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Entries;
import io.github.dualgain.solver.internal.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A problem's equalities, solved as x = x₀ + N z, so that a back end sees only the free z. */
final class Equalities {
  private final List<Block> blocks;
  private final int length;
  private final Elimination elimination;
  private final int[] free;

  /** For each variable, the places in z that it depends on. */
  private final int[][] dependence;

  /** Each row of each of these diagonal blocks is zero. */
  Equalities(List<Block> blocks, int length, Units units) {
    this.blocks = blocks;
    this.length = length;
    elimination =
        new Elimination(
            equations(), IntStream.range(0, length).mapToDouble(units::variable).toArray());
    free = IntStream.range(0, length).filter(elimination::isFree).toArray();
    dependence = new int[length][];
    Arrays.setAll(
        dependence,
        i ->
            IntStream.range(0, free.length)
                .filter(k -> elimination.slope(i, free[k]) != 0)
                .toArray());
  }

  boolean areConsistent() {
    return elimination.isConsistent();
  }

  /** x for this z. */
  double[] expand(double[] z) {
    double[] x = new double[length];
    for (int i = 0; i < length; i++) {
      x[i] = elimination.constant(i);
      for (int k : dependence[i]) {
        x[i] += elimination.slope(i, free[k]) * z[k];
      }
    }
    return x;
  }

  /** The costs of z. */
  double[] reduce(double[] costs) {
    Sum[] sums = new Sum[free.length];
    Arrays.setAll(sums, k -> new Sum());
    for (int i = 0; i < length; i++) {
      for (int k : dependence[i]) {
        sums[k].add(costs[i] * elimination.slope(i, free[k]));
      }
    }
    return Arrays.stream(sums).mapToDouble(Sum::value).toArray();
  }

  /** The block in terms of z. */
  Block reduce(Block block) {
    Map<Place, Sum> sums = new LinkedHashMap<>();
    Entries entries = block.entries();
    for (int e = 0; e < entries.count(); e++) {
      int i = entries.variable(e);
      double value = entries.value(e);
      sums.computeIfAbsent(
              new Place(Block.CONSTANT, entries.row(e), entries.column(e)), key -> new Sum())
          .add(i == Block.CONSTANT ? value : -value * elimination.constant(i));
      for (int k : i == Block.CONSTANT ? new int[0] : dependence[i]) {
        sums.computeIfAbsent(new Place(k, entries.row(e), entries.column(e)), key -> new Sum())
            .add(value * elimination.slope(i, free[k]));
      }
    }
    Block.Builder reduced =
        block.isDiagonal() ? Block.diagonal(block.size()) : Block.symmetric(block.size());
    sums.forEach((place, sum) -> reduced.add(place.variable, place.row, place.column, sum.value()));
    return reduced.build();
  }

  /** For each block, the ν with Eᵀν = what the inequalities leave of the costs. */
  List<double[]> multipliers(double[] remainder) {
    double[][] equations = equations();
    List<double[]> transposed = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      if (!elimination.isFree(i)) {
        double[] row = new double[equations.length + 1];
        for (int r = 0; r < equations.length; r++) {
          row[r] = equations[r][i];
        }
        row[equations.length] = remainder[i];
        transposed.add(row);
      }
    }
    double[] units = new double[equations.length];
    Arrays.setAll(
        units,
        r -> 1 / Arrays.stream(equations[r], 0, length).map(Math::abs).reduce(1e-300, Math::max));
    Elimination solved = new Elimination(transposed.toArray(double[][]::new), units);
    List<double[]> multipliers = new ArrayList<>();
    int top = 0;
    for (Block block : blocks) {
      multipliers.add(
          IntStream.range(top, top + block.size()).mapToDouble(solved::constant).toArray());
      top += block.size();
    }
    return multipliers;
  }

  private double[][] equations() {
    List<double[]> equations = new ArrayList<>();
    for (Block block : blocks) {
      double[][] rows = new double[block.size()][length + 1];
      Entries entries = block.entries();
      for (int k = 0; k < entries.count(); k++) {
        int i = entries.variable(k);
        rows[entries.row(k)][i == Block.CONSTANT ? length : i] = entries.value(k);
      }
      equations.addAll(List.of(rows));
    }
    return equations.toArray(double[][]::new);
  }

  private record Place(int variable, int row, int column) {}

  /** Rounding left in a coefficient that should cancel could make a problem look unbounded. */
  private static final class Sum {
    private double sum;
    private double terms;

    void add(double term) {
      sum += term;
      terms += Math.abs(term);
    }

    double value() {
      return Math.abs(sum) <= 1e-13 * terms ? 0 : sum;
    }
  }
}
