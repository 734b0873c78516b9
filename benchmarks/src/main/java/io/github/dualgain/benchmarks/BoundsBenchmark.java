package io.github.dualgain.benchmarks;

import io.github.dualgain.solver.Bounds;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Solvers;
import io.github.dualgain.solver.Status;
import java.util.List;

/**
 * The proved bounds and the statuses on SDPs in bad units, whose optima are known exactly. The
 * arguments are the number of programs, then the back ends.
 */
public final class BoundsBenchmark {
  private BoundsBenchmark() {}

  /** The counts for one back end. */
  static final class Tally {
    int strictlyFeasible;
    int bothBounds;
    int sixDigits;
    int falseBounds;
    int falseStatuses;
  }

  /** Prints the table. */
  public static void main(String[] arguments) {
    int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 5000;
    List<String> names =
        arguments.length > 1
            ? List.of(arguments).subList(1, arguments.length)
            : List.of("native", "ojalgo", "auto");
    System.out.println(
        "| back end | strictly feasible | both bounds | six digits proved | false bounds | false statuses |");
    System.out.println("| --- |" + " ---: |".repeat(5));
    for (String name : names) {
      Tally tally = run(Solvers.named(name), count);
      System.out.printf(
          "| `%s` | %d | %d | %d | %d | %d |%n",
          name,
          tally.strictlyFeasible,
          tally.bothBounds,
          tally.sixDigits,
          tally.falseBounds,
          tally.falseStatuses);
    }
  }

  /** Each program is solved in full, and cut short, which gives the proofs a poor point. */
  static Tally run(Solver solver, int count) {
    Tally tally = new Tally();
    for (int seed = 0; seed < count; seed++) {
      PlantedProgram planted = PlantedProgram.of(seed);
      double optimum = planted.optimum();
      Solution full = solver.solve(planted.sdp());
      Solution early =
          solver.solve(planted.sdp(), SolverOptions.defaults().withIterationLimit(2 + seed % 11));
      for (Solution solution : List.of(full, early)) {
        Bounds bounds = solution.bounds();
        boolean wrong =
            bounds.lower().orElse(optimum) > optimum || bounds.upper().orElse(optimum) < optimum;
        tally.falseBounds += wrong ? 1 : 0;
        if (isFalse(solution.status(), optimum)) {
          tally.falseStatuses++;
          System.err.println(
              "Seed " + seed + ": " + solution.status() + ", but the optimum is " + optimum + ".");
        }
      }
      if (PlantedProgram.hasInteriors(seed)) {
        double error = full.bounds().worstError(optimum);
        tally.strictlyFeasible++;
        tally.bothBounds += Double.isFinite(error) ? 1 : 0;
        tally.sixDigits += error <= 1e-6 * Math.abs(optimum) ? 1 : 0;
      }
    }
    return tally;
  }

  private static boolean isFalse(Status status, double optimum) {
    return switch (status) {
      case OPTIMAL -> !Double.isFinite(optimum);
      case INFEASIBLE -> optimum != Double.POSITIVE_INFINITY;
      case UNBOUNDED -> Double.isFinite(optimum);
      case INACCURATE, FAILED -> false;
    };
  }
}
