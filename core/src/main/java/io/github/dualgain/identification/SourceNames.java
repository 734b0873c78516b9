package io.github.dualgain.identification;

import io.github.dualgain.identification.internal.Words;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Passes rows on, and notes where they came from. */
final class SourceNames implements Log.Sink {
  private final Log.Sink sink;
  private final Set<String> names = new LinkedHashSet<>();

  SourceNames(Log.Sink sink) {
    this.sink = sink;
  }

  @Override
  public void startRun(String source) {
    if (!source.isEmpty()) {
      names.add(source);
    }
    sink.startRun(source);
  }

  @Override
  public void row(double[] state, double[] input, long line) {
    sink.row(state, input, line);
  }

  String describe(String ifUnnamed) {
    return names.isEmpty() ? ifUnnamed : Words.list(List.copyOf(names), 3);
  }

  @Override
  public void clock(double seconds) {
    sink.clock(seconds);
  }
}
