package io.github.dualgain.benchmarks;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.sdpa.SdpaFile;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** A C solver, timed fairly: one thread, its best BLAS kernel, and its start-up subtracted. */
final class Peer {
  private static final int START_UP_RUNS = 15;
  private static final Sdp TRIVIAL =
      Sdp.of(
          new double[] {1},
          List.of(Block.symmetric(1).add(0, 0, 0, 1).add(Block.CONSTANT, 0, 0, 1).build()));

  /** SDPA's defaults, one a line, except that it spends no time on printing x, X and Y. */
  private static final String SDPA_SETTINGS =
      "100 1e-7 1e2 2 -1e5 1e5 0.1 0.2 0.9 1e-7 NOPRINT NOPRINT NOPRINT %+10.16e "
          .replace(' ', '\n');

  /**
   * A peer's own account of a solve.
   *
   * @param seconds processor time to read the file and solve it
   * @param objective c'x, or NaN if it gave none
   * @param error the worst DIMACS error, or NaN if it gave none
   */
  record Run(double seconds, double objective, double error) {
    Run orFaster(double otherSeconds) {
      return new Run(Math.min(seconds, otherSeconds), objective, error);
    }
  }

  private final List<String> command;
  private final List<String> errorFlags;
  private final Pattern objective;
  private final Pattern errors;
  private final Path folder;
  private final double startUp;

  private Peer(
      String debianPackage,
      List<String> command,
      List<String> errorFlags,
      String objective,
      String errors) {
    requireInstalled(command.get(0), debianPackage);
    this.command = command;
    this.errorFlags = errorFlags;
    this.objective = Pattern.compile(objective);
    this.errors = Pattern.compile(errors);
    try {
      folder = Files.createTempDirectory("dualgain-peer");
      folder.toFile().deleteOnExit();
      Files.writeString(folder.resolve("param.sdpa"), SDPA_SETTINGS).toFile().deleteOnExit();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    folder.resolve("problem.dat-s").toFile().deleteOnExit();
    Path file = write(TRIVIAL);
    double[] times = new double[START_UP_RUNS];
    Arrays.setAll(times, run -> launch(file, List.of()).seconds());
    Arrays.sort(times);
    startUp = times[START_UP_RUNS / 2];
  }

  /** CSDP with its default settings. Making one measures its start-up, so keep it. */
  static Peer csdp() {
    return new Peer(
        "coinor-csdp",
        List.of("csdp"),
        List.of(),
        "Dual objective value: (\\S+)",
        "DIMACS error measures: (.+)");
  }

  /** SDPA with its default settings. Making one measures its start-up, so keep it. */
  static Peer sdpa() {
    return new Peer(
        "sdpa",
        List.of("sdpa", "-numThreads", "1", "-p", "param.sdpa", "-o", "/dev/null", "-ds"),
        List.of("-dimacs"),
        "objValPrimal = (\\S+)",
        "err\\d = (\\S+)");
  }

  /**
   * Solves once, and subtracts a start-up measured just before, so that its drift does not add up
   * over many short solves. Writing the file is not timed. The clock counts whole milliseconds.
   */
  Run solve(Sdp sdp) {
    double fresh = launch(write(TRIVIAL), List.of()).seconds();
    return solve(write(sdp), fresh);
  }

  /** One solve of an SDPA file. */
  Run solve(Path file) {
    Run run = solve(file, startUp);
    return new Run(Math.max(0, run.seconds), run.objective, run.error);
  }

  /** The time of one more solve of an SDPA file. */
  double seconds(Path file) {
    return Math.max(0, launch(file, List.of()).seconds() - startUp);
  }

  private Run solve(Path file, double overhead) {
    CpuTime.Finished first = launch(file, errorFlags);
    // Where the errors cost extra, the run that gives them is not timed.
    double seconds = (errorFlags.isEmpty() ? first : launch(file, List.of())).seconds();
    return new Run(
        seconds - overhead,
        Arrays.stream(numbers(objective, first.output())).findFirst().orElse(Double.NaN),
        Arrays.stream(numbers(errors, first.output())).map(Math::abs).max().orElse(Double.NaN));
  }

  private Path write(Sdp sdp) {
    Path file = folder.resolve("problem.dat-s");
    SdpaFile.write(sdp, file);
    return file;
  }

  private CpuTime.Finished launch(Path file, List<String> flags) {
    List<String> words = new ArrayList<>(command);
    words.add(file.toAbsolutePath().toString());
    words.addAll(flags);
    return CpuTime.ofProgram(folder, words);
  }

  private static double[] numbers(Pattern pattern, String output) {
    return pattern
        .matcher(output)
        .results()
        .flatMap(match -> Arrays.stream(match.group(1).strip().split(" +", -1)))
        .mapToDouble(word -> word.matches("[-+.\\deE]+") ? Double.parseDouble(word) : Double.NaN)
        .toArray();
  }

  private static void requireInstalled(String program, String debianPackage) {
    if (Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
        .noneMatch(directory -> Files.isExecutable(Path.of(directory, program)))) {
      throw new IllegalStateException(
          program
              + " is not on the PATH. On Debian: apt install libopenblas0-pthread "
              + debianPackage);
    }
  }
}
