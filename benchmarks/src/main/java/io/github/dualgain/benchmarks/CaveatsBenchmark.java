package io.github.dualgain.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.dualgain.benchmarks.LoopCases.Fault;
import io.github.dualgain.io.ControllerFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/**
 * How often a certificate with no caveat is false, for logs taken under feedback. Each run is the
 * commands init, plan with the strategy none, finish and verify, and the true plant is the judge.
 */
public final class CaveatsBenchmark {
  /** The row of the logs that meet the method's assumptions. */
  static final String SOUND = "sound, probed | `init`";

  private static final int[] ROWS = {300, 600, 1500};
  private static final int[] DECIMATIONS = {2, 3, 5};

  /** How a run ended. Without a certificate, it is neither bare nor false. */
  record Run(boolean certified, boolean bare, boolean isFalse) {}

  private CaveatsBenchmark() {}

  /** Prints the table. The argument is the number of runs in a row of it, by default 200. */
  public static void main(String[] arguments) throws IOException {
    int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 200;
    Map<String, List<Run>> table = loops(count);
    table.put("**all of these** | ", table.values().stream().flatMap(List::stream).toList());
    table.putAll(rigs(count / 10));
    System.out.println(
        "| log | settings | runs | no certificate | with caveats | false | no caveat | false |");
    System.out.println("| --- | --- | --: | --: | --: | --: | --: | --: |");
    table.forEach(
        (name, runs) ->
            System.out.printf(
                Locale.ROOT,
                "| %s | %,d | %,d | %,d | %,d | %,d | %,d |%n",
                name,
                runs.size(),
                count(runs, run -> !run.certified()),
                count(runs, run -> run.certified() && !run.bare()),
                count(runs, run -> run.isFalse() && !run.bare()),
                count(runs, Run::bare),
                count(runs, run -> run.isFalse() && run.bare())));
  }

  static long count(List<Run> runs, Predicate<Run> test) {
    return runs.stream().filter(test).count();
  }

  /** Each fault with and without probing, under init's choices and under a forced decimation. */
  static Map<String, List<Run>> loops(int count) throws IOException {
    Map<String, List<Run>> table = new LinkedHashMap<>();
    SplittableRandom seeds = new SplittableRandom(1);
    for (boolean forced : new boolean[] {false, true}) {
      for (boolean probed : new boolean[] {true, false}) {
        for (Fault fault : Fault.values()) {
          SplittableRandom random = seeds.split();
          List<Run> runs = new ArrayList<>();
          for (int i = 0; i < count; i++) {
            LoggedLoop loop = LoopCases.draw(fault, probed, i % 2 == 1, i, random);
            String log = loop.log(ROWS[random.nextInt(ROWS.length)], random);
            runs.add(run(loop, log, forced ? DECIMATIONS[random.nextInt(DECIMATIONS.length)] : 0));
          }
          table.put(
              fault.label()
                  + (probed ? ", probed | " : ", not probed | ")
                  + (forced ? "`decimate`" : "`init`"),
              runs);
        }
      }
    }
    return table;
  }

  /**
   * The ten rigs, under init's choices. All have sensor noise, a drifting load and hidden states.
   */
  static Map<String, List<Run>> rigs(int count) throws IOException {
    Path file = Path.of(System.getProperty("dualgain.root"), "benchmarks/loops/rigs.json");
    Map<String, List<Run>> table = new LinkedHashMap<>();
    SplittableRandom seeds = new SplittableRandom(2);
    for (Map.Entry<String, JsonNode> rig :
        new ObjectMapper().readTree(file.toFile()).properties()) {
      LoggedLoop loop = LoggedLoop.ofRig(rig.getValue());
      SplittableRandom random = seeds.split();
      List<Run> runs = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        runs.add(run(loop, loop.log(i % 2 == 0 ? 300 : 1000, random), 0));
      }
      table.put("rig `" + rig.getKey() + "` | `init`", runs);
    }
    return table;
  }

  /** Takes the decimation to force, or 0 to keep init's. */
  private static Run run(LoggedLoop loop, String log, int decimation) throws IOException {
    try (Commands commands = new Commands(log)) {
      // The target only has to be met: with no experiment, the controller has the least γ anyway.
      String plan = "plan problem.yaml --strategy none --set performance.gamma=1e9";
      String forced = decimation == 0 ? "" : " --set data.decimate=" + decimation;
      Optional<JsonNode> verdict =
          commands
              .run("init log.csv")
              .flatMap(done -> commands.run(plan + forced))
              .flatMap(done -> commands.run("finish plan.json"))
              .flatMap(done -> commands.run("verify controller.json"));
      return new Run(
          verdict.isPresent(),
          verdict.filter(result -> result.get("caveats").isEmpty()).isPresent(),
          verdict.isPresent()
              && loop.breaks(ControllerFile.read(commands.file("controller.json")).controller()));
    }
  }
}
