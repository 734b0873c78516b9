package io.github.dualgain.solver.ipm.internal.cone;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.ipm.internal.kernel.Dense;
import java.util.Arrays;

/** The linear inequalities of all diagonal blocks, and of all blocks with one row. */
public final class LinearCone implements Cone {
  private final Positive slack;
  private final Positive dual;
  private final double[] z;
  private final double[] y;
  private final double[] constant;
  private final double[] residual;
  private final double[] target;
  private final double[] response;
  private final int[][] variables;
  private final double[][] values;

  /** The first row of each block, and then the number of rows. */
  private final int[] starts;

  private boolean removeResidual;

  /** A cone with these diagonal terms. */
  public LinearCone(Terms[] blocks) {
    starts = new int[blocks.length + 1];
    for (int b = 0; b < blocks.length; b++) {
      starts[b + 1] = starts[b] + blocks[b].size;
    }
    int size = starts[blocks.length];
    slack = new Positive(size);
    dual = new Positive(size);
    z = slack.point[0];
    y = dual.point[0];
    constant = new double[size];
    residual = new double[size];
    target = new double[size];
    response = new double[size];
    variables = new int[size][];
    values = new double[size][];
    for (int b = 0; b < blocks.length; b++) {
      fill(starts[b], blocks[b].sorted(Integer.MAX_VALUE));
    }
  }

  private void fill(int first, Terms terms) {
    for (Terms.Constant entry : terms.constants) {
      constant[first + entry.row()] = entry.value();
    }
    int[] counts = new int[terms.size];
    for (int row : terms.rows) {
      counts[row]++;
    }
    for (int row = 0; row < terms.size; row++) {
      variables[first + row] = new int[counts[row]];
      values[first + row] = new double[counts[row]];
    }
    for (int t = terms.values.length - 1; t >= 0; t--) {
      int row = terms.rows[t];
      variables[first + row][--counts[row]] = terms.variables[t];
      values[first + row][counts[row]] = 2 * terms.values[t];
    }
  }

  /** Whether a block holds nothing but linear inequalities. */
  public static boolean suits(Block block) {
    return block.isDiagonal() || (block.size() == 1 && block.factorCount() == 0);
  }

  @Override
  public Side slack() {
    return slack;
  }

  @Override
  public Side dual() {
    return dual;
  }

  @Override
  public double[][] constant() {
    return new double[][] {constant};
  }

  @Override
  public void start(int member, double[] slackDiagonal, double[] dualDiagonal) {
    System.arraycopy(slackDiagonal, 0, z, starts[member], slackDiagonal.length);
    System.arraycopy(dualDiagonal, 0, y, starts[member], dualDiagonal.length);
  }

  @Override
  public double[] unpack(int member, double[][] point) {
    return Arrays.copyOfRange(point[0], starts[member], starts[member + 1]);
  }

  @Override
  public double updateResidual(double[] x) {
    for (int row = 0; row < z.length; row++) {
      residual[row] = combine(row, x) - constant[row] - z[row];
    }
    return Dense.dot(residual, residual);
  }

  @Override
  public boolean isFeasible() {
    for (int row = 0; row < z.length; row++) {
      if (!(z[row] + residual[row] > 0)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void addTraces(double[][] w, double[] traces) {
    for (int row = 0; row < z.length; row++) {
      addRow(row, w[0][row], traces);
    }
  }

  @Override
  public void prepareSchur(double[] magnitudes) {
    for (int row = 0; row < z.length; row++) {
      for (int k = 0; k < values[row].length; k++) {
        magnitudes[variables[row][k]] += values[row][k] * y[row] / z[row] * values[row][k];
      }
    }
  }

  @Override
  public void addSchurRest(SchurMatrix schur) {
    for (int row = 0; row < z.length; row++) {
      for (int k = 0; k < values[row].length; k++) {
        double weight = values[row][k] * y[row] / z[row];
        double[] sums = schur.rows[variables[row][k]];
        for (int j = k; j < values[row].length; j++) {
          sums[schur.columns[variables[row][j]]] += weight * values[row][j];
        }
      }
    }
  }

  @Override
  public void aimAtOptimum(boolean removeResidual, double[] right) {
    this.removeResidual = removeResidual;
    Arrays.fill(target, 0);
    for (int row = 0; removeResidual && row < z.length; row++) {
      addRow(row, -residual[row] * y[row] / z[row], right);
    }
  }

  @Override
  public void aimAtCentre(double mu, double[] right) {
    for (int row = 0; row < z.length; row++) {
      target[row] = mu - slack.step[0][row] * dual.step[0][row];
      addRow(row, target[row] / z[row], right);
    }
  }

  @Override
  public void direct(double[] dx, double residualWeight, double productWeight) {
    for (int row = 0; row < z.length; row++) {
      slack.step[0][row] = combine(row, dx) + (removeResidual ? residualWeight * residual[row] : 0);
      dual.step[0][row] =
          (target[row] - slack.step[0][row] * y[row]) / z[row] - productWeight * y[row];
    }
  }

  @Override
  public void probe(double[] v, double[] image) {
    for (int row = 0; row < z.length; row++) {
      target[row] = combine(row, v);
      response[row] = target[row] * y[row] / z[row];
      addRow(row, response[row], image);
    }
  }

  @Override
  public void acceptProbe(double multiple) {
    Dense.add(multiple, target, slack.step[0]);
    Dense.add(-multiple, response, dual.step[0]);
  }

  private double combine(int row, double[] x) {
    double sum = 0;
    for (int k = 0; k < values[row].length; k++) {
      sum += values[row][k] * x[variables[row][k]];
    }
    return sum;
  }

  private void addRow(int row, double weight, double[] sums) {
    for (int k = 0; k < values[row].length; k++) {
      sums[variables[row][k]] += weight * values[row][k];
    }
  }

  /** A vector of positive numbers, and its step. */
  private static final class Positive implements Side {
    private final double[][] point;
    private final double[][] step;

    Positive(int size) {
      point = Dense.zeros(1, size);
      step = Dense.zeros(1, size);
    }

    @Override
    public double reach(double limit, double precision) {
      double length = limit;
      for (int i = 0; i < point[0].length; i++) {
        if (step[0][i] < 0) {
          length = Math.min(length, -point[0][i] / step[0][i]);
        }
      }
      return length;
    }

    @Override
    public boolean admits(double length) {
      for (int i = 0; i < point[0].length; i++) {
        if (!(point[0][i] + length * step[0][i] > 0)) {
          return false;
        }
      }
      return true;
    }

    @Override
    public void advance(double length) {
      Dense.add(length, step, point);
    }

    @Override
    public double[][] point() {
      return point;
    }

    @Override
    public double[][] step() {
      return step;
    }
  }
}
