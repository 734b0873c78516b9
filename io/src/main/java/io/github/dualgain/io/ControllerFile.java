package io.github.dualgain.io;

import io.github.dualgain.BadInputException;
import io.github.dualgain.SolverFailureException;
import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.identification.Caveat;
import io.github.dualgain.io.internal.AtomicFiles;
import io.github.dualgain.io.internal.Contradiction;
import io.github.dualgain.io.internal.ControllerKind;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.FileFormat;
import io.github.dualgain.io.internal.Json;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.Node;
import io.github.dualgain.io.internal.export.HeaderExport;
import io.github.dualgain.io.internal.export.MatExport;
import io.github.dualgain.io.internal.problem.DataSection;
import io.github.dualgain.io.internal.stored.CrossCheck;
import io.github.dualgain.io.internal.stored.Refit;
import io.github.dualgain.io.internal.stored.StoredController;
import io.github.dualgain.io.log.LogLayout;
import io.github.dualgain.planning.Controller;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code controller.json}, which holds all that the controller's claim rests on.
 * Files are written atomically, and only after the claim is proved: one that fails is a {@link
 * SolverFailureException}.
 *
 * @param controller the controller
 * @param layout that of its logs, by which they can be fitted again
 */
public record ControllerFile(Controller controller, LogLayout layout) {
  /**
   * Reads a controller, and proves it.
   *
   * @throws BadInputException if the file is malformed, or {@link #verify} would find a fault
   */
  public static ControllerFile read(Path file) {
    Field root = FileFormat.CONTROLLER.read(file, ControllerKind.STATE_FEEDBACK);
    try {
      ControllerFile stored = restore(root);
      List<String> faults = stored.faults(root);
      if (!faults.isEmpty()) {
        throw root.fault(
            "the controller is not valid. " + faults.get(0) + " Finish the experiment again.");
      }
      return stored;
    } catch (Contradiction contradiction) {
      throw new BadInputException(contradiction.sentence(), contradiction);
    }
  }

  /**
   * Proves every claim in a file with no solver, and checks its fields against each other.
   *
   * @param logs none, or all that it rests on, or only the experiment's. They are fitted again, to
   *     check the estimate and the bound.
   * @throws BadInputException if a file cannot be read, or is malformed
   */
  public static Verification verify(Path file, List<Path> logs) {
    Field root = FileFormat.CONTROLLER.read(file, ControllerKind.STATE_FEEDBACK);
    List<String> checks = new ArrayList<>();
    try {
      ControllerFile stored = restore(root);
      List<String> faults = stored.faults(root);
      List<Caveat> caveats = stored.controller.caveats();
      if (faults.isEmpty()) {
        checks.add("The inequality holds in exact arithmetic, for every plant within the bound.");
        Refit.Result refit =
            logs.isEmpty()
                ? new Refit.Result(
                    List.of(),
                    "The estimate and the bound follow from the statistics in the file. Give the logs to check those too.",
                    caveats)
                : Refit.of(stored.controller, stored.layout, logs);
        faults = refit.faults();
        caveats = refit.caveats();
        if (faults.isEmpty()) {
          checks.add(refit.check());
        }
      }
      return new Verification(
          faults, checks, Certificate.assumptions(), Optional.of(stored.controller), caveats);
    } catch (Contradiction contradiction) {
      return new Verification(
          List.of(contradiction.sentence()), checks, Certificate.assumptions(), Optional.empty());
    }
  }

  /** Writes the JSON file, with every number exact. */
  public void write(Path file) {
    Map<String, @Nullable Object> tree = StoredController.tree(controller, layout);
    // What is proved is what a reader will find.
    requireProved(StoredController.read(Field.root(Node.of(tree))), file);
    AtomicFiles.write(file, Json.text(tree));
  }

  /** Writes a MATLAB file, which Octave and SciPy read too. */
  public void writeMat(Path file) {
    requireProved(controller, file);
    AtomicFiles.write(file, MatExport.bytes(controller));
  }

  /** Writes a C header that runs the controller. */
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
    requireProved(controller, file);
    AtomicFiles.write(file, HeaderExport.text(controller, name));
  }

  /**
   * The fields that {@code dualgain finish --json} prints. A value is a map, list, matrix, array of
   * doubles, number, boolean, text or null.
   */
  public Map<String, @Nullable Object> summary() {
    return StoredController.summary(controller);
  }

  private static ControllerFile restore(Field root) {
    return new ControllerFile(StoredController.read(root), DataSection.layout(root.get("data")));
  }

  private List<String> faults(Field stated) {
    JsonObject tree = StoredController.tree(controller, layout);
    boolean older = stated.get("version").count() == 1;
    List<String> differences =
        CrossCheck.faults(stated, Node.of(older ? StoredController.inFormatOne(tree) : tree));
    List<String> faults = new ArrayList<>(controller.verify());
    faults.addAll(differences);
    return faults;
  }

  private static void requireProved(Controller controller, Path file) {
    List<String> faults = controller.verify();
    if (!faults.isEmpty()) {
      throw new SolverFailureException(file + " was not written. " + faults.get(0));
    }
  }
}
