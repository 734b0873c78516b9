package io.github.dualgain.solver.ojalgo.internal;

import io.github.dualgain.solver.Stop;

/** Leaves an iteration half done. The best point so far still stands. */
final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final Stop stop;

  Halt(Stop stop) {
    super(stop.name(), null, false, false);
    this.stop = stop;
  }

  static Halt stalled() {
    return new Halt(Stop.STALLED);
  }
}
