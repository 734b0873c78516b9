package io.github.dualgain.solver.ipm.internal.cone;

import io.github.dualgain.solver.ipm.internal.kernel.Dense;
import io.github.dualgain.solver.ipm.internal.kernel.RowUpdate;
import io.github.dualgain.solver.ipm.internal.kernel.Team;
import java.util.Arrays;

/** One matrix inequality. */
public final class MatrixCone implements Cone {
  /** A thread is worth its while on so many columns of a product. */
  private static final int STRIP = 40;

  private final Team team;
  private final BlockOperator operator;
  private final int[] positions;
  private final BlockSchur blockSchur;
  private final MatrixSide slack;
  private final MatrixSide dual;
  private final double[][] constant;
  private final double[][] residual;
  private final double[][] inverse;

  /** sym(Z⁻¹S), or the F(v) of a probe. */
  private final double[][] target;

  private final double[][] response;
  private final RowUpdate update;

  /** A workspace for each strip of columns, so that threads share no cache lines. */
  private final double[][][] strips;

  private boolean removeResidual;

  /** A cone with these terms, in which each of the caller's rows stands at its position. */
  public MatrixCone(Terms terms, int[] positions, int[] columns, Team team) {
    this.team = team;
    this.positions = positions;
    int size = terms.size;
    operator = new BlockOperator(terms);
    blockSchur = new BlockSchur(terms, columns);
    update = new RowUpdate(size);
    strips = new double[Math.min(team.size(), size / STRIP)][][];
    slack = new MatrixSide(size, team);
    dual = new MatrixSide(size, team);
    constant = Dense.zeros(size, size);
    residual = Dense.zeros(size, size);
    inverse = Dense.zeros(size, size);
    target = Dense.zeros(size, size);
    response = Dense.zeros(size, size);
    for (Terms.Constant entry : terms.constants) {
      constant[entry.row()][entry.column()] = entry.value();
      constant[entry.column()][entry.row()] = entry.value();
    }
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
    return constant;
  }

  @Override
  public double[] inOwnOrder(double[] diagonal) {
    double[] moved = new double[diagonal.length];
    for (int i = 0; i < moved.length; i++) {
      moved[positions[i]] = diagonal[i];
    }
    return moved;
  }

  @Override
  public double[] unpack(int member, double[][] point) {
    int size = positions.length;
    double[] matrix = new double[size * size];
    for (int i = 0; i < size; i++) {
      double[] row = point[positions[i]];
      for (int j = 0; j < size; j++) {
        matrix[i * size + j] = row[positions[j]];
      }
    }
    return matrix;
  }

  @Override
  public void start(int member, double[] slackDiagonal, double[] dualDiagonal) {
    slack.start(slackDiagonal);
    dual.start(dualDiagonal);
  }

  @Override
  public double updateResidual(double[] x) {
    operator.combine(x, residual);
    Dense.add(-1, constant, residual);
    Dense.add(-1, slack.point(), residual);
    return Dense.dot(residual, residual);
  }

  @Override
  public boolean isFeasible() {
    return slack.admits(1, residual);
  }

  @Override
  public void addTraces(double[][] w, double[] traces) {
    operator.addTraces(w, traces);
  }

  @Override
  public void prepareSchur(double[] magnitudes) {
    slack.factor().invert(inverse, response);
    blockSchur.prepare(inverse, dual.point());
    blockSchur.addMagnitudes(magnitudes);
  }

  @Override
  public void addSchurRows(SchurMatrix schur, int from, int to) {
    blockSchur.addRows(schur, from, to);
  }

  @Override
  public void addSchurRest(SchurMatrix schur) {
    blockSchur.addRest(schur, team);
  }

  @Override
  public void aimAtOptimum(boolean removeResidual, double[] right) {
    this.removeResidual = removeResidual;
    Dense.clear(target);
    if (removeResidual) {
      respond(-1, residual, dual.point(), 0, response);
      addTraces(response, right);
    }
  }

  @Override
  public void aimAtCentre(double mu, double[] right) {
    respond(-1, slack.step(), dual.step(), -mu, target);
    addTraces(target, right);
  }

  @Override
  public void direct(double[] dx, double residualWeight, double productWeight) {
    operator.combine(dx, slack.step());
    if (removeResidual) {
      Dense.add(residualWeight, residual, slack.step());
    }
    respond(-1, slack.step(), dual.point(), 0, dual.step());
    for (int i = 0; i < target.length; i++) {
      addBoth(target[i], -productWeight, dual.point()[i], dual.step()[i]);
    }
  }

  private static void addBoth(double[] a, double scale, double[] b, double[] sum) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += Dense.multiplyAdd(scale, b[j], a[j]);
    }
  }

  @Override
  public void probe(double[] v, double[] image) {
    operator.combine(v, target);
    respond(1, target, dual.point(), 0, response);
    addTraces(response, image);
  }

  @Override
  public void acceptProbe(double multiple) {
    Dense.add(multiple, target, slack.step());
    Dense.add(-multiple, response, dual.step());
  }

  /**
   * Writes scale · sym(Z⁻¹(AB + shift · I)). Substitution costs what a product does, and loses
   * less.
   */
  private void respond(double scale, double[][] a, double[][] b, double shift, double[][] result) {
    int size = result.length;
    if (strips.length < 2 || !team.hasHelpers()) {
      divideProduct(a, b, shift, result, 0, size, update);
    } else {
      team.run(
          strips.length,
          strip -> {
            int from = strip * size / strips.length;
            int to = (strip + 1) * size / strips.length;
            if (strips[strip] == null) {
              strips[strip] = Dense.zeros(size, size);
            }
            divideProduct(a, b, shift, strips[strip], from, to, new RowUpdate(size));
            for (int i = 0; i < size; i++) {
              System.arraycopy(strips[strip][i], from, result[i], from, to - from);
            }
          });
    }
    Dense.symmetrize(scale / 2, result);
  }

  /** Writes a range of the columns of Z⁻¹(AB + shift · I). */
  private void divideProduct(
      double[][] a,
      double[][] b,
      double shift,
      double[][] result,
      int from,
      int to,
      RowUpdate own) {
    for (double[] row : result) {
      Arrays.fill(row, from, to, 0);
    }
    for (int i = from; i < to; i++) {
      result[i][i] = shift;
    }
    Dense.addProduct(a, b, result, from, to, own);
    slack.factor().solve(result, from, to, own);
  }
}
