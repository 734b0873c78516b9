package io.github.dualgain.benchmarks;

import io.github.dualgain.solver.Solution;
import io.github.dualgain.solver.Solver;
import io.github.dualgain.solver.SolverComparison;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Solvers;
import io.github.dualgain.solver.sdpa.SdpaFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The accuracy of every back end. Arguments name SDPA files to use instead of ours. */
public final class AccuracyBenchmark {
  private static final List<String> DESIGNS = List.of("design3", "design6");
  private static final List<String> LIBRARY =
      List.of(
          "control1",
          "control2",
          "control3",
          "truss1",
          "truss3",
          "truss7",
          "theta1",
          "qap5",
          "hinf1",
          "hinf5",
          "hinf9",
          "infp1",
          "infd1");

  private AccuracyBenchmark() {}

  /** Prints the table. */
  public static void main(String[] arguments) {
    List<Solver> solvers =
        Stream.of("native", "ojalgo", "csdp", "ojalgo-quad").map(Solvers::named).toList();
    System.out.println(
        solvers.stream()
            .map(Solver::name)
            .collect(Collectors.joining("` | `", "| file | objective | `", "` |")));
    System.out.println("| --- |" + " ---: |".repeat(1 + solvers.size()));
    for (Path file : arguments.length > 0 ? Stream.of(arguments).map(Path::of).toList() : files()) {
      if (!Files.exists(file)) {
        System.err.println(file + " is missing, and left out.");
        continue;
      }
      SolverComparison comparison =
          SolverComparison.of(
              SdpaFile.read(file), solvers, SolverOptions.defaults(), Duration.ofMinutes(5));
      System.out.printf(
          "| %s | %s | %s |%n",
          file.getFileName().toString().replace(".dat-s", ""),
          objective(comparison),
          comparison.entries().stream()
              .map(AccuracyBenchmark::cell)
              .collect(Collectors.joining(" | ")));
    }
  }

  private static List<Path> files() {
    Path designs = Path.of(System.getProperty("dualgain.root"), "benchmarks", "sdp");
    Path library = Path.of(System.getProperty("dualgain.shared"), "sdp", "sdplib");
    return Stream.concat(
            DESIGNS.stream().map(name -> designs.resolve(name + ".dat-s")),
            LIBRARY.stream().map(name -> library.resolve(name + ".dat-s")))
        .toList();
  }

  private static String objective(SolverComparison comparison) {
    for (SolverComparison.Entry entry : comparison.entries()) {
      if (entry.name().equals(comparison.reference().orElse(""))) {
        int digits = (int) Math.max(1, Math.min(12, entry.correctDigits().orElseThrow()));
        return String.format(Locale.ROOT, "%." + digits + "g", entry.solution().objective());
      }
    }
    return "none";
  }

  /** The worst DIMACS error, the correct digits and the iterations; or else the verdict. */
  private static String cell(SolverComparison.Entry entry) {
    Solution solution = entry.solution();
    if (entry.correctDigits().isEmpty()) {
      return entry.unavailable().isPresent()
          ? "unavailable"
          : solution.status().name().toLowerCase(Locale.ROOT);
    }
    return String.format(
        Locale.ROOT,
        "%.0e / %.0f / %d",
        solution.dimacs().worst(),
        Math.floor(entry.correctDigits().getAsDouble()),
        solution.iterations());
  }
}
