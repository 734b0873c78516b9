package io.github.dualgain.solver.conformance;

import static io.github.dualgain.solver.Block.CONSTANT;
import static io.github.dualgain.solver.conformance.Programs.atLeast;
import static io.github.dualgain.solver.conformance.Programs.costs;
import static io.github.dualgain.solver.conformance.Programs.hyperbola;
import static io.github.dualgain.solver.conformance.Programs.minimise;
import static io.github.dualgain.solver.conformance.Programs.rescaled;
import static io.github.dualgain.solver.conformance.Programs.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.dualgain.solver.Backend;
import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Iteration;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Solvers;
import io.github.dualgain.solver.Status;
import io.github.dualgain.solver.Stop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What every back end must do. Extend it in a test class, and give {@link #backend()}. If the back
 * end is unavailable, every test is reported as skipped, with its reason.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class BackendConformance {
  private static final SolverOptions DEFAULTS = SolverOptions.defaults();

  /** The back end under test, which must also be registered as a service. */
  protected abstract Backend backend();

  /** How many random programs of each kind to try. A slow back end may take fewer. */
  protected int plantedPrograms() {
    return 12;
  }

  @BeforeEach
  void requireAvailable() {
    assumeTrue(backend().unavailable().isEmpty(), () -> backend().unavailable().orElseThrow());
  }

  @Test
  void isFoundByItsName() {
    assertThat(backend().description()).isNotBlank().hasLineCount(1);
    assertThat(Solvers.named(backend().name()).description()).isEqualTo(backend().description());
  }

  static Stream<Arguments> knownOptima() {
    Block corner = rows(costs(0, 1, 0), costs(0, 0, 1), costs(-4, -1, -2), costs(-6, -3, -1));
    Block constant = Block.symmetric(2).add(CONSTANT, 0, 0, -1).add(CONSTANT, 1, 1, -2).build();
    Block paddedRow = Block.symmetric(2).add(0, 0, 0, 1).add(CONSTANT, 0, 0, 3).build();
    Block twins =
        Block.symmetric(2)
            .add(0, 0, 0, 1)
            .add(2, 0, 0, 2)
            .add(1, 1, 1, 1)
            .add(CONSTANT, 0, 1, -1)
            .build();
    return Stream.of(
        arguments(
            "largest eigenvalue", Programs.largestEigenvalue(8), 2 + 2 * Math.cos(Math.PI / 9)),
        arguments("pentagon", Programs.pentagon(), Math.sqrt(5)),
        arguments("factored block", Programs.lyapunov(0.5), 1 + 2 / 0.75),
        arguments("one 1×1 block", minimise(costs(2), atLeast(3, 1)), 6),
        arguments("diagonal block", minimise(costs(-1, -1), corner), -2.8),
        arguments(
            "mixed blocks",
            minimise(costs(1, 1), hyperbola(), atLeast(2, 1), rows(costs(-9, 0, -1))),
            2.5),
        arguments("no objective", minimise(costs(0, 0), hyperbola()), 0),
        arguments("no constant", minimise(costs(1, 1), rows(costs(0, 1, 0), costs(0, 0, 1))), 0),
        arguments("no variables", minimise(costs(), constant), 0),
        arguments("block without variables", minimise(costs(1, 4), hyperbola(), constant), 4),
        arguments("unused variable", minimise(costs(1, 4, 0), hyperbola()), 4),
        arguments(
            "dependent but for rounding",
            Programs.withMixture(Programs.lyapunov(0.9), 0.1, 1.0 / 3, -0.7),
            1 + 2 / 0.19),
        arguments("dependent variables", minimise(costs(1, 4, 2), twins), 4),
        arguments(
            "no interior: an equation",
            minimise(costs(1, 1), hyperbola(), atLeast(2, 1), atLeast(-2, -1)),
            2.5),
        arguments("no interior: a zero row", minimise(costs(1), paddedRow), 3),
        arguments(
            "no interior: an empty block",
            minimise(costs(1, 4), hyperbola(), Block.symmetric(2).build()),
            4),
        arguments(
            "variables from 1e-5 to 1e5",
            rescaled(Programs.pentagon(), i -> Math.pow(10, 2 * i - 5), b -> 1),
            Math.sqrt(5)),
        arguments(
            "blocks of 1e4 and 1e-4",
            rescaled(Programs.lyapunov(0.5), i -> 1, b -> b == 0 ? 1e4 : 1e-4),
            1 + 2 / 0.75));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("knownOptima")
  void findsKnownOptimum(String name, Sdp sdp, double optimum) {
    assertOptimum(sdp, solve(sdp), optimum);
  }

  static Stream<Arguments> infeasiblePrograms() {
    return Stream.of(
        arguments("crossed bounds", minimise(costs(1), rows(costs(2, 1), costs(-1, -1)))),
        arguments("hyperbola and line", minimise(costs(1, 0), hyperbola(), atLeast(-1, -1, -1))),
        arguments("unstable plant", Programs.lyapunov(1.1)),
        arguments("false constant", minimise(costs(1), atLeast(0, 1), atLeast(1))),
        arguments("no variables", minimise(costs(), atLeast(1))),
        arguments(
            "beside a feasible part",
            minimise(costs(1, 1, 0), hyperbola(), atLeast(2, 0, 0, 1), atLeast(-1, 0, 0, -1))),
        arguments(
            "badly scaled",
            rescaled(Programs.lyapunov(1.1), i -> Math.pow(1e3, i - 1), b -> b == 0 ? 1e-3 : 1e3)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("infeasiblePrograms")
  void provesInfeasible(String name, Sdp sdp) {
    Recheck.verdict(sdp, solve(sdp), Status.INFEASIBLE);
  }

  static Stream<Arguments> unboundedPrograms() {
    return Stream.of(
        arguments("half line", minimise(costs(-1), atLeast(1, 1))),
        arguments("hyperbola", minimise(costs(1, -1), hyperbola())),
        arguments(
            "beside a bounded part",
            minimise(costs(-1, 1), rows(costs(0, 1, 0), costs(1, 0, 1), costs(-2, 0, -1)))),
        arguments("unused variable with a cost", minimise(costs(1, 1, 3), hyperbola())),
        arguments("dependent variables with other costs", minimise(costs(1, 2), atLeast(1, 1, 1))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("unboundedPrograms")
  void provesUnbounded(String name, Sdp sdp) {
    Recheck.verdict(sdp, solve(sdp), Status.UNBOUNDED);
  }

  static Stream<Arguments> programsThatLookLikeRays() {
    Block farCorner =
        Block.symmetric(2)
            .add(0, 0, 0, 1)
            .add(CONSTANT, 0, 1, -1)
            .add(CONSTANT, 1, 1, -1e-10)
            .build();
    return Stream.of(
        arguments(
            "feasible only far away", minimise(costs(1), atLeast(1, 1e-10), atLeast(-1, 1)), 1e10),
        arguments(
            "bounded only far away",
            minimise(costs(-1), atLeast(-1, -1e-10), atLeast(-1, 1)),
            -1e10),
        arguments("a tiny corner", minimise(costs(1), farCorner), 1e10),
        arguments("optimum not attained", minimise(costs(1, 0), hyperbola()), 0));
  }

  /** A back end may fail on these, but must not give a wrong verdict. */
  @ParameterizedTest(name = "{0}")
  @MethodSource("programsThatLookLikeRays")
  void claimsNoFalseRay(String name, Sdp sdp, double optimum) {
    Solution solution = solve(sdp);
    assertThat(solution.status()).isNotIn(Status.INFEASIBLE, Status.UNBOUNDED);
    if (solution.status() == Status.OPTIMAL) {
      assertOptimum(sdp, solution, optimum);
    }
  }

  LongStream seeds() {
    return LongStream.range(0, Long.getLong("dualgain.conformance.seeds", plantedPrograms()));
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void findsWhatWasPlanted(long seed) {
    Planted planted = new Planted(seed);
    assertOptimum(planted.solvable(), solve(planted.solvable()), planted.optimum());
    Sdp infeasible = new Planted(seed).infeasible(seed % 2 == 0 ? 1 : 1e-3);
    Recheck.verdict(infeasible, solve(infeasible), Status.INFEASIBLE);
    Sdp unbounded = new Planted(seed).unbounded();
    Recheck.verdict(unbounded, solve(unbounded), Status.UNBOUNDED);
  }

  /** A back end may fail in units from 1e-6 to 1e6, but must not give a wrong verdict. */
  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void claimsNothingButWhatWasPlantedInAnyUnits(long seed) {
    Status truth =
        List.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED).get((int) (seed % 3));
    Planted planted = new Planted(seed);
    Sdp plain =
        switch (truth) {
          case INFEASIBLE -> planted.infeasible(1e-3);
          case UNBOUNDED -> planted.unbounded();
          default -> planted.solvable();
        };
    double[] units =
        new Random(seed).doubles(20, -6, 6).map(power -> Math.pow(10, power)).toArray();
    Sdp sdp = rescaled(plain, i -> units[i], b -> units[19 - b]);
    Solution solution = solve(sdp);
    assertThat(solution.status()).isIn(truth, Status.INACCURATE, Status.FAILED);
    Recheck.whateverIsClaimed(sdp, solution);
  }

  @ParameterizedTest(name = "{0} iterations")
  @ValueSource(ints = {1, 2, 4, 6, 8})
  void claimsNoMoreThanItHasAtTheIterationLimit(int limit) {
    Sdp sdp = new Planted(limit).solvable();
    Solution solution = solve(sdp, DEFAULTS.withIterationLimit(limit));
    assertThat(solution.iterations()).isLessThanOrEqualTo(limit);
    assertThat(solution.status()).isNotIn(Status.INFEASIBLE, Status.UNBOUNDED);
    Recheck.whateverIsClaimed(sdp, solution);
    if (limit <= 2) {
      assertThat(solution.stop()).isEqualTo(Stop.ITERATION_LIMIT);
    }
  }

  @Test
  void stopsAtTheTimeLimit() {
    Solution solution = solve(Programs.pentagon(), DEFAULTS.withTimeLimit(Duration.ofNanos(1)));
    assertThat(solution.stop()).isEqualTo(Stop.TIME_LIMIT);
    assertThat(solution.status()).isIn(Status.FAILED, Status.INACCURATE);
  }

  @Test
  void stopsWhenCancelled() {
    List<Iteration> seen = new ArrayList<>();
    Solution solution =
        solve(
            Programs.pentagon(),
            DEFAULTS.withProgress(seen::add).withCancellation(() -> !seen.isEmpty()));
    assertThat(solution.stop()).isEqualTo(Stop.CANCELLED);
    assertThat(solution.status()).isEqualTo(Status.FAILED);
  }

  @Test
  void stopsWhenInterruptedAndKeepsTheFlag() {
    Thread caller = Thread.currentThread();
    Solution solution =
        solve(Programs.pentagon(), DEFAULTS.withProgress(step -> caller.interrupt()));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(solution.stop()).isEqualTo(Stop.CANCELLED);
  }

  @Test
  void reportsItsIterations() {
    List<Iteration> seen = new ArrayList<>();
    solve(Programs.pentagon(), DEFAULTS.withProgress(seen::add));
    assertThat(seen.stream().map(Iteration::number).toList()).startsWith(1, 2);
    assertThat(seen.get(seen.size() - 1).objective()).isCloseTo(Math.sqrt(5), within(1e-3));
  }

  @ParameterizedTest(name = "threshold {0}")
  @ValueSource(doubles = {1, 2.23, 2.24, 10})
  void decidesOnTheRightSideOfAThreshold(double threshold) {
    Sdp sdp = Programs.pentagon();
    Solution solution = solve(sdp, DEFAULTS.withThreshold(threshold));
    if (solution.stop() != Stop.DECIDED) {
      assertOptimum(sdp, solution, Math.sqrt(5));
    } else if (threshold > Math.sqrt(5)) {
      assertThat(solution.objective()).isLessThan(threshold);
      assertThat(Recheck.margin(sdp, solution.x())).isGreaterThan(-1e-7);
    } else {
      assertThat(solution.dualObjective()).isBetween(threshold, Math.sqrt(5) + 1e-5);
    }
  }

  @Test
  void givesTheSameResultsFromSeveralThreads() throws Exception {
    Solver solver = Solver.of(backend());
    List<Sdp> programs =
        List.of(Programs.lyapunov(0.9), new Planted(1).solvable(), Programs.pentagon());
    List<Callable<Solution>> jobs = new ArrayList<>();
    for (int k = 0; k < 12; k++) {
      Sdp sdp = programs.get(k % programs.size());
      jobs.add(() -> solver.solve(sdp));
    }
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      List<Future<Solution>> together = threads.invokeAll(jobs);
      List<Solution> alone = programs.stream().map(solver::solve).toList();
      for (int k = 0; k < jobs.size(); k++) {
        assertThat(together.get(k).get().status()).isEqualTo(Status.OPTIMAL);
        assertThat(together.get(k).get().x())
            .containsExactly(alone.get(k % alone.size()).x(), within(1e-9));
      }
    } finally {
      threads.shutdownNow();
    }
  }

  private Solution solve(Sdp sdp) {
    return solve(sdp, DEFAULTS);
  }

  private Solution solve(Sdp sdp, SolverOptions options) {
    return Solver.of(backend()).solve(sdp, options);
  }

  private static void assertOptimum(Sdp sdp, Solution solution, double optimum) {
    Recheck.verdict(sdp, solution, Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(optimum, within(1e-6 * (1 + Math.abs(optimum))));
  }
}
