package io.github.dualgain.solver.ipm.internal;

/** One block's share of the iterate. */
final class Cone {
  final Coefficients data;
  final int size;
  final double[][] slack;
  final double[][] dual;
  final double[][] slackStep;
  final double[][] dualStep;
  final double[][] residual;
  private final double[][] inverse;
  private final double[][] target;
  private final double[][] work;
  private final double[][] other;
  private final Cholesky slackFactor;
  private final Cholesky dualFactor;
  private final Lanczos lanczos;
  private final BlockSchur schur;

  Cone(Coefficients data) {
    this.data = data;
    size = data.size;
    slack = new double[size][size];
    dual = new double[size][size];
    slackStep = new double[size][size];
    dualStep = new double[size][size];
    residual = new double[size][size];
    inverse = new double[size][size];
    target = new double[size][size];
    work = new double[size][size];
    other = new double[size][size];
    slackFactor = new Cholesky(size);
    dualFactor = new Cholesky(size);
    lanczos = new Lanczos(size);
    schur = new BlockSchur(data);
  }

  void start(double z, double y) {
    for (int i = 0; i < size; i++) {
      slack[i][i] = z;
      dual[i][i] = y;
    }
    slackFactor.factor(slack, 0);
    dualFactor.factor(dual, 0);
  }

  double updateResidual(double[] x) {
    data.combine(x, residual);
    Dense.add(-1, data.constant, residual);
    Dense.add(-1, slack, residual);
    return Dense.dot(residual, residual);
  }

  boolean isFeasible() {
    Dense.copy(slack, work);
    Dense.add(1, residual, work);
    return new Cholesky(size).factor(work, 0);
  }

  void addSchur(double[][] matrix) {
    slackFactor.invert(inverse);
    schur.addTo(inverse, dual, matrix);
  }

  void aimAtOptimum(double[] right) {
    Dense.clear(target);
    Dense.multiply(-1, residual, dual, work);
    addTraces(work, right);
  }

  void aimAtCentre(double mu, double weight, double[] right) {
    Dense.multiply(-weight, slackStep, dualStep, target);
    for (int i = 0; i < size; i++) {
      target[i][i] += mu;
    }
    addTraces(target, right);
  }

  private void addTraces(double[][] matrix, double[] right) {
    Dense.multiply(1, inverse, matrix, other);
    Dense.symmetrize(0.5, other);
    data.addTraces(other, right);
  }

  void direction(double[] dx) {
    data.combine(dx, slackStep);
    Dense.add(1, residual, slackStep);
    Dense.multiply(-1, slackStep, dual, work);
    Dense.add(1, target, work);
    Dense.multiply(1, inverse, work, dualStep);
    Dense.symmetrize(0.5, dualStep);
    Dense.add(-1, dual, dualStep);
  }

  void probe(double[] dx, double[] image) {
    data.combine(dx, target);
    Dense.multiply(1, target, dual, work);
    addTraces(work, image);
  }

  void acceptProbe(double length) {
    Dense.add(length, target, slackStep);
    Dense.add(-length, other, dualStep);
  }

  double shrinkage(boolean primal) {
    return primal
        ? lanczos.shrinkage(slackFactor, slackStep)
        : lanczos.shrinkage(dualFactor, dualStep);
  }

  boolean tryStep(boolean primal, double length) {
    Dense.copy(primal ? slack : dual, work);
    Dense.add(length, primal ? slackStep : dualStep, work);
    return (primal ? slackFactor : dualFactor).factor(work, 0);
  }

  void commit(boolean primal) {
    Dense.copy(work, primal ? slack : dual);
  }
}
