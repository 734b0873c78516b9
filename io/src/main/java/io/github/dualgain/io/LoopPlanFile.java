package io.github.dualgain.io;

import io.github.dualgain.BadInputException;
import io.github.dualgain.io.internal.AtomicFiles;
import io.github.dualgain.io.internal.ControllerKind;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.FileFormat;
import io.github.dualgain.io.internal.Json;
import io.github.dualgain.io.internal.export.ProbingCsv;
import io.github.dualgain.io.internal.stored.FixedSettings;
import io.github.dualgain.io.internal.stored.StoredLoopPlan;
import io.github.dualgain.io.log.LogLayout;
import io.github.dualgain.loops.planning.LoopPlan;
import io.github.dualgain.loops.planning.LoopPlanner;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The content of a loop's {@code plan.json}. It holds the first logs' rows, so it needs no other
 * file.
 *
 * @param plan the plan
 * @param layout that of the first logs, by which the experiment's are read
 */
public record LoopPlanFile(LoopPlan plan, LogLayout layout) {
  /**
   * Reads a plan. An edit to its target, steps, signal, holding controller or limits is honoured,
   * and the plan then has a warning and no assurance. Any other edit is refused.
   *
   * @param planner solves what finishing the plan needs. The file says how logs are fitted.
   * @throws BadInputException if the file is no plan for a loop, is damaged, or is from a later
   *     release
   */
  public static LoopPlanFile read(Path file, LoopPlanner planner) {
    Field root = FileFormat.PLAN.read(file, ControllerKind.LOOP);
    return new LoopPlanFile(StoredLoopPlan.read(root, planner), StoredLoopPlan.layout(root));
  }

  /**
   * Another plan for the same columns.
   *
   * @param next such as the one that follows a missed target
   */
  public LoopPlanFile withPlan(LoopPlan next) {
    return new LoopPlanFile(next, layout);
  }

  /**
   * Whether overrides, as {@link LoopProblem#read(Path, List)} takes them, only repeat what the
   * plan has fixed.
   *
   * @throws BadInputException if one is malformed, or has an unknown key
   */
  public boolean agreesWith(List<String> overrides) {
    return overrides.isEmpty() || FixedSettings.agree(plan, layout, overrides);
  }

  /**
   * Writes the file atomically, with every number exact.
   *
   * @throws BadInputException if the first logs and the signal have about two million values or
   *     more
   */
  public void write(Path file) {
    AtomicFiles.write(file, Json.text(StoredLoopPlan.tree(plan, layout)));
  }

  /**
   * Writes {@code probing.csv} atomically, with a row for each step: its time, and what to add to
   * each input. Where the holding controller has a stable inverse, further columns give what to add
   * to its set points instead.
   */
  public void writeProbing(Path file) {
    AtomicFiles.write(file, ProbingCsv.text(plan));
  }

  /**
   * The fields that {@code dualgain plan --json} prints. A value is a map, list, matrix, array of
   * doubles, number, boolean, text or null.
   */
  public Map<String, @Nullable Object> summary() {
    return StoredLoopPlan.summary(plan);
  }
}
