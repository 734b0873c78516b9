package io.github.dualgain.identification.internal.fit;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.Log;
import io.github.dualgain.identification.internal.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Passes rows on, and refuses a source that starts with the whole of another: the same log saved
 * again, or one that has grown since it was fitted. Rows that count twice would shrink the region
 * with no new evidence.
 *
 * <p>A source is a file, or a run with no name. Its fingerprint is a hash of its numbers without
 * the last row, which may have been cut. Stored estimates depend on that hash never changing.
 */
public final class Fingerprints implements Log.Sink {
  /** An estimate keeps this many, so that its size stays bounded. */
  private static final int MOST_KEPT = 100;

  /** Two real logs may agree in which the state changes less often than this. */
  private static final int FEWEST_CHANGES = 8;

  private final Log.Sink sink;
  private final long[] known;
  private final List<Long> taken = new ArrayList<>();
  private String source = "";
  private long hash;
  private long hashBeforeLast;
  private long stateHash;
  private long rows;
  private long changes;
  private int matches;
  private long firstMatch;

  /** Takes the fingerprints to look for: none, or all, with those of the sources to come. */
  public Fingerprints(Log.Sink sink, List<Long> known) {
    this.sink = sink;
    this.known = known.stream().mapToLong(Long::longValue).sorted().toArray();
  }

  /** The latest, as many as an estimate keeps. */
  public static List<Long> kept(List<Long> all) {
    return List.copyOf(all.subList(Math.max(0, all.size() - MOST_KEPT), all.size()));
  }

  @Override
  public void startRun(String name) {
    if (name.isEmpty() || !name.equals(source)) {
      endSource();
      source = name;
    }
    sink.startRun(name);
  }

  @Override
  public void row(double[] state, double[] input, long line) {
    long latest = mix(0, state);
    changes += rows++ > 0 && latest != stateHash ? 1 : 0;
    stateHash = latest;
    hashBeforeLast = hash;
    hash = mix(mix(hash, latest), input);
    int at = Arrays.binarySearch(known, hash);
    if (at >= 0) {
      boolean twice =
          (at > 0 && known[at - 1] == hash) || (at + 1 < known.length && known[at + 1] == hash);
      firstMatch = matches == 0 ? rows : firstMatch;
      matches += twice ? 2 : 1;
    }
    sink.row(state, input, line);
  }

  /** Ends the last source, and gives the fingerprints of all. */
  public List<Long> finish() {
    endSource();
    return taken;
  }

  private void endSource() {
    boolean hasOne = changes >= FEWEST_CHANGES;
    if (matches > (hasOne ? 1 : 0)) {
      throw new BadInputException(
          Words.about(
              source,
              "the first "
                  + Words.count(firstMatch + 1, "row")
                  + " repeat another log, or one that the model was already fitted to, and counting them twice would make the guarantee false."
                  + " Give only the rows that are new."));
    }
    if (hasOne) {
      taken.add(hashBeforeLast);
    }
    hash = 0;
    rows = 0;
    changes = 0;
    matches = 0;
  }

  private static long mix(long start, double[] values) {
    long mixed = start;
    for (double value : values) {
      // Adding zero turns −0 into 0, as some programs do when they save.
      mixed = mix(mixed, Double.doubleToLongBits(value + 0.0));
    }
    return mixed;
  }

  private static long mix(long start, long bits) {
    long product = (start + bits + 1) * 0x9E3779B97F4A7C15L;
    return product ^ (product >>> 32);
  }
}
