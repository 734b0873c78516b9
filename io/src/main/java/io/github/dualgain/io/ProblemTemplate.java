package io.github.dualgain.io;

import static io.github.dualgain.io.internal.problem.YamlText.list;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.Diagnosis;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Identification;
import io.github.dualgain.identification.Log;
import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.io.internal.AtomicFiles;
import io.github.dualgain.io.internal.ControllerKind;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.Node;
import io.github.dualgain.io.internal.Template;
import io.github.dualgain.io.internal.problem.ColumnGuess;
import io.github.dualgain.io.internal.problem.DataSection;
import io.github.dualgain.io.internal.problem.ProblemText;
import io.github.dualgain.io.internal.problem.YamlText;
import io.github.dualgain.io.log.Column;
import io.github.dualgain.io.log.LogFiles;
import io.github.dualgain.io.log.LogLayout;
import io.github.dualgain.io.log.LogPreview.Role;
import io.github.dualgain.io.log.LogPreview.Signal;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A commented problem file to start from, with its values guessed from a log. Immutable. */
public final class ProblemTemplate {
  /** A signal whose mean is further from zero than this share of its range needs an offset. */
  private static final double OFF_CENTRE = 0.25;

  private final Path file;
  private final List<String> guesses = new ArrayList<>();
  private final String text;

  private ProblemTemplate(List<Path> logs, Path file, Field data, ControllerKind kind) {
    this.file = file;
    boolean loop = kind == ControllerKind.LOOP;
    ColumnGuess guess =
        loop ? ColumnGuess.loop(logs.get(0), data) : ColumnGuess.of(logs.get(0), data);
    LogLayout layout = guess.layout();
    guesses.add(ColumnGuess.describe(layout));
    noteUnused(guess);
    JsonObject values =
        JsonObject.of("files", YamlText.files(logs, file))
            .with(loop ? "outputs" : "states", list(layout.states(), YamlText::spelled))
            .with("inputs", list(layout.inputs(), YamlText::spelled))
            .with("time", YamlText.setting("time", layout.time()))
            .with(
                "run",
                YamlText.setting("run", layout.run())
                    + YamlText.formatLines(layout)
                    + data.get("wrap").optional(wrap -> "\n  wrap: " + wrap.number()).orElse(""));
    text =
        loop
            ? Template.fill("loop.yaml.txt", values.withAll(loopValues(guess)))
            : Template.fill("problem.yaml.txt", values.withAll(stateValues(logs, guess)));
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
    return of(logs, problemFile, overrides, ControllerKind.STATE_FEEDBACK);
  }

  /**
   * Guesses a {@link LoopProblem}.
   *
   * @param logs at least one; the first gives the columns
   * @param problemFile where it is to be saved, which its paths are relative to
   * @param overrides each {@code KEY=VALUE} for a key that says how a log is read, such as {@code
   *     data.outputs=[speed]}
   * @throws BadInputException if a log cannot be read, or does not show as many outputs as inputs
   */
  public static ProblemTemplate ofLoop(List<Path> logs, Path problemFile, List<String> overrides) {
    return of(logs, problemFile, overrides, ControllerKind.LOOP);
  }

  private static ProblemTemplate of(
      List<Path> logs, Path problemFile, List<String> overrides, ControllerKind kind) {
    if (logs.isEmpty()) {
      throw new BadInputException("A problem needs a log. Name at least one.");
    }
    Field given = ProblemText.overridden(Node.of(Map.of()), overrides, "overrides", kind);
    List<String> keys =
        (kind == ControllerKind.LOOP ? DataSection.LOOP_LAYOUT_KEYS : DataSection.LAYOUT_KEYS)
            .stream().map(key -> "data." + key).toList();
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
    return new ProblemTemplate(logs, problemFile, given.get("data"), kind);
  }

  /** The problem file as YAML, with its comments. */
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

  private JsonObject stateValues(List<Path> logs, ColumnGuess guess) {
    List<Signal> states = ColumnGuess.moving(guess.preview(), Role.STATE);
    List<Signal> inputs = ColumnGuess.moving(guess.preview(), Role.INPUT);
    boolean offset =
        states.stream().anyMatch(ProblemTemplate::isOffCentre)
            || inputs.stream().anyMatch(ProblemTemplate::isOffCentre);
    if (offset) {
      guesses.add("The signals do not centre on zero, so an offset is fitted.");
    }
    Optional<Diagnosis.Trial> remedy = remedy(LogFiles.open(logs, guess.layout()), offset);
    String inputLimits = inputLimits(inputs);
    guesses.add("Q and R weight each signal by its range in the log.");
    double unit = range(states.get(0));
    return JsonObject.of("offset", remedy.map(Diagnosis.Trial::offset).orElse(offset))
        .with("decimate", remedy.map(Diagnosis.Trial::decimation).orElse(1))
        .with("lags", remedy.map(Diagnosis.Trial::lags).orElse(0))
        .with("setpoint", list(states, state -> Numbers.brief(state.mean())))
        .with("inputLimits", inputLimits)
        .with("stateLimits", list(states, YamlText::ends))
        .with("stateWeights", list(states, state -> weight(unit, state)))
        .with("inputWeights", list(inputs, input -> weight(unit, input)));
  }

  private JsonObject loopValues(ColumnGuess guess) {
    List<Signal> outputs = chosen(guess, Role.STATE);
    List<Column> loads = guess.layout().loads();
    return JsonObject.of(
            "loads",
            loads.isEmpty() ? "# loads: [ambient]" : "loads: " + list(loads, YamlText::spelled))
        .with("setpoint", list(outputs, output -> Numbers.brief(output.mean())))
        .with("inputLimits", inputLimits(chosen(guess, Role.INPUT)))
        .with("outputLimits", list(outputs, YamlText::ends));
  }

  /** A column that the user named is kept even if it does not move in the first rows. */
  private static List<Signal> chosen(ColumnGuess guess, Role role) {
    List<Signal> all = guess.preview().withRole(role);
    return all.size() == guess.layout().inputs().size()
        ? all
        : ColumnGuess.moving(guess.preview(), role);
  }

  private String inputLimits(List<Signal> inputs) {
    if (inputs.stream().allMatch(ProblemTemplate::isPercentage)) {
      guesses.add("The inputs look like percentages, so they are limited to 0 to 100.");
      return "inputs: " + list(inputs, input -> "[0, 100]");
    }
    guesses.add("No limits are set. Set limits.inputs before you run an experiment on a rig.");
    return "# inputs: " + list(inputs, YamlText::ends);
  }

  private void noteUnused(ColumnGuess guess) {
    List<Signal> still =
        guess.preview().columns().stream()
            .filter(signal -> signal.role() == Role.STATE || signal.role() == Role.INPUT)
            .filter(Signal::isConstant)
            .filter(
                signal -> !chosen(guess, signal.role()).contains(signal) || !guess.layout().loop())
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

  /**
   * Lags and decimation that suit the log, and the caveats that remain. A failed fit still leaves a
   * file to mend.
   */
  private Optional<Diagnosis.Trial> remedy(Log log, boolean offset) {
    try {
      Identification plain = Identification.withEstimatedNoise().offset(offset);
      Estimate estimate = plain.fit(log);
      Optional<Diagnosis.Trial> remedy = Diagnosis.of(estimate, log).remedy();
      if (remedy.isPresent()) {
        Diagnosis.Trial trial = remedy.get();
        guesses.add(
            (estimate.whiteness().passed()
                    ? "The log shows a hidden state or dead time"
                    : "The plain fit leaves correlated residuals")
                + ", so decimate is "
                + trial.decimation()
                + " and lags is "
                + trial.lags()
                + ".");
        estimate =
            plain.offset(trial.offset()).lags(trial.lags()).decimate(trial.decimation()).fit(log);
      }
      estimate.caveats().forEach(caveat -> guesses.add(caveat.message()));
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
}
