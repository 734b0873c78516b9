package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.Attempt;
import io.github.dualgain.solver.Stop;

/** Room for a copy of a program's iterate, in the caller's order and layout. */
final class Snapshot {
  private final Program program;
  private final double[] x;
  private final double[][] slack;
  private final double[][] dual;

  /** A copy of the current iterate. */
  Snapshot(Program program) {
    this.program = program;
    x = new double[program.x.length];
    slack = new double[program.cones.length][];
    dual = new double[program.cones.length][];
    for (int b = 0; b < slack.length; b++) {
      double[][] rows = program.cones[b].slack().point();
      slack[b] = new double[rows.length * rows[0].length];
      dual[b] = new double[slack[b].length];
    }
    retake();
  }

  /** Overwrites the copy with the current iterate. */
  Snapshot retake() {
    for (int i = 0; i < x.length; i++) {
      x[i] = program.x[program.positions[i]];
    }
    for (int b = 0; b < slack.length; b++) {
      flatten(program.cones[b].slack().point(), program.rowPositions[b], slack[b]);
      flatten(program.cones[b].dual().point(), program.rowPositions[b], dual[b]);
    }
    return this;
  }

  /** Hands the copy over. It must not be retaken afterwards. */
  Attempt toAttempt(Stop stop, int iterations) {
    return Attempt.of(stop, x, dual, iterations).withSlack(slack);
  }

  private static void flatten(double[][] rows, int[] positions, double[] flat) {
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[positions[i]];
      for (int j = 0; j < row.length; j++) {
        flat[i * row.length + j] = row[positions[j]];
      }
    }
  }
}
