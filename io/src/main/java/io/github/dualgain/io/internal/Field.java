package io.github.dualgain.io.internal;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.identification.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * A value under its key, such as {@code exploration.Q}, read as the type that the key needs. Every
 * error names the file, the line and the key.
 */
public record Field(Node node, String key) {
  /** As in Python or MATLAB, and unlike in YAML 1.1, {@code 1e-3} is a number. */
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?+(\\d[\\d_]*+\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");

  public static Field root(Node node) {
    return new Field(node, "");
  }

  public boolean isPresent() {
    return node.kind() != Node.Kind.NULL;
  }

  public boolean isList() {
    return node.kind() == Node.Kind.LIST;
  }

  /** Whether it is a list of lists. */
  public boolean isNested() {
    return node.items().stream().anyMatch(item -> item.kind() == Node.Kind.LIST);
  }

  /** The value of a key in this map. A missing key has no value, as has any key of no map. */
  public Field get(String name) {
    if (isPresent() && node.kind() != Node.Kind.MAP) {
      throw expected("keys with values, such as {" + name + ": ...}");
    }
    Node absent = Node.scalar(Node.Kind.NULL, "", node.source(), node.line());
    return new Field(
        node.fields().getOrDefault(name, absent), key.isEmpty() ? name : key + "." + name);
  }

  /** Reads the value, if there is one. */
  public <T> Optional<T> optional(Function<Field, T> reader) {
    return isPresent() ? Optional.of(reader.apply(this)) : Optional.empty();
  }

  /** Refuses any other key in this map. */
  public void allowOnly(List<String> known) {
    for (String name : node.fields().keySet()) {
      if (!known.contains(name)) {
        throw get(name).unknown(get(Spelling.nearest(name, known)).key);
      }
    }
  }

  public BadInputException unknown(String meant) {
    return fault("there is no key " + Words.quote(key) + ". Did you mean " + meant + "?");
  }

  /** The items of a list. A single value stands for a list of one. */
  public List<Field> items() {
    if (!isList()) {
      if (!isPresent()) {
        throw expected("a list");
      }
      return List.of(this);
    }
    List<Field> items = new ArrayList<>();
    for (Node item : node.items()) {
      items.add(new Field(item, key + "[" + (items.size() + 1) + "]"));
    }
    return items;
  }

  public String text() {
    if (!node.isScalar()) {
      throw expected("text");
    }
    return node.text();
  }

  public List<String> texts() {
    return items().stream().map(Field::text).toList();
  }

  public boolean flag() {
    return switch (word()) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0" -> false;
      default -> throw expected("true or false");
    };
  }

  /** The constant with this name, in any case, with a hyphen for an underscore. */
  public <T extends Enum<T>> T choice(Class<T> type) {
    List<String> names = new ArrayList<>();
    for (T constant : type.getEnumConstants()) {
      names.add(name(constant));
      if (name(constant).equals(word().replace('_', '-').replace(' ', '-'))) {
        return constant;
      }
    }
    throw expected(String.join(" or ", names));
  }

  /** How {@link #choice} spells a constant. */
  public static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether it is written as a number, which may yet be too large. */
  public boolean isNumber() {
    return NUMBER.matcher(word()).matches();
  }

  /** A finite number. */
  public double number() {
    double value = isNumber() ? Double.parseDouble(word().replace("_", "")) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw expected(
          word().contains(",")
              ? "a number with a decimal point and no comma"
              : "a finite number, such as 0.5 or 1e-3");
    }
    return value;
  }

  /** A finite number, if there is a value. */
  public OptionalDouble optionalNumber() {
    return isPresent() ? OptionalDouble.of(number()) : OptionalDouble.empty();
  }

  /** One end of a range: a number, an infinity, or no value for the open end. */
  public double limit(double open) {
    if (word().matches("[-+]?\\.?inf(inity)?")) {
      return word().startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return isPresent() ? number() : open;
  }

  public long count() {
    double value = number();
    if (value != Math.rint(value) || Math.abs(value) > 1e15) {
      throw expected("a whole number of a usual size");
    }
    return (long) value;
  }

  public int integer() {
    long value = count();
    if (value != (int) value) {
      throw expected("a whole number of a usual size");
    }
    return (int) value;
  }

  public double[] numbers() {
    if (isList() && node.items().isEmpty()) {
      throw expected("at least one number");
    }
    return items().stream().mapToDouble(Field::number).toArray();
  }

  /** A list of rows. A flat list is one row, and a number is 1×1. */
  public Matrix matrix() {
    if (!isNested()) {
      return Matrix.of(numbers());
    }
    double[][] rows = items().stream().map(Field::numbers).toArray(double[][]::new);
    for (int i = 1; i < rows.length; i++) {
      if (rows[i].length != rows[0].length) {
        throw items()
            .get(i)
            .fault(
                "row "
                    + (i + 1)
                    + " of "
                    + key
                    + " has "
                    + Words.count(rows[i].length, "number")
                    + ", but row 1 has "
                    + rows[0].length
                    + ". Make them equally long.");
      }
    }
    return Matrix.of(rows);
  }

  /** A matrix that must have this size. */
  public Matrix matrix(int rows, int columns) {
    Matrix matrix = matrix();
    if (matrix.rows() != rows || matrix.columns() != columns) {
      throw fault(key + " is " + matrix.shape() + ", but must be " + rows + "×" + columns + ".");
    }
    return matrix;
  }

  /** A matrix that should have this many rows, so that a flat list may be its one column. */
  public Matrix matrixWithRows(int rows) {
    return rows > 1 && !isNested() ? matrix().transpose() : matrix();
  }

  /** A square matrix, or its diagonal. A number is 1×1. */
  public Matrix square() {
    int size = node.items().size();
    if (size > 1000) {
      throw fault(key + " has " + size + " rows, more than any model. Give one for each signal.");
    }
    return isNested() ? matrix() : Matrix.diagonal(numbers());
  }

  /** Runs a check of the library's, and adds this place to what it refuses. */
  public <T> T check(Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInputException refusal) {
      throw fault(String.valueOf(refusal.getMessage()));
    }
  }

  public BadInputException fault(String message) {
    return node.fault(message);
  }

  public BadInputException expected(String wanted) {
    String found =
        switch (node.kind()) {
          case NULL -> "missing";
          case LIST -> "a list of " + Words.count(node.items().size(), "value");
          case MAP -> "a map of keys";
          case PLAIN, QUOTED -> Words.quote(node.text());
        };
    return fault((key.isEmpty() ? "the content" : key) + " is " + found + ". Give " + wanted + ".");
  }

  private String word() {
    return node.text().strip().replace('−', '-').toLowerCase(Locale.ROOT);
  }
}
