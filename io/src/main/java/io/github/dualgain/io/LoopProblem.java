package io.github.dualgain.io;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.Log;
import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.internal.Lazy;
import io.github.dualgain.io.internal.ControllerKind;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.Node;
import io.github.dualgain.io.internal.problem.ColumnGuess;
import io.github.dualgain.io.internal.problem.DataSection;
import io.github.dualgain.io.internal.problem.LoopExplorationSection;
import io.github.dualgain.io.internal.problem.LoopPlantSection;
import io.github.dualgain.io.internal.problem.LoopSection;
import io.github.dualgain.io.internal.problem.ProblemText;
import io.github.dualgain.io.log.LogFiles;
import io.github.dualgain.io.log.LogLayout;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.identification.LoopIdentification;
import io.github.dualgain.loops.identification.UnusableLogException;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.planning.LoopExploration;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * A problem about PID loops: from a problem file that has {@code data.outputs}, or from logs alone.
 * Immutable. The logs are read once, when they are first needed.
 *
 * <pre>{@code
 * LoopProblem problem = LoopProblem.ofLogs(List.of(Path.of("log.csv")), List.of());
 * PidController controller = tuner.tune(problem.estimate(), problem.settings());
 * }</pre>
 */
public final class LoopProblem {
  private final Field root;
  private final List<Path> files;
  private final LogLayout layout;
  private final int loops;
  private final LoopIdentification identification;
  private final LoopExploration exploration;
  private final Lazy<LoopData> data;
  private final List<String> warnings = new ArrayList<>();

  /** Without a file, the time and run columns are guessed even where the signals are named. */
  private LoopProblem(Optional<Path> file, Field root) {
    this.root = root;
    Field section = root.get("data");
    files = DataSection.files(section, file.orElse(Path.of("")));
    boolean named = section.get("outputs").isPresent() && section.get("inputs").isPresent();
    layout = layout(root, named && file.isPresent());
    if (!named) {
      warnings.add(
          "The columns were guessed. "
              + ColumnGuess.describe(layout)
              + " If that is wrong, name them in data.outputs and data.inputs.");
    }
    loops = layout.states().size();
    if (loops > LoopModel.MOST_LOOPS || layout.inputs().size() != loops) {
      throw section
          .get("outputs")
          .fault(
              "data has "
                  + Words.count(loops, "output")
                  + " and "
                  + Words.count(layout.inputs().size(), "input")
                  + ". Give as many of each, from 1 to "
                  + LoopModel.MOST_LOOPS
                  + ". Put an input that the controller does not drive in data.loads.");
    }
    exploration =
        LoopExplorationSection.read(
            root.get("exploration"),
            root.get("limits"),
            root.get("performance").get("gamma"),
            loops);
    identification = LoopSection.identification(root, layout, exploration.inputLimits());
    // The sample time is not known yet, but every other fault can show now.
    noteIgnored(LoopSection.read(root.get("loop"), loops, OptionalDouble.empty(), exploration));
    LoopPlantSection.requireWellFormed(root.get("plant"), loops);
    data = new Lazy<>(() -> LoopData.of(log(), layout.loads().size()));
  }

  /**
   * Whether a problem file is about loops: it has {@code data.outputs}, or a {@code loop} section
   * and no {@code data.states}. Any other is for {@link Problem}.
   *
   * @param file in YAML or JSON
   * @param overrides as {@link #read(Path, List)} takes them
   * @throws BadInputException if the file cannot be parsed, or an override is malformed
   */
  public static boolean describes(Path file, List<String> overrides) {
    return ProblemText.kind(file, overrides) == ControllerKind.LOOP;
  }

  /**
   * Reads a problem file, in YAML or JSON.
   *
   * @throws BadInputException naming the file, the line, the key and the remedy
   */
  public static LoopProblem read(Path file) {
    return read(file, List.of());
  }

  /**
   * The same with some keys replaced.
   *
   * @param overrides each {@code KEY=VALUE} with the value in YAML, such as {@code loop.peak=1.4};
   *     the value {@code null} removes the key
   */
  public static LoopProblem read(Path file, List<String> overrides) {
    return new LoopProblem(
        Optional.of(file), ProblemText.read(file, overrides, ControllerKind.LOOP));
  }

  /**
   * A problem with no file. The columns that no override names are guessed from the first log, the
   * time among them.
   *
   * @param logs at least one; each starts a new run
   * @param overrides any keys of a problem file, as {@link #read(Path, List)} takes them
   * @throws BadInputException if the columns cannot be guessed, or an override is wrong
   */
  public static LoopProblem ofLogs(List<Path> logs, List<String> overrides) {
    if (logs.isEmpty()) {
      throw new BadInputException("A problem needs a log. Name at least one.");
    }
    Node bare =
        Node.of(
            JsonObject.of(
                "data", JsonObject.of("files", logs.stream().map(Path::toString).toList())));
    return new LoopProblem(
        Optional.empty(),
        ProblemText.overridden(bare, overrides, "overrides", ControllerKind.LOOP));
  }

  /** The logs' paths. */
  public List<Path> files() {
    return files;
  }

  /** Which columns of a log hold what. */
  public LogLayout layout() {
    return layout;
  }

  /** Opens the logs. Any measured loads follow the inputs. */
  public Log log() {
    return LogFiles.open(files, layout);
  }

  /**
   * The logs' rows.
   *
   * @throws BadInputException if a log cannot be read, or has too many rows
   */
  public LoopData data() {
    return data.get();
  }

  /** How to fit them. */
  public LoopIdentification identification() {
    return identification;
  }

  /**
   * Fits the logs.
   *
   * @throws BadInputException if a log cannot be read, or a signal never moves
   * @throws UnusableLogException if no certificate may rest on them
   */
  public LoopEstimate estimate() {
    return identification.fit(data());
  }

  /** What is asked of a tuning. A present controller has the new one's sample time. */
  public LoopSettings settings() {
    return LoopSection.read(root.get("loop"), loops, OptionalDouble.of(sampleTime()), exploration);
  }

  /** The settings for an experiment, with the limits and the target. */
  public LoopExploration exploration() {
    return exploration;
  }

  /**
   * The true plant, for simulations, at the logs' sample time, if the file gives one.
   *
   * @throws BadInputException if its dead time is too many samples long
   */
  public Optional<LoopPlant> plant() {
    return root.get("plant").optional(plant -> LoopPlantSection.read(plant, loops, sampleTime()));
  }

  /** Sentences on what was guessed or is ignored. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private double sampleTime() {
    return data().sampleTime().orElse(1);
  }

  private void noteIgnored(LoopSettings settings) {
    if (exploration.budget().isPresent() && exploration.gamma().isPresent()) {
      warnings.add("exploration.budget sets the target, so a plan ignores performance.gamma.");
    }
    if (settings.controller() == LoopSettings.Terms.PI && settings.filter().orElse(0) > 0) {
      warnings.add("A PI has no derivative to filter, so loop.filter is ignored.");
    }
  }

  /**
   * A condition to schedule on is read as a measured load. It may also be the output or the input
   * that is guessed.
   */
  private LogLayout layout(Field problem, boolean given) {
    Field data = problem.get("data");
    Optional<String> condition = LoopSection.unnamedCondition(problem);
    if (condition.isEmpty()) {
      return given ? DataSection.layout(data) : ColumnGuess.loop(files.get(0), data).layout();
    }
    Map<String, Node> keys = new LinkedHashMap<>(data.node().fields());
    Stream<String> loads = data.get("loads").optional(Field::texts).orElse(List.of()).stream();
    keys.put(
        "loads",
        Node.of(
            Stream.concat(
                    loads.map(name -> name.matches("\\d{1,5}") ? Integer.valueOf(name) : name),
                    condition.stream())
                .toList()));
    Field more = new Field(Node.map(keys, data.node().source(), data.node().line()), data.key());
    if (given) {
      return DataSection.layout(more);
    }
    try {
      return ColumnGuess.loop(files.get(0), more).layout();
    } catch (BadInputException noThirdSignal) {
      return ColumnGuess.loop(files.get(0), data).layout();
    }
  }
}
