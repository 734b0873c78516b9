package io.github.dualgain.solver.ipm.internal.cone;

import io.github.dualgain.solver.ipm.internal.kernel.Cholesky;
import io.github.dualgain.solver.ipm.internal.kernel.Dense;
import io.github.dualgain.solver.ipm.internal.kernel.Lanczos;
import io.github.dualgain.solver.ipm.internal.kernel.Sparsity;
import io.github.dualgain.solver.ipm.internal.kernel.Team;
import org.jspecify.annotations.Nullable;

/** A positive definite matrix, its Cholesky factor and its step. */
public final class MatrixSide implements Cone.Side {
  /** From this size an eigenvalue estimate is cheaper than a few trial factorisations. */
  private static final int LANCZOS_SIZE = 40;

  private final double[][] point;
  private final double[][] step;
  private final @Nullable Lanczos lanczos;
  private Cholesky factor;
  private Cholesky trial;

  public MatrixSide(int size, Team team) {
    point = Dense.zeros(size, size);
    step = Dense.zeros(size, size);
    factor = new Cholesky(Sparsity.dense(size), team);
    trial = new Cholesky(Sparsity.dense(size), team);
    lanczos = size < LANCZOS_SIZE ? null : new Lanczos(size);
  }

  public void start(double[] diagonal) {
    Dense.clear(point);
    for (int i = 0; i < diagonal.length; i++) {
      point[i][i] = diagonal[i];
    }
    factor.factorShifted(point, 0, diagonal);
  }

  /** The point's factor. */
  Cholesky factor() {
    return factor;
  }

  /** Whether the point plus a multiple of a direction is positive definite. */
  boolean admits(double length, double[][] direction) {
    return trial.factor(point, length, direction);
  }

  @Override
  public double reach(double limit, double precision) {
    if (lanczos != null) {
      return 1 / Math.max(1 / limit, lanczos.shrinkage(factor, step));
    }
    return LineSearch.bisect(this, limit, precision);
  }

  @Override
  public boolean admits(double length) {
    return admits(length, step);
  }

  @Override
  public void advance(double length) {
    Dense.add(length, step, point);
    Cholesky previous = factor;
    factor = trial;
    trial = previous;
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
