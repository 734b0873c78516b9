package io.github.dualgain.solver.internal;

import io.github.dualgain.solver.Attempt;
import io.github.dualgain.solver.Backend;
import io.github.dualgain.solver.Iteration;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.SolverOptions;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A solve in other units than the program's own.
 *
 * @param scaled the result in those units, where the tolerance has its intended meaning
 * @param plain the same point in the program's units, judged again
 */
public record RescaledSolve(Solution scaled, Solution plain) {
  /** Solves the program in these units. */
  public static RescaledSolve of(Solver solver, Sdp sdp, Units units, SolverOptions options) {
    Converter converter = new Converter(solver, units);
    Solution plain = Solver.of(converter).solve(sdp, options);
    return new RescaledSolve(Objects.requireNonNullElse(converter.scaled, plain), plain);
  }

  /** A back end for one solve, which keeps the result that it converted. */
  private static final class Converter implements Backend {
    private final Solver solver;
    private final Units units;
    private @Nullable Solution scaled;

    Converter(Solver solver, Units units) {
      this.solver = solver;
      this.units = units;
    }

    @Override
    public String name() {
      return scaled == null ? solver.name() : scaled.solver();
    }

    @Override
    public String description() {
      return solver.description();
    }

    @Override
    public Attempt attempt(Sdp sdp, SolverOptions options) {
      SolverOptions converted =
          options.withProgress(step -> options.progress().accept(restore(step)));
      if (options.threshold().isPresent()) {
        converted = converted.withThreshold(options.threshold().getAsDouble() / units.objective());
      }
      Solution result = solver.solve(units.express(sdp), converted);
      scaled = result;
      if (result.dual(0).length == 0) {
        return Attempt.without(result.stop(), result.message());
      }
      double[][] dual = new double[sdp.blocks().size()][];
      Arrays.setAll(dual, b -> units.restore(b, result.dual(b)));
      return Attempt.of(result.stop(), units.restore(result.x()), dual, result.iterations());
    }

    private Iteration restore(Iteration step) {
      return new Iteration(
          step.number(),
          step.objective() * units.objective(),
          step.dualObjective() * units.objective(),
          step.primalResidual(),
          step.dualResidual(),
          step.gap());
    }
  }
}
