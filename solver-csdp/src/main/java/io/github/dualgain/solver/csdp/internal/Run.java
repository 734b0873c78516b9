package io.github.dualgain.solver.csdp.internal;

import io.github.dualgain.solver.Attempt;
import io.github.dualgain.solver.Iteration;
import io.github.dualgain.solver.SolverOptions;
import io.github.dualgain.solver.Stop;
import io.github.dualgain.solver.sdpa.SdpaFile;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One CSDP process in a folder of its own. Neither outlives the run. */
final class Run implements Closeable {
  private static final String PROBLEM = "problem.dat-s";
  private static final String SOLUTION = "solution.txt";
  private static final String LOG = "log.txt";
  private static final long POLL_MILLISECONDS = 20;

  /** CSDP's primal is our dual. */
  private static final Pattern ITERATION =
      Pattern.compile("Iter: *(\\d+) .*Pobj: *(\\S+) .*Dobj: *(\\S+)\\s");

  private final Path folder;
  private final SolverOptions options;
  private final long start = System.nanoTime();
  private String log = "";
  private int iterations;

  Run(Path folder, SolverOptions options) {
    this.folder = folder;
    this.options = options;
  }

  Attempt solve(Path program, Submission submission) throws IOException {
    SdpaFile.write(submission.program(), folder.resolve(PROBLEM));
    Files.write(folder.resolve("param.csdp"), submission.parameters(options));
    ProcessBuilder builder =
        new ProcessBuilder(program.toString(), PROBLEM, SOLUTION)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(LOG).toFile());
    // Callers run solves side by side, and one thread keeps the result the same on any core count.
    builder.environment().putIfAbsent("OPENBLAS_NUM_THREADS", "1");
    builder.environment().putIfAbsent("OMP_NUM_THREADS", "1");
    Process process = builder.start();
    Thread atExit = new Thread(() -> abandon(process));
    try {
      Runtime.getRuntime().addShutdownHook(atExit);
      Optional<Attempt> cutShort = await(process);
      return cutShort.isPresent() ? cutShort.get() : answer(process.exitValue(), submission);
    } finally {
      abandon(process);
      Runtime.getRuntime().removeShutdownHook(atExit);
    }
  }

  private void abandon(Process process) {
    process.destroyForcibly().onExit().join();
    close();
  }

  private Optional<Attempt> await(Process process) throws IOException {
    boolean ended = false;
    while (!options.isCancelled()) {
      if (ended) {
        return Optional.empty();
      }
      if (System.nanoTime() - start > options.timeLimit().toNanos()) {
        return Optional.of(
            Attempt.without(Stop.TIME_LIMIT, "CSDP reached the time limit, and gave no point."));
      }
      try {
        ended = process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
        reportProgress();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
    return Optional.of(Attempt.without(Stop.CANCELLED, "The solve was cancelled."));
  }

  private void reportProgress() throws IOException {
    log = Files.readString(folder.resolve(LOG), StandardCharsets.ISO_8859_1);
    Matcher line = ITERATION.matcher(log);
    while (line.find()) {
      if (Integer.parseInt(line.group(1)) > iterations) {
        iterations = Integer.parseInt(line.group(1));
        double dual = Submission.number(line.group(2));
        double primal = Submission.number(line.group(3));
        double gap = Math.abs(primal - dual) / (1 + Math.abs(primal) + Math.abs(dual));
        options
            .progress()
            .accept(new Iteration(iterations, primal, dual, Double.NaN, Double.NaN, gap));
      }
    }
  }

  private Attempt answer(int exitCode, Submission submission) {
    try (BufferedReader solution = Files.newBufferedReader(folder.resolve(SOLUTION))) {
      return submission.answer(solution, stop(exitCode), iterations);
    } catch (IOException
        | NumberFormatException
        | NoSuchElementException
        | IndexOutOfBoundsException e) {
      String lastLine = log.strip().substring(log.strip().lastIndexOf('\n') + 1);
      return Attempt.without(
          Stop.ERROR,
          "CSDP ended with code "
              + exitCode
              + " and no solution (\""
              + lastLine
              + "\"). Try another solver.");
    }
  }

  private Stop stop(int exitCode) {
    return switch (exitCode) {
      case 0 -> Stop.CONVERGED;
      case 1 -> Stop.UNBOUNDED;
      case 2 -> Stop.INFEASIBLE;
      case 3, 4, 5, 6, 7, 8 ->
          exitCode == 4 || iterations >= options.iterationLimit()
              ? Stop.ITERATION_LIMIT
              : Stop.STALLED;
      default -> Stop.ERROR;
    };
  }

  /** A file that cannot be removed must not cost the caller the result. */
  @Override
  public void close() {
    for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      file.delete();
    }
    folder.toFile().delete();
  }
}
