package io.github.dualgain.io;

import io.github.dualgain.BadInputException;
import io.github.dualgain.SolverFailureException;
import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.io.internal.AtomicFiles;
import io.github.dualgain.io.internal.Contradiction;
import io.github.dualgain.io.internal.ControllerKind;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.FileFormat;
import io.github.dualgain.io.internal.Json;
import io.github.dualgain.io.internal.export.PidHeaderExport;
import io.github.dualgain.io.internal.export.PidMatExport;
import io.github.dualgain.io.internal.problem.DataSection;
import io.github.dualgain.io.internal.stored.StoredPid;
import io.github.dualgain.io.log.LogLayout;
import io.github.dualgain.loops.certificate.LoopCertificate;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopIdentification;
import io.github.dualgain.loops.tuning.PidController;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The content of a loop's {@code controller.json}, which holds all that the PID's claim rests on.
 * Files are written atomically, and only after the claim is proved: one that fails is a {@link
 * SolverFailureException}.
 *
 * @param controller the controller
 * @param layout that of its logs, by which they can be fitted again
 * @param target the γ that an experiment aimed at, if there was one
 * @param firstLogs the rows that the experiment was planned from, if there was one. They are
 *     stored, so that the experiment's logs are enough to fit all the data again.
 */
public record LoopControllerFile(
    PidController controller,
    LogLayout layout,
    OptionalDouble target,
    Optional<LoopData> firstLogs) {
  /** Takes an infinite target, which any certificate meets, as none. */
  public LoopControllerFile {
    target = target.stream().filter(Double::isFinite).findAny();
  }

  /** A controller that needed no experiment. The parameters are the record's. */
  public LoopControllerFile(PidController controller, LogLayout layout) {
    this(controller, layout, OptionalDouble.empty(), Optional.empty());
  }

  /**
   * Reads a controller, and proves it.
   *
   * @throws BadInputException if the file is malformed, or {@link #verify} would find a fault
   */
  public static LoopControllerFile read(Path file) {
    Field root = FileFormat.CONTROLLER.read(file, ControllerKind.LOOP);
    try {
      LoopControllerFile stored = restore(root);
      List<String> faults = StoredPid.faults(root, stored.controller, stored.layout);
      if (!faults.isEmpty()) {
        throw root.fault("the controller is not valid. " + faults.get(0) + " Tune it again.");
      }
      return stored;
    } catch (Contradiction contradiction) {
      throw new BadInputException(contradiction.sentence(), contradiction);
    }
  }

  /**
   * Proves every claim in a file with no solver, and checks its fields against each other.
   *
   * @param logs none, all that it rests on, or its experiment's alone. They are fitted again, to
   *     check the region and the caveats.
   * @throws BadInputException if a file cannot be read, or is malformed
   */
  public static LoopVerification verify(Path file, List<Path> logs) {
    Field root = FileFormat.CONTROLLER.read(file, ControllerKind.LOOP);
    List<String> checks = new ArrayList<>();
    try {
      LoopControllerFile stored = restore(root);
      List<String> faults =
          new ArrayList<>(StoredPid.faults(root, stored.controller, stored.layout));
      if (faults.isEmpty()) {
        checks.add(
            "For every plant in the region the loop is stable, and keeps its bounds at every frequency, with all rounding accounted for.");
        checks.add(
            "The probability that the region holds the true plant is approximate. gammaNominal and stepResponse are forecasts, and are not proved.");
      }
      PidController controller = stored.controller;
      if (logs.isEmpty()) {
        checks.add(
            "The region and the holding input were taken from the file. Give the logs to check them too.");
      } else {
        LoopData data = stored.rows(logs);
        List<String> disagreements = LoopIdentification.disagreements(controller.estimate(), data);
        faults.addAll(disagreements);
        if (faults.isEmpty()) {
          // A file of today's format has passed the search for rivals, under settings that it does
          // not hold.
          controller =
              controller.rechecked(
                  LoopIdentification.recheck(
                      controller.estimate(),
                      data,
                      root.get("version").integer() < FileFormat.VERSION));
        }
        if (disagreements.isEmpty()) {
          checks.add(
              "The logs' "
                  + Words.count(data.rows(), "row")
                  + (stored.firstLogs.isPresent() ? ", the first logs' included," : "")
                  + " give the stated region.");
        }
      }
      return new LoopVerification(
          faults, checks, controller.assumptions(), Optional.of(controller));
    } catch (Contradiction contradiction) {
      return new LoopVerification(
          List.of(contradiction.sentence()),
          checks,
          LoopCertificate.assumptions(),
          Optional.empty());
    }
  }

  /** Writes the JSON file, with every number exact. */
  public void write(Path file) {
    requireProved(file);
    AtomicFiles.write(file, Json.text(StoredPid.tree(controller, layout, target, firstLogs)));
  }

  /** Writes a MATLAB file, which Octave and SciPy read too. */
  public void writeMat(Path file) {
    requireProved(file);
    AtomicFiles.write(file, PidMatExport.bytes(controller));
  }

  /**
   * Writes a C header that gives the same inputs as {@link PidController#start(double[])}, under
   * any schedule's table.
   */
  public void writeHeader(Path file) {
    writeHeader(file, "dualgain");
  }

  /**
   * The same with identifiers that start with a name, so that several controllers can live in one
   * program.
   *
   * @throws BadInputException if the name is no identifier
   */
  public void writeHeader(Path file, String name) {
    requireProved(file);
    AtomicFiles.write(file, PidHeaderExport.text(controller, name));
  }

  /**
   * Writes the header's law as an IEC 61131-3 function block.
   *
   * @param name the start of the block's name
   */
  public void writeStructuredText(Path file, String name) {
    requireProved(file);
    AtomicFiles.write(file, PidHeaderExport.structuredText(controller, name));
  }

  /**
   * The fields that {@code dualgain tune --json} prints. A value is a map, list, matrix, array of
   * doubles, number, boolean, text or null.
   */
  public Map<String, @Nullable Object> summary() {
    return StoredPid.summary(controller, target);
  }

  private static LoopControllerFile restore(Field root) {
    PidController controller = StoredPid.read(root);
    return new LoopControllerFile(
        controller,
        DataSection.layout(root.get("data")),
        root.get("target").optionalNumber(),
        StoredPid.firstLogs(root, controller));
  }

  /** All the rows that the controller rests on. Only first logs were cut to a part. */
  private LoopData rows(List<Path> logs) {
    if (firstLogs.isEmpty()) {
      return rows(logs, logs.size());
    }
    int wanted = controller.estimate().rows();
    LoopData given = rows(logs, 0);
    if (Math.abs(firstLogs.get().rows() + given.rows() - wanted)
        < Math.abs(given.rows() - wanted)) {
      return firstLogs.get().and(given);
    }
    int first = (int) firstLogs.get().runs().stream().map(LoopData.Run::source).distinct().count();
    return layout.format().equals(layout.format().whole()) ? given : rows(logs, first);
  }

  private LoopData rows(List<Path> logs, int first) {
    return IntStream.range(0, logs.size())
        .mapToObj(
            k ->
                ExperimentLog.openRecorded(
                    logs.get(k), k < first ? layout : layout.withFormat(layout.format().whole())))
        .map(log -> LoopData.of(log, log.inputNames().size() - layout.inputs().size()))
        .reduce(LoopData::and)
        .orElseThrow();
  }

  private void requireProved(Path file) {
    List<String> faults = controller.verify();
    if (!faults.isEmpty()) {
      throw new SolverFailureException(file + " was not written. " + faults.get(0));
    }
  }
}
