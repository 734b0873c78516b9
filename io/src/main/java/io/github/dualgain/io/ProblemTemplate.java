package io.github.dualgain.io;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.Diagnosis;
import io.github.dualgain.identification.Identification;
import io.github.dualgain.identification.Log;
import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.io.internal.AtomicFiles;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.Node;
import io.github.dualgain.io.internal.Template;
import io.github.dualgain.io.internal.problem.ColumnGuess;
import io.github.dualgain.io.internal.problem.DataSection;
import io.github.dualgain.io.internal.problem.ProblemText;
import io.github.dualgain.io.log.Column;
import io.github.dualgain.io.log.LogFiles;
import io.github.dualgain.io.log.LogLayout;
import io.github.dualgain.io.log.LogPreview.Role;
import io.github.dualgain.io.log.LogPreview.Signal;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A commented problem file to start from, with its values guessed from a log. Immutable. */
public final class ProblemTemplate {
  /** A signal whose mean is further from zero than this share of its range needs an offset. */
  private static final double OFF_CENTRE = 0.25;

  private final Path file;
  private final List<String> guesses = new ArrayList<>();
  private final String text;

  private ProblemTemplate(List<Path> logs, Path file, Field data) {
    this.file = file;
    ColumnGuess guess = ColumnGuess.of(logs.get(0), data);
    LogLayout layout = guess.layout();
    List<Signal> states = ColumnGuess.moving(guess.preview(), Role.STATE);
    List<Signal> inputs = ColumnGuess.moving(guess.preview(), Role.INPUT);
    guesses.add(ColumnGuess.describe(layout));
    noteUnused(guess);
    boolean offset =
        states.stream().anyMatch(ProblemTemplate::isOffCentre)
            || inputs.stream().anyMatch(ProblemTemplate::isOffCentre);
    if (offset) {
      guesses.add("The signals do not centre on zero, so an offset is fitted.");
    }
    Optional<Diagnosis.Trial> remedy = remedy(LogFiles.open(logs, layout), offset);
    boolean percent = inputs.stream().allMatch(ProblemTemplate::isPercentage);
    guesses.add(
        percent
            ? "The inputs look like percentages, so they are limited to 0 to 100."
            : "No limits are set. Set limits.inputs before you run an experiment on a rig.");
    guesses.add("Q and R weight each signal by its range in the log.");
    double unit = range(states.get(0));
    text =
        Template.fill(
            "problem.yaml.txt",
            JsonObject.of("files", list(logs, log -> quoted(relative(log, file))))
                .with("states", list(layout.states(), ProblemTemplate::spelled))
                .with("inputs", list(layout.inputs(), ProblemTemplate::spelled))
                .with("time", setting("time", layout.time()))
                .with("run", setting("run", layout.run()) + formatLines(layout))
                .with("offset", remedy.map(Diagnosis.Trial::offset).orElse(offset))
                .with("decimate", remedy.map(Diagnosis.Trial::decimation).orElse(1))
                .with("lags", remedy.map(Diagnosis.Trial::lags).orElse(0))
                .with("setpoint", list(states, state -> Numbers.brief(state.mean())))
                .with(
                    "inputLimits",
                    percent
                        ? "inputs: " + list(inputs, input -> "[0, 100]")
                        : "# inputs: " + list(inputs, ProblemTemplate::ends))
                .with("stateLimits", list(states, ProblemTemplate::ends))
                .with("stateWeights", list(states, state -> weight(unit, state)))
                .with("inputWeights", list(inputs, input -> weight(unit, input))));
  }

  /**
   * Guesses a problem.
   *
   * @param logs at least one; the first gives the columns
   * @param problemFile where it is to be saved, which its paths are relative to
   * @throws BadInputException if a log cannot be read, or shows no state or no input
   */
  public static ProblemTemplate of(List<Path> logs, Path problemFile) {
    return of(logs, problemFile, List.of());
  }

  /**
   * The same, with the columns or the logs' format given.
   *
   * @param overrides each {@code KEY=VALUE} for a key that says how a log is read, such as {@code
   *     data.inputs=[voltage]} or {@code data.decimal=,}
   */
  public static ProblemTemplate of(List<Path> logs, Path problemFile, List<String> overrides) {
    if (logs.isEmpty()) {
      throw new BadInputException("A problem needs a log. Name at least one.");
    }
    Field given = ProblemText.overridden(Node.of(Map.of()), overrides, "overrides");
    List<String> keys = DataSection.LAYOUT_KEYS.stream().map(key -> "data." + key).toList();
    for (String override : overrides) {
      if (!keys.contains(override.substring(0, override.indexOf('=')).strip())) {
        throw new BadInputException(
            "override "
                + override
                + " cannot be used here. A new problem file takes only "
                + Words.list(keys, keys.size())
                + ". Edit the file for the rest.");
      }
    }
    return new ProblemTemplate(logs, problemFile, given.get("data"));
  }

  /** The YAML. */
  public String text() {
    return text;
  }

  /** What was guessed, in sentences for the user to check. */
  public List<String> guesses() {
    return List.copyOf(guesses);
  }

  /**
   * Saves it.
   *
   * @throws BadInputException if the file exists
   */
  public void write() {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new BadInputException(
          file + " exists already, and is left as it is. Move it away, or choose another folder.");
    }
    AtomicFiles.write(file, text);
  }

  private void noteUnused(ColumnGuess guess) {
    List<Signal> still =
        guess.preview().columns().stream()
            .filter(signal -> signal.role() == Role.STATE || signal.role() == Role.INPUT)
            .filter(Signal::isConstant)
            .toList();
    if (!still.isEmpty()) {
      guesses.add(
          "Left out, since nothing can be learned from a column that does not move in the first "
              + Words.count(guess.preview().rows(), "row")
              + ": "
              + ColumnGuess.names(ColumnGuess.columns(still))
              + ".");
    }
    List<Signal> other = guess.preview().withRole(Role.OTHER);
    if (!other.isEmpty()) {
      guesses.add("Not used: " + ColumnGuess.names(ColumnGuess.columns(other)) + ".");
    }
  }

  /** Lags and decimation that whiten the residuals. A failed fit still leaves a file to mend. */
  private Optional<Diagnosis.Trial> remedy(Log log, boolean offset) {
    try {
      Optional<Diagnosis.Trial> remedy =
          Diagnosis.of(Identification.withEstimatedNoise().offset(offset).fit(log), log).remedy();
      remedy.ifPresent(
          trial ->
              guesses.add(
                  "The plain fit leaves correlated residuals, so decimate is "
                      + trial.decimation()
                      + " and lags is "
                      + trial.lags()
                      + "."));
      return remedy;
    } catch (BadInputException refusal) {
      guesses.add("With these columns the log cannot be fitted yet. " + refusal.getMessage());
      return Optional.empty();
    }
  }

  private static boolean isOffCentre(Signal signal) {
    return Math.abs(signal.mean()) > OFF_CENTRE * range(signal);
  }

  private static boolean isPercentage(Signal input) {
    return input.minimum() >= 0 && input.maximum() <= 100 && range(input) > 40;
  }

  private static double range(Signal signal) {
    return signal.maximum() - signal.minimum();
  }

  /** Bryson's rule: every signal costs the same when it crosses its range. */
  private static String weight(double unit, Signal signal) {
    return Numbers.brief(Math.pow(unit / range(signal), 2), 2);
  }

  private static String ends(Signal signal) {
    return "[" + Numbers.brief(signal.minimum()) + ", " + Numbers.brief(signal.maximum()) + "]";
  }

  private static <T> String list(List<T> items, Function<T, String> spelling) {
    return items.stream().map(spelling).collect(Collectors.joining(", ", "[", "]"));
  }

  private static String setting(String key, @Nullable Column column) {
    return column == null ? "# " + key + ": " + key : key + ": " + spelled(column);
  }

  /** A line for each key of the format that was given. */
  private static String formatLines(LogLayout layout) {
    StringBuilder lines = new StringBuilder();
    DataSection.tree(layout.format())
        .forEach(
            (key, value) -> {
              if (value != null) {
                lines
                    .append("\n  ")
                    .append(key)
                    .append(": ")
                    .append(
                        value instanceof Boolean || value instanceof Integer
                            ? value
                            : quoted(value.toString()));
              }
            });
    return lines.toString();
  }

  private static String spelled(Column column) {
    return column.name() == null ? Integer.toString(column.position()) : quoted(column.name());
  }

  /** Plain where every YAML reader takes it as this text, and otherwise in quotes. */
  private static String quoted(String name) {
    if (name.matches("[A-Za-z]([\\w .()/-]*[\\w)])?")
        && !name.matches("(?i)y|n|yes|no|on|off|true|false|null")) {
      return name;
    }
    StringBuilder quoted = new StringBuilder("\"");
    for (int c : name.codePoints().toArray()) {
      if (c == '"' || c == '\\') {
        quoted.append('\\').appendCodePoint(c);
      } else if ((c >= ' ' && c <= '~') || c == '°' || Character.isLetterOrDigit(c)) {
        quoted.appendCodePoint(c);
      } else {
        quoted.append(String.format(Locale.ROOT, c > 0xFFFF ? "\\U%08x" : "\\u%04x", c));
      }
    }
    return quoted.append('"').toString();
  }

  /** A log far from the problem file keeps its absolute path. */
  private static String relative(Path log, Path problemFile) {
    Path target = real(log.toAbsolutePath().resolveSibling(".")).resolve(log.getFileName());
    Path folder = real(problemFile.toAbsolutePath().resolveSibling("."));
    boolean near =
        folder.getNameCount() == 0
            || target.startsWith(folder.getRoot().resolve(folder.getName(0)));
    return (near ? folder.relativize(target) : target).toString().replace(File.separatorChar, '/');
  }

  /** A folder with its links resolved, as far as it exists: .. does not lead back through one. */
  private static Path real(Path folder) {
    try {
      return folder.toRealPath();
    } catch (IOException missing) {
      Path parent = folder.getParent();
      return parent == null ? folder : real(parent).resolve(folder.getFileName()).normalize();
    }
  }
}
