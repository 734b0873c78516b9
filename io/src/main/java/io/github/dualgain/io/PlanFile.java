package io.github.dualgain.io;

import io.github.dualgain.BadInputException;
import io.github.dualgain.io.internal.AtomicFiles;
import io.github.dualgain.io.internal.Contradiction;
import io.github.dualgain.io.internal.ControllerKind;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.FileFormat;
import io.github.dualgain.io.internal.Json;
import io.github.dualgain.io.internal.problem.DataSection;
import io.github.dualgain.io.internal.stored.FixedSettings;
import io.github.dualgain.io.internal.stored.StoredPlan;
import io.github.dualgain.io.log.LogLayout;
import io.github.dualgain.planning.Plan;
import io.github.dualgain.planning.Planner;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code plan.json}, which needs no other file.
 *
 * @param plan the plan
 * @param layout that of the first logs, by which the experiment's are read
 */
public record PlanFile(Plan plan, LogLayout layout) {
  /**
   * Reads a plan. An edit to its target, experiment or limits is honoured, and the plan then has a
   * warning and no assurance. An edit to what was fitted or computed is refused.
   *
   * @param planner solves what finishing the plan needs
   * @throws BadInputException if the file is no plan, is damaged, or is from a later release
   */
  public static PlanFile read(Path file, Planner planner) {
    try {
      Field root = FileFormat.PLAN.read(file, ControllerKind.STATE_FEEDBACK);
      return new PlanFile(StoredPlan.read(root, planner), DataSection.layout(root.get("data")));
    } catch (Contradiction contradiction) {
      throw new BadInputException(contradiction.sentence(), contradiction);
    }
  }

  /**
   * Whether overrides, as {@link Problem#read(Path, List)} takes them, only repeat what the plan
   * has fixed.
   *
   * @throws BadInputException if one is malformed, or has an unknown key
   */
  public boolean agreesWith(List<String> overrides) {
    return overrides.isEmpty() || FixedSettings.agree(plan, layout, overrides);
  }

  /** Writes the file atomically, with every number exact. */
  public void write(Path file) {
    AtomicFiles.write(file, Json.text(StoredPlan.tree(plan, layout)));
  }

  /**
   * The fields that {@code dualgain plan --json} prints. A value is a map, list, matrix, array of
   * doubles, number, boolean, text or null.
   */
  public Map<String, @Nullable Object> summary() {
    return StoredPlan.summary(plan);
  }
}
