package io.github.dualgain.benchmarks;

import io.github.dualgain.planning.Design;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Planner;
import io.github.dualgain.planning.Strategy;
import io.github.dualgain.planning.Task;
import io.github.dualgain.solver.Solvers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A default plan as the plant grows, and its rehearsal on one thread and on two. */
public final class PlanningBenchmark {
  private static final int[][] SIZES = {{3, 2}, {6, 2}, {10, 4}, {15, 5}, {20, 6}, {30, 8}};

  /** A plan that takes longer is made only once. */
  private static final double LONG_SECONDS = 8;

  private static final int REPEATS = 3;
  private static final double MEBIBYTE = 1 << 20;

  private PlanningBenchmark() {}

  /** Prints the table. Start it with the heap limit that it is to show. */
  public static void main(String[] arguments) {
    ExecutorService second = Executors.newSingleThreadExecutor();
    Planner one = Planner.using(Solvers.named("native")).withExecutor(Runnable::run);
    Planner two = one.withExecutor(second);
    System.out.println(
        "| states, inputs | draws | first plan (s) | warm plan (s) | rehearsal, one thread (s) | two threads (s) | speed-up |");
    System.out.println("| --- | --: | --: | --: | --: | --: | --: |");
    for (int[] size : SIZES) {
      Case problem = Case.random(size[0], size[1]);
      long start = System.nanoTime();
      Plan plan = problem.plan(two);
      double first = (System.nanoTime() - start) / 1e9;
      if (first > LONG_SECONDS) {
        System.out.printf(
            Locale.ROOT,
            "| %d, %d | %d | %.0f | | | | |%n",
            size[0],
            size[1],
            plan.assurance().orElseThrow().trials(),
            first);
        continue;
      }
      double warm = seconds(() -> problem.plan(two));
      Task alone = task(problem.withTarget(plan.gamma()), one, plan.design());
      Task shared = task(problem.withTarget(plan.gamma()), two, plan.design());
      int draws = plan.assurance().orElseThrow().trials();
      double onOne = Double.POSITIVE_INFINITY;
      double onTwo = Double.POSITIVE_INFINITY;
      for (int turn = 0; turn < 2; turn++) {
        onOne = Math.min(onOne, seconds(() -> alone.rehearse(plan.design(), draws)));
        onTwo = Math.min(onTwo, seconds(() -> shared.rehearse(plan.design(), draws)));
      }
      System.out.printf(
          Locale.ROOT,
          "| %d, %d | %d | %.2f | %.2f | %.2f | %.2f | %.2f |%n",
          size[0],
          size[1],
          draws,
          first,
          warm,
          onOne,
          onTwo,
          onOne / onTwo);
    }
    second.shutdown();
    System.out.printf(
        Locale.ROOT,
        "%nThe heap was limited to %.0f MiB.%n",
        Runtime.getRuntime().maxMemory() / MEBIBYTE);
  }

  /** The shortest wall-clock time of a few runs; more where they are short. */
  private static double seconds(Runnable task) {
    double best = Double.POSITIVE_INFINITY;
    for (int run = 0; run < REPEATS || run * best < 2; run++) {
      long start = System.nanoTime();
      task.run();
      best = Math.min(best, (System.nanoTime() - start) / 1e9);
    }
    return best;
  }

  /** What a strategy is handed, through which a rehearsal can be timed by itself. */
  private static Task task(Case problem, Planner planner, Design design) {
    List<Task> handed = new ArrayList<>();
    Strategy keeping =
        new Strategy() {
          @Override
          public String name() {
            return design.strategy();
          }

          @Override
          public Design design(Task task) {
            handed.add(task);
            return design;
          }
        };
    problem.with(settings -> settings.withStrategy(keeping).withRehearsals(0)).plan(planner);
    return handed.get(0);
  }
}
