package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.Attempt;
import io.github.dualgain.solver.Backend;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Status;
import io.github.dualgain.solver.Stop;
import io.github.dualgain.solver.ipm.internal.Equilibration.Start;
import io.github.dualgain.solver.ipm.internal.kernel.Dense;
import io.github.dualgain.solver.ipm.internal.kernel.Team;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Solves again in the units that the last iterate suggests, where the caller's units gave no sure
 * answer. In bad units a small residual can hide a wrong point, a large one can be mere rounding,
 * and a distant optimum looks like a ray.
 */
final class Rescue {
  private static final int ROUNDS = 4;

  /** A point with this many times the tolerance as its error in its own units is a solution. */
  private static final double ALLOWANCE = 10;

  /**
   * By how much a point that is no solution must be better, to replace the first although its
   * DIMACS errors are larger.
   */
  private static final double CLEARLY_BETTER = 100;

  /** By how much a round must cut the error, to be followed by another. */
  private static final double PROGRESS = 10;

  private final Sdp sdp;
  private final SolverOptions options;
  private final StoppingRule stopping;

  Rescue(Sdp sdp, SolverOptions options, StoppingRule stopping) {
    this.sdp = sdp;
    this.options = options;
    this.stopping = stopping;
  }

  /** The first outcome if it holds, or else the best that can be had from the last iterate. */
  Attempt of(Outcome first, Outcome last) {
    if (provesRay(first)) {
      return first.toAttempt(stopping.iterations());
    }
    Rescaling firstUnits = new Rescaling(sdp, first);
    double enough = ALLOWANCE * options.tolerance();
    boolean converged = first.stop == Stop.CONVERGED && !stopping.lacksDigits();
    if (converged && firstUnits.primalError() <= enough) {
      return first.toAttempt(stopping.iterations());
    }
    double firstError = firstUnits.error();
    List<Outcome> candidates = new ArrayList<>(List.of(first));
    Outcome best = first;
    double least = firstError;
    double previous = Double.POSITIVE_INFINITY;
    Outcome point = last;
    for (int round = 0; ; round++) {
      Rescaling units = new Rescaling(sdp, point);
      double error = units.error();
      if (!point.isRay() && (error < least || (round > 0 && units.primalError() <= enough))) {
        candidates.add(point);
      }
      if (!point.isRay() && error < least) {
        best = point;
        least = error;
      }
      boolean hopeful = point.isRay() || error < previous / PROGRESS;
      boolean spent = round == ROUNDS || stopping.iterations() >= options.iterationLimit();
      if (least < options.tolerance() / 3 || !hopeful || spent || !Double.isFinite(error)) {
        break;
      }
      previous = point.isRay() ? previous : Math.min(error, first.isRay() ? error : firstError);
      point = solve(units).orElse(null);
      if (point == null) {
        break;
      }
      if (point.stop == Stop.CANCELLED || point.stop == Stop.TIME_LIMIT) {
        return best.with(point.stop).toAttempt(stopping.iterations());
      }
      if (provesRay(point)) {
        return point.toAttempt(stopping.iterations());
      }
    }
    double change = Dense.dot(sdp.objective(), best.x) / Dense.dot(sdp.objective(), first.x) - 1;
    boolean clearly = least < Math.max(enough, firstError / CLEARLY_BETTER);
    return clearly && !(Math.abs(change) < enough / 2) ? polished(best) : leastDimacs(candidates);
  }

  private Attempt leastDimacs(List<Outcome> candidates) {
    Attempt chosen = polished(candidates.get(0));
    for (Outcome candidate : candidates.subList(1, candidates.size())) {
      Attempt other = polished(candidate);
      chosen = dimacs(other) < dimacs(chosen) ? other : chosen;
    }
    return chosen;
  }

  private Optional<Outcome> solve(Rescaling units) {
    Program program = new Program(units.scaled(), Team.of(options));
    stopping.changeUnits(units.objectiveUnit);
    Equilibration start = Equilibration.ofUnitSizes(program);
    Stop stop = new InteriorPoint(program, start, Start.FAR, stopping).run();
    return stopping.result(program, stop).map(units::restored);
  }

  private Attempt polished(Outcome point) {
    Attempt plain = point.toAttempt(stopping.iterations());
    double error = dimacs(plain);
    if (point.isRay() || error <= options.tolerance()) {
      return plain;
    }
    return DualPolish.of(sdp, point, stopping.iterations())
        .filter(polished -> dimacs(polished) < error / 2)
        .orElse(plain);
  }

  private double dimacs(Attempt attempt) {
    return checked(attempt).dimacs().worst();
  }

  private boolean provesRay(Outcome outcome) {
    if (outcome.stop == Stop.CONVERGED) {
      return false;
    }
    Status status = checked(outcome.toAttempt(0)).status();
    return status == Status.INFEASIBLE || status == Status.UNBOUNDED;
  }

  /** What the caller's check will make of an attempt. */
  private Solution checked(Attempt attempt) {
    SolverOptions plain = SolverOptions.defaults().withTolerance(options.tolerance());
    return Solver.of(new Finished(attempt)).solve(sdp, plain);
  }

  /** A back end whose work is done. */
  private record Finished(Attempt result) implements Backend {
    @Override
    public String name() {
      return "native";
    }

    @Override
    public String description() {
      return "A finished attempt";
    }

    @Override
    public Attempt attempt(Sdp program, SolverOptions unused) {
      return result;
    }
  }
}
