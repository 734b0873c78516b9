package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.Attempt;
import io.github.dualgain.solver.Stop;

/** A point (x, Z, Y) in the layout of an {@link Attempt}, and why the iterations ended. */
final class Outcome {
  final Stop stop;
  final double[] x;
  final double[][] slack;
  final double[][] dual;

  Outcome(Stop stop, double[] x, double[][] slack, double[][] dual) {
    this.stop = stop;
    this.x = x;
    this.slack = slack;
    this.dual = dual;
  }

  boolean isRay() {
    return stop == Stop.INFEASIBLE || stop == Stop.UNBOUNDED;
  }

  Outcome with(Stop other) {
    return new Outcome(other, x, slack, dual);
  }

  Attempt toAttempt(int iterations) {
    return Attempt.of(stop, x, dual, iterations).withSlack(slack);
  }
}
