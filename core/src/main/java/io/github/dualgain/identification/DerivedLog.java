package io.github.dualgain.identification;

import java.util.List;
import java.util.function.Function;

/** A log that a function replays. */
record DerivedLog(List<String> stateNames, List<String> inputNames, Function<Sink, Summary> rows)
    implements Log {
  @Override
  public Summary replay(Sink sink) {
    return rows.apply(sink);
  }
}
