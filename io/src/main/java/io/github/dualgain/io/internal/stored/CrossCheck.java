package io.github.dualgain.io.internal.stored;

import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.FileFormat;
import io.github.dualgain.io.internal.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Holds a file against the one that would be written from what was read. Every field that repeats
 * another, or follows from others, is thereby checked.
 */
public final class CrossCheck {
  /** Sentences, whose wording may change between releases. */
  private static final Set<String> PROSE = Set.of("assumptions");

  /** For rounding: of the number itself, and of the largest in its row. */
  private static final double RELATIVE = 1e-9;

  private static final double OF_LARGEST = 1e-14;

  private CrossCheck() {}

  /** A sentence for each field that differs. A missing or unknown key is bad input. */
  public static List<String> faults(Field stated, Node derived) {
    List<String> faults = new ArrayList<>();
    stated.allowOnly(List.copyOf(derived.fields().keySet()));
    derived
        .fields()
        .forEach(
            (key, value) -> {
              Field field = stated.get(key);
              if (FileFormat.HEADER.contains(field.key())) {
                return;
              }
              if (!stated.node().fields().containsKey(key)) {
                throw field.expected("the file as it was written");
              }
              if (PROSE.contains(key)) {
                field.texts();
              } else if (key.equals("caveats")) {
                // Their kinds are checked as failedChecks, and their wording may change.
                long given = field.texts().stream().filter(text -> !text.isBlank()).count();
                if (given != value.items().size()) {
                  faults.add(
                      "caveats has "
                          + Words.count(given, "sentence")
                          + ", but the rest of the file gives "
                          + value.items().size()
                          + ".");
                }
              } else if (value.kind() == Node.Kind.MAP) {
                faults.addAll(faults(field, value));
              } else {
                difference(field, value, 0).ifPresent(faults::add);
              }
            });
    return faults;
  }

  private static Optional<String> difference(Field stated, Node derived, double largest) {
    Field wanted = Field.root(derived);
    if (derived.kind() == Node.Kind.MAP) {
      return faults(stated, derived).stream().findFirst();
    } else if (wanted.isList()) {
      List<Field> items = stated.items();
      if (items.size() != derived.items().size() && stated.key().equals("failedChecks")) {
        return Optional.of("failedChecks is not what the statistics in the file give.");
      } else if (items.size() != derived.items().size()) {
        throw stated.expected(Words.count(derived.items().size(), "value"));
      }
      double scale =
          wanted.items().stream()
              .filter(CrossCheck::isNumber)
              .mapToDouble(item -> Math.abs(item.number()))
              .max()
              .orElse(0);
      Optional<String> first = Optional.empty();
      for (int i = 0; i < items.size() && first.isEmpty(); i++) {
        first = difference(items.get(i), derived.items().get(i), scale);
      }
      return first;
    }
    return agrees(stated, wanted, largest)
        ? Optional.empty()
        : Optional.of(
            stated.key()
                + " is "
                + show(stated)
                + ", but the rest of the file gives "
                + show(wanted)
                + ".");
  }

  private static boolean agrees(Field stated, Field wanted, double largest) {
    if (!stated.isPresent() || !wanted.isPresent()) {
      return stated.isPresent() == wanted.isPresent();
    }
    if (isNumber(wanted)) {
      return Math.abs(stated.number() - wanted.number())
          <= RELATIVE * Math.abs(wanted.number()) + OF_LARGEST * largest;
    }
    return stated.text().equals(wanted.text());
  }

  private static boolean isNumber(Field field) {
    return field.node().kind() == Node.Kind.PLAIN && field.isNumber();
  }

  private static String show(Field field) {
    return switch (field.node().kind()) {
      case NULL -> "null";
      case PLAIN -> field.text();
      case QUOTED -> Words.quote(field.text());
      case LIST, MAP -> "given";
    };
  }
}
