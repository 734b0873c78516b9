package io.github.dualgain.loops.planning.internal.run;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Log;
import io.github.dualgain.loops.identification.LoopData;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** The rows of a running experiment: the outputs, the inputs and the measured loads. */
public final class RecordedLog implements Log {
  private final LoopData first;
  private final int loops;
  private final int width;
  private final double[] meanLoads;
  private final BitSet runStarts = new BitSet();
  private double[] values;
  private int rows;

  /**
   * An empty log with the columns of the first log.
   *
   * @param expected so many rows need no more memory
   */
  public RecordedLog(LoopData first, int expected) {
    this.first = first;
    loops = first.loops();
    meanLoads = new double[first.loadNames().size()];
    Arrays.setAll(
        meanLoads,
        k ->
            first.runs().stream()
                .flatMapToDouble(run -> Arrays.stream(run.load(k)))
                .average()
                .orElse(0));
    width = 2 * loops + meanLoads.length;
    values = new double[width * (expected + 1)];
  }

  /** The next row does not follow from the last. */
  public void startRun() {
    runStarts.set(rows);
  }

  /**
   * Adds a row.
   *
   * @param measured the outputs, and then the loads if they were measured
   */
  public void add(double[] measured, double[] input) {
    if (values.length < (rows + 1) * width) {
      values = Arrays.copyOf(values, 2 * values.length);
    }
    int at = rows++ * width;
    System.arraycopy(measured, 0, values, at, loops);
    System.arraycopy(input, 0, values, at + loops, loops);
    boolean hasLoads = measured.length > loops;
    System.arraycopy(
        hasLoads ? measured : meanLoads,
        hasLoads ? loops : 0,
        values,
        at + 2 * loops,
        meanLoads.length);
  }

  public int rows() {
    return rows;
  }

  /** The outputs, a row for each row. */
  public Matrix outputs() {
    return Matrix.build(rows, loops, (t, i) -> values[t * width + i]);
  }

  /** The inputs of the first rows. */
  public Matrix inputs(int count) {
    return Matrix.build(count, loops, (t, j) -> values[t * width + loops + j]);
  }

  public LoopData data() {
    return LoopData.of(this, meanLoads.length);
  }

  @Override
  public List<String> stateNames() {
    return first.outputNames();
  }

  @Override
  public List<String> inputNames() {
    return Stream.concat(first.inputNames().stream(), first.loadNames().stream()).toList();
  }

  @Override
  public Summary replay(Sink sink) {
    for (int t = 0; t < rows; t++) {
      if (t == 0 || runStarts.get(t)) {
        sink.startRun("the experiment");
      }
      sink.row(
          Arrays.copyOfRange(values, t * width, t * width + loops),
          Arrays.copyOfRange(values, t * width + loops, (t + 1) * width),
          t + 1L);
    }
    return new Summary(first.sampleTime(), List.of());
  }
}
