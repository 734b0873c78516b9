package io.github.dualgain.solver.internal.check;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Entries;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.internal.BlockMap;
import io.github.dualgain.solver.internal.Dense;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * A proof of infeasibility: Y ⪰ 0 with tr(FᵢY) = 0 and tr(F₀Y) &gt; 0.
 *
 * <p>Each trace is held against the size of its own terms. An interior point never meets that as it
 * stands, for it carries a remainder in rows where the ray is zero. So those rows are cleared, and
 * the rest is polished by congruences, which keep it semidefinite. Only the result is judged.
 */
public final class DualRay {
  /** The fractions of Y's largest element below which rows are tried as zero, likeliest first. */
  private static final double[] NEGLIGIBLE = {1e-10, 0, 1e-13, 1e-8, 1e-6};

  private static final int POLISHING_STEPS = 6;
  private static final double GROSS_ERROR = 0.1;
  private static final double TELLING_SHARE = 1e-3;
  private static final double MOST_OPERATIONS = 1e9;

  private final List<Block> blocks;
  private final int matrices;
  private final double[][] y;
  private double[] traces = {};
  private double[] bounds = {};

  private DualRay(Sdp sdp, double[][] dual) {
    blocks = sdp.blocks();
    matrices = sdp.variables() + 1;
    y = new double[dual.length][];
    double largest = Double.MIN_NORMAL;
    for (double[] block : dual) {
      largest = Math.max(largest, Dense.largest(block));
    }
    for (int b = 0; b < y.length; b++) {
      y[b] = new double[dual[b].length];
      Dense.addMultiple(1 / largest, dual[b], 0, y[b], 0, y[b].length);
    }
  }

  /** A ray near this symmetric Y, scaled to tr(F₀Y) = 1; empty if none is found. */
  public static Optional<double[][]> near(Sdp sdp, double[][] dual, double tolerance) {
    BitSet tried = new BitSet();
    for (double negligible : NEGLIGIBLE) {
      DualRay ray = new DualRay(sdp, dual);
      int rows = ray.clearRowsBelow(negligible);
      if (!tried.get(rows) && ray.becomesProof(tolerance)) {
        return ray.normalised();
      }
      tried.set(rows);
    }
    return Optional.empty();
  }

  /** Returns how many rows were cleared. */
  private int clearRowsBelow(double negligible) {
    int cleared = 0;
    for (int b = 0; b < y.length; b++) {
      for (int i = 0; i < blocks.get(b).size(); i++) {
        if (y[b][BlockMap.place(blocks.get(b), i, i)] < negligible) {
          clearRow(b, i);
          cleared++;
        }
      }
    }
    return cleared;
  }

  private boolean becomesProof(double tolerance) {
    for (int step = 0; ; step++) {
      for (int b = 0; b < y.length; b++) {
        makeSemidefinite(b);
      }
      do {
        measure();
      } while (clearRemainder());
      double allowance = RayStandard.allowance(traces[0] / bounds[0], tolerance);
      if (Dense.largest(relative(traces)) <= allowance) {
        return true;
      }
      if (allowance < 0 || step == POLISHING_STEPS) {
        return false;
      }
      polish(allowance);
    }
  }

  /** Raises the diagonal by the least fraction of itself that will do. */
  private void makeSemidefinite(int b) {
    Block block = blocks.get(b);
    int n = block.size();
    double[] scales = new double[n];
    for (int i = 0; i < n; i++) {
      double diagonal = y[b][BlockMap.place(block, i, i)];
      if (diagonal >= Double.MIN_NORMAL) {
        scales[i] = 1 / Math.sqrt(diagonal);
      } else {
        clearRow(b, i);
      }
    }
    if (!block.isDiagonal()) {
      double[] correlations = new double[n * n];
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          correlations[i * n + j] = i == j ? 1 : y[b][i * n + j] * scales[i] * scales[j];
        }
      }
      double raise = 1 + Dense.violation(block, correlations);
      for (int i = 0; i < n; i++) {
        y[b][i * n + i] *= raise;
      }
    }
  }

  private void measure() {
    traces = new double[matrices];
    bounds = new double[matrices];
    for (int b = 0; b < y.length; b++) {
      BlockMap.addTraces(blocks.get(b), y[b], traces);
      BlockMap.addTraceBounds(blocks.get(b), y[b], bounds);
    }
  }

  /** Clears the rows whose diagonal keeps some trace far from zero, and says if there were any. */
  private boolean clearRemainder() {
    boolean cleared = false;
    for (int b = 0; b < y.length; b++) {
      Block block = blocks.get(b);
      Entries entries = block.factoredEntries();
      for (int k = 0; k < entries.count(); k++) {
        int i = entries.variable(k) + 1;
        int row = entries.row(k);
        if (i > 0
            && row == entries.column(k)
            && row < block.size()
            && Math.abs(traces[i]) > GROSS_ERROR * bounds[i]
            && entries.value(k) * y[b][BlockMap.place(block, row, row)] / traces[i]
                > TELLING_SHARE) {
          clearRow(b, row);
          cleared = true;
        }
      }
    }
    return cleared;
  }

  private void clearRow(int b, int row) {
    Block block = blocks.get(b);
    y[b][BlockMap.place(block, row, row)] = 0;
    for (int j = 0; !block.isDiagonal() && j < block.size(); j++) {
      y[b][BlockMap.place(block, row, j)] = 0;
      y[b][BlockMap.place(block, j, row)] = 0;
    }
  }

  /**
   * A Gauss–Newton step Y ← (I − E) Y (I − E)ᵀ toward zero traces. A row that has to vanish is only
   * halved by it, and so is known and cleared.
   */
  private void polish(double allowance) {
    double[] multipliers = relative(multipliers(allowance));
    for (int b = 0; b < y.length; b++) {
      Block block = blocks.get(b);
      double[] change = change(b, multipliers);
      for (int i = 0; i < block.size(); i++) {
        change[BlockMap.place(block, i, i)] -= 1;
      }
      double[] before = y[b];
      double[] half = Dense.transpose(block, Dense.product(block, change, before));
      y[b] = Dense.plusTranspose(block, Dense.product(block, change, half), 0.5);
      for (int i = 0; i < block.size(); i++) {
        int diagonal = BlockMap.place(block, i, i);
        if (y[b][diagonal] < 0.4 * before[diagonal]) {
          clearRow(b, i);
        }
      }
    }
  }

  /** Conjugate gradients for the step that cancels the traces to first order. */
  private double[] multipliers(double allowance) {
    double operations = matrices;
    for (Block block : blocks) {
      double width = block.isDiagonal() ? 1 : block.size() + block.factorCount();
      operations += BlockMap.length(block) * width + block.factoredEntries().count();
    }
    double rounds = Math.min(4.0 * matrices, MOST_OPERATIONS / operations);
    double[] residual = relative(traces);
    double[] direction = residual.clone();
    double[] solution = new double[matrices];
    double squares = Dense.dot(residual, residual);
    double damping = 1e-4 * squares;
    double goal = Math.max(0.01 * allowance * allowance, 1e-8 * squares);
    for (int round = 0; round < rounds && squares > goal; round++) {
      double[] image = effect(direction);
      Dense.addMultiple(damping, direction, 0, image, 0, matrices);
      double length = squares / Dense.dot(direction, image);
      Dense.addMultiple(length, direction, 0, solution, 0, matrices);
      Dense.addMultiple(-length, image, 0, residual, 0, matrices);
      double previous = squares;
      squares = Dense.dot(residual, residual);
      for (int i = 0; i < matrices; i++) {
        direction[i] = residual[i] + squares / previous * direction[i];
      }
    }
    return solution;
  }

  /** The relative traces of EY + YEᵀ. */
  private double[] effect(double[] multipliers) {
    double[] coefficients = relative(multipliers);
    double[] effect = new double[matrices];
    for (int b = 0; b < y.length; b++) {
      Block block = blocks.get(b);
      double[] half = Dense.product(block, change(b, coefficients), y[b]);
      BlockMap.addTraces(block, Dense.plusTranspose(block, half, 1), effect);
    }
    return relative(effect);
  }

  /** E = diag(Y) Σ λᵢFᵢ. */
  private double[] change(int b, double[] coefficients) {
    Block block = blocks.get(b);
    double[] change = BlockMap.combine(block, coefficients);
    int width = change.length / block.size();
    for (int i = 0; i < block.size(); i++) {
      double diagonal = y[b][BlockMap.place(block, i, i)];
      for (int j = 0; j < width; j++) {
        change[i * width + j] *= diagonal;
      }
    }
    return change;
  }

  /** Each variable's value over its bound, with zero for F₀; NaN where a bound overflowed. */
  private double[] relative(double[] values) {
    double[] result = new double[matrices];
    for (int i = 1; i < matrices; i++) {
      if (bounds[i] != 0) {
        result[i] = Double.isFinite(bounds[i]) ? values[i] / bounds[i] : Double.NaN;
      }
    }
    return result;
  }

  private Optional<double[][]> normalised() {
    for (double[] block : y) {
      for (int k = 0; k < block.length; k++) {
        block[k] /= traces[0];
      }
      if (!Double.isFinite(Dense.largest(block))) {
        return Optional.empty();
      }
    }
    return Optional.of(y);
  }
}
