package io.github.dualgain.solver.ojalgo.internal;

import io.github.dualgain.solver.Attempt;
import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Stop;
import java.util.Optional;

/**
 * A low estimate of what a solve needs. ojAlgo cannot be stopped inside a product or a
 * factorisation, so a program that is far too large is turned away at the start.
 */
record Demand(double bytes, double nanoseconds) {
  private static final int LIVE_MATRICES = 25;
  private static final int PRODUCTS_PER_ITERATION = 30;
  private static final int FEWEST_ITERATIONS = 10;

  /** Below this, a time limit can be kept well enough from inside. */
  private static final double BRIEF_NANOSECONDS = 1e9;

  static Demand inDoubles(Sdp sdp) {
    return of(sdp, Double.BYTES, 0.02);
  }

  static Demand inQuadruples(Sdp sdp) {
    return of(sdp, 32, 2);
  }

  private static Demand of(Sdp sdp, double bytesPerNumber, double nanosecondsPerProduct) {
    double numbers = Math.pow(sdp.variables(), 2);
    double products = Math.pow(sdp.variables(), 3) / 6;
    for (Block block : sdp.blocks()) {
      numbers += LIVE_MATRICES * Math.pow(block.size(), block.isDiagonal() ? 1 : 2);
      products += PRODUCTS_PER_ITERATION * Math.pow(block.size(), block.isDiagonal() ? 1 : 3);
    }
    return new Demand(
        numbers * bytesPerNumber, FEWEST_ITERATIONS * products * nanosecondsPerProduct);
  }

  /** Why the solve is not worth starting; empty if it is. */
  Optional<Attempt> refusal(SolverOptions options) {
    if (nanoseconds > Math.max(BRIEF_NANOSECONDS, (double) options.timeLimit().toNanos())) {
      return Optional.of(
          Attempt.without(
              Stop.TIME_LIMIT,
              "The problem is too large for this solver to finish within the time limit. Pick another solver."));
    }
    if (bytes > (double) Runtime.getRuntime().maxMemory()) {
      return Optional.of(
          Attempt.without(
              Stop.ERROR,
              "This solver needs over "
                  + Math.round(bytes / 1e6)
                  + " MB for the problem. Give Java more with -Xmx, or pick another solver."));
    }
    return Optional.empty();
  }
}
