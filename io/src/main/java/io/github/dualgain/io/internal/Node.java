package io.github.dualgain.io.internal;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.identification.internal.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A value in a YAML or JSON document. A scalar keeps its text, and its key decides what that means.
 *
 * @param kind which of the next three it uses
 * @param text a scalar as it was written
 * @param items a list's values
 * @param fields a map's values, in order
 * @param source the file or option that it came from
 * @param line where it starts, from 1; 0 if the source has no lines
 */
public record Node(
    Kind kind, String text, List<Node> items, Map<String, Node> fields, String source, int line) {
  /** The deepest that lists and maps may nest. */
  static final int MOST_DEPTH = 20;

  /** The most values in a document, with its aliases written out. */
  public static final int MOST_VALUES = 2_000_000;

  /** The forms of a value. */
  public enum Kind {
    /** No value. */
    NULL,
    /** A scalar with no quotes. */
    PLAIN,
    /** A scalar in quotes. */
    QUOTED,
    /** A list. */
    LIST,
    /** A map. */
    MAP
  }

  /** A scalar, or no value. */
  public static Node scalar(Kind kind, String text, String source, int line) {
    return new Node(kind, text, List.of(), Map.of(), source, line);
  }

  static Node list(List<Node> items, String source, int line) {
    return new Node(Kind.LIST, "", items, Map.of(), source, line);
  }

  /** A map. */
  public static Node map(Map<String, Node> fields, String source, int line) {
    return new Node(Kind.MAP, "", List.of(), fields, source, line);
  }

  /**
   * A tree of maps, lists, matrices, arrays of doubles, numbers, booleans, text and optionals. What
   * is empty or not finite becomes null.
   */
  public static Node of(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<String, Node> fields = new LinkedHashMap<>();
      map.forEach((key, item) -> fields.put(String.valueOf(key), of(item)));
      return map(fields, "", 0);
    } else if (value instanceof Iterable<?> values) {
      List<Node> items = new ArrayList<>();
      values.forEach(item -> items.add(of(item)));
      return list(items, "", 0);
    } else if (value instanceof Matrix matrix) {
      return of(Arrays.asList(matrix.toArray()));
    } else if (value instanceof double[] numbers) {
      return of(Arrays.stream(numbers).boxed().toList());
    } else if (value instanceof Optional<?> optional) {
      return of(optional.orElse(null));
    } else if (value instanceof OptionalDouble optional) {
      return of(optional.orElse(Double.NaN));
    } else if (value instanceof OptionalInt optional) {
      return of(optional.isPresent() ? optional.getAsInt() : null);
    } else if (value == null || (value instanceof Number x && !Double.isFinite(x.doubleValue()))) {
      return scalar(Kind.NULL, "null", "", 0);
    }
    boolean plain = value instanceof Number || value instanceof Boolean;
    return scalar(plain ? Kind.PLAIN : Kind.QUOTED, value.toString(), "", 0);
  }

  /** Whether it is text, a number or a boolean. */
  public boolean isScalar() {
    return kind == Kind.PLAIN || kind == Kind.QUOTED;
  }

  /** An error that starts with the place of this value. */
  public BadInputException fault(String message) {
    return fault(source, line, message);
  }

  static BadInputException fault(String source, int line, String message) {
    return new BadInputException(source + (line > 0 ? ", line " + line : "") + ": " + message);
  }

  /** Adds a value to a map under construction, at the line of its key. */
  static void put(Map<String, Node> fields, String key, int line, Node value) {
    Node placed = new Node(value.kind, value.text, value.items, value.fields, value.source, line);
    Node earlier = fields.put(key, placed);
    if (earlier != null) {
      throw placed.fault(
          "the key "
              + Words.quote(key)
              + " is given twice"
              + (earlier.line == line ? "" : ", first on line " + earlier.line)
              + ". Keep one.");
    }
  }

  /** Refuses a document that has grown past the limits. */
  static void requireLimits(int depth, long values, String source, int line) {
    if (depth > MOST_DEPTH || values > MOST_VALUES) {
      throw fault(
          source,
          line,
          (depth > MOST_DEPTH
                  ? "lists and maps nest deeper than the limit of " + MOST_DEPTH
                  : "there are more than the limit of " + Words.count(MOST_VALUES, "value"))
              + ". Check that it is the right file.");
    }
  }
}
