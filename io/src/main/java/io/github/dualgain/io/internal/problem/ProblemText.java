package io.github.dualgain.io.internal.problem;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.io.internal.ControllerKind;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.FileFormat;
import io.github.dualgain.io.internal.JsonReader;
import io.github.dualgain.io.internal.Node;
import io.github.dualgain.io.internal.TextFiles;
import io.github.dualgain.io.internal.YamlReader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Turns a problem file and its overrides into one tree that has only known keys. */
public final class ProblemText {
  private static final int MOST_BYTES = 2 << 20;
  private static final int MOST_KEY_PARTS = 3;

  private ProblemText() {}

  public static Field read(Path file, List<String> overrides, ControllerKind kind) {
    return overridden(
        parse(file, TextFiles.read(file, MOST_BYTES)), overrides, file.toString(), kind);
  }

  /** The kind of problem that a file has, with some keys replaced. */
  public static ControllerKind kind(Path file, List<String> overrides) {
    Node root = parse(file, TextFiles.peek(file, MOST_BYTES));
    return ProblemKeys.kindOf(overridden(root, overrides, file.toString()));
  }

  private static Node parse(Path file, String text) {
    Node root = parse(text, file.toString());
    if (root.kind() != Node.Kind.MAP) {
      throw new BadInputException(
          file
              + (root.kind() == Node.Kind.NULL
                  ? ": the file is empty."
                  : ": this is not a problem file, which has keys such as data.")
              + " To write one from a log, run: dualgain init LOG");
    }
    FileFormat.refuseStored(Field.root(root));
    return root;
  }

  /** A problem with some keys replaced. A fault in none of its keys is laid to the source. */
  public static Field overridden(
      Node root, List<String> overrides, String source, ControllerKind kind) {
    Field problem = overridden(root, overrides, source);
    new ProblemKeys(kind).requireKnown(problem);
    return problem;
  }

  private static Field overridden(Node root, List<String> overrides, String source) {
    for (String override : overrides) {
      root = override(root, override);
    }
    return Field.root(Node.map(root.fields(), source, 0));
  }

  /** Tells a problem file from a log. JSON may be either, and only a problem has data.files. */
  public static boolean isProblem(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".json")) {
      return name.endsWith(".yaml") || name.endsWith(".yml");
    }
    try {
      Field root = Field.root(parse(TextFiles.read(file, MOST_BYTES), name));
      return root.get("format").node().text().startsWith("dualgain-")
          || root.get("data").get("files").isPresent();
    } catch (BadInputException noProblem) {
      return false;
    }
  }

  /** Text in braces is JSON, or else YAML in flow style. The file's name picks the error. */
  private static Node parse(String text, String source) {
    String start = text.stripLeading();
    if (!start.startsWith("{") && !start.startsWith("//") && !start.startsWith("/*")) {
      return YamlReader.read(text, source);
    }
    try {
      return JsonReader.read(text, source);
    } catch (BadInputException notJson) {
      try {
        return YamlReader.read(text, source);
      } catch (BadInputException notYaml) {
        throw source.toLowerCase(Locale.ROOT).endsWith(".json") ? notJson : notYaml;
      }
    }
  }

  private static Node override(Node root, String override) {
    int equals = override.indexOf('=');
    List<String> path =
        List.of(override.substring(0, Math.max(0, equals)).strip().split("\\.", -1));
    if (path.contains("") || path.size() > MOST_KEY_PARTS) {
      throw new BadInputException(
          "override "
              + Words.quote(override)
              + " is not KEY=VALUE. Write it like performance.gamma=5.8.");
    }
    String source = "override " + String.join(".", path);
    String text = override.substring(equals + 1);
    // A lone mark, as in data.separator=, is no YAML.
    Node value =
        text.length() == 1 && !Character.isLetterOrDigit(text.charAt(0)) && !text.equals("~")
            ? Node.scalar(Node.Kind.QUOTED, text, source, 0)
            : YamlReader.readValue(text, source);
    return replaced(Field.root(root), path, value);
  }

  private static Node replaced(Field parent, List<String> path, Node value) {
    if (path.isEmpty()) {
      return value;
    }
    Node old = parent.node();
    if (parent.isPresent() && old.kind() != Node.Kind.MAP) {
      throw value.fault(parent.key() + " has no keys. Set it as a whole.");
    }
    Map<String, Node> fields = new LinkedHashMap<>(old.fields());
    fields.put(path.get(0), replaced(parent.get(path.get(0)), path.subList(1, path.size()), value));
    Node place = parent.isPresent() ? old : value;
    return Node.map(fields, place.source(), place.line());
  }
}
