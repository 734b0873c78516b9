package io.github.dualgain.benchmarks;

import io.github.dualgain.identification.Identification;
import io.github.dualgain.identification.Log;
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
      if sys.argv[2] == "fit":
          result = numpy.linalg.lstsq(rows[:-1, 1:], rows[1:, 1:4], rcond=None)[0][0, 0]
      else:
          result = rows[:, 1].mean()
      print("%.15f" % result, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)
      """;

  private static final int TURNS = 3;

  private ReadingBenchmark() {}

  /** Prints the table. Arguments, if any, are the numbers of rows. */
  public static void main(String[] arguments) throws IOException {
    System.out.println(
        "| rows | file, MB | job | DualGain, s | peak heap, MiB | NumPy, s | NumPy's memory, MiB | NumPy / DualGain |");
    System.out.println("| ---: | ---: | --- | ---: | ---: | ---: | ---: | ---: |");
    for (String rows : arguments.length > 0 ? List.of(arguments) : List.of("1000000", "10000000")) {
      Path file = Files.createTempFile("dualgain-reading", ".csv");
      try {
        write(file, Integer.parseInt(rows));
        measure(file, Integer.parseInt(rows), "read");
        measure(file, Integer.parseInt(rows), "fit");
      } finally {
        Files.delete(file);
      }
    }
  }

  private static void measure(Path file, int rows, String job) throws IOException {
    List<String> java =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx128m",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            Job.class.getName(),
            file.toString(),
            job);
    List<String> python = List.of("python3", "-c", NUMPY, file.toString(), job);
    CpuTime.Finished ours = CpuTime.ofProgram(Path.of("."), java);
    CpuTime.Finished peer = CpuTime.ofProgram(Path.of("."), python);
    if (!peer.output().strip().matches("[-\\d.e]+ [\\d.]+")
        || Math.abs(field(ours, 0) - field(peer, 0)) > 1e-9) {
      throw new IllegalStateException(
          "This needs python3 with NumPy, and the same result from both: "
              + ours.output()
              + "\n"
              + peer.output());
    }
    double own = ours.seconds();
    double other = peer.seconds();
    for (int turn = 1; turn < TURNS; turn++) {
      own = Math.min(own, CpuTime.ofProgram(Path.of("."), java).seconds());
      other = Math.min(other, CpuTime.ofProgram(Path.of("."), python).seconds());
    }
    System.out.printf(
        Locale.ROOT,
        "| %,d | %.0f | %s | %.1f | %.0f | %.1f | %.0f | %.2f |%n",
        rows,
        Files.size(file) / 1e6,
        job,
        own,
        field(ours, 1),
        other,
        field(peer, 1),
        other / own);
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

  /** The program that is measured. */
  public static final class Job implements Log.Sink {
    private double sum;
    private long rows;

    private Job() {}

    /**
     * Reads a file once and prints its first state's mean, or fits it with all checks and prints
     * A's first entry. Then it prints the peak of the heap, garbage included.
     */
    public static void main(String[] arguments) {
      LogLayout layout =
          LogLayout.of(List.of("x1", "x2", "x3"), List.of("u1", "u2"))
              .withTime(Column.named("time"));
      Log log = LogFiles.open(Path.of(arguments[0]), layout);
      double result =
          arguments[1].equals("fit")
              ? Identification.withEstimatedNoise().fit(log).a().get(0, 0)
              : new Job().mean(log);
      long peak =
          ManagementFactory.getMemoryPoolMXBeans().stream()
              .filter(pool -> pool.getType() == MemoryType.HEAP)
              .mapToLong(pool -> pool.getPeakUsage().getUsed())
              .sum();
      System.out.println(result + " " + peak / (double) (1 << 20));
    }

    private double mean(Log log) {
      log.replay(this);
      return sum / (double) rows;
    }

    @Override
    public void row(double[] state, double[] input, long line) {
      sum += state[0];
      rows++;
    }
  }
}
