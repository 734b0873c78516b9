package io.github.dualgain.benchmarks;

import io.github.dualgain.planning.Design;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Planner;
import io.github.dualgain.planning.Strategy;
import io.github.dualgain.planning.Task;
import io.github.dualgain.solver.Solvers;
import java.util.Locale;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A default plan as the plant grows, and its rehearsal on one thread and on two. */
public final class PlanningBenchmark {
  private static final int[][] SIZES = {{3, 2}, {6, 2}, {10, 4}, {15, 5}, {20, 6}};
  private static final int REPEATS = 3;
  private static final double MEBIBYTE = 1 << 20;

  private PlanningBenchmark() {}

  /** Prints the table. Start it with the heap limit that it is to show. */
  public static void main(String[] arguments) {
    ExecutorService second = Executors.newSingleThreadExecutor();
    Planner one = Planner.using(Solvers.named("native")).withExecutor(Runnable::run);
    Planner two = one.withExecutor(second);
    System.out.println(
        "| states, inputs | strategy | first plan (s) | warm plan (s) | rehearsal, one thread (s) | two threads (s) | speed-up |");
    System.out.println("| --- | --- | --: | --: | --: | --: | --: |");
    for (int[] size : SIZES) {
      Case problem = Case.random(size[0], size[1]);
      long start = System.nanoTime();
      Plan plan = problem.plan(two);
      double first = (System.nanoTime() - start) / 1e9;
      double warm = seconds(() -> problem.plan(two));
      // With the design given, a plan is only its rehearsal.
      Case rehearsal =
          problem
              .withTarget(plan.gamma())
              .with(settings -> settings.withStrategy(new Given(plan.design())));
      Case bare = rehearsal.with(settings -> settings.withRehearsals(0));
      double rest = seconds(() -> bare.plan(one));
      double alone = seconds(() -> rehearsal.plan(one)) - rest;
      double shared = seconds(() -> rehearsal.plan(two)) - rest;
      System.out.printf(
          Locale.ROOT,
          "| %d, %d | `%s` | %.2f | %.2f | %.2f | %.2f | %.2f |%n",
          size[0],
          size[1],
          plan.design().strategy(),
          first,
          warm,
          alone,
          shared,
          alone / shared);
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

  private record Given(Design design) implements Strategy {
    @Override
    public String name() {
      return design.strategy();
    }

    @Override
    public Design design(Task task) {
      return design;
    }
  }
}
