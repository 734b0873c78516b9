package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.Attempt;
import io.github.dualgain.solver.Iteration;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Stop;

/** Mehrotra's predictor-corrector method with the HKM direction, from an infeasible start. */
final class InteriorPoint {
  private final long begin = System.nanoTime();
  private final Sdp sdp;
  private final SolverOptions options;
  private final Cone[] cones;
  private final double[] c;
  private final double[] x;
  private final double[][] schur;
  private final Cholesky factor;
  private double[] dx;
  private double order;
  private double constantSize;
  private double costSize;
  private double shift;

  InteriorPoint(Sdp sdp, SolverOptions options) {
    this.sdp = sdp;
    this.options = options;
    c = sdp.objective();
    x = new double[c.length];
    dx = new double[c.length];
    schur = new double[c.length][c.length];
    factor = new Cholesky(c.length);
    cones = sdp.blocks().stream().map(b -> new Cone(new Coefficients(b))).toArray(Cone[]::new);
    double z = 1;
    double y = 1;
    double[] norms = new double[c.length];
    for (Cone cone : cones) {
      order += cone.size;
      for (double[] row : cone.data.constant) {
        for (double value : row) {
          constantSize = Math.max(constantSize, Math.abs(value));
        }
      }
      cone.start(1, 1);
      cone.addSchur(schur);
    }
    for (int i = 0; i < c.length; i++) {
      norms[i] = Math.sqrt(Math.abs(schur[i][i]));
      costSize = Math.max(costSize, Math.abs(c[i]));
      z = Math.max(z, norms[i]);
      y = Math.max(y, (1 + Math.abs(c[i])) / (1 + norms[i]));
    }
    for (Cone cone : cones) {
      cone.start(10 * Math.max(z, constantSize), 10 * order * y);
    }
  }

  Attempt run() {
    double aim = options.tolerance() / 10;
    double bestError = Double.POSITIVE_INFINITY;
    double[] bestX = x.clone();
    double[][] bestDual = flatten(false);
    double[][] bestSlack = flatten(true);
    boolean everFeasible = false;
    int idle = 0;
    Stop stop;
    int iteration = 0;
    for (; ; iteration++) {
      double squares = 0;
      double gap = 0;
      double dualObjective = 0;
      double[] traces = new double[c.length];
      boolean feasible = true;
      for (Cone cone : cones) {
        squares += cone.updateResidual(x);
        gap += Dense.dot(cone.slack, cone.dual);
        dualObjective += Dense.dot(cone.data.constant, cone.dual);
        cone.data.addTraces(cone.dual, traces);
        feasible = feasible && cone.isFeasible();
      }
      everFeasible |= feasible;
      double objective = Dense.dot(c, x);
      double ray = Dense.norm(traces);
      Dense.add(-1, c, traces);
      double scale = 1 + Math.abs(objective) + Math.abs(dualObjective);
      double primalError = Math.sqrt(squares) / (1 + constantSize);
      double dualError = Dense.norm(traces) / (1 + costSize);
      double gapError = Math.max(gap, Math.abs(objective - dualObjective)) / scale;
      double error = Math.max(gapError, Math.max(primalError, dualError));
      if (iteration > 0) {
        options
            .progress()
            .accept(
                new Iteration(
                    iteration, objective, dualObjective, primalError, dualError, gapError));
      }
      idle = error < 0.9 * bestError || bestError > 1e-3 ? 0 : idle + 1;
      if (error < bestError) {
        bestError = error;
        bestX = x.clone();
        bestDual = flatten(false);
        bestSlack = flatten(true);
      }
      double threshold = options.threshold().orElse(Double.NaN);
      if (error <= aim) {
        stop = Stop.CONVERGED;
      } else if (!everFeasible && ray * (1 + constantSize) < aim * dualObjective) {
        return current(Stop.INFEASIBLE, iteration);
      } else if ((Math.sqrt(squares) + order * constantSize) * (1 + costSize) < -aim * objective) {
        return current(Stop.UNBOUNDED, iteration);
      } else if ((feasible && objective < threshold)
          || (dualError < aim && dualObjective - Math.abs(Dense.dot(traces, x)) > threshold)) {
        return current(Stop.DECIDED, iteration);
      } else if (options.isCancelled()) {
        stop = Stop.CANCELLED;
      } else if (iteration >= options.iterationLimit()) {
        stop = Stop.ITERATION_LIMIT;
      } else if (System.nanoTime() - begin > options.timeLimit().toNanos()) {
        stop = Stop.TIME_LIMIT;
      } else if (idle > 6 || !step(gap, traces, aim)) {
        stop = Stop.STALLED;
      } else {
        continue;
      }
      return Attempt.of(stop, bestX, bestDual, iteration).withSlack(bestSlack);
    }
  }

  private Attempt current(Stop stop, int iteration) {
    return Attempt.of(stop, x, flatten(false), iteration).withSlack(flatten(true));
  }

  private boolean step(double gap, double[] dualResidual, double aim) {
    Dense.clear(schur);
    double[] right = new double[c.length];
    Dense.add(-1, c, right);
    for (Cone cone : cones) {
      cone.addSchur(schur);
      cone.aimAtOptimum(right);
    }
    for (int i = 0; i < c.length; i++) {
      schur[i][i] = schur[i][i] > 0 ? schur[i][i] : 1e-30;
    }
    shift = shift > 1e-15 ? shift / 10 : 0;
    while (!factor.factor(schur, shift)) {
      shift = Math.max(1e-15, shift * 10);
      if (shift > 1) {
        return false;
      }
    }
    direction(right);
    double primal = length(true, 1);
    double dual = length(false, 1);
    double next = gap;
    for (Cone cone : cones) {
      next += primal * Dense.dot(cone.slackStep, cone.dual);
      next += dual * Dense.dot(cone.slack, cone.dualStep);
      next += primal * dual * Dense.dot(cone.slackStep, cone.dualStep);
    }
    double least = Math.min(primal, dual);
    double sigma = Math.min(1, Math.pow(Math.max(0, next / gap), Math.max(1, 3 * least * least)));
    for (Cone cone : cones) {
      cone.aimAtCentre(sigma * gap / order, 1, right);
    }
    direction(right);
    refine(dualResidual, aim);
    double fraction = 0.9 + 0.09 * least;
    primal = move(true, length(true, fraction));
    dual = move(false, length(false, fraction));
    Dense.add(primal, dx, x);
    return Math.min(primal, dual) > 0 && Math.max(primal, dual) > 1e-6;
  }

  private double[] solve(double[] right) {
    double[] result = right.clone();
    factor.forward(result);
    factor.backward(result);
    return result;
  }

  private void direction(double[] right) {
    dx = solve(right);
    for (Cone cone : cones) {
      cone.direction(dx);
    }
  }

  private void refine(double[] dualResidual, double aim) {
    double enough = 0.1 * Math.max(Dense.norm(dualResidual), 0.01 * aim * (1 + costSize));
    double[] error = dualResidual.clone();
    for (Cone cone : cones) {
      cone.data.addTraces(cone.dualStep, error);
    }
    for (int round = 0; round < 4 && Dense.norm(error) > enough; round++) {
      double[] search = solve(error);
      double[] image = new double[c.length];
      for (Cone cone : cones) {
        cone.probe(search, image);
      }
      double length = Dense.dot(error, image) / Dense.dot(image, image);
      if (!(length > 0 && length < 1e3)) {
        return;
      }
      for (Cone cone : cones) {
        cone.acceptProbe(length);
      }
      Dense.add(length, search, dx);
      Dense.add(-length, image, error);
    }
  }

  private double length(boolean primal, double fraction) {
    double shrinkage = fraction;
    for (Cone cone : cones) {
      shrinkage = Math.max(shrinkage, cone.shrinkage(primal));
    }
    return fraction / shrinkage;
  }

  private double move(boolean primal, double longest) {
    for (double length = longest; length > 1e-14; length *= 0.7) {
      boolean inside = true;
      for (Cone cone : cones) {
        inside = inside && cone.tryStep(primal, length);
      }
      if (inside) {
        for (Cone cone : cones) {
          cone.commit(primal);
        }
        return length;
      }
    }
    return 0;
  }

  private double[][] flatten(boolean primal) {
    double[][] result = new double[cones.length][];
    for (int b = 0; b < cones.length; b++) {
      int n = cones[b].size;
      double[][] matrix = primal ? cones[b].slack : cones[b].dual;
      boolean diagonal = sdp.blocks().get(b).isDiagonal();
      result[b] = new double[diagonal ? n : n * n];
      for (int i = 0; i < n; i++) {
        System.arraycopy(
            matrix[i], diagonal ? i : 0, result[b], diagonal ? i : i * n, diagonal ? 1 : n);
      }
    }
    return result;
  }
}
