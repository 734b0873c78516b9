package io.github.dualgain.io.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Finds the word that a user meant. */
public final class Spelling {
  private static final int LONGEST_WORD = 40;

  private Spelling() {}

  /** The known word that takes the fewest edits; one that starts alike is preferred. */
  public static String nearest(String word, Collection<String> known) {
    String typed = fold(word.substring(0, Math.min(word.length(), LONGEST_WORD)));
    return known.stream()
        .min(Comparator.comparingDouble(other -> cost(typed, fold(other))))
        .orElseThrow();
  }

  private static String fold(String word) {
    return word.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "").replace(" ", "");
  }

  private static double cost(String typed, String known) {
    boolean part =
        Math.min(typed.length(), known.length()) > 2
            && (typed.contains(known) || known.contains(typed));
    return distance(typed, known) / (Math.max(typed.length(), known.length()) * (part ? 2.0 : 1));
  }

  /** Insertions, deletions, changes and swaps of neighbours. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int change = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(change, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], 1 + edits[i - 2][j - 2]);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
