package io.github.dualgain.benchmarks;

import io.github.dualgain.solver.ipm.internal.kernel.Cholesky;
import io.github.dualgain.solver.ipm.internal.kernel.Dense;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;

/** How far the native solver's kernels are from the processor's peak, beside EJML and OpenBLAS. */
public final class KernelsBenchmark {
  private static final List<Integer> SIZES = List.of(100, 30, 180, 700);

  private static final int TURNS = 4;

  /** For each kernel and size, the highest rates so far: ours, EJML's and OpenBLAS's. */
  private final Map<String, double[]> rates = new LinkedHashMap<>();

  private Iterator<Double> fromC = Collections.emptyIterator();

  private KernelsBenchmark() {}

  /** Prints the table. It needs a C compiler and OpenBLAS. */
  public static void main(String[] arguments) throws IOException {
    KernelsBenchmark benchmark = new KernelsBenchmark();
    double peak = 0;
    for (int turn = 0; turn < TURNS; turn++) {
      benchmark.fromC = ratesFromC().iterator();
      peak = Math.max(peak, benchmark.fromC.next());
      SIZES.forEach(benchmark::measure);
    }
    System.out.printf(Locale.ROOT, "GFLOP/s on one core, whose peak is %.0f.%n%n", peak);
    System.out.println("| kernel | size | native | of peak | EJML | OpenBLAS |");
    System.out.println("| --- | ---: | ---: | ---: | ---: | ---: |");
    for (Map.Entry<String, double[]> row : benchmark.rates.entrySet()) {
      double[] best = row.getValue();
      System.out.printf(
          Locale.ROOT,
          "| %s | %.0f | %.0f%% | %.0f | %.0f |%n",
          row.getKey(),
          best[0],
          100 * best[0] / peak,
          best[1],
          best[2]);
    }
  }

  private void measure(int size) {
    double[][] a = new double[size][size];
    for (int i = 0; i < size; i++) {
      Arrays.fill(a[i], 0.5);
      a[i][i] = size;
    }
    double[][] b = new double[size][size];
    Cholesky cholesky = new Cholesky(size);
    DMatrixRMaj matrix = new DMatrixRMaj(a);
    DMatrixRMaj result = matrix.createLike();
    var solver = LinearSolverFactory_DDRM.chol(size);
    row(
        "product",
        size,
        2,
        () -> Dense.multiply(a, a, b),
        () -> CommonOps_DDRM.mult(matrix, matrix, result));
    row(
        "Cholesky",
        size,
        1.0 / 3,
        () -> cholesky.factorShifted(a, 0, a[0]),
        () -> solver.setA(matrix.copy()));
    Runnable substitute =
        () -> {
          Dense.copy(a, b);
          cholesky.solve(b);
        };
    row("triangular solves", size, 2, substitute, () -> solver.solve(matrix, result));
  }

  private void row(String kernel, int size, double flopsPerCube, Runnable ours, Runnable ejml) {
    double flops = flopsPerCube * size * size * size;
    double[] now = {rate(flops, ours), rate(flops, ejml), fromC.next()};
    double[] best = rates.computeIfAbsent(kernel + " | " + size, key -> now);
    Arrays.setAll(best, k -> Math.max(best[k], now[k]));
  }

  private static double rate(double flops, Runnable kernel) {
    int repeats = 1 + (int) (1e7 / flops);
    Runnable batch =
        () -> {
          for (int repeat = 0; repeat < repeats; repeat++) {
            kernel.run();
          }
        };
    return flops * repeats / CpuTime.best(0.15, batch) / 1e9;
  }

  private static List<Double> ratesFromC() throws IOException {
    Path folder = Files.createTempDirectory("dualgain-peak");
    try (InputStream source = KernelsBenchmark.class.getResourceAsStream("peak.c")) {
      Files.copy(source, folder.resolve("peak.c"));
      String compile = "cc -O2 -march=native -ffp-contract=fast -o peak peak.c -l:libopenblas.so.0";
      String complaints = CpuTime.ofProgram(folder, List.of(compile.split(" ", -1))).output();
      if (!Files.exists(folder.resolve("peak"))) {
        throw new IllegalStateException(
            "This needs a C compiler and OpenBLAS. On Debian: apt install gcc libopenblas0-pthread\n"
                + complaints);
      }
      List<String> command = new ArrayList<>(List.of("./peak"));
      SIZES.forEach(size -> command.add(size.toString()));
      return CpuTime.ofProgram(folder, command)
          .output()
          .strip()
          .lines()
          .map(Double::valueOf)
          .toList();
    } finally {
      Files.deleteIfExists(folder.resolve("peak.c"));
      Files.deleteIfExists(folder.resolve("peak"));
      Files.delete(folder);
    }
  }
}
