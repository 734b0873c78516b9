package io.github.dualgain.benchmarks;

import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Solvers;
import io.github.dualgain.solver.sdpa.SdpaFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/** Times {@code native} beside CSDP and SDPA. Arguments name SDPA files to use instead of ours. */
public final class SolversBenchmark {
  private static final Set<String> CONTROL_SET =
      Set.of("design6", "design10", "design15", "control3", "control4");
  private static final double LONG_ENOUGH = 0.05;
  private static final int TURNS = 5;
  private static final double TURN_SECONDS = 0.15;
  private static final double WARM_UP_SECONDS = 3;
  private static final Path DESIGNS =
      Path.of(System.getProperty("dualgain.root"), "benchmarks", "sdp");

  /** A peer that misses this accuracy where the other one reaches it has not solved the file. */
  private static final double SOLVED = 1e-5;

  /** Padding single digits puts design3 before design10. */
  private static final Comparator<Path> BY_NAME_AND_NUMBER =
      Comparator.comparing(file -> file.toString().replaceAll("(?<!\\d)(\\d)(?!\\d)", "0$1"));

  private final Solver ours = Solvers.named("native");
  private final Peer csdp = Peer.csdp();
  private final Peer sdpa = Peer.sdpa();
  private final List<Double> controlRatios = new ArrayList<>();
  private final List<Double> otherRatios = new ArrayList<>();
  private final List<String> lessAccurate = new ArrayList<>();

  /** The shortest wall-clock time for design15 on one thread, and on two. */
  private final double[] byThreads = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};

  /** A file's shortest times so far, in seconds. */
  private record Row(Path file, double warm, double cold, Peer.Run csdp, Peer.Run sdpa) {}

  private SolversBenchmark() {}

  /** Prints the table. */
  public static void main(String[] arguments) throws IOException {
    List<Path> files = arguments.length > 0 ? Stream.of(arguments).map(Path::of).toList() : files();
    SolversBenchmark benchmark = new SolversBenchmark();
    CpuTime.best(
        WARM_UP_SECONDS,
        () -> benchmark.ours.solve(SdpaFile.read(DESIGNS.resolve("design6.dat-s"))));
    System.out.println(
        "| file | native, ms | cold, ms | CSDP, ms | SDPA, ms | ratio"
            + " | native's error | CSDP's | SDPA's |\n| --- |"
            + " ---: |".repeat(8));
    List<Row> rows = files.stream().map(benchmark::firstTurn).toList();
    // A virtual machine has slow spells of many seconds, so each file's turns lie far apart.
    for (int turn = 1; turn < TURNS; turn++) {
      rows = rows.stream().map(benchmark::nextTurn).toList();
      benchmark.timeThreads();
    }
    rows.forEach(benchmark::print);
    System.out.println();
    summarise("design6, design10, design15, control3 and control4", benchmark.controlRatios);
    summarise("the others that take the peer over 50 ms", benchmark.otherRatios);
    System.out.printf(
        Locale.ROOT,
        "- Two threads over one on design15, by the wall clock: %.2f%n",
        benchmark.byThreads[0] / benchmark.byThreads[1]);
    System.out.println(
        "- Files where native's error is above both its tolerance and CSDP's error: "
            + (benchmark.lessAccurate.isEmpty()
                ? "none"
                : String.join(", ", benchmark.lessAccurate)));
  }

  private static List<Path> files() throws IOException {
    List<Path> files = new ArrayList<>();
    Path shared = Path.of(System.getProperty("dualgain.shared"), "sdp");
    for (Path folder : List.of(DESIGNS, shared, shared.resolve("sdplib"))) {
      if (!Files.isDirectory(folder)) {
        System.err.println(folder + " is missing, so its files are left out.");
        continue;
      }
      try (Stream<Path> listing = Files.list(folder)) {
        listing
            .filter(file -> file.toString().endsWith(".dat-s"))
            .filter(
                file ->
                    folder.equals(DESIGNS) || !Files.exists(DESIGNS.resolve(file.getFileName())))
            .sorted(BY_NAME_AND_NUMBER)
            .forEach(files::add);
      }
    }
    return files;
  }

  private Row firstTurn(Path file) {
    return new Row(file, warm(file), cold(file), csdp.solve(file), sdpa.solve(file));
  }

  private Row nextTurn(Row row) {
    return new Row(
        row.file,
        Math.min(row.warm, warm(row.file)),
        row.cold,
        row.csdp.orFaster(csdp.seconds(row.file)),
        row.sdpa.orFaster(sdpa.seconds(row.file)));
  }

  private double warm(Path file) {
    return CpuTime.best(TURN_SECONDS, () -> ours.solve(SdpaFile.read(file)));
  }

  private void print(Row row) {
    String name = row.file.getFileName().toString().replace(".dat-s", "");
    Solution solution = ours.solve(SdpaFile.read(row.file));
    double warm = row.warm;
    Peer.Run first = row.csdp;
    Peer.Run second = row.sdpa;
    double peer = Math.min(timeIfSolved(first, second), timeIfSolved(second, first));
    if (CONTROL_SET.contains(name)) {
      controlRatios.add(peer / warm);
    } else if (peer > LONG_ENOUGH) {
      otherRatios.add(peer / warm);
    }
    if (!Double.isNaN(first.error())
        && !(solution.dimacs().worst()
            <= Math.max(SolverOptions.defaults().tolerance(), first.error()))) {
      lessAccurate.add(name);
    }
    String error =
        switch (solution.status()) {
          case INFEASIBLE, UNBOUNDED -> solution.status().name().toLowerCase(Locale.ROOT);
          default -> error(solution.dimacs().worst());
        };
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f | %.0f | %.0f | %.0f | %s | %s | %s | %s |%n",
        name,
        1e3 * warm,
        1e3 * row.cold,
        1e3 * first.seconds(),
        1e3 * second.seconds(),
        peer < LONG_ENOUGH / 10 ? "" : String.format(Locale.ROOT, "%.1f", peer / warm),
        error,
        error(first.error()),
        error(second.error()));
  }

  private void timeThreads() {
    Sdp sdp = SdpaFile.read(DESIGNS.resolve("design15.dat-s"));
    ExecutorService second = Executors.newSingleThreadExecutor();
    List<SolverOptions> ways =
        List.of(SolverOptions.defaults(), SolverOptions.defaults().withExecutor(second));
    for (int run = 0; run < 2 * TURNS; run++) {
      byThreads[run % 2] =
          Math.min(byThreads[run % 2], ours.solve(sdp, ways.get(run % 2)).seconds());
    }
    second.shutdown();
  }

  private static double timeIfSolved(Peer.Run run, Peer.Run other) {
    boolean beaten = !(run.error() <= SOLVED) && other.error() < SOLVED;
    return beaten ? Double.POSITIVE_INFINITY : run.seconds();
  }

  private static String error(double error) {
    return Double.isNaN(error) ? "" : String.format(Locale.ROOT, "%.0e", error);
  }

  private static double cold(Path file) {
    List<String> command =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            FirstSolve.class.getName(),
            file.toAbsolutePath().toString());
    return Double.parseDouble(CpuTime.ofProgram(Path.of("."), command).output().strip());
  }

  private static void summarise(String label, List<Double> ratios) {
    if (!ratios.isEmpty()) {
      System.out.printf(
          Locale.ROOT,
          "- Geometric mean of the ratio over %s (%d files): %.2f%n",
          label,
          ratios.size(),
          Math.exp(ratios.stream().mapToDouble(Math::log).sum() / ratios.size()));
    }
  }

  /** The first solve in a new JVM. */
  public static final class FirstSolve {
    private FirstSolve() {}

    /** Prints the solving thread's seconds, with class loading and interpretation. */
    public static void main(String[] arguments) {
      System.out.println(
          CpuTime.of(() -> Solvers.named("native").solve(SdpaFile.read(Path.of(arguments[0])))));
    }
  }
}
