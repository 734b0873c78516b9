package io.github.dualgain.io.internal.stored;

import io.github.dualgain.Matrix;
import io.github.dualgain.PlantSignals;
import io.github.dualgain.identification.Log;
import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.loops.identification.LoopData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import us.hebi.matlab.mat.types.Sink;

/** The rows of a loop's first logs, as a plan holds them: each run as a list of its columns. */
final class StoredRows implements Log {
  private final Field stored;
  private final PlantSignals signals;

  private StoredRows(Field stored, PlantSignals signals) {
    this.stored = stored;
    this.signals = signals;
  }

  static JsonObject tree(LoopData data) {
    List<JsonObject> runs = new ArrayList<>();
    for (LoopData.Run run : data.runs()) {
      List<double[]> columns = new ArrayList<>();
      IntStream.range(0, data.loops()).mapToObj(run::output).forEach(columns::add);
      IntStream.range(0, data.loops()).mapToObj(run::input).forEach(columns::add);
      IntStream.range(0, data.loadNames().size()).mapToObj(run::load).forEach(columns::add);
      runs.add(
          JsonObject.of("source", run.source())
              .with("firstLine", run.firstLine())
              .with("columns", columns));
    }
    return JsonObject.of("loads", data.loadNames())
        .with("warnings", data.warnings())
        .with("runs", runs);
  }

  static LoopData read(Field stored, PlantSignals signals) {
    return LoopData.of(new StoredRows(stored, signals), stored.get("loads").texts().size());
  }

  /** How many values the tree has, at most. */
  static long size(LoopData data) {
    return (2L * data.loops() + data.loadNames().size() + 4) * data.runs().size()
        + (2L * data.loops() + data.loadNames().size()) * data.rows();
  }

  @Override
  public List<String> stateNames() {
    return signals.measuredNames();
  }

  @Override
  public List<String> inputNames() {
    return Stream.concat(signals.inputNames().stream(), stored.get("loads").texts().stream())
        .toList();
  }

  @Override
  public Summary replay(Sink sink) {
    int loops = stateNames().size();
    int width = loops + inputNames().size();
    for (Field run : stored.get("runs").items()) {
      Matrix columns = run.get("columns").matrix();
      if (columns.rows() != width) {
        throw run.get("columns").expected(Words.count(width, "column"));
      }
      long line = run.get("firstLine").count();
      sink.startRun(run.get("source").text());
      for (double[] row : columns.transpose().toArray()) {
        sink.row(Arrays.copyOf(row, loops), Arrays.copyOfRange(row, loops, width), line++);
      }
    }
    return new Summary(signals.sampleTime(), stored.get("warnings").texts());
  }
}
