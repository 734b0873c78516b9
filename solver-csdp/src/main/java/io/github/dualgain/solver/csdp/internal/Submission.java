package io.github.dualgain.solver.csdp.internal;

import io.github.dualgain.solver.Attempt;
import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Entries;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Stop;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.StringTokenizer;

/**
 * A program as CSDP takes it, and the way back from its answer. CSDP refuses a variable that is in
 * no block and a program without variables, so such a variable gets the bound x ≥ 0 and the cost 1.
 */
final class Submission {
  /** About the largest number whose square is finite. */
  private static final double LARGEST = 1e154;

  private final Sdp sdp;
  private final int variables;
  private final BitSet unused = new BitSet();
  private double largestConstant;
  private double constantNorm;
  private double largestEntry;

  Submission(Sdp sdp) {
    this.sdp = sdp;
    variables = Math.max(1, sdp.variables());
    unused.set(0, variables);
    for (Block block : sdp.blocks()) {
      Entries entries = block.entries();
      for (int k = 0; k < entries.count(); k++) {
        largestEntry = Math.max(largestEntry, Math.abs(entries.value(k)));
        if (entries.variable(k) == Block.CONSTANT) {
          double copies = entries.row(k) == entries.column(k) ? 1 : 2;
          largestConstant = Math.max(largestConstant, Math.abs(entries.value(k)));
          constantNorm = Math.hypot(constantNorm, Math.sqrt(copies) * entries.value(k));
        } else {
          unused.clear(entries.variable(k));
        }
      }
    }
  }

  /** Whether CSDP's norms would overflow, after which it may never return. */
  boolean overflows() {
    return Math.max(largestEntry, largestCost()) > LARGEST;
  }

  Sdp program() {
    if (unused.isEmpty()) {
      return sdp;
    }
    double[] costs = Arrays.copyOf(sdp.objective(), variables);
    Block.Builder bounds = Block.diagonal(unused.cardinality());
    int row = 0;
    for (int i : unused.stream().toArray()) {
      costs[i] = 1;
      bounds.add(i, row, row, 1);
      row++;
    }
    List<Block> blocks = new ArrayList<>(sdp.blocks());
    blocks.add(bounds.build());
    return Sdp.of(costs, blocks);
  }

  /**
   * The lines of param.csdp. CSDP divides its residuals by 2-norms, and DIMACS by maxima. By
   * default it also perturbs F₀, which leaves x slightly infeasible.
   */
  List<String> parameters(SolverOptions options) {
    double goal = options.tolerance() / 10;
    double costNorm = Arrays.stream(sdp.objective()).reduce(0, Math::hypot);
    return List.of(
        "axtol=" + goal * (1 + largestCost()) / (1 + costNorm),
        "atytol=" + goal * (1 + largestConstant) / (1 + constantNorm),
        "objtol=" + goal,
        "pinftol=1e12",
        "dinftol=1e12",
        "perturbobj=0",
        "maxiter=" + options.iterationLimit());
  }

  /** Reads a solution file: x on one line, then entries of the slack (1) and of Y (2). */
  Attempt answer(BufferedReader solution, Stop stop, int iterations) throws IOException {
    double[] x = new double[sdp.variables()];
    StringTokenizer first = new StringTokenizer(String.valueOf(solution.readLine()));
    Arrays.setAll(x, i -> number(first.nextToken()));
    double[][][] matrices = {zeros(), zeros()};
    for (String line = solution.readLine(); line != null; line = solution.readLine()) {
      StringTokenizer words = new StringTokenizer(line);
      double[][] matrix = matrices[Integer.parseInt(words.nextToken()) - 1];
      int b = Integer.parseInt(words.nextToken()) - 1;
      int row = Integer.parseInt(words.nextToken()) - 1;
      int column = Integer.parseInt(words.nextToken()) - 1;
      if (b < matrix.length) {
        int stride = sdp.blocks().get(b).isDiagonal() ? 0 : sdp.blocks().get(b).size();
        matrix[b][row * stride + column] = number(words.nextToken());
        matrix[b][column * stride + row] = matrix[b][row * stride + column];
      }
    }
    double[] costs = sdp.objective();
    double[] freeFall = new double[x.length];
    Arrays.setAll(freeFall, i -> unused.get(i) ? -Math.signum(costs[i]) : 0);
    if (stop != Stop.INFEASIBLE && Arrays.stream(freeFall).anyMatch(step -> step != 0)) {
      return Attempt.of(Stop.UNBOUNDED, freeFall, matrices[1], iterations);
    }
    Arrays.setAll(x, i -> unused.get(i) ? 0 : x[i]);
    return Attempt.of(stop, x, matrices[1], iterations).withSlack(matrices[0]);
  }

  /** A number as C prints it, with NaN for its spellings of what is not finite. */
  static double number(String word) {
    return Character.isDigit(word.charAt(word.length() - 1))
        ? Double.parseDouble(word)
        : Double.NaN;
  }

  private double largestCost() {
    return Arrays.stream(sdp.objective()).map(Math::abs).max().orElse(0);
  }

  private double[][] zeros() {
    return sdp.blocks().stream()
        .map(block -> new double[block.size() * (block.isDiagonal() ? 1 : block.size())])
        .toArray(double[][]::new);
  }
}
