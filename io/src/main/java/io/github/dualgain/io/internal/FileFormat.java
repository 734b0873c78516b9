package io.github.dualgain.io.internal;

import io.github.dualgain.BadInputException;
import java.nio.file.Path;

/** The kinds of JSON file that are stored. Each starts with its format and version. */
public enum FileFormat {
  PLAN("plan", "dualgain plan"),
  CONTROLLER("controller", "dualgain finish");

  private static final int VERSION = 1;
  private static final int MOST_BYTES = 64 << 20;

  private final String noun;
  private final String writer;

  FileFormat(String noun, String writer) {
    this.noun = noun;
    this.writer = writer;
  }

  public JsonObject header() {
    return JsonObject.of("format", label()).with("version", VERSION);
  }

  /** Parses a file, and refuses another kind or a later version. */
  public Field read(Path file) {
    String text = TextFiles.read(file, MOST_BYTES);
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
