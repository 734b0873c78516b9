package io.github.dualgain.io.log.internal.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Finds columns by name: exactly, or else whatever the case and spacing, or else without a unit, or
 * else by the end of a path such as {@code /state/pos}.
 */
public final class ColumnNames {
  private static final Pattern UNIT = Pattern.compile("(?<=.)[(\\[][^()\\[\\]]{0,40}[)\\]]$");

  private final Map<String, List<Integer>> exact = new HashMap<>();
  private final Map<String, List<Integer>> folded = new HashMap<>();
  private final Map<String, List<Integer>> bare = new HashMap<>();
  private final Map<String, List<Integer>> ends = new HashMap<>();

  public ColumnNames(List<String> header) {
    for (int i = 0; i < header.size(); i++) {
      String plain = fold(header.get(i));
      note(exact, header.get(i), i);
      note(folded, plain, i);
      note(bare, withoutUnit(plain), i);
      String path = withoutUnit(plain);
      note(ends, path.substring(Math.max(path.lastIndexOf('.'), path.lastIndexOf('/')) + 1), i);
    }
  }

  /** The positions, from 0, that match in the strictest way in which any does. */
  public List<Integer> find(String name) {
    String plain = fold(name);
    return exact.getOrDefault(
        name,
        folded.getOrDefault(plain, bare.getOrDefault(plain, ends.getOrDefault(plain, List.of()))));
  }

  /** How many of these names are here. */
  public int count(List<String> names) {
    int count = 0;
    for (String name : names) {
      count += find(name).isEmpty() ? 0 : 1;
    }
    return count;
  }

  /** A name without case, spacing, underscores, quotes, or differences in how Unicode spells it. */
  public static String fold(String name) {
    boolean ascii = true;
    for (int i = 0; i < name.length(); i++) {
      ascii &= name.charAt(i) < 0x80;
    }
    String normal = ascii ? name : Normalizer.normalize(name, Normalizer.Form.NFKC);
    StringBuilder folded = new StringBuilder();
    for (int i = 0; i < normal.length(); i++) {
      char c = normal.charAt(i);
      if (c > ' ' && c != '_' && c != '"' && Character.getType(c) != Character.FORMAT) {
        folded.append(c);
      }
    }
    return folded.toString().toLowerCase(Locale.ROOT);
  }

  public static String withoutUnit(String name) {
    return name.endsWith(")") || name.endsWith("]") ? UNIT.matcher(name).replaceFirst("") : name;
  }

  private static void note(Map<String, List<Integer>> positions, String name, int position) {
    if (!name.isEmpty()) {
      positions.computeIfAbsent(name, key -> new ArrayList<>()).add(position);
    }
  }
}
