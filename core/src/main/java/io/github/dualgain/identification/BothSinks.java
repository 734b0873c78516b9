package io.github.dualgain.identification;

/** Hands each row to two sinks. */
record BothSinks(Log.Sink first, Log.Sink second) implements Log.Sink {
  @Override
  public void startRun(String source) {
    first.startRun(source);
    second.startRun(source);
  }

  @Override
  public void row(double[] state, double[] input, long line) {
    first.row(state, input, line);
    second.row(state, input, line);
  }
}
