package io.github.dualgain.cli.internal.command;

import io.github.dualgain.BadInputException;
import io.github.dualgain.cli.internal.report.Reports;
import io.github.dualgain.io.internal.AtomicFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where a command's files go: the folder of --out, or else the current one. */
public final class Folder {
  public static final String PLAN = "plan.json";
  public static final String EXPERIMENT = "experiment.csv";
  public static final String CONTROLLER = "controller.json";
  private static final String REPORT = "report.html";

  private static final List<String> EXPORTS =
      List.of(REPORT, "controller.mat", "controller.h", "controller.st");

  private final boolean given;
  private final Path path;
  private final Result result;
  private final String codeName;

  /** Refuses an --out that can take no files, before any long work is done. */
  public Folder(@Nullable Path out, Path current, Result result, String codeName) {
    this.codeName = codeName;
    this.given = out != null;
    this.path = out == null ? current : out;
    this.result = result;
    Path existing = path.toAbsolutePath();
    while (existing != null && !Files.exists(existing)) {
      existing = existing.getParent();
    }
    if (given && existing != null && !(Files.isDirectory(existing) && Files.isWritable(existing))) {
      throw new BadInputException(
          "--out "
              + out
              + ": "
              + existing
              + " is not a folder that you can write to. Name another.");
    }
  }

  /** Whether the user named it. */
  public boolean isGiven() {
    return given;
  }

  public Path resolve(String name) {
    return path.resolve(name);
  }

  public boolean holds(String name) {
    return Files.exists(resolve(name));
  }

  /** The option that sends another command here; empty for the current folder. */
  public String option() {
    return given ? " --out " + Terminal.word(path) : "";
  }

  /** The first of stem-2, stem-3, … with this ending that nothing here is called. */
  public String freeName(String stem, String ending) {
    int number = 2;
    while (holds(stem + "-" + number + ending)) {
      number++;
    }
    return stem + "-" + number + ending;
  }

  /** A new folder in this one, or beside it if this is one of them, so that parts do not nest. */
  public Path forNextExperiment() {
    Path parent = path.getParent();
    boolean part = given && String.valueOf(path.getFileName()).matches("experiment-\\d+");
    Folder home =
        part ? new Folder(null, parent == null ? Path.of("") : parent, result, codeName) : this;
    return home.resolve(home.freeName("experiment", ""));
  }

  /** Has one file written, and lists it in the result. */
  public Path write(String name, Consumer<Path> writer) {
    Path file = create(name);
    try {
      writer.accept(file);
    } catch (UncheckedIOException failure) {
      throw cannotWrite(file, failure.getCause());
    }
    result.wrote(file);
    return file;
  }

  /** Makes the folder if need be, and gives the path of a file in it. */
  private Path create(String name) {
    try {
      if (!Files.isDirectory(path)) {
        Files.createDirectories(path);
      }
    } catch (IOException failure) {
      throw cannotWrite(path, failure);
    }
    return resolve(name);
  }

  /** Writes plan.json. One that an experiment's log may need is kept under another name. */
  public Path writePlan(Consumer<Path> plan) {
    if (!holds(PLAN) || !holds(EXPERIMENT)) {
      return write(PLAN, plan);
    }
    Path kept = resolve(freeName("replaced-plan", ".json"));
    try {
      Files.copy(resolve(PLAN), kept);
      Path written = write(PLAN, plan);
      if (Files.mismatch(kept, written) < 0) {
        Files.delete(kept);
      } else {
        result.warn(
            resolve(EXPERIMENT)
                + " may belong to the plan that was here, so that is kept as "
                + kept
                + ".");
      }
      return written;
    } catch (IOException failure) {
      throw cannotWrite(kept, failure);
    }
  }

  /** Writes a controller in each of its forms. */
  public void writeController(
      Consumer<Path> json, Consumer<Path> mat, BiConsumer<Path, String> header) {
    write(CONTROLLER, json);
    // Should a later write fail, nothing of an earlier controller may stay beside this one.
    for (String name : EXPORTS) {
      try {
        if (Files.isRegularFile(resolve(name), LinkOption.NOFOLLOW_LINKS)
            && (given || !name.equals(REPORT) || isOurReport())) {
          Files.delete(resolve(name));
        }
      } catch (IOException failure) {
        throw cannotWrite(resolve(name), failure);
      }
    }
    write("controller.mat", mat);
    writeCode("controller.h", header);
  }

  /** Has source code written, with identifiers that start with --name. */
  public void writeCode(String name, BiConsumer<Path, String> writer) {
    write(name, file -> writer.accept(file, codeName));
  }

  /**
   * Writes report.html on a source file, with the warnings so far, if the user named the folder.
   * The result stands even if its plots cannot be computed.
   */
  public void writeReport(Path source, Function<Reports, String> page) {
    if (given) {
      writeReportAnyway(source, page);
    }
  }

  /** The same in the current folder too. */
  public void writeReportAnyway(Path source, Function<Reports, String> page) {
    Reports reports =
        Reports.about(Objects.toString(source.getFileName(), ""), codeName)
            .withWarnings(result.warnings());
    String html;
    try {
      html = page.apply(reports);
    } catch (RuntimeException failure) {
      result.warn(
          resolve(REPORT)
              + " was not written. "
              + (holds(REPORT) ? "The one that is there is an old one. " : "")
              + Exit.explain(failure));
      return;
    }
    write(REPORT, file -> AtomicFiles.write(file, html));
  }

  private boolean isOurReport() throws IOException {
    try (InputStream page = Files.newInputStream(resolve(REPORT))) {
      return new String(page.readNBytes(1000), StandardCharsets.ISO_8859_1)
          .contains("dualgain-report-format");
    }
  }

  private static BadInputException cannotWrite(Path file, @Nullable Throwable cause) {
    return new BadInputException(
        file + " could not be written (" + cause + "). Name another folder with --out.");
  }
}
