package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.Stop;
import io.github.dualgain.solver.ipm.internal.kernel.Dense;

/** A copy of a program's iterate. */
final class Snapshot {
  private final Program program;
  private final double[] x;
  private final double[][][] slack;
  private final double[][][] dual;

  /** A copy of the current iterate. */
  Snapshot(Program program) {
    this.program = program;
    x = new double[program.x.length];
    slack = new double[program.cones.length][][];
    dual = new double[program.cones.length][][];
    for (int c = 0; c < slack.length; c++) {
      double[][] rows = program.cones[c].slack().point();
      slack[c] = Dense.zeros(rows.length, rows[0].length);
      dual[c] = Dense.zeros(rows.length, rows[0].length);
    }
    retake();
  }

  /** Overwrites the copy with the current iterate. */
  Snapshot retake() {
    for (int c = 0; c < dual.length; c++) {
      Dense.copy(program.cones[c].dual().point(), dual[c]);
    }
    return retakePrimal();
  }

  /** Overwrites x and Z alone. */
  Snapshot retakePrimal() {
    for (int i = 0; i < x.length; i++) {
      x[i] = program.x[program.variables.positions[i]];
    }
    for (int c = 0; c < slack.length; c++) {
      Dense.copy(program.cones[c].slack().point(), slack[c]);
    }
    return this;
  }

  /** The copy in the caller's order and layout. */
  Outcome toOutcome(Stop stop) {
    return new Outcome(stop, x.clone(), program.unpack(slack), program.unpack(dual));
  }
}
