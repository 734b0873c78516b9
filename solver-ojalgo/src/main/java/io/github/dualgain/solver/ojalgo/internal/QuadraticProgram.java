package io.github.dualgain.solver.ojalgo.internal;

import java.util.Arrays;
import java.util.List;
import org.ojalgo.matrix.store.PhysicalStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;

/**
 * A Newton step's change of x as a quadratic program for ojAlgo's {@link ConvexSolver}: minimise ½
 * ‖Σ dxᵢ GᵀFᵢG‖² − r'dx, for the scaling G and the residual r of the dual equations.
 *
 * <p>ojAlgo's thresholds are absolute, so the Hessian gets a unit diagonal, and r a unit size.
 */
final class QuadraticProgram<N extends Comparable<N>> {
  /** Keeps the program strictly convex where variables are dependent. */
  private static final double RIDGE = 4e-15;

  /** What ojAlgo adds to a Hessian that it finds singular. Its own 1.5e-8 would cost digits. */
  private static final double PATCH = 1e-13;

  private final Precision<N> precision;
  private final Budget budget;
  private final R064Store hessian;
  private final double[] units;

  QuadraticProgram(Embedding<N> embedding, List<Scaling<N>> scalings, Budget budget) {
    precision = embedding.precision;
    this.budget = budget;
    hessian = Precision.round(SchurSystem.matrix(embedding, scalings, budget));
    int n = embedding.length;
    double[] data = hessian.data;
    units = new double[n];
    Arrays.setAll(units, i -> data[i * n + i] > 0 ? 1 / Math.sqrt(data[i * n + i]) : 1);
    Arrays.setAll(data, k -> k / n == k % n ? 1 + RIDGE : data[k] * units[k / n] * units[k % n]);
    if (!Arrays.stream(data).allMatch(Double::isFinite)) {
      throw Halt.stalled();
    }
  }

  /** As {@link SchurSystem#solve}. */
  PhysicalStore<N> solve(PhysicalStore<N> right) {
    budget.check();
    R064Store vector = Precision.round(right);
    double[] data = vector.data;
    Arrays.setAll(data, i -> i == 0 ? 0 : data[i] * units[i]);
    double size = Arrays.stream(data).map(Math::abs).max().orElseThrow();
    if (size == 0) {
      return precision.lift(vector);
    }
    Arrays.setAll(data, i -> data[i] / size);
    Optimisation.Options options = new Optimisation.Options();
    options.convex().smallDiagonal(PATCH);
    Optimisation.Result step =
        ConvexSolver.newBuilder().objective(hessian.copy(), vector).build(options).solve();
    if (!step.getState().isFeasible()) {
      throw Halt.stalled();
    }
    Arrays.setAll(data, i -> i == 0 ? 0 : step.doubleValue(i) * units[i] * size);
    return precision.lift(vector);
  }
}
