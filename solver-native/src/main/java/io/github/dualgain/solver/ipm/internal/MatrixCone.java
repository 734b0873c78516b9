package io.github.dualgain.solver.ipm.internal;

/** One matrix inequality. */
final class MatrixCone implements Cone {
  private final BlockOperator operator;
  private final int[] positions;
  private final BlockSchur blockSchur;
  private final MatrixSide slack;
  private final MatrixSide dual;
  private final double[][] constant;
  private final double[][] residual;
  private final double[][] inverse;
  private final double[][] target;
  private final double[][] response;
  private boolean removeResidual;

  /** A cone with these terms, in which each of the caller's rows stands at its position. */
  MatrixCone(Terms terms, int[] positions) {
    this.positions = positions;
    int size = terms.size;
    operator = new BlockOperator(terms);
    blockSchur = new BlockSchur(terms);
    slack = new MatrixSide(size);
    dual = new MatrixSide(size);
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
  public void addSchur(SchurMatrix schur, double[] magnitudes) {
    slack.factor().invert(inverse, response);
    blockSchur.addTo(inverse, dual.point(), schur);
    blockSchur.addMagnitudes(inverse, dual.point(), magnitudes);
  }

  @Override
  public void aimAtOptimum(boolean removeResidual, double[] right) {
    this.removeResidual = removeResidual;
    Dense.clear(target);
    if (removeResidual) {
      Dense.multiply(residual, dual.point(), response);
      respond(-1, response);
      addTraces(response, right);
    }
  }

  @Override
  public void aimAtCentre(double mu, double[] right) {
    Dense.multiply(slack.step(), dual.step(), target);
    for (int i = 0; i < target.length; i++) {
      Dense.mix(-1, target[i], 0, target[i], target[i], 0);
      target[i][i] += mu;
    }
    Dense.copy(target, response);
    respond(1, response);
    addTraces(response, right);
  }

  @Override
  public void direct(double[] dx, double residualWeight, double productWeight) {
    operator.combine(dx, slack.step());
    if (removeResidual) {
      Dense.add(residualWeight, residual, slack.step());
    }
    Dense.mix(-1, target, 0, target, dual.step());
    Dense.addProduct(slack.step(), dual.point(), dual.step(), 0, positions.length);
    respond(-1, dual.step());
    Dense.add(-productWeight, dual.point(), dual.step());
  }

  @Override
  public void probe(double[] v, double[] image) {
    operator.combine(v, target);
    Dense.multiply(target, dual.point(), response);
    respond(1, response);
    addTraces(response, image);
  }

  @Override
  public void acceptProbe(double multiple) {
    Dense.add(multiple, target, slack.step());
    Dense.add(-multiple, response, dual.step());
  }

  /** Replaces W by scale · sym(Z⁻¹W). Substitution costs what a product does, and loses less. */
  private void respond(double scale, double[][] w) {
    slack.factor().solve(w);
    Dense.symmetrize(scale / 2, w);
  }
}
