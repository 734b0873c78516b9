package io.github.dualgain.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Whole commands in a new JVM each, through {@code ./dualgain}, beside CSDP on design15. */
public final class StartupBenchmark {
  private static final int RUNS = 5;

  private StartupBenchmark() {}

  /** Prints the table. */
  public static void main(String[] arguments) throws IOException {
    Path root = Path.of(System.getProperty("dualgain.root"));
    Path folder = Files.createTempDirectory("dualgain-startup");
    folder.toFile().deleteOnExit();
    folder.resolve("plan.json").toFile().deleteOnExit();
    String launcher = root.resolve("dualgain").toString();
    String problem = root.resolve("examples/three-state/problem.yaml").toString();

    // The first start builds, and makes the class-data archive.
    run(folder, List.of(launcher, "--version"), "dualgain ");
    double csdp = Peer.csdp().solve(root.resolve("benchmarks/sdp/design15.dat-s"), RUNS).seconds();

    System.out.println("| command | wall clock (s) | processor (s) | wall clock over CSDP's |");
    System.out.println("| --- | --: | --: | --: |");
    System.out.printf(Locale.ROOT, "| CSDP on design15 | | %.2f | 1 |%n", csdp);
    row("`--version`", folder, List.of(launcher, "--version"), "dualgain ", csdp);
    row("`identify`", folder, List.of(launcher, "identify", problem), "The data certify", csdp);
    List<String> plan = List.of(launcher, "plan", problem);
    row("`plan`", folder, plan, "Wrote", csdp);
    List<String> unshared = new ArrayList<>(List.of("env", "JAVA_OPTS=-Xshare:off"));
    unshared.addAll(plan);
    row("`plan`, with no class-data sharing", folder, unshared, "Wrote", csdp);
    System.out.println();
    System.out.println(
        "On three-state. Medians of " + RUNS + " runs; for CSDP the fastest, less its start-up.");
  }

  private static void row(
      String name, Path folder, List<String> command, String sign, double csdp) {
    double[] wall = new double[RUNS];
    double[] processor = new double[RUNS];
    for (int k = 0; k < RUNS; k++) {
      long start = System.nanoTime();
      processor[k] = run(folder, command, sign);
      wall[k] = (System.nanoTime() - start) / 1e9;
    }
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
  private static double run(Path folder, List<String> command, String sign) {
    CpuTime.Finished finished = CpuTime.ofProgram(folder, command);
    if (!finished.output().contains(sign)) {
      throw new IllegalStateException(command + " failed: " + finished.output());
    }
    return finished.seconds();
  }
}
