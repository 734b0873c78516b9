package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.Block;
import java.util.Arrays;

/** The linear inequalities of a diagonal block, or of a block with one row. */
final class LinearCone implements Cone {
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
  private boolean removeResidual;

  /** A cone with these diagonal terms. */
  LinearCone(Terms terms) {
    int size = terms.size;
    slack = new Positive(size);
    dual = new Positive(size);
    z = slack.point[0];
    y = dual.point[0];
    constant = new double[size];
    residual = new double[size];
    target = new double[size];
    response = new double[size];
    for (Terms.Constant entry : terms.constants) {
      constant[entry.row()] = entry.value();
    }
    int[] counts = new int[size];
    for (int row : terms.rows) {
      counts[row]++;
    }
    variables = new int[size][];
    values = new double[size][];
    for (int row = 0; row < size; row++) {
      variables[row] = new int[counts[row]];
      values[row] = new double[counts[row]];
    }
    for (int t = terms.values.length - 1; t >= 0; t--) {
      int row = terms.rows[t];
      variables[row][--counts[row]] = terms.variables[t];
      values[row][counts[row]] = 2 * terms.values[t];
    }
  }

  /** Whether a block holds nothing but linear inequalities. */
  static boolean suits(Block block) {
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
  public int order() {
    return z.length;
  }

  @Override
  public void start(double[] slackDiagonal, double[] dualDiagonal) {
    System.arraycopy(slackDiagonal, 0, z, 0, z.length);
    System.arraycopy(dualDiagonal, 0, y, 0, y.length);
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
      addRow(row, w[0][row], 0, traces);
    }
  }

  @Override
  public void addSchur(double[][] schur, double[] magnitudes) {
    for (int row = 0; row < z.length; row++) {
      for (int k = 0; k < values[row].length; k++) {
        double weight = values[row][k] * y[row] / z[row];
        addRow(row, weight, k, schur[variables[row][k]]);
        magnitudes[variables[row][k]] += weight * values[row][k];
      }
    }
  }

  @Override
  public void aimAtOptimum(boolean removeResidual, double[] right) {
    this.removeResidual = removeResidual;
    Arrays.fill(target, 0);
    for (int row = 0; removeResidual && row < z.length; row++) {
      addRow(row, -residual[row] * y[row] / z[row], 0, right);
    }
  }

  @Override
  public void aimAtCentre(double mu, double[] right) {
    for (int row = 0; row < z.length; row++) {
      target[row] = mu - slack.step[0][row] * dual.step[0][row];
      addRow(row, target[row] / z[row], 0, right);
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
      addRow(row, response[row], 0, image);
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

  private void addRow(int row, double weight, int from, double[] sums) {
    for (int k = from; k < values[row].length; k++) {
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
