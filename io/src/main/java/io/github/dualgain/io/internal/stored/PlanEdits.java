package io.github.dualgain.io.internal.stored;

import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.Node;
import io.github.dualgain.io.internal.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Gives each field of a plan a checksum, so that no edit goes unnoticed.
 *
 * @param honoured the keys that a user may edit, which changes the experiment or its aim. Where one
 *     is like {@code exploration.steps}, each key of that section has its own checksum.
 */
record PlanEdits(List<String> honoured) {
  private static final String CHECKSUMS = "checksums";

  /** An edit to these changes neither. */
  private static final List<String> FREE = List.of("data", "warnings", "reason", CHECKSUMS);

  /** Adds the checksums. */
  JsonObject sealed(JsonObject tree) {
    JsonObject checksums = new JsonObject();
    parts(Field.root(Node.of(tree)))
        .forEach(part -> checksums.with(part.key(), Checksum.of(part.node())));
    return tree.with(CHECKSUMS, checksums);
  }

  /** The honoured keys that were edited. Any other edit is refused. */
  List<String> found(Field root) {
    Field checksums = root.get(CHECKSUMS);
    Set<String> keys = checksums.node().fields().keySet();
    if (keys.isEmpty()) {
      throw checksums.expected("the plan as it was written, or plan again");
    }
    root.allowOnly(
        Stream.concat(keys.stream().map(key -> key.split("\\.", 2)[0]), FREE.stream()).toList());
    for (Field part : parts(root)) {
      if (!keys.contains(part.key())) {
        throw part.unknown(Spelling.nearest(part.key(), List.copyOf(keys)));
      }
    }
    List<String> edited = new ArrayList<>();
    for (String key : keys) {
      String[] path = key.split("\\.", 2);
      Field field = path.length == 1 ? root.get(key) : root.get(path[0]).get(path[1]);
      if (FREE.contains(key) || Checksum.of(field.node()).equals(checksums.get(key).text())) {
        continue;
      }
      if (!honoured.contains(key)) {
        throw field.fault(
            Words.quote(key)
                + " was edited or damaged after planning. Only "
                + String.join(", ", honoured)
                + " and data may be edited in a plan."
                + " Undo the change, or make it in the problem file and plan again.");
      }
      edited.add(key);
    }
    return edited;
  }

  static String warning(List<String> edited) {
    return "The plan's "
        + Words.list(edited)
        + " changed after planning, so its cost and assurance no longer hold, and nobody has checked that it keeps to the limits."
        + " The certificate is not affected: it comes from the measured data.";
  }

  private List<Field> parts(Field root) {
    List<Field> parts = new ArrayList<>();
    for (String key : root.node().fields().keySet()) {
      Field field = root.get(key);
      if (honoured.stream().anyMatch(path -> path.startsWith(key + "."))) {
        field.node().fields().keySet().forEach(inner -> parts.add(field.get(inner)));
      } else if (!FREE.contains(key)) {
        parts.add(field);
      }
    }
    return parts;
  }
}
