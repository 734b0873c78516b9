package io.github.dualgain.identification;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.internal.SampleTimes;
import io.github.dualgain.identification.internal.fit.StepLayout;
import java.util.ArrayList;
import java.util.List;

/** Logs one after another. It is flat, so that joining one at a time builds no deep chain. */
final class JoinedLog implements Log {
  private final List<Log> parts = new ArrayList<>();
  private final StepLayout layout;

  JoinedLog(List<? extends Log> logs) {
    if (logs.isEmpty()) {
      throw new BadInputException("There are no logs to join. Give at least one.");
    }
    layout = new StepLayout(logs.get(0).stateNames(), logs.get(0).inputNames(), 0, 1);
    for (Log log : logs) {
      layout.requireSameColumns(log);
      parts.addAll(log instanceof JoinedLog joined ? joined.parts : List.of(log));
    }
  }

  @Override
  public List<String> stateNames() {
    return layout.stateNames();
  }

  @Override
  public List<String> inputNames() {
    return layout.inputNames();
  }

  @Override
  public Summary replay(Sink sink) {
    SampleTimes times = new SampleTimes();
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      SourceNames sources = new SourceNames(sink);
      sources.startRun("");
      Summary summary = parts.get(i).replay(sources);
      times.add(sources.describe("log " + (i + 1)), summary.sampleTime());
      warnings.addAll(summary.warnings());
    }
    return new Summary(times.common(), warnings);
  }
}
