package io.github.dualgain.solver.sdpa;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the sections that mixed-integer tools write as comments: a heading such as {@code
 * *INTEGER}, then indices. Skipping one would solve another problem than the file's.
 */
final class Extensions {
  private static final Pattern HEADING =
      Pattern.compile("(INT|INTEGERS?|BIN|BINARY|BINARIES|RANK[-_ ]?(?:1|ONE))\\b[\\s*:=]*(.*)");
  private static final Pattern INDICES = Pattern.compile("[{(]?\\d[\\d\\s,;*)}]*");

  private String heading = "";

  /** Why the file cannot be read, if this comment line lists indices under such a heading. */
  Optional<String> refusal(String comment) {
    String text = comment.replaceFirst("^[\\s*]+", "").strip().toUpperCase(Locale.ROOT);
    Matcher start = HEADING.matcher(text);
    if (start.matches() && (start.group(2).isEmpty() || isIndices(start.group(2)))) {
      heading = start.group(1);
      text = start.group(2);
    }
    if (heading.isEmpty() || !isIndices(text)) {
      return Optional.empty();
    }
    return Optional.of(
        "the *"
            + heading
            + " section asks for "
            + (heading.startsWith("RANK") ? "blocks of rank one" : "integer variables")
            + ", which are not supported. Use a solver made for them, such as SCIP-SDP, or delete the section to solve only the relaxation.");
  }

  /** Notes a line of data, which no such section holds. */
  void endSection() {
    heading = "";
  }

  private static boolean isIndices(String text) {
    return INDICES.matcher(text).matches();
  }
}
