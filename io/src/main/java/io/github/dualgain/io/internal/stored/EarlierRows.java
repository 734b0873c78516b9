package io.github.dualgain.io.internal.stored;

import io.github.dualgain.PlantSignals;
import java.io.IOException;
import java.io.RandomAccessFile;

/** What an experiment log holds already: its complete steps, its last run, and any cut line. */
public final class EarlierRows {
  /** Longer than any row that was written. The rest of such a line is not kept. */
  private static final int LONGEST_ROW = 1 << 16;

  private final int states;
  private final int cells;
  private final int decimation;
  private final StringBuilder line = new StringBuilder();
  private long steps;
  private long lastRun;
  private long run;
  private long rows;

  private EarlierRows(PlantSignals signals, int decimation) {
    states = signals.measuredNames().size();
    cells = 1 + states + signals.inputNames().size();
    this.decimation = decimation;
  }

  /** Reads from the file's position to its end. */
  public static EarlierRows read(RandomAccessFile file, PlantSignals signals, int decimation)
      throws IOException {
    EarlierRows earlier = new EarlierRows(signals, decimation);
    byte[] buffer = new byte[1 << 16];
    for (int count = file.read(buffer); count > 0; count = file.read(buffer)) {
      for (int i = 0; i < count; i++) {
        if (buffer[i] == '\n') {
          earlier.take(earlier.line.toString());
          earlier.line.setLength(0);
        } else if (earlier.line.length() < LONGEST_ROW) {
          earlier.line.append((char) buffer[i]);
        }
      }
    }
    if (earlier.endIsCut()) {
      earlier.take(earlier.line + earlier.closing().strip());
    }
    return earlier;
  }

  public long steps() {
    return steps;
  }

  public long lastRun() {
    return lastRun;
  }

  public boolean endIsCut() {
    return !line.isEmpty();
  }

  /** Ends a cut line so that its last cell, which may have lost digits, is no number. */
  public String closing() {
    long present = 1 + line.chars().filter(c -> c == ',').count();
    return "?" + ",".repeat((int) Math.max(0, cells - present)) + "\n";
  }

  /** A step is complete once the state that follows it is there. */
  private void take(String row) {
    String[] values = row.split(",", -1);
    double label = number(values[0]);
    boolean measured = values.length == cells && label >= 1 && label < 1e15;
    if (measured) {
      lastRun = Math.max(lastRun, (long) label);
    }
    for (int i = 1; measured && i <= states; i++) {
      measured = Double.isFinite(number(values[i]));
    }
    if (!measured || (long) label != run) {
      rows = 0;
      run = (long) label;
    }
    if (measured) {
      steps += rows > 0 && rows % decimation == 0 ? 1 : 0;
      rows++;
    }
  }

  private static double number(String cell) {
    try {
      return Double.parseDouble(cell);
    } catch (NumberFormatException notOne) {
      return Double.NaN;
    }
  }
}
