package io.github.dualgain.io.internal.export;

import io.github.dualgain.Matrix;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Spells values in C, in ASCII. No name can end a string or a comment. */
final class CText {
  private CText() {}

  /** The lines of a matrix's initialiser. */
  static String rows(Matrix matrix) {
    return Arrays.stream(matrix.toArray())
        .map(row -> "  " + numbers(row))
        .collect(Collectors.joining(",\n"));
  }

  /** A paragraph for the opening comment, if there is anything to say. */
  static String caveats(List<String> caveats) {
    return caveats.isEmpty()
        ? ""
        : "\n *\n * Caveats, from checks that the data did not pass:\n" + comment(caveats);
  }

  /** The same for warnings. */
  static String warnings(List<String> warnings) {
    return warnings.isEmpty() ? "" : "\n *\n * Warnings:\n" + comment(warnings);
  }

  static String numbers(double[] values) {
    return Arrays.stream(values)
        .mapToObj(value -> Double.toString(value).replace("Infinity", "DBL_MAX"))
        .collect(Collectors.joining(", ", "{", "}"));
  }

  static String strings(List<String> names) {
    return names.stream().map(CText::literal).collect(Collectors.joining(", ", "{", "}"));
  }

  /** Octal escapes have a fixed length. A question mark could start a trigraph. */
  private static String literal(String name) {
    StringBuilder literal = new StringBuilder("\"");
    for (byte b : name.getBytes(StandardCharsets.UTF_8)) {
      boolean plain = b >= ' ' && b <= '~' && "\"\\?*".indexOf(b) < 0;
      literal.append(
          plain ? Character.toString(b) : String.format(Locale.ROOT, "\\%03o", b & 0xFF));
    }
    return literal.append('"').toString();
  }

  static String comment(List<String> lines) {
    return lines.stream()
        .map(line -> " *   " + line.replaceAll("[^ -~]|[*?\\\\]", "_"))
        .collect(Collectors.joining("\n"));
  }
}
