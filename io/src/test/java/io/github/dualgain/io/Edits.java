package io.github.dualgain.io;

import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.Json;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.JsonReader;
import io.github.dualgain.io.internal.Node;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** Edits JSON as a user's script would. A place is spelled like {@code gain.0.1}. */
record Edits(Object tree) {
  /** In place of a new value, removes the key. */
  static final Object REMOVED = new Object();

  private static final List<String> SPLICES =
      List.of(
          "[",
          "]",
          "{",
          "}",
          ",",
          ":",
          "\"",
          "-",
          "\n",
          " ",
          "\t",
          "0",
          "9",
          "e308",
          "e-320",
          ".",
          "null",
          "NaN",
          ".inf",
          "true",
          "[]",
          "{}",
          "&a ",
          "*a",
          "#",
          "\\",
          "\0",
          "999999999999",
          "? ",
          "!!",
          "|",
          "%");

  static Edits of(Path file) {
    return new Edits(plain(JsonReader.read(Cases.read(file), "")));
  }

  static Edits of(JsonObject tree) {
    return new Edits(plain(Node.of(tree)));
  }

  /** One to three cuts, splices or repeats at random places. */
  static String mangled(String text, SplittableRandom random) {
    StringBuilder out = new StringBuilder(text);
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      int at = random.nextInt(out.length());
      int end = Math.min(out.length() - 1, at + random.nextInt(12));
      switch (random.nextInt(4)) {
        case 0 -> out.delete(at, end);
        case 1 -> out.insert(at, out.substring(at, end));
        case 2 -> out.replace(at, end, SPLICES.get(random.nextInt(SPLICES.size())));
        default -> out.insert(at, SPLICES.get(random.nextInt(SPLICES.size())));
      }
    }
    return out.toString();
  }

  Object get(String place) {
    Object value = tree;
    for (String step : place.split("\\.")) {
      value =
          value instanceof List<?> list
              ? list.get(Integer.parseInt(step))
              : ((Map<?, ?>) value).get(step);
    }
    return value;
  }

  Edits set(String place, Object value) {
    return new Edits(changed(tree, List.of(place.split("\\.")), old -> value));
  }

  Edits scale(String place, double factor) {
    return set(place, factor * (Double) get(place));
  }

  Path write(Path file) {
    return Cases.write(file, Json.text(tree));
  }

  /** Every place, those of lists and maps included. */
  List<String> places() {
    List<String> places = new ArrayList<>();
    collect(tree, "", places);
    return places;
  }

  private static void collect(Object value, String prefix, List<String> places) {
    Map<Object, Object> children = new LinkedHashMap<>();
    if (value instanceof Map<?, ?> map) {
      children.putAll(map);
    } else if (value instanceof List<?> list) {
      list.forEach(item -> children.put(children.size(), item));
    }
    children.forEach(
        (key, child) -> {
          places.add(prefix + key);
          collect(child, prefix + key + ".", places);
        });
  }

  private static Object changed(Object value, List<String> steps, UnaryOperator<Object> change) {
    if (steps.isEmpty()) {
      return change.apply(value);
    }
    List<String> rest = steps.subList(1, steps.size());
    if (value instanceof List<?> list) {
      List<Object> copy = new ArrayList<>(list);
      int index = Integer.parseInt(steps.get(0));
      copy.set(index, changed(copy.get(index), rest, change));
      copy.remove(REMOVED);
      return copy;
    }
    Map<Object, Object> copy = new LinkedHashMap<>((Map<?, ?>) value);
    copy.put(steps.get(0), changed(copy.get(steps.get(0)), rest, change));
    copy.values().remove(REMOVED);
    return copy;
  }

  static Object plain(Node node) {
    Map<String, Object> fields = new LinkedHashMap<>();
    node.fields().forEach((key, value) -> fields.put(key, plain(value)));
    return switch (node.kind()) {
      case NULL -> null;
      case QUOTED -> node.text();
      case PLAIN ->
          node.text().matches("true|false")
              ? (Object) Boolean.valueOf(node.text())
              : Field.root(node).isNumber() ? Double.valueOf(node.text()) : node.text();
      case LIST -> node.items().stream().map(Edits::plain).toList();
      case MAP -> fields;
    };
  }
}
