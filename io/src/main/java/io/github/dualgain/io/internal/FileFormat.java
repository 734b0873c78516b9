package io.github.dualgain.io.internal;

import io.github.dualgain.BadInputException;
import java.nio.file.Path;
import java.util.List;

/** The JSON files that are stored. Each starts with its format, version and kind. */
public enum FileFormat {
  PLAN("plan", "dualgain plan"),
  CONTROLLER("controller", "dualgain finish");

  /** The keys that {@link #read} checks itself. Version 1 has no kind. */
  public static final List<String> HEADER = List.of("format", "version", "kind");

  /** That of the files that are written. */
  public static final int VERSION = 3;

  private static final int MOST_BYTES = 64 << 20;

  private final String noun;
  private final String writer;

  FileFormat(String noun, String writer) {
    this.noun = noun;
    this.writer = writer;
  }

  /** The first fields of a file. */
  public JsonObject header(ControllerKind kind) {
    return JsonObject.of("format", label()).with("version", VERSION).with("kind", Field.name(kind));
  }

  /** Parses a file, and refuses another format or kind, or a later version. */
  public Field read(Path file, ControllerKind kind) {
    Field root = parse(file, TextFiles.read(file, MOST_BYTES));
    if (kind(root) != kind) {
      throw root.fault(
          "this " + noun + " is for " + kind(root).phrase() + ", not for " + kind.phrase() + ".");
    }
    return root;
  }

  /** The kind of controller that a file of this format is about. */
  public ControllerKind kind(Path file) {
    return kind(parse(file, TextFiles.peek(file, MOST_BYTES)));
  }

  private static ControllerKind kind(Field root) {
    return root.get("kind")
        .optional(name -> name.choice(ControllerKind.class))
        .orElse(ControllerKind.STATE_FEEDBACK);
  }

  private Field parse(Path file, String text) {
    String wanted = ". Give the " + noun + ".json that `" + writer + "` writes.";
    if (!text.stripLeading().startsWith("{")) {
      throw new BadInputException(
          file + (text.isBlank() ? ": the file is empty" : ": this is not a " + noun) + wanted);
    }
    Field root = Field.root(JsonReader.read(text, file.toString()));
    String label = root.get("format").node().text();
    if (!label.equals(label())) {
      FileFormat other = this == PLAN ? CONTROLLER : PLAN;
      String found = label.equals(other.label()) ? "a " + other.noun + ", " : "";
      throw new BadInputException(file + ": this is " + found + "not a " + noun + wanted);
    }
    Field version = root.get("version");
    if (version.count() > VERSION) {
      throw version.fault(
          "this "
              + noun
              + " has format version "
              + version.count()
              + ", and this release reads up to "
              + VERSION
              + ". Update DualGain.");
    }
    if (version.count() < 1) {
      throw version.expected("the version that was written");
    }
    return Field.root(Node.map(root.node().fields(), file.toString(), 0));
  }

  /** Refuses a stored file where a problem file is wanted. */
  public static void refuseStored(Field root) {
    for (FileFormat format : values()) {
      if (root.get("format").node().text().equals(format.label())) {
        throw new BadInputException(
            root.node().source()
                + ": this is a "
                + format.noun
                + ", not a problem file. Give the problem file that it was made from.");
      }
    }
  }

  private String label() {
    return "dualgain-" + noun;
  }
}
