package io.github.dualgain.benchmarks;

import io.github.dualgain.Matrix;
import io.github.dualgain.examples.PaperAlgorithm;
import io.github.dualgain.model.Weights;
import io.github.dualgain.paper.PaperScalars;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Planner;
import io.github.dualgain.planning.Strategies;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.Solvers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** The paper's design problem as core builds it, beside CSDP on the problem as printed. */
public final class DesignBenchmark {
  private static final double WARM_UP_SECONDS = 4;
  private static final double[] LADDER = {0.3, 1, 3, 10, 30};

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

    Function<PaperScalars, Sdp> printed = printed(plan);
    List<Peer.Run> grid =
        PaperScalars.grid(
                LADDER, LADDER, LADDER, Arrays.stream(LADDER).map(value -> 10 * value).toArray())
            .stream()
            .map(printed)
            .map(csdp::solve)
            .toList();
    double seconds = grid.stream().mapToDouble(Peer.Run::seconds).sum();
    double cost =
        grid.stream()
            .filter(run -> run.error() < 1e-4)
            .mapToDouble(Peer.Run::objective)
            .min()
            .orElse(Double.NaN);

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

  /** At the best scalars. CSDP gets the log's units and our scaling, and its better time counts. */
  private void oneSolve(Case random) {
    Case problem =
        random.halfway(planner, Strategies.PAPER).with(settings -> settings.withRehearsals(0));
    Plan plan = problem.plan(planner);
    PaperScalars best = plan.design().scalars().orElseThrow();
    Sdp reduced = plan.designProblem().sdp();
    Sdp scaled =
        problem
            .with(settings -> settings.withScalars(List.of(best)))
            .plan(planner)
            .designProblem()
            .sdp();
    Peer.Run peer =
        Stream.of(printed(plan).apply(best), scaled, printed(plan).apply(best), scaled)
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

  private Function<PaperScalars, Sdp> printed(Plan plan) {
    PaperAlgorithm paper = new PaperAlgorithm(plan.estimate());
    Weights cost = plan.exploration().weights().fittedTo(plan.estimate());
    Matrix candidate = planner.robustLqr(plan.estimate(), cost).gain();
    return scalars ->
        paper
            .designProblem(plan.performance(), cost, plan.exploration().steps(), candidate, scalars)
            .toSdp();
  }
}
