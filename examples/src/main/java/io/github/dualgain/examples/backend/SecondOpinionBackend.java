package io.github.dualgain.examples.backend;

import io.github.dualgain.solver.Attempt;
import io.github.dualgain.solver.Backend;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Solvers;
import io.github.dualgain.solver.Status;
import io.github.dualgain.solver.Stop;
import java.time.Duration;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Asks {@code native} and, where that has no verdict, spends what is left of the limits on {@code
 * ojalgo-quad}. With this class's jar on the class path, {@code --solver second-opinion} picks it.
 */
public final class SecondOpinionBackend implements Backend {
  private static final Set<Status> NO_VERDICT = Set.of(Status.INACCURATE, Status.FAILED);

  /** {@link java.util.ServiceLoader} calls this whenever solvers are listed, so it does no work. */
  public SecondOpinionBackend() {}

  @Override
  public String name() {
    return "second-opinion";
  }

  @Override
  public String description() {
    return "The native solver, then 128-bit numbers if it has no verdict";
  }

  @Override
  public Attempt attempt(Sdp sdp, SolverOptions options) {
    Solution first = Solvers.named("native").solve(sdp, options);
    int iterationsLeft = options.iterationLimit() - first.iterations();
    Duration timeLeft = options.timeLimit().minusNanos((long) (first.seconds() * 1e9));
    boolean open = NO_VERDICT.contains(first.status()) && first.stop() != Stop.DECIDED;
    if (!open || iterationsLeft <= 0 || timeLeft.compareTo(Duration.ZERO) <= 0) {
      return handOver(sdp, first, first.iterations());
    }
    SolverOptions rest = options.withIterationLimit(iterationsLeft).withTimeLimit(timeLeft);
    Solution second = Solvers.named("ojalgo-quad").solve(sdp, rest);
    boolean worse =
        NO_VERDICT.contains(second.status()) && first.dimacs().worst() < second.dimacs().worst();
    return handOver(sdp, worse ? first : second, first.iterations() + second.iterations());
  }

  /** A back end hands over only its point and why it stopped. The library gives the verdict. */
  private static Attempt handOver(Sdp sdp, Solution solution, int iterations) {
    if (solution.dual(0).length == 0) {
      return Attempt.without(solution.stop(), solution.message());
    }
    double[][] dual =
        IntStream.range(0, sdp.blocks().size()).mapToObj(solution::dual).toArray(double[][]::new);
    return Attempt.of(solution.stop(), solution.x(), dual, iterations);
  }
}
