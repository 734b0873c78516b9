package io.github.dualgain.loops.internal.probing;

import io.github.dualgain.SolverFailureException;
import io.github.dualgain.lmi.LmiSolution;
import io.github.dualgain.loops.internal.design.Design;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.SolverOptions;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/** Finds the cheapest spectrum for a γ by a sequence of {@link SpectrumSdp}s. */
public final class SpectrumSearch {
  private static final int MOST_SDPS = 7;

  /** The search ends when an SDP is worth less than this share of the cost. */
  private static final double WORTHWHILE = 0.04;

  /** Each step is checked afresh, so a rough solution will do. */
  private static final SolverOptions ROUGH = SolverOptions.defaults().withTolerance(1e-4);

  private final Solver solver;
  private final PowerLimits powerLimits;

  /**
   * Prepares a search.
   *
   * @param powerLimits its variances must be finite for the inputs
   */
  public SpectrumSearch(Solver solver, PowerLimits powerLimits) {
    this.solver = solver;
    this.powerLimits = powerLimits;
  }

  /** The same power in every octave. */
  public static double[] broad(Octaves octaves) {
    return IntStream.range(0, octaves.slots()).mapToDouble(slot -> 1).toArray();
  }

  /** The same power at every frequency. */
  public static double[] white(Octaves octaves) {
    return IntStream.range(0, octaves.slots()).mapToDouble(octaves::whiteShare).toArray();
  }

  /**
   * The spectrum that reaches a γ at the least cost or, if the limits forbid that, comes nearest.
   * Unless it is the start itself, it is meant to be played at about the power 1.
   *
   * @throws SolverFailureException if the solver fails on every SDP
   */
  public SpectrumShape from(SpectrumShape start, double gamma) {
    SpectrumShape best = start;
    InformationForecast forecast = start.forecast();
    double reach = 1;
    int stalls = 0;
    for (int k = 0; k < MOST_SDPS && reach > 0.1; k++) {
      double power = best.powerFor(gamma, powerLimits.mostPower(forecast, best.spectrum(1)));
      Optional<Design> at = best.expected(power);
      if (at.isEmpty()) {
        break;
      }
      double[] spectrum = best.spectrum(power);
      PowerLimits allowed =
          at.get().gamma() > gamma
              ? powerLimits
              : powerLimits.withBudget(powerLimits.cost(forecast, spectrum));
      SpectrumSdp sdp = new SpectrumSdp(forecast, spectrum, at.get(), Optional.of(allowed), reach);
      LmiSolution solution = sdp.problem().withMargin(1e-4).solve(solver, ROUGH);
      if (!solution.hasPoint()) {
        stalls++;
        requireSomeSolved(stalls == k + 1 && reach / 2 <= 0.1, solution);
        reach /= 2;
        continue;
      }
      Design guess =
          new Design(sdp.gains(solution), at.get().goal(), at.get().grid(), Double.NaN, Double.NaN);
      SpectrumShape next = new SpectrumShape(forecast, sdp.spectrum(solution), guess);
      if (next.gamma(1) >= at.get().gamma()) {
        if (sdp.gamma(solution) > best.gamma(power * (1 + WORTHWHILE))) {
          break;
        }
        reach /= 2;
        continue;
      }
      boolean settled = next.gamma(1) > best.gamma(power * (1 + WORTHWHILE));
      best = next;
      if (settled) {
        break;
      }
    }
    return best;
  }

  private void requireSomeSolved(boolean noneSolved, LmiSolution last) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The thread was interrupted.");
    }
    if (noneSolved) {
      throw new SolverFailureException(
          ("Could not choose the probing's spectrum: the solver "
                      + solver.name()
                      + " gave no valid point. "
                      + last.solverResult().message())
                  .strip()
              + " Try another back end.");
    }
  }
}
