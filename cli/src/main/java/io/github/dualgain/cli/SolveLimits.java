package io.github.dualgain.cli;

import io.github.dualgain.BadInputException;
import io.github.dualgain.solver.SolverOptions;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how far a solve goes. */
final class SolveLimits {
  private static final double MOST_SECONDS = 1e9;

  @Option(
      names = "--tolerance",
      paramLabel = "ERROR",
      description = "The largest DIMACS error that counts as optimal. The default is 1e-7.")
  double tolerance = SolverOptions.defaults().tolerance();

  @Option(
      names = "--iteration-limit",
      paramLabel = "N",
      description = "The most iterations. The default is 150.")
  int iterations = SolverOptions.defaults().iterationLimit();

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description =
          "The most time for a solve. The default is 3600, and 30 for each in a comparison.")
  @Nullable Double seconds;

  /** The options, with this time limit unless the user gave one. */
  SolverOptions options(Duration usual) {
    if (seconds != null && !(seconds > 0 && seconds <= MOST_SECONDS)) {
      throw new BadInputException(
          "--time-limit must be above 0 and at most 1e9 seconds, but is " + seconds + ".");
    }
    try {
      SolverOptions options =
          SolverOptions.defaults().withTolerance(tolerance).withIterationLimit(iterations);
      return seconds == null
          ? options.withTimeLimit(usual)
          : options.withTimeLimit(Duration.ofNanos((long) Math.ceil(seconds * 1e9)));
    } catch (IllegalArgumentException refused) {
      throw new BadInputException(String.valueOf(refused.getMessage()), refused);
    }
  }
}
