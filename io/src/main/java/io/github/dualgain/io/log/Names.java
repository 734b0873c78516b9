package io.github.dualgain.io.log;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Finds columns by name: exactly, or else whatever the case and spacing, or else without a unit.
 */
final class Names {
  private static final Pattern UNIT = Pattern.compile("(?<=.)[(\\[][^()\\[\\]]{0,40}[)\\]]$");

  private final List<String> exact;
  private final List<String> folded = new ArrayList<>();

  Names(List<String> header) {
    exact = header;
    header.forEach(name -> folded.add(fold(name)));
  }

  /** The positions, from 0, that match in the strictest way in which any does. */
  List<Integer> find(String name) {
    List<Integer> found = positions(exact, name);
    String wanted = fold(name);
    if (found.isEmpty() && !wanted.isEmpty()) {
      found = positions(folded, wanted);
    }
    if (found.isEmpty() && !wanted.isEmpty()) {
      found = positions(folded.stream().map(Names::withoutUnit).toList(), wanted);
    }
    return found;
  }

  /** How many of these names are here. */
  int count(List<String> names) {
    int count = 0;
    for (String name : names) {
      count += find(name).isEmpty() ? 0 : 1;
    }
    return count;
  }

  /** A name without case, spacing, underscores, quotes, or differences in how Unicode spells it. */
  static String fold(String name) {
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

  static String withoutUnit(String name) {
    return UNIT.matcher(name).replaceFirst("");
  }

  private static List<Integer> positions(List<String> names, String wanted) {
    List<Integer> found = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).equals(wanted)) {
        found.add(i);
      }
    }
    return found;
  }
}
