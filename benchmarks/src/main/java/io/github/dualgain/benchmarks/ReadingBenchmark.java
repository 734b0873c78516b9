package io.github.dualgain.benchmarks;

import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Identification;
import io.github.dualgain.io.log.Column;
import io.github.dualgain.io.log.LogFiles;
import io.github.dualgain.io.log.LogLayout;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * Time and memory to read and fit a simulated CSV log of one and ten million rows, beside NumPy.
 * Each runs as a program of its own, start-up included, and ours in a heap of 128 MiB.
 */
public final class ReadingBenchmark {
  private static final String NUMPY =
      """
      import resource, sys, numpy
      rows = numpy.loadtxt(sys.argv[1], delimiter=",", skiprows=1)
      theta = numpy.linalg.lstsq(rows[:-1, 1:], rows[1:, 1:4], rcond=None)[0]
      print(theta[0, 0], resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)
      """;

  private ReadingBenchmark() {}

  /** Prints the table. Arguments, if any, are the numbers of rows. */
  public static void main(String[] arguments) throws IOException {
    System.out.println(
        "| rows | file, MB | DualGain, s | µs a row | peak heap, MiB | NumPy, s | NumPy's memory, MiB | NumPy / DualGain |");
    System.out.println("| ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: |");
    for (String rows : arguments.length > 0 ? List.of(arguments) : List.of("1000000", "10000000")) {
      Path file = Files.createTempFile("dualgain-reading", ".csv");
      try {
        write(file, Integer.parseInt(rows));
        System.out.println(measure(file, Integer.parseInt(rows)));
      } finally {
        Files.delete(file);
      }
    }
  }

  private static String measure(Path file, int rows) throws IOException {
    Path folder = Path.of(".");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    CpuTime.Finished ours =
        CpuTime.ofProgram(
            folder,
            List.of(
                java,
                "-Xmx128m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Fit.class.getName(),
                file.toString()));
    CpuTime.Finished peer =
        CpuTime.ofProgram(folder, List.of("python3", "-c", NUMPY, file.toString()));
    String line =
        String.format(
            Locale.ROOT,
            "| %,d | %.0f | %.1f | %.2f | %.0f |",
            rows,
            Files.size(file) / 1e6,
            ours.seconds(),
            1e6 * ours.seconds() / rows,
            field(ours, 1));
    if (!peer.output().strip().matches("[-\\d.e]+ [\\d.]+")) {
      return line + " did not run | | |";
    }
    if (Math.abs(field(ours, 0) - field(peer, 0)) > 1e-9) {
      throw new IllegalStateException("The fits differ: " + ours.output() + peer.output());
    }
    return line
        + String.format(
            Locale.ROOT,
            " %.1f | %.0f | %.2f |",
            peer.seconds(),
            field(peer, 1),
            peer.seconds() / ours.seconds());
  }

  private static double field(CpuTime.Finished program, int index) {
    String last = program.output().strip().lines().reduce("", (before, line) -> line);
    return Double.parseDouble(last.split(" ", -1)[index]);
  }

  /** Three states and two inputs, with six decimals. */
  private static void write(Path file, int rows) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    double[] values = new double[5];
    StringBuilder line = new StringBuilder();
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("time,x1,x2,x3,u1,u2\n");
      for (int k = 0; k < rows; k++) {
        values[3] = random.nextGaussian();
        values[4] = random.nextGaussian();
        line.setLength(0);
        line.append(k / 10).append('.').append(k % 10);
        for (double value : values) {
          long millionths = Math.round(1e6 * Math.abs(value));
          line.append(value < 0 ? ",-" : ",").append(millionths / 1_000_000);
          int point = line.length();
          line.append(1_000_000 + millionths % 1_000_000).setCharAt(point, '.');
        }
        out.append(line.append('\n'));
        values[0] = 0.9 * values[0] + 0.3 * values[1] + 0.5 * random.nextGaussian();
        values[1] = 0.7 * values[1] + values[3] + 0.5 * random.nextGaussian();
        values[2] = 0.5 * values[2] + values[4] + 0.5 * random.nextGaussian();
      }
    }
  }

  /** The program that is measured: both passes of a fit, with all its checks. */
  public static final class Fit {
    private Fit() {}

    /** Fits a file, and prints A's first entry and the peak of the heap, garbage included. */
    public static void main(String[] arguments) {
      LogLayout layout =
          LogLayout.of(List.of("x1", "x2", "x3"), List.of("u1", "u2"))
              .withTime(Column.named("time"));
      Estimate estimate =
          Identification.withEstimatedNoise().fit(LogFiles.open(Path.of(arguments[0]), layout));
      estimate.warnings().forEach(System.out::println);
      long peak =
          ManagementFactory.getMemoryPoolMXBeans().stream()
              .filter(pool -> pool.getType() == MemoryType.HEAP)
              .mapToLong(pool -> pool.getPeakUsage().getUsed())
              .sum();
      System.out.println(estimate.a().get(0, 0) + " " + peak / (double) (1 << 20));
    }
  }
}
