package io.github.dualgain.benchmarks;

import io.github.dualgain.Matrix;
import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Sdp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A random SDP in bad units, built backwards from its answer. All its numbers are small integers
 * times powers of two, so nothing is rounded, and the optimum is known exactly.
 *
 * @param sdp the program
 * @param optimum its optimum: +∞ if it is infeasible, and −∞ if it is unbounded
 */
record PlantedProgram(Sdp sdp, double optimum) {
  private static final int BLOCKS = 3;

  /** Whether this seed's program and its dual are sure to have strictly feasible points. */
  static boolean hasInteriors(long seed) {
    return seed % 5 < 2;
  }

  /** Of five seeds in a row, three have an optimum, one is infeasible, and one is unbounded. */
  static PlantedProgram of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int m = 2 + random.nextInt(7);
    double[] x = random.ints(m, -4, 5).asDoubleStream().toArray();
    double[] costs = new double[m];
    // F[block][i], with F₀ last. Y and the slack Z are diagonal, and never both positive.
    double[][][][] f = new double[BLOCKS][m + 1][][];
    double[][] z = new double[BLOCKS][];
    for (int b = 0; b < BLOCKS; b++) {
      int n = 2 + random.nextInt(4);
      z[b] = new double[n];
      for (int i = 0; i <= m; i++) {
        f[b][i] = i < m ? symmetric(n, b == 0, random) : new double[n][n];
      }
      for (int row = 0; row < n; row++) {
        double y = b == 0 && row < 2 ? 1 - row : Math.max(0, random.nextInt(-3, 4));
        z[b][row] = y > 0 ? 0 : random.nextInt(b == 0 ? 1 : 0, 8);
        if (hasInteriors(seed)) {
          // A step along the first variable leads inside.
          f[b][0][row] = new double[n];
          f[b][0][row][row] = 1;
        }
        for (int i = 0; i < m; i++) {
          costs[i] += y * f[b][i][row][row];
        }
      }
    }
    double optimum = 0;
    for (int i = 0; i < m; i++) {
      // This makes the identity feasible in the dual, and touches no row where Y is positive.
      f[0][i][1][1] += hasInteriors(seed) ? costs[i] - diagonalSum(f, i) : 0;
      optimum += costs[i] * x[i];
    }
    if (seed % 5 == 3) {
      // Now tr(FᵢY) = 0 for every i, and tr(F₀Y) > 0.
      for (int i = 0; i < m; i++) {
        f[0][i][0][0] -= costs[i];
        costs[i] = diagonalSum(f, i);
      }
      z[0][0] = -Math.scalb(1.0, -random.nextInt(8));
      optimum = Double.POSITIVE_INFINITY;
    } else if (seed % 5 == 4) {
      makeRay(f, z, costs);
      optimum = Double.NEGATIVE_INFINITY;
    }
    return inBadUnits(f, z, x, costs, optimum, random);
  }

  /** Makes Σ Fᵢ = Z and Σ cᵢ = −1. */
  private static void makeRay(double[][][][] f, double[][] z, double[] costs) {
    costs[0] -= Arrays.stream(costs).sum() + 1;
    for (int b = 0; b < BLOCKS; b++) {
      for (int k = 0; k < z[b].length * z[b].length; k++) {
        int row = k / z[b].length;
        int column = k % z[b].length;
        f[b][0][row][column] = row == column ? z[b][row] : 0;
        for (int i = 1; i < costs.length; i++) {
          f[b][0][row][column] -= f[b][i][row][column];
        }
      }
    }
  }

  private static PlantedProgram inBadUnits(
      double[][][][] f,
      double[][] z,
      double[] x,
      double[] costs,
      double optimum,
      SplittableRandom random) {
    int m = x.length;
    double[] units = new double[m + 1];
    Arrays.setAll(units, i -> unit(20, random));
    List<Block> blocks = new ArrayList<>();
    for (int b = 0; b < BLOCKS; b++) {
      int n = z[b].length;
      boolean diagonal = b == 0;
      double[] rows = new double[n];
      Arrays.setAll(rows, i -> unit(10, random));
      Matrix mixing =
          Matrix.build(n, n, (i, j) -> i == j ? 1 : i > j && !diagonal ? random.nextInt(-1, 2) : 0);
      Matrix constant = Matrix.diagonal(z[b]).times(-1);
      for (int i = 0; i < m; i++) {
        constant = constant.plus(Matrix.of(f[b][i]).times(x[i]));
      }
      f[b][m] = constant.toArray();
      Block.Builder block = diagonal ? Block.diagonal(n) : Block.symmetric(n);
      for (int i = 0; i <= m; i++) {
        Matrix mixed = mixing.times(Matrix.of(f[b][i])).times(mixing.transpose());
        for (int row = 0; row < n; row++) {
          for (int column = row; column < (diagonal ? row + 1 : n); column++) {
            double value = mixed.get(row, column) * rows[row] * rows[column] * units[i];
            block.add(i == m ? Block.CONSTANT : i, row, column, value);
          }
        }
      }
      blocks.add(block.build());
    }
    double objective = unit(20, random);
    Arrays.setAll(costs, i -> costs[i] * units[i] * objective);
    return new PlantedProgram(Sdp.of(costs, blocks), optimum * units[m] * objective);
  }

  private static double unit(int widestPower, SplittableRandom random) {
    return Math.scalb(
        1.0 + 2 * random.nextInt(4), random.nextInt(-widestPower, widestPower + 1) - 2);
  }

  private static double diagonalSum(double[][][][] f, int variable) {
    return Arrays.stream(f).mapToDouble(block -> Matrix.of(block[variable]).trace()).sum();
  }

  private static double[][] symmetric(int n, boolean diagonal, SplittableRandom random) {
    double[][] matrix = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = diagonal ? i : 0; j <= i; j++) {
        matrix[i][j] = random.nextInt(-5, 6);
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }
}
