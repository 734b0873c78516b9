package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Entries;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.ipm.internal.kernel.Dense;
import java.util.ArrayList;
import java.util.List;

/**
 * An SDP in the units that a point suggests: there each row, each variable and the objective have a
 * size of about 1. The units are powers of two, so changing them rounds nothing.
 */
final class Rescaling {
  /** No unit goes beyond this power of two, so that no product of them overflows. */
  private static final int LARGEST_EXPONENT = 150;

  private static final double MOST_STRETCH = 64;

  /** What the scaled objective counts in. */
  final double objectiveUnit;

  private final Sdp sdp;
  private final Outcome point;
  private final double[][] rowScales;
  private final double[] variableUnits;

  /** The unit of x in which the scaled dual residual is the DIMACS one of the given SDP. */
  private final double callersUnit;

  Rescaling(Sdp sdp, Outcome point) {
    this.sdp = sdp;
    this.point = point;
    rowScales = new double[sdp.blocks().size()][];
    double[] largest = new double[sdp.variables()];
    for (int b = 0; b < rowScales.length; b++) {
      Block block = sdp.blocks().get(b);
      double[] scales = rowScales(block, point.slack[b]);
      rowScales[b] = scales;
      Entries entries = block.entries();
      for (int k = 0; k < entries.count(); k++) {
        int variable = entries.variable(k);
        if (variable != Block.CONSTANT) {
          double size = entries.value(k) * scales[entries.row(k)] * scales[entries.column(k)];
          largest[variable] = Math.max(largest[variable], Math.abs(size));
        }
      }
    }
    variableUnits = new double[largest.length];
    for (int i = 0; i < largest.length; i++) {
      variableUnits[i] = powerOfTwo(Math.max(Math.abs(point.x[i]), 1 / largest[i]));
    }
    double[] cost = sdp.objective();
    double terms = 0;
    for (int i = 0; i < cost.length; i++) {
      terms += Math.abs(cost[i] * point.x[i]);
    }
    objectiveUnit = powerOfTwo(Math.max(Math.abs(Dense.dot(cost, point.x)), 1e-3 * terms));
    callersUnit = powerOfTwo(objectiveUnit / (1 + Dense.largest(cost)));
  }

  /** A row's size is what its diagonal entry would be if none of its terms cancelled. */
  private double[] rowScales(Block block, double[] slack) {
    double[] scales = new double[block.size()];
    Entries entries = block.entries();
    for (int k = 0; k < entries.count(); k++) {
      if (entries.row(k) == entries.column(k)) {
        scales[entries.row(k)] += Math.abs(entries.value(k) * weight(entries.variable(k)));
      }
    }
    for (int row = 0; row < scales.length; row++) {
      double size = Math.max(scales[row], slack[place(block, row, row)]);
      scales[row] = powerOfTwo(1 / Math.sqrt(size));
    }
    return scales;
  }

  private double weight(int variable) {
    return variable == Block.CONSTANT ? -1 : point.x[variable];
  }

  private static double powerOfTwo(double size) {
    if (!(size > 0 && size < Double.POSITIVE_INFINITY)) {
      return 1;
    }
    int exponent = Math.getExponent(size);
    return Math.scalb(1.0, Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, exponent)));
  }

  /** Where an element stands in the array of a block's matrix. */
  static int place(Block block, int row, int column) {
    return block.isDiagonal() ? row : row * block.size() + column;
  }

  /** The largest entry of F(x) − F₀ − Z at the point, in these units. */
  double primalError() {
    double worst = 0;
    for (int b = 0; b < rowScales.length; b++) {
      Block block = sdp.blocks().get(b);
      double[] residual = point.slack[b].clone();
      Entries entries = block.entries();
      for (int k = 0; k < entries.count(); k++) {
        int place = place(block, entries.row(k), entries.column(k));
        residual[place] -= entries.value(k) * weight(entries.variable(k));
        if (entries.row(k) != entries.column(k)) {
          residual[place(block, entries.column(k), entries.row(k))] = residual[place];
        }
      }
      worst = Math.max(worst, Dense.largest(scaled(b, residual, 1, 1)));
    }
    return worst;
  }

  /** The worst of the point's residuals and its gap, in these units. */
  double error() {
    double[] residual = sdp.objective();
    double gap = Dense.dot(residual, point.x);
    double complementarity = 0;
    for (int b = 0; b < rowScales.length; b++) {
      Block block = sdp.blocks().get(b);
      complementarity += Dense.dot(point.slack[b], point.dual[b]);
      Entries entries = block.entries();
      for (int k = 0; k < entries.count(); k++) {
        double y = point.dual[b][place(block, entries.row(k), entries.column(k))];
        double trace = entries.value(k) * y * (entries.row(k) == entries.column(k) ? 1 : 2);
        if (entries.variable(k) == Block.CONSTANT) {
          gap -= trace;
        } else {
          residual[entries.variable(k)] -= trace;
        }
      }
    }
    double worst = Math.max(Math.abs(gap), complementarity);
    for (int i = 0; i < residual.length; i++) {
      worst = Math.max(worst, Math.abs(residual[i]) * variableUnits[i]);
    }
    return Math.max(worst / objectiveUnit, primalError());
  }

  /**
   * A larger unit holds the variable's dual residual to the caller's measure too, within reason.
   */
  private double solvedUnit(int variable) {
    double own = variableUnits[variable];
    return Math.max(own, Math.min(MOST_STRETCH * own, callersUnit));
  }

  /** The SDP in these units. */
  Sdp scaled() {
    List<Block> blocks = new ArrayList<>();
    for (int b = 0; b < rowScales.length; b++) {
      blocks.add(scaled(sdp.blocks().get(b), rowScales[b]));
    }
    double[] cost = sdp.objective();
    for (int i = 0; i < cost.length; i++) {
      cost[i] *= solvedUnit(i) / objectiveUnit;
    }
    return Sdp.of(cost, blocks);
  }

  private Block scaled(Block block, double[] scales) {
    int size = block.size();
    Block.Builder builder = block.isDiagonal() ? Block.diagonal(size) : Block.symmetric(size);
    for (int f = 0; f < block.factorCount(); f++) {
      double[] factor = block.factor(f);
      for (int row = 0; row < size; row++) {
        factor[row] *= scales[row];
      }
      builder.addFactor(factor);
    }
    Entries entries = block.factoredEntries();
    for (int k = 0; k < entries.count(); k++) {
      int variable = entries.variable(k);
      int row = entries.row(k);
      int column = entries.column(k);
      double scale = (row < size ? scales[row] : 1) * (column < size ? scales[column] : 1);
      scale *= variable == Block.CONSTANT ? 1 : solvedUnit(variable);
      builder.add(variable, row, column, entries.value(k) * scale);
    }
    return builder.build();
  }

  /** A point of the scaled SDP, in the caller's units. */
  Outcome restored(Outcome scaled) {
    double[] x = new double[variableUnits.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = scaled.x[i] * solvedUnit(i);
    }
    double[][] slack = new double[rowScales.length][];
    double[][] dual = new double[rowScales.length][];
    for (int b = 0; b < slack.length; b++) {
      slack[b] = scaled(b, scaled.slack[b], -1, 1);
      dual[b] = scaled(b, scaled.dual[b], 1, objectiveUnit);
    }
    return new Outcome(scaled.stop, x, slack, dual);
  }

  /** A multiple of a block's matrix, with rows and columns times their scales to the power ±1. */
  private double[] scaled(int b, double[] matrix, int power, double multiple) {
    double[] scales = rowScales[b];
    double[] result = new double[matrix.length];
    for (int k = 0; k < result.length; k++) {
      int column = k % scales.length;
      double scale =
          scales[column] * scales[matrix.length == scales.length ? k : k / scales.length];
      result[k] = multiple * (power > 0 ? matrix[k] * scale : matrix[k] / scale);
    }
    return result;
  }
}
