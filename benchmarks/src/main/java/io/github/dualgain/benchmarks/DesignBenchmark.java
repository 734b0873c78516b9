package io.github.dualgain.benchmarks;

import io.github.dualgain.examples.PaperAlgorithm;
import io.github.dualgain.model.Limits;
import io.github.dualgain.model.Weights;
import io.github.dualgain.paper.PaperScalars;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Planner;
import io.github.dualgain.planning.Strategies;
import io.github.dualgain.planning.internal.sdp.ExperimentSpec;
import io.github.dualgain.planning.internal.sdp.PaperSdp;
import io.github.dualgain.planning.internal.sdp.SolverFrame;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.Solvers;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The paper's design problem as core builds it, beside CSDP on the problem as printed. CSDP gets
 * that both in the log's units and in our scaling, and its better time counts.
 */
public final class DesignBenchmark {
  private static final double WARM_UP_SECONDS = 4;

  /** The feasible scalars are few, so the grid is laid around the best ones, to CSDP's benefit. */
  private static final List<PaperScalars> GRID =
      PaperScalars.grid(around(10), around(2), around(5), around(64));

  private final Solver solver = Solvers.named("native");
  private final Planner planner = Planner.using(solver).withExecutor(Runnable::run);
  private final Peer csdp = Peer.csdp();

  private DesignBenchmark() {}

  /** Prints both tables. */
  public static void main(String[] arguments) {
    DesignBenchmark benchmark = new DesignBenchmark();
    benchmark.wholePlan();
    System.out.println();
    System.out.println(
        "| states, inputs | CSDP (s) | its error | ours, printed (s) | ours, reduced (s) | our error | CSDP over printed | CSDP over reduced |");
    System.out.println("| --- | --: | --: | --: | --: | --: | --: | --: |");
    benchmark.oneSolve(Case.random(10, 4));
    benchmark.oneSolve(Case.random(15, 5));
  }

  /** Five values for each of the four scalars on CSDP, against our search over ρ. */
  private void wholePlan() {
    Case problem =
        Case.example("three-state")
            .withTarget(5.8)
            .with(settings -> settings.withStrategy(Strategies.PAPER));
    double cold = CpuTime.of(() -> problem.plan(planner));
    double warm = CpuTime.best(WARM_UP_SECONDS, () -> problem.plan(planner));
    Case bare = problem.with(settings -> settings.withRehearsals(0));
    double unrehearsed = CpuTime.best(1, () -> bare.plan(planner));
    Plan plan = problem.plan(planner);

    List<Peer.Run> plain = GRID.stream().map(plain(plan)).map(csdp::solve).toList();
    List<Peer.Run> grid = GRID.stream().map(scaled(plan)).map(csdp::solve).toList();
    double seconds = Math.min(seconds(plain), seconds(grid));
    double unit = plan.design().cost() / solver.solve(plan.designProblem().sdp()).objective();
    double cost =
        unit
            * grid.stream()
                .filter(run -> run.error() < 1e-4)
                .mapToDouble(Peer.Run::objective)
                .min()
                .orElseThrow();

    System.out.println("| a paper plan on three-state | time (s) | cost | CSDP's time over this |");
    System.out.println("| --- | --: | --: | --: |");
    String row = "| %s | %.3f | %.2f | %.0f |%n";
    System.out.printf(
        Locale.ROOT, row, "CSDP at " + grid.size() + " sets of scalars", seconds, cost, 1.0);
    double ours = plan.design().cost();
    System.out.printf(
        Locale.ROOT, row, "ours, with no rehearsal", unrehearsed, ours, seconds / unrehearsed);
    System.out.printf(
        Locale.ROOT,
        row,
        "ours, with " + plan.assurance().orElseThrow().trials() + " rehearsals",
        warm,
        ours,
        seconds / warm);
    System.out.printf(Locale.ROOT, row, "the same, cold", cold, ours, seconds / cold);
  }

  /** At the best scalars. */
  private void oneSolve(Case random) {
    Case problem =
        random.halfway(planner, Strategies.PAPER).with(settings -> settings.withRehearsals(0));
    Plan plan = problem.plan(planner);
    PaperScalars best = plan.design().scalars().orElseThrow();
    Sdp reduced = plan.designProblem().sdp();
    Sdp scaled = scaled(plan).apply(best);
    Sdp plain = plain(plan).apply(best);
    Peer.Run peer =
        Stream.of(plain, scaled, plain, scaled)
            .map(csdp::solve)
            .min(Comparator.comparingDouble(Peer.Run::seconds))
            .orElseThrow();
    double asPrinted = CpuTime.best(WARM_UP_SECONDS, () -> solver.solve(scaled));
    double asReduced = CpuTime.best(WARM_UP_SECONDS, () -> solver.solve(reduced));
    System.out.printf(
        Locale.ROOT,
        "| %d, %d | %.3f | %.0e | %.3f | %.3f | %.0e | %.1f | %.1f |%n",
        plan.estimate().states(),
        plan.estimate().inputs(),
        peer.seconds(),
        peer.error(),
        asPrinted,
        asReduced,
        Math.max(solver.solve(scaled).dimacs().worst(), solver.solve(reduced).dimacs().worst()),
        peer.seconds() / asPrinted,
        peer.seconds() / asReduced);
  }

  private static double[] around(double middle) {
    return new double[] {middle / 4, middle / 2, middle, 2 * middle, 4 * middle};
  }

  private static double seconds(List<Peer.Run> runs) {
    return runs.stream().mapToDouble(Peer.Run::seconds).sum();
  }

  /** The printed problem in the log's units. It is sparser, but CSDP stalls on it. */
  private Function<PaperScalars, Sdp> plain(Plan plan) {
    PaperAlgorithm paper = new PaperAlgorithm(plan.estimate());
    ExperimentSpec spec = spec(plan);
    return scalars ->
        paper
            .designProblem(plan.performance(), spec.weights(), spec.steps(), spec.gain(), scalars)
            .toSdp();
  }

  /** The printed problem in our scaled coordinates. */
  private Function<PaperScalars, Sdp> scaled(Plan plan) {
    PaperSdp paper = new PaperSdp(spec(plan));
    return scalars -> paper.printed(scalars).problem().toSdp();
  }

  private ExperimentSpec spec(Plan plan) {
    Weights cost = plan.exploration().weights().fittedTo(plan.estimate());
    return new ExperimentSpec(
        SolverFrame.of(plan.estimate(), plan.performance()),
        cost,
        Limits.NONE,
        planner.robustLqr(plan.estimate(), cost).gain(),
        plan.exploration().steps());
  }
}
