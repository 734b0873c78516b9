package io.github.dualgain.solver.ipm.internal.batch;

import io.github.dualgain.solver.ipm.internal.batch.LaneCode.Value;
import io.github.dualgain.solver.ipm.internal.cone.Cone;
import io.github.dualgain.solver.ipm.internal.cone.LineSearch;
import io.github.dualgain.solver.ipm.internal.cone.SchurMatrix;
import io.github.dualgain.solver.ipm.internal.cone.Terms;
import io.github.dualgain.solver.ipm.internal.kernel.Dense;
import java.util.Arrays;

/**
 * Many matrix inequalities of one small size, as on a grid of frequencies, worked side by side. A
 * point has one row for each element of a block, with a lane for each block.
 */
public final class BatchCone implements Cone {
  private final BatchShape shape;
  private final BatchOperator operator;
  private final BatchCholesky factor;
  private final BatchCholesky trial;
  private final Definite slack;
  private final Definite dual;
  private final double[][] constant;
  private final double[][] residual;

  /** sym(Z⁻¹S). */
  private final double[][] target;

  /** A change W of the slack. */
  private final double[][] change;

  /** sym(Z⁻¹WY). */
  private final double[][] response;

  private final Value mu;
  private final LaneCode combine;
  private final LaneCode traces;
  private final LaneCode invert;
  private final LaneCode schur;
  private final LaneCode timesDual;
  private final LaneCode centre;
  private final LaneCode divide;
  private boolean removeResidual;

  BatchCone(BatchShape shape, BatchOperator operator, Terms[] blocks) {
    this.shape = shape;
    this.operator = operator;
    factor = new BatchCholesky(shape);
    trial = new BatchCholesky(shape);
    slack = new Definite();
    dual = new Definite();
    constant = constants(shape, blocks);
    residual = shape.elements();
    target = shape.elements();
    change = shape.elements();
    response = shape.elements();
    mu = shape.value();
    combine = operator.combineCode(change);
    traces = operator.tracesCode(response);
    Value[][] y = shape.symmetric(dual.point);
    Value[][] responses = shape.symmetric(response);
    Value[][] work = shape.square(false);
    invert = new LaneCode(shape);
    factor.writeInverse(invert, responses, work);
    schur = operator.schurCode(responses, y);
    timesDual = product(shape, shape.zero, 1, shape.symmetric(change), y, work);
    centre = product(shape, mu, -1, shape.symmetric(slack.step), shape.symmetric(dual.step), work);
    divide = new LaneCode(shape);
    factor.writeSolve(divide, work);
    for (int e = 0; e < response.length; e++) {
      int row = shape.rows[e];
      int column = shape.columns[e];
      divide.plus(work[row][column], shape.one).plus(work[column][row], shape.one);
      divide.store(responses[row][column], shape.zero, 0.5);
    }
  }

  private static double[][] constants(BatchShape shape, Terms[] blocks) {
    double[][] constant = shape.elements();
    for (int lane = 0; lane < blocks.length; lane++) {
      for (Terms.Constant entry : blocks[lane].constants) {
        int row = shape.position(entry.row());
        int column = shape.position(entry.column());
        constant[shape.element(row, column)][lane] +=
            shape.sign(row, column) * entry.value() / shape.parts;
      }
    }
    return constant;
  }

  /** The code for C = diagonal · I + scale · A B. */
  private static LaneCode product(
      BatchShape shape, Value diagonal, double scale, Value[][] a, Value[][] b, Value[][] c) {
    LaneCode code = new LaneCode(shape);
    for (int column = 0; column < shape.size; column += shape.parts) {
      for (int row = 0; row < shape.size; row++) {
        for (int j = 0; j < shape.size; j++) {
          code.plus(a[row][j], b[j][column]);
        }
        code.store(c[row][column], row == column ? diagonal : shape.zero, scale);
      }
    }
    return code;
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
  public double inner(double[][] a, double[][] b) {
    double sum = 0;
    for (int e = 0; e < a.length; e++) {
      sum += (shape.rows[e] == shape.columns[e] ? 1 : 2) * Dense.dot(a[e], b[e]);
    }
    return shape.parts * sum;
  }

  @Override
  public void start(int member, double[] slackDiagonal, double[] dualDiagonal) {
    for (int e = 0; e < constant.length; e++) {
      boolean diagonal = shape.rows[e] == shape.columns[e];
      slack.point[e][member] = diagonal ? slackDiagonal[e] : 0;
      dual.point[e][member] = diagonal ? dualDiagonal[e] : 0;
    }
  }

  @Override
  public double[] unpack(int member, double[][] point) {
    int size = shape.size;
    int order = size / shape.parts;
    double[] matrix = new double[size * size];
    for (int e = 0; e < point.length; e++) {
      boolean imaginary = shape.rows[e] % shape.parts == 1;
      int row = shape.rows[e] / shape.parts;
      int column = shape.columns[e] / shape.parts;
      double value = point[e][member];
      place(matrix, imaginary ? row + order : row, column, value);
      if (shape.parts == 2) {
        place(matrix, imaginary ? row : row + order, column + order, imaginary ? -value : value);
      }
    }
    return matrix;
  }

  private void place(double[] matrix, int row, int column, double value) {
    matrix[row * shape.size + column] = value;
    matrix[column * shape.size + row] = value;
  }

  @Override
  public double updateResidual(double[] x) {
    combine(x);
    Dense.mix(1, change, -1, constant, residual);
    Dense.add(-1, slack.point, residual);
    return inner(residual, residual);
  }

  @Override
  public boolean isFeasible() {
    return trial.factor(slack.point, 1, residual);
  }

  @Override
  public void addTraces(double[][] w, double[] sums) {
    Dense.copy(w, response);
    addResponseTraces(sums);
  }

  @Override
  public void prepareSchur(double[] magnitudes) {
    factor.factor(slack.point, 0, constant);
    invert.run();
    schur.run();
    operator.collect(magnitudes);
  }

  @Override
  public void addSchurRest(SchurMatrix matrix) {
    operator.collectSchur(matrix);
  }

  @Override
  public void aimAtOptimum(boolean removeResidual, double[] right) {
    this.removeResidual = removeResidual;
    Dense.clear(target);
    if (removeResidual) {
      Dense.mix(-1, residual, 0, residual, change);
      respond();
      addResponseTraces(right);
    }
  }

  @Override
  public void aimAtCentre(double level, double[] right) {
    Arrays.fill(mu.lanes, 0, shape.lanes, level);
    centre.run();
    divide.run();
    Dense.copy(response, target);
    addResponseTraces(right);
  }

  @Override
  public void direct(double[] dx, double residualWeight, double productWeight) {
    combine(dx);
    if (removeResidual) {
      Dense.add(residualWeight, residual, change);
    }
    Dense.copy(change, slack.step);
    respond();
    Dense.mix(1, target, -1, response, dual.step);
    Dense.add(-productWeight, dual.point, dual.step);
  }

  @Override
  public void probe(double[] v, double[] image) {
    combine(v);
    respond();
    addResponseTraces(image);
  }

  @Override
  public void acceptProbe(double multiple) {
    Dense.add(multiple, change, slack.step);
    Dense.add(-multiple, response, dual.step);
  }

  private void combine(double[] x) {
    operator.spread(x);
    combine.run();
  }

  private void respond() {
    timesDual.run();
    divide.run();
  }

  private void addResponseTraces(double[] sums) {
    traces.run();
    operator.collect(sums);
  }

  /** A positive definite matrix in every lane, and its step. */
  private final class Definite implements Side {
    private final double[][] point = shape.elements();
    private final double[][] step = shape.elements();

    @Override
    public double reach(double limit, double precision) {
      return LineSearch.bisect(this, limit, precision);
    }

    @Override
    public boolean admits(double length) {
      // The two sides share this workspace, and may be searched at once.
      synchronized (trial) {
        return trial.factor(point, length, step);
      }
    }

    @Override
    public void advance(double length) {
      Dense.mix(1, point, length, step, point);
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
