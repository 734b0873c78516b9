package io.github.dualgain.io;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Confidence;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Identification;
import io.github.dualgain.identification.Log;
import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.io.internal.ControllerKind;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.Setting;
import io.github.dualgain.io.internal.problem.ColumnGuess;
import io.github.dualgain.io.internal.problem.DataSection;
import io.github.dualgain.io.internal.problem.ExplorationSection;
import io.github.dualgain.io.internal.problem.LimitsSection;
import io.github.dualgain.io.internal.problem.PerformanceSection;
import io.github.dualgain.io.internal.problem.ProblemText;
import io.github.dualgain.io.log.LogFiles;
import io.github.dualgain.io.log.LogLayout;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Plant;
import io.github.dualgain.planning.Exploration;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A problem file, in YAML or JSON. Immutable.
 *
 * <pre>{@code
 * Problem problem = Problem.read(Path.of("problem.yaml"));
 * Estimate estimate = problem.estimate();
 * Plan plan = planner.plan(estimate, problem.performance(estimate), problem.exploration());
 * }</pre>
 */
public final class Problem {
  private final Field root;
  private final List<Path> files;
  private final LogLayout layout;
  private final Identification identification;
  private final Exploration exploration;
  private final Optional<Plant> plant;
  private final List<String> warnings = new ArrayList<>();

  private Problem(Path file, Field root) {
    this.root = root;
    Field data = root.get("data");
    files = DataSection.files(data, file);
    identification = readIdentification(root);
    exploration =
        ExplorationSection.read(root.get("exploration"))
            .withLimits(LimitsSection.read(root.get("limits")));
    PerformanceSection.requireWellFormed(root.get("performance"));
    plant = root.get("plant").optional(Problem::readPlant);
    if (data.get("states").isPresent() || data.get("inputs").isPresent()) {
      layout = DataSection.layout(data);
    } else {
      layout = ColumnGuess.of(files.get(0), data).layout();
      warnings.add(
          "data.states and data.inputs are not given, so they were guessed. "
              + ColumnGuess.describe(layout)
              + " If that is wrong, name them.");
    }
    if (exploration.budget().isPresent() && root.get("performance").get("gamma").isPresent()) {
      warnings.add("exploration.budget sets the target, so a plan ignores performance.gamma.");
    }
  }

  /**
   * Reads a problem file. The logs are read later.
   *
   * @throws BadInputException naming the file, the line, the key and the remedy
   */
  public static Problem read(Path file) {
    return read(file, List.of());
  }

  /**
   * The same with some keys replaced.
   *
   * @param overrides each {@code KEY=VALUE} with the value in YAML, such as {@code
   *     performance.gamma=5.8}; the value {@code null} removes the key
   */
  public static Problem read(Path file, List<String> overrides) {
    return new Problem(file, ProblemText.read(file, overrides, ControllerKind.STATE_FEEDBACK));
  }

  /** The logs' paths. */
  public List<Path> files() {
    return files;
  }

  /** Which columns of a log hold what. */
  public LogLayout layout() {
    return layout;
  }

  /** Opens the logs. */
  public Log log() {
    return LogFiles.open(files, layout);
  }

  /** How to fit them. */
  public Identification identification() {
    return identification;
  }

  /** Fits the logs. */
  public Estimate estimate() {
    Log log = log();
    for (Field field : List.of(root.get("noise"), root.get("setpoint"))) {
      int states = log.stateNames().size();
      if (field.isList() && field.items().size() != states) {
        throw field.expected("one for each of the " + Words.count(states, "state"));
      }
    }
    return identification.fit(log);
  }

  /** The performance at an estimate's sizes. Weights and limits of other sizes are refused too. */
  public Performance performance(Estimate estimate) {
    root.get("exploration").check(() -> exploration.weights().fittedTo(estimate));
    root.get("limits").check(() -> exploration.limits().fittedTo(estimate));
    return PerformanceSection.read(root.get("performance"), exploration.weights(), estimate);
  }

  /** The settings for the experiment, with the limits. */
  public Exploration exploration() {
    return exploration;
  }

  /** The true plant, for simulations, if the file gives one. */
  public Optional<Plant> plant() {
    return plant;
  }

  /** Sentences on what was guessed or is ignored. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private static Identification readIdentification(Field root) {
    Field data = root.get("data");
    return new Setting<>(noise(root.get("noise")))
        .set(root.get("delta"), Field::number, Identification::delta)
        .set(
            root.get("confidence"),
            name -> name.choice(Confidence.class),
            Identification::confidence)
        .set(root.get("setpoint"), Field::numbers, Identification::setpoint)
        .set(data.get("offset"), Field::flag, Identification::offset)
        .set(data.get("lags"), Field::integer, Identification::lags)
        .set(data.get("decimate"), Field::integer, Identification::decimate)
        .value();
  }

  private static Identification noise(Field noise) {
    if (!noise.isPresent()) {
      return Identification.withEstimatedNoise();
    }
    if (!noise.isList()) {
      double deviation = noise.number();
      return noise.check(() -> Identification.withNoise(deviation));
    }
    Matrix given = noise.square();
    double[] deviations = noise.isNested() ? new double[0] : noise.numbers();
    return noise.check(
        () ->
            noise.isNested()
                ? Identification.withNoiseCovariance(given)
                : Identification.withNoise(deviations));
  }

  private static Plant readPlant(Field plant) {
    if (!plant.get("A").isPresent() || !plant.get("B").isPresent()) {
      throw plant.fault("plant needs both A and B. Give them, or omit plant.");
    }
    Matrix a = plant.get("A").matrix();
    Matrix b = plant.get("B").matrixWithRows(a.rows());
    return plant.check(() -> Plant.of(a, b));
  }
}
