package io.github.dualgain.cli.internal.command;

import io.github.dualgain.io.internal.Json;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a command has to tell: fields for a script, and a summary for a person. */
public final class Result {
  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();
  private final List<String> summary = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<String> files = new ArrayList<>();
  private Exit exit = Exit.DONE;
  private String error = "";
  private String next = "";
  private List<String> caveats = List.of();
  private int printed;

  public Result put(String name, @Nullable Object value) {
    fields.put(name, value);
    return this;
  }

  public void putAll(Map<String, ? extends @Nullable Object> values) {
    fields.putAll(values);
  }

  /** Adds a line to the summary, unless it is empty. */
  public void say(String line) {
    if (!line.isEmpty()) {
      summary.add(line);
    }
  }

  /** Adds those of the sentences that are new. */
  public void warn(List<String> sentences) {
    warnings.addAll(sentences);
  }

  public void warn(String sentence) {
    warnings.add(sentence);
  }

  /** States a certificate's caveats. They count as warnings too, so that no script misses them. */
  public void caveats(List<String> sentences) {
    caveats = sentences;
    put("caveats", sentences).warn(sentences);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public void wrote(Path file) {
    files.add(file.toString());
  }

  /** Ends the summary with what to do next. */
  public void suggest(String step) {
    next = step;
  }

  public void fail(Exit reason, String message) {
    exit = reason;
    error = (error + " " + message).strip();
  }

  /** Prints the warnings that have not been printed yet. */
  public void printWarnings(PrintWriter out) {
    warnings.stream()
        .skip(printed)
        .forEach(
            warning ->
                out.println(
                    (caveats.contains(warning) ? "Caveat: " : "Warning: ")
                        + Terminal.printable(warning)));
    printed = warnings.size();
  }

  /** Prints it all, and gives the exit code. */
  public int print(PrintWriter out, PrintWriter err, boolean json) {
    if (json) {
      out.println(Json.text(object()).strip());
    } else {
      summary.forEach(line -> out.println(Terminal.printable(line)));
      printWarnings(out);
      if (!files.isEmpty()) {
        out.println("Wrote " + String.join(", ", files) + ".");
      }
      if (!next.isEmpty()) {
        out.println("Next: " + next);
      }
    }
    if (out.checkError() && exit == Exit.DONE) {
      fail(Exit.FAILED, "The result could not be written to standard output.");
    }
    if (exit != Exit.DONE) {
      err.println(Terminal.printable(error));
    }
    err.flush();
    return exit.code();
  }

  private Map<String, @Nullable Object> object() {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    if (exit != Exit.DONE) {
      object.put("error", error);
    }
    object.putAll(fields);
    if (!files.isEmpty()) {
      object.put("files", files);
    }
    object.remove("warnings");
    object.put("warnings", warnings());
    return object;
  }
}
