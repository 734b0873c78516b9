package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.Iteration;
import io.github.dualgain.solver.ipm.internal.cone.Cone;
import io.github.dualgain.solver.ipm.internal.kernel.Dense;
import java.util.Arrays;

/**
 * How far the current iterate is from a solution, or from a ray.
 *
 * <p>The errors are those of DIMACS, in the caller's units. Where the data is tiny those would pass
 * anything, so the gap and the rays must also hold in the units of the {@link Equilibration}.
 */
final class Residuals {
  /** A(Y). */
  final double[] traces;

  /** A(Y) − c. */
  final double[] dual;

  /** What DIMACS divides the dual residual by. */
  final double costScale;

  double objective;
  double dualObjective;

  /** tr(ZY). */
  double complementarity;

  /** What the gap is relative to. */
  double objectiveScale;

  double primalError;
  double dualError;
  double scaledDualError;

  /** By how much the dual residual can spoil tr(F₀Y) as a lower bound, for an x like this one. */
  double dualDoubt;

  /** How far Y is from proving infeasibility. */
  double dualRayError;

  /** How far x is from proving unboundedness. */
  double primalRayError;

  private final Program program;
  private final Equilibration units;
  private final double constantScale;
  private final double constantNorm;

  /** An objective below this size counts as zero. */
  private double objectiveFloor;

  Residuals(Program program, Equilibration units) {
    this.program = program;
    this.units = units;
    traces = new double[program.x.length];
    dual = new double[program.x.length];
    objectiveFloor = Math.min(1, units.constantSize * units.costSize);
    costScale = 1 + Dense.largest(program.cost);
    double largest = 0;
    double squares = 0;
    for (Cone cone : program.cones) {
      for (double[] row : cone.constant()) {
        largest = Math.max(largest, Dense.largest(row));
      }
      squares += cone.inner(cone.constant(), cone.constant());
    }
    constantScale = 1 + largest;
    constantNorm = Math.sqrt(squares);
  }

  /** Measures the program's iterate. */
  void update() {
    double squares = 0;
    complementarity = 0;
    dualObjective = 0;
    Arrays.fill(traces, 0);
    for (Cone cone : program.cones) {
      double[][] y = cone.dual().point();
      squares += cone.updateResidual(program.x);
      complementarity += cone.inner(cone.slack().point(), y);
      dualObjective += cone.inner(cone.constant(), y);
      cone.addTraces(y, traces);
    }
    double scaledTrace = 0;
    double scaledResidual = 0;
    dualDoubt = 0;
    for (int i = 0; i < dual.length; i++) {
      double unit = units.variableUnits[i];
      dual[i] = traces[i] - program.cost[i];
      scaledTrace = Math.max(scaledTrace, Math.abs(traces[i]) * unit);
      scaledResidual = Math.max(scaledResidual, Math.abs(dual[i]) * unit);
      dualDoubt += Math.abs(dual[i]) * (Math.abs(program.x[i]) + unit * units.constantSize);
    }
    double objectiveUnit = units.constantSize * units.costSize;
    objective = Dense.dot(program.cost, program.x);
    objectiveScale = objectiveFloor + Math.abs(objective) + Math.abs(dualObjective);
    primalError = Math.sqrt(squares) / constantScale;
    dualError = Dense.norm(dual) / costScale;
    scaledDualError = scaledResidual / units.costSize;
    dualRayError =
        ratio(Math.max(Dense.norm(traces), scaledTrace * units.constantSize), dualObjective);
    primalRayError = ratio(Math.max(Math.sqrt(squares) + constantNorm, objectiveUnit), -objective);
  }

  double worstError() {
    return Math.max(gapError(), Math.max(primalError, dualError));
  }

  /**
   * From here on holds the gap against the objective alone, if that is clearly not zero but so
   * small that it lacks the tolerance's digits. Returns whether it is.
   */
  boolean measureGapByObjective(double tolerance) {
    double gap = gapError() * objectiveScale;
    double size = Math.abs(objective);
    boolean lacksDigits = objectiveFloor > size && gap > tolerance * size && size > 3 * gap;
    if (lacksDigits) {
      objectiveFloor = 0;
      objectiveScale = size + Math.abs(dualObjective);
    }
    return lacksDigits;
  }

  /**
   * Whether the gap has closed while a residual is still large, as rounding makes it in bad units.
   */
  boolean suggestsBadUnits() {
    return gapError() < 1e-5 && worstError() > 1e-3;
  }

  Iteration toIteration(int number, double unit) {
    return new Iteration(
        number, unit * objective, unit * dualObjective, primalError, dualError, gapError());
  }

  private double gapError() {
    return Math.max(complementarity, Math.abs(objective - dualObjective)) / objectiveScale;
  }

  private static double ratio(double error, double gain) {
    return gain > 0 ? error / gain : Double.POSITIVE_INFINITY;
  }
}
