package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.Attempt;
import io.github.dualgain.solver.Backend;
import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Stop;
import io.github.dualgain.solver.ipm.internal.Equilibration.Start;
import io.github.dualgain.solver.ipm.internal.kernel.Team;

/** The entry point that {@link java.util.ServiceLoader} finds. It holds no state. */
public final class NativeBackend implements Backend {
  private static final double MATRICES_PER_CONE = 17;

  /** For the service loader. */
  public NativeBackend() {}

  @Override
  public String name() {
    return "native";
  }

  @Override
  public String description() {
    return "Interior-point method (HKM direction) in pure Java";
  }

  @Override
  public Attempt attempt(Sdp sdp, SolverOptions options) {
    double bytes = workspaceBytes(sdp);
    if (bytes > Runtime.getRuntime().maxMemory()) {
      return Attempt.without(
          Stop.ERROR,
          "This SDP needs at least "
              + (long) (bytes / (1 << 20))
              + " MiB, more than Java may use. Raise that limit with -Xmx.");
    }
    StoppingRule stopping = new StoppingRule(options);
    Program program = new Program(sdp, Team.of(options));
    if (UnconstrainedRay.alongUnusedVariables(program)) {
      return new Snapshot(program).toOutcome(Stop.UNBOUNDED).toAttempt(0);
    }
    Start start = stopping.isRough() ? Start.NEAR : Start.FAR;
    Stop stop =
        new InteriorPoint(program, Equilibration.ofGivenRows(program), start, stopping).run();
    if (stop == Stop.STALLED && stopping.wantsAnotherTry()) {
      // The usual causes are a start that does not suit the units of the rows, and an empty
      // interior.
      stop =
          new InteriorPoint(program, Equilibration.ofBalancedRows(program), Start.NEAR, stopping)
              .runSelfDual();
    }
    Outcome outcome = stopping.result(program, stop).orElse(null);
    if (outcome == null) {
      return Attempt.without(Stop.ERROR, "The numbers in this SDP overflow. Scale it.");
    }
    boolean doubtful =
        switch (outcome.stop) {
          case CONVERGED ->
              !program.isFeasible() || (stop != Stop.CONVERGED && stopping.lacksDigits());
          case STALLED, INFEASIBLE, UNBOUNDED -> true;
          default -> false;
        };
    return doubtful && options.threshold().isEmpty()
        ? new Rescue(sdp, options, stopping).of(outcome, new Snapshot(program).toOutcome(stop))
        : outcome.toAttempt(stopping.iterations());
  }

  /** The Schur matrix and its factor, and the dense matrices of each cone and its snapshots. */
  private static double workspaceBytes(Sdp sdp) {
    double numbers = 2.0 * sdp.variables() * sdp.variables();
    for (Block block : sdp.blocks()) {
      numbers += MATRICES_PER_CONE * block.size() * (block.isDiagonal() ? 1 : block.size());
    }
    return Double.BYTES * numbers;
  }
}
