package io.github.dualgain.io.log.internal.runs;

import io.github.dualgain.identification.Log;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** Pairs each state with the inputs that stand some rows further down in its run. */
final class InputShift implements Log.Sink {

  private final Log.Sink sink;
  private final int rows;
  private final double[] unknown;
  private final Deque<double[]> waiting = new ArrayDeque<>();
  private final Deque<Double> times = new ArrayDeque<>();
  private final Deque<Long> lines = new ArrayDeque<>();

  InputShift(Log.Sink sink, int rows, int inputs) {
    this.sink = sink;
    this.rows = rows;
    unknown = new double[inputs];
    Arrays.fill(unknown, Double.NaN);
  }

  @Override
  public void startRun(String source) {
    endRun();
    sink.startRun(source);
  }

  @Override
  public void clock(double seconds) {
    times.add(seconds);
  }

  @Override
  public void row(double[] state, double[] input, long line) {
    waiting.add(state.clone());
    lines.add(line);
    if (waiting.size() > rows) {
      release(input);
    }
  }

  /** Hands on the last states, whose inputs the run does not hold. */
  void endRun() {
    while (!waiting.isEmpty()) {
      release(unknown);
    }
  }

  private void release(double[] input) {
    sink.clock(times.remove());
    sink.row(waiting.remove(), input, lines.remove());
  }
}
