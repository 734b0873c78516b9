package io.github.dualgain.identification.internal.diagnostics;

import io.github.dualgain.identification.Log;
import io.github.dualgain.identification.internal.Words;
import java.util.Arrays;
import java.util.Optional;

/**
 * Notes where a file's first rows come again within it, as after pasting them twice. That is only a
 * warning, since repeated trials with a coarse sensor can agree that far.
 */
public final class RepeatedRows implements Log.Sink {
  private static final int ROWS = 16;

  private final double[][] opening = new double[ROWS][];
  private String source = "";
  private int kept;
  private int changes;
  private int matched;
  private long matchedFrom;
  private Optional<String> warning = Optional.empty();

  public Optional<String> warning() {
    return warning;
  }

  @Override
  public void startRun(String name) {
    if (!name.equals(source)) {
      source = name;
      kept = 0;
      changes = 0;
      matched = 0;
    }
  }

  @Override
  public void row(double[] state, double[] input, long line) {
    if (kept < ROWS) {
      changes += kept > 0 && !Arrays.equals(state, opening[kept - 1]) ? 1 : 0;
      opening[kept++] = state.clone();
    } else if (warning.isEmpty() && 2 * changes > ROWS) {
      compare(state, line);
    }
  }

  private void compare(double[] state, long line) {
    if (!Arrays.equals(state, opening[matched])) {
      matched = Arrays.equals(state, opening[0]) ? 1 : 0;
    } else {
      matched++;
    }
    matchedFrom = matched == 1 ? line : matchedFrom;
    if (matched == ROWS) {
      matched = 0;
      warning =
          Optional.of(
              Words.about(
                  source,
                  "the first rows come again from line "
                      + matchedFrom
                      + " on. If they are a copy, remove it: data that counts twice makes the guarantee false."));
    }
  }
}
