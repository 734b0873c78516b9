package io.github.dualgain.identification.internal;

import java.util.ArrayList;
import java.util.List;

/** The places of one kind of fault, for a message: the first few ranges, and a count of all. */
public final class Lines {
  private static final int MOST_RANGES = 10;

  private final long[] first = new long[MOST_RANGES];
  private final long[] last = new long[MOST_RANGES];
  private int ranges;
  private long count;
  private long unlisted;

  /** Starts with no places. */
  public Lines() {}

  /** Notes a place. Places come in rising order. */
  public void add(long line) {
    count++;
    if (ranges > 0 && line == last[ranges - 1] + 1) {
      last[ranges - 1] = line;
    } else if (ranges < MOST_RANGES) {
      first[ranges] = line;
      last[ranges++] = line;
    } else {
      unlisted++;
    }
  }

  /** How many places there are. */
  public long count() {
    return count;
  }

  /** Such as "lines 4, 9 to 12 and 80", for the noun "line". */
  public String describe(String noun) {
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < ranges; i++) {
      if (last[i] - first[i] > 1) {
        parts.add(first[i] + " to " + last[i]);
      } else {
        for (long line = first[i]; line <= last[i]; line++) {
          parts.add(Long.toString(line));
        }
      }
    }
    if (unlisted > 0) {
      parts.add(unlisted + " more");
    }
    return noun + (count == 1 ? " " : "s ") + Words.list(parts, parts.size());
  }
}
