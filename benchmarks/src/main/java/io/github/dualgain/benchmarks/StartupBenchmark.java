package io.github.dualgain.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Whole commands in a new JVM each, through {@code ./dualgain}, beside CSDP on design15. */
public final class StartupBenchmark {
  private static final int RUNS = 5;
  private static final String MEASURED_LOG = "dcmotor_speed_prbs.csv";
  private static final Pattern SUCCESS =
      Pattern.compile("(?m)^(dualgain \\d|The data certify gamma|Plan: |Certified)");

  private StartupBenchmark() {}

  /**
   * Prints the table.
   *
   * @param arguments optionally another release's command, whose plan is timed beside ours
   */
  public static void main(String[] arguments) throws IOException {
    Path root = Path.of(System.getProperty("dualgain.root"));
    Path folder = Files.createTempDirectory("dualgain-startup");
    String launcher = root.resolve("dualgain").toString();
    String problem = root.resolve("examples/three-state/problem.yaml").toString();
    Map<String, List<String>> commands = new LinkedHashMap<>();
    commands.put("`--version`", List.of(launcher, "--version"));
    commands.put("`identify`", List.of(launcher, "identify", problem));
    commands.put("`plan`", List.of(launcher, "plan", problem));
    commands.put("`plan --out`", List.of(launcher, "plan", problem, "--out", "."));
    for (String other : arguments) {
      commands.put(
          "`plan --out` of the other release",
          List.of(Path.of(other).toAbsolutePath().toString(), "plan", problem, "--out", "other"));
    }
    commands.put(
        "`tune` on 1,000 simulated rows",
        List.of(launcher, "tune", root.resolve("benchmarks/loops/heater.csv").toString()));
    String heater = root.resolve("examples/heater/problem.yaml").toString();
    commands.put("`tune` on the heater example", List.of(launcher, "tune", heater));
    commands.put(
        "`plan` on the heater example", List.of(launcher, "plan", heater, "--out", "loop"));
    Path measured = Path.of(System.getProperty("dualgain.shared"), "logs", MEASURED_LOG);
    if (Files.exists(measured)) {
      commands.put(
          "`tune` on `" + MEASURED_LOG + "`",
          List.of(launcher, "tune", measured.toAbsolutePath().toString()));
    }

    // The first start builds, and makes the class-data archive.
    commands.values().forEach(command -> run(folder, command));
    Peer peer = Peer.csdp();
    double fastest = Double.POSITIVE_INFINITY;
    Map<String, double[][]> times = new LinkedHashMap<>();
    for (int turn = 0; turn < RUNS; turn++) {
      fastest = Math.min(fastest, peer.seconds(root.resolve("benchmarks/sdp/design15.dat-s")));
      for (Map.Entry<String, List<String>> command : commands.entrySet()) {
        double[][] both = times.computeIfAbsent(command.getKey(), key -> new double[2][RUNS]);
        long start = System.nanoTime();
        both[1][turn] = run(folder, command.getValue());
        both[0][turn] = (System.nanoTime() - start) / 1e9;
      }
    }
    double csdp = fastest;

    System.out.println("| command | wall clock (s) | processor (s) | wall clock over CSDP's |");
    System.out.println("| --- | --: | --: | --: |");
    System.out.printf(Locale.ROOT, "| CSDP on design15 | | %.2f | 1 |%n", csdp);
    times.forEach((name, both) -> row(name, both[0], both[1], csdp));
    System.out.println();
    System.out.println("Medians of " + RUNS + " runs; for CSDP the fastest, less its start-up.");
    try (Stream<Path> written = Files.walk(folder)) {
      written.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
  }

  private static void row(String name, double[] wall, double[] processor, double csdp) {
    Arrays.sort(wall);
    Arrays.sort(processor);
    System.out.printf(
        Locale.ROOT,
        "| %s | %.2f | %.2f | %.2f |%n",
        name,
        wall[RUNS / 2],
        processor[RUNS / 2],
        wall[RUNS / 2] / csdp);
  }

  /** The processor time of a command, whose output must show a sign of success. */
  private static double run(Path folder, List<String> command) {
    CpuTime.Finished finished = CpuTime.ofProgram(folder, command);
    if (!SUCCESS.matcher(finished.output()).find()) {
      throw new IllegalStateException(command + " failed: " + finished.output());
    }
    return finished.seconds();
  }
}
