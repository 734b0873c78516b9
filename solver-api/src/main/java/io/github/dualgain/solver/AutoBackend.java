package io.github.dualgain.solver;

import io.github.dualgain.solver.internal.RescaledSolve;
import io.github.dualgain.solver.internal.Units;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Asks the other back ends in turn, from the fastest to the most accurate, until one has a ray, or
 * an optimum that its proved bounds bear out. Failing that, the best answer stands.
 */
final class AutoBackend implements Backend {
  static final String NAME = "auto";

  private static final String SLOWEST = "ojalgo-quad";
  private static final List<String> ORDER = List.of("native", "ojalgo", "csdp", SLOWEST);

  /** Roughly what 128-bit numbers take for each product in an iteration, over a whole solve. */
  private static final double SLOWEST_SECONDS = 1e-6;

  /** The longest expected wait for a further opinion, however generous the time limit. */
  private static final double PATIENCE_SECONDS = 120;

  private final List<Solver> members = new ArrayList<>();

  /** Takes those of these solvers that it knows. */
  AutoBackend(List<Solver> solvers) {
    for (String name : ORDER) {
      solvers.stream().filter(solver -> solver.name().equals(name)).limit(1).forEach(members::add);
    }
  }

  boolean hasMembers() {
    return !members.isEmpty();
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String description() {
    return "Tries native, then the others up to ojalgo-quad, until proved bounds confirm the answer";
  }

  @Override
  public Optional<String> unavailable() {
    return members.stream().anyMatch(solver -> solver.unavailable().isEmpty())
        ? Optional.empty()
        : Optional.of("None of the back ends that it asks can run. Add dualgain-solver-native.");
  }

  /** The time limit holds for all the back ends together, and the iteration limit for each. */
  @Override
  public Attempt attempt(Sdp sdp, SolverOptions options) {
    long start = System.nanoTime();
    List<Solution> answers = new ArrayList<>();
    for (Solver member : members) {
      List<Function<SolverOptions, Solution>> ways = new ArrayList<>();
      ways.add(rest -> member.solve(sdp, rest));
      ways.add(rest -> RescaledSolve.of(member, sdp, Units.balanced(sdp), rest).plain());
      for (Function<SolverOptions, Solution> way : ways) {
        Duration left = options.timeLimit().minusNanos(System.nanoTime() - start);
        if (!answers.isEmpty() && !fits(member, sdp, left)) {
          break;
        }
        Solution answer = way.apply(answers.isEmpty() ? options : options.withTimeLimit(left));
        if (isFinal(sdp, answer, answers, options.tolerance())) {
          return Attempt.judged(answer);
        }
        answers.add(answer);
      }
    }
    return Attempt.judged(
        Collections.min(
            answers,
            Comparator.comparing((Solution answer) -> answer.status() != Status.OPTIMAL)
                .thenComparingDouble(AutoBackend::error)));
  }

  private static boolean fits(Solver member, Sdp sdp, Duration left) {
    if (left.isNegative() || left.isZero() || member.unavailable().isPresent()) {
      return false;
    }
    if (member.name().equals(ORDER.get(0))) {
      return true;
    }
    double products = Math.pow(sdp.variables(), 3) / 6;
    for (Block block : sdp.blocks()) {
      products += 30 * Math.pow(block.size(), block.isDiagonal() ? 1 : 3);
      products += (double) sdp.variables() * block.entries().count();
    }
    double seconds = products * SLOWEST_SECONDS * (member.name().equals(SLOWEST) ? 1 : 0.05);
    return seconds <= Math.min(PATIENCE_SECONDS, left.toNanos() / 1e9);
  }

  private static boolean isFinal(
      Sdp sdp, Solution answer, List<Solution> earlier, double tolerance) {
    if (answer.status() != Status.OPTIMAL) {
      return answer.status() == Status.INFEASIBLE
          || answer.status() == Status.UNBOUNDED
          || answer.stop() == Stop.DECIDED
          || answer.stop() == Stop.CANCELLED;
    }
    double objective = answer.objective();
    double allowed = 5 * tolerance * Math.abs(objective);
    if (Math.abs(objective - answer.dualObjective()) > allowed) {
      // The tolerance is absolute for a small objective. That will do only if it is zero, in
      // effect.
      allowed = tolerance * Units.balanced(sdp).objective();
      if (Math.abs(objective) + Math.abs(answer.dualObjective()) > allowed) {
        return false;
      }
    }
    double close = allowed;
    // Where no point is strictly feasible, no bound may be had, and a second opinion must do.
    return Math.abs(answer.upperBound().orElse(Double.NaN) - objective) <= close
        || earlier.stream()
            .anyMatch(
                other ->
                    other.status() == Status.OPTIMAL
                        && Math.abs(other.objective() - objective) <= close);
  }

  /** The proved relative error or, if that is more, the worst DIMACS error; NaN without a point. */
  private static double error(Solution answer) {
    double proved = answer.bounds().worstError(answer.objective()) / Math.abs(answer.objective());
    return proved < answer.dimacs().worst() ? proved : answer.dimacs().worst();
  }
}
