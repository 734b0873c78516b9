package io.github.dualgain.loops.internal.design;

import io.github.dualgain.lmi.LmiSolution;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Stop;
import java.util.concurrent.CancellationException;

/**
 * Finishes a design by a sequence of SDPs. They treat equal singular values exactly, which the
 * quick design only approximates. Each one's gains are assessed afresh, so a solver cannot make a
 * design worse. For one thread.
 */
public final class SdpDesign {
  private static final int MOST_SDPS = 6;

  /** A relative fall of γ that is not worth another SDP. */
  private static final double SETTLED = 2e-3;

  private final Solver solver;
  private final QuickDesign quick;
  private boolean stalled;

  /** Takes the back end, and the model's quick design. */
  public SdpDesign(Solver solver, QuickDesign quick) {
    this.solver = solver;
    this.quick = quick;
  }

  /** Whether the solver gave no point for an SDP that has one. */
  public boolean stalled() {
    return stalled;
  }

  /** A design at least as good as this one, which must meet its goal. */
  public Design finish(Design start) {
    Peaks peaks = quick.peaks(start.grid());
    Design best = start;
    Assessment at = new Assessment(start.grid(), start.goal(), start.gains());
    double reach = 0.03;
    for (int count = 0; count < MOST_SDPS; count++) {
      GainSdp sdp = new GainSdp(at, reach);
      LmiSolution solution =
          sdp.problem()
              .withMargin(1e-6)
              .solve(solver, SolverOptions.defaults().withTolerance(1e-6));
      if (solution.solverResult().stop() == Stop.CANCELLED) {
        throw new CancellationException("The thread was interrupted.");
      }
      if (!solution.hasPoint()) {
        stalled |= count == 0;
        break;
      }
      double promised = at.gamma() / Math.sqrt(-solution.objective());
      if (!(promised < best.gamma() * (1 - Design.TOLERANCE))) {
        break;
      }
      Assessment next = new Assessment(at.grid(), at.goal(), sdp.gains(solution));
      next = next.isFinite() ? peaks.added(next) : next;
      Design trial = next.isSound() ? next.design() : null;
      if (trial == null || trial.excess() > 0.02 || trial.gamma() > 1.02 * best.gamma()) {
        reach /= 4;
        continue;
      }
      at = next;
      if (trial.meetsGoal() && trial.beats(best)) {
        boolean settled = promised > best.gamma() * (1 - SETTLED);
        best = trial;
        if (settled) {
          break;
        }
      }
    }
    return best;
  }
}
