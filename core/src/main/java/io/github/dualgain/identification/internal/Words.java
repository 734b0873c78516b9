package io.github.dualgain.identification.internal;

import java.util.List;
import java.util.Locale;

/** Numbers, names and lists as messages spell them. */
public final class Words {
  private static final int LONGEST_QUOTE = 60;

  private Words() {}

  /** Such as "1 row" or "1,200 rows". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** A user's text in quotes, shortened, and with no control characters. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints()
        .limit(LONGEST_QUOTE)
        .forEach(c -> quoted.appendCodePoint(Character.isISOControl(c) ? '?' : c));
    boolean shortened = text.codePointCount(0, text.length()) > LONGEST_QUOTE;
    return quoted.append(shortened ? "...\"" : "\"").toString();
  }

  /** Such as "a, b and c", with at most eight items spelled out. */
  public static String list(List<String> items) {
    return list(items, 8);
  }

  /** Such as "a, b and 3 more". */
  public static String list(List<String> items, int most) {
    int size = items.size();
    if (size > most) {
      return String.join(", ", items.subList(0, most)) + " and " + (size - most) + " more";
    }
    return size < 2
        ? String.join("", items)
        : String.join(", ", items.subList(0, size - 1)) + " and " + items.get(size - 1);
  }

  /** A message that starts with its source, or with a capital where there is none. */
  public static String about(String source, String message) {
    return source.isEmpty()
        ? Character.toUpperCase(message.charAt(0)) + message.substring(1)
        : source + ": " + message;
  }
}
