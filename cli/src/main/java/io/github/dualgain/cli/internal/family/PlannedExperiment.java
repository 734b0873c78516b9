package io.github.dualgain.cli.internal.family;

import io.github.dualgain.Matrix;
import io.github.dualgain.PlantSignals;
import io.github.dualgain.RunningExperiment;
import io.github.dualgain.UnreachableTargetException;
import io.github.dualgain.cli.internal.PlanFigures;
import io.github.dualgain.cli.internal.Wording;
import io.github.dualgain.cli.internal.command.Folder;
import io.github.dualgain.cli.internal.report.Reports;
import io.github.dualgain.io.ExperimentLog;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.lmi.Lmi;
import io.github.dualgain.model.Limits;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.Solution;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A plan, fresh or from its file. */
public interface PlannedExperiment {
  /** Its target, length, cost and assurance. */
  PlanFigures figures();

  /** What the rig measures and takes. */
  PlantSignals signals();

  /** The limits on the inputs; none if the list is empty. */
  List<Limits.Range> inputLimits();

  /** Sentences on what to know before running it. */
  List<String> warnings();

  /** What --json prints of it. */
  Map<String, @Nullable Object> fields();

  /** The sentences that are this kind's own. */
  Wording wording();

  /** Adds its lines to the summary. */
  void describe();

  /** Writes its JSON file. */
  void write(Path file);

  /** Writes whatever lets a rig run it with no program attached, under names with this ending. */
  default void writeForRig(Folder folder, String ending) {}

  /** Its page. */
  String report(Reports reports);

  /** The SDP behind it. */
  DesignSdp designSdp();

  /** Creates its log, or goes on with the one that it began. */
  ExperimentLog openLog(Path file);

  /** Starts it where its log ends. */
  RunningExperiment start(Path file, ExperimentLog log);

  /**
   * Certifies a controller from the experiment's logs.
   *
   * @throws UnreachableTargetException if they certify none
   */
  Outcome finish(List<Path> logs);

  /**
   * Runs and finishes it on its problem's plant, or else on the estimate.
   *
   * @throws UnreachableTargetException if that gives no controller
   */
  SimulatedRun simulate();

  /**
   * The SDP behind a plan.
   *
   * @param sdp what a solver gets
   * @param constraints the inequalities
   * @param gains the named gains at a solution; none if it fails the check
   */
  record DesignSdp(Sdp sdp, List<Lmi> constraints, Function<Solution, Map<String, Matrix>> gains) {}

  /**
   * What a real experiment gave.
   *
   * @param controller its result
   * @param nextPlan plans again from all the data so far
   */
  record Outcome(FinishedController controller, Supplier<PlannedExperiment> nextPlan) {}

  /**
   * A plan, run on a simulated plant.
   *
   * @param controller its result, marked as resting on simulated data
   * @param fields what --json prints of the plant's verdict and of the costs
   * @param writeLog writes its rows to a file
   */
  record SimulatedRun(FinishedController controller, JsonObject fields, Consumer<Path> writeLog) {}
}
