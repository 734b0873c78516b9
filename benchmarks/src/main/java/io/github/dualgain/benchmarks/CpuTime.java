package io.github.dualgain.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Processor time, which other work on the machine disturbs far less than the wall clock. */
final class CpuTime {
  private static final String TIMED = "TIMEFORMAT=$'\\n%3U %3S'; time \"$@\"";

  private static final Optional<String> BLAS_KERNEL = blasKernel();

  /** What a program printed, and its user and system time over all its threads. */
  record Finished(String output, double seconds) {}

  private CpuTime() {}

  /** The seconds that this thread spends on a task. */
  static double of(Runnable task) {
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    task.run();
    return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
  }

  /** The shortest of at least three runs, which together take at least the budget in seconds. */
  static double best(double budget, Runnable task) {
    double best = Double.POSITIVE_INFINITY;
    double spent = 0;
    for (int run = 0; run < 3 || spent < budget; run++) {
      double seconds = of(task);
      best = Math.min(best, seconds);
      spent += seconds;
    }
    return best;
  }

  /** Runs a program with one BLAS thread, and with the best kernel of OpenBLAS. */
  static Finished ofProgram(Path folder, List<String> command) {
    List<String> words = new ArrayList<>(List.of("bash", "-c", TIMED, "timed"));
    words.addAll(command);
    ProcessBuilder builder =
        new ProcessBuilder(words).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().remove("OPENBLAS_CORETYPE");
    builder.environment().remove("OPENBLAS_L2_SIZE");
    BLAS_KERNEL.ifPresent(kernel -> builder.environment().put("OPENBLAS_CORETYPE", kernel));
    builder.environment().put("OPENBLAS_NUM_THREADS", "1");
    builder.environment().put("OMP_NUM_THREADS", "1");
    builder.environment().put("LC_ALL", "C");
    try {
      byte[] bytes = builder.start().getInputStream().readAllBytes();
      String text = new String(bytes, StandardCharsets.UTF_8).stripTrailing();
      int lastLine = text.lastIndexOf('\n') + 1;
      String[] times = text.substring(lastLine).split(" ", -1);
      return new Finished(
          text.substring(0, lastLine), Double.parseDouble(times[0]) + Double.parseDouble(times[1]));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** OpenBLAS takes its oldest kernel on a processor that is newer than itself, so it is told. */
  private static Optional<String> blasKernel() {
    try {
      String features = Files.readString(Path.of("/proc/cpuinfo"));
      return features.contains(" avx512vl")
          ? Optional.of("SkylakeX")
          : Optional.of("Haswell").filter(name -> features.contains(" avx2"));
    } catch (IOException notLinux) {
      return Optional.empty();
    }
  }
}
