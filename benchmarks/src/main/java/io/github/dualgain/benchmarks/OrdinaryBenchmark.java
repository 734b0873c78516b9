package io.github.dualgain.benchmarks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How {@code tune}, with its defaults, fares on simulated logs of the kinds that engineers record.
 */
public final class OrdinaryBenchmark {
  /**
   * How a run ended.
   *
   * @param peak the true one over the stated one: infinite if the loop is unstable, and 0 with no
   *     gains
   */
  record Run(String kind, boolean gains, boolean bare, double peak) {
    boolean isOver() {
      return peak > 1.1;
    }

    boolean isUnstable() {
      return Double.isInfinite(peak);
    }
  }

  private OrdinaryBenchmark() {}

  /**
   * Prints the table. The arguments are the number of seeds for each kind, by default 20, and the
   * first.
   */
  public static void main(String[] arguments) {
    List<Run> runs =
        runs(
            arguments.length > 0 ? Integer.parseInt(arguments[0]) : 20,
            arguments.length > 1 ? Integer.parseInt(arguments[1]) : 0,
            kind -> true);
    System.out.println(
        "| kind | logs | gains | no caveat | over, unstable | with a caveat | over, unstable |");
    System.out.println("| --- | --: | --: | --: | --: | --: | --: |");
    runs.stream()
        .collect(Collectors.groupingBy(Run::kind, LinkedHashMap::new, Collectors.toList()))
        .forEach(OrdinaryBenchmark::row);
    row(
        "**with a test**",
        runs.stream().filter(run -> !OrdinaryLogs.NO_TEST.contains(run.kind())).toList());
    row("**all**", runs);
  }

  static List<Run> runs(int seeds, int first, Predicate<String> wanted) {
    return OrdinaryLogs.all().entrySet().stream()
        .filter(kind -> wanted.test(kind.getKey()))
        .flatMap(
            kind ->
                IntStream.range(first, first + seeds)
                    .parallel()
                    .mapToObj(
                        seed ->
                            run(
                                kind.getKey(),
                                kind.getValue().apply(new OrdinaryProcess(seed, 800))))
                    .toList()
                    .stream())
        .toList();
  }

  private static Run run(String kind, OrdinaryProcess.Logged log) {
    try (Commands commands = new Commands(log.csv())) {
      return commands
          .run("tune log.csv")
          .map(
              result ->
                  new Run(
                      kind,
                      true,
                      result.get("caveats").isEmpty(),
                      log.plant().judge(Commands.pid(result.get("pid"), 1)).peak()
                          / result.get("peak").asDouble()))
          .orElse(new Run(kind, false, false, 0));
    }
  }

  private static void row(String name, List<Run> runs) {
    List<Run> bare = runs.stream().filter(Run::bare).toList();
    List<Run> others = runs.stream().filter(run -> run.gains() && !run.bare()).toList();
    System.out.println(
        "| "
            + name
            + " | "
            + runs.size()
            + " | "
            + (bare.size() + others.size())
            + " | "
            + cells(bare)
            + " | "
            + cells(others)
            + " |");
  }

  private static String cells(List<Run> runs) {
    return runs.size()
        + " | "
        + runs.stream().filter(Run::isOver).count()
        + ", "
        + runs.stream().filter(Run::isUnstable).count();
  }
}
