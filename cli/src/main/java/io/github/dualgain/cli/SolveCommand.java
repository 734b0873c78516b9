package io.github.dualgain.cli;

import io.github.dualgain.BadInputException;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.command.Context;
import io.github.dualgain.cli.internal.command.Exit;
import io.github.dualgain.cli.internal.command.Result;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.solver.Bounds;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Status;
import io.github.dualgain.solver.sdpa.SdpaFile;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "solve", abbreviateSynopsis = true, description = "Solve an SDPA file.")
final class SolveCommand implements Subcommand {
  @Parameters(paramLabel = "FILE", description = "A program in the sparse SDPA format, .dat-s.")
  Path file = Path.of("");

  @Option(names = "--repeat", paramLabel = "N", description = "Report the fastest of N solves.")
  int repeat = 1;

  @Mixin SolveLimits limits = new SolveLimits();

  @Override
  public void execute(Context context, Result result) {
    context.ignoreProblemOptions();
    if (repeat < 1) {
      throw new BadInputException("--repeat must be 1 or more, but is " + repeat + ".");
    }
    SolverOptions options =
        limits
            .options(SolverOptions.defaults().timeLimit())
            .withProgress(step -> context.progress().show("Iteration " + step.number()));
    Sdp sdp = SdpaFile.read(file);
    Solution fastest = context.solver().solve(sdp, options);
    for (int done = 1; done < repeat && fastest.status() != Status.FAILED; done++) {
      Solution again = context.solver().solve(sdp, options);
      fastest = again.seconds() < fastest.seconds() ? again : fastest;
    }
    result.put("solver", context.solver().name()).putAll(fields(fastest));
    result.say(answer(fastest));
    if (!isRay(fastest) && fastest.x().length > 0) {
      result.say(proof(fastest.bounds()));
    }
    result.say(
        context.solver().name()
            + (fastest.solver().equals(context.solver().name())
                ? ""
                : ", with the answer of " + fastest.solver() + ",")
            + " took "
            + Text.count(fastest.iterations(), "iteration")
            + " and "
            + Text.duration(fastest.seconds())
            + (repeat > 1 ? ", in the fastest of " + repeat + " solves." : "."));
    fastest.doubt().ifPresent(result::warn);
    if (fastest.status() == Status.FAILED) {
      result.fail(Exit.FAILED, file + ": " + fastest.message());
    } else if (!fastest.message().isEmpty()) {
      result.warn(fastest.message());
    }
  }

  /** A ray has no objective and no DIMACS errors, so those are null. */
  static JsonObject fields(Solution solution) {
    boolean ray = isRay(solution);
    Bounds bounds = solution.bounds();
    return JsonObject.of("status", solution.status().name().toLowerCase(Locale.ROOT))
        .with("objective", ray ? null : solution.objective())
        .with("bounds", List.of(bounds.lower(), bounds.upper()))
        .with("doubt", solution.doubt())
        .with("answeredBy", solution.solver())
        .with("x", solution.x())
        .with("iterations", solution.iterations())
        .with("seconds", solution.seconds())
        .with("dimacs", ray ? Collections.nCopies(6, Double.NaN) : solution.dimacs().toArray());
  }

  private static boolean isRay(Solution solution) {
    return solution.status() == Status.INFEASIBLE || solution.status() == Status.UNBOUNDED;
  }

  private static String proof(Bounds bounds) {
    if (bounds.equals(Bounds.NONE)) {
      return "No bound on the optimum is proved.";
    }
    return "Proved: the optimum is "
        + bounds
        + (bounds.lower().isEmpty()
            ? ". No lower bound is proved."
            : bounds.upper().isEmpty()
                ? ". No upper bound is proved, nor that any x is feasible."
                : ".");
  }

  private static String answer(Solution solution) {
    String point =
        "objective "
            + Text.precise(solution.objective())
            + ", with a worst DIMACS error of "
            + Text.small(solution.dimacs().worst())
            + ".";
    return switch (solution.status()) {
      case OPTIMAL -> "Optimal: " + point;
      case INACCURATE -> "Inaccurate: " + point;
      case INFEASIBLE -> "Infeasible: a checked certificate shows that no x meets the constraints.";
      case UNBOUNDED ->
          "Unbounded: along a checked direction, the objective falls without end, if any x is feasible.";
      case FAILED ->
          solution.bounds().equals(Bounds.NONE)
              ? "Failed: nothing was shown, not even infeasibility."
              : "Failed: the last point has the " + point;
    };
  }
}
