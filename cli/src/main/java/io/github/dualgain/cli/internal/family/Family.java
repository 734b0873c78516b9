package io.github.dualgain.cli.internal.family;

import io.github.dualgain.Guarantee;
import io.github.dualgain.io.internal.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * One kind of controller, as the commands see it. What it finds worth a warning goes to the result
 * of the context that it was made with.
 */
public interface Family {
  /** Writes a new problem file for some logs, and gives its guesses in sentences. */
  List<String> init(List<Path> logs, Path problem);

  /** Reads a problem file under --set and --strategy, and fits its logs. */
  FittedProblem fit(Path problem);

  /** Reads a plan, whose settings are final. --set and --strategy may only repeat them. */
  PlannedExperiment readPlan(Path plan);

  /** Proves a stored controller again, and refits any logs. */
  Verified verify(Path controller, List<Path> logs);

  /** The fields of a result where the data certify nothing at all. */
  JsonObject noController();

  /**
   * What checking a controller's file showed.
   *
   * @param faults what is wrong
   * @param checks what was found to hold
   * @param assumptions what the guarantee takes for granted
   * @param caveats the checks of those assumptions that the data did not pass, in sentences
   * @param proved the guarantee, if there are no faults
   * @param verdict the opening lines of the summary, if there are no faults
   */
  record Verified(
      List<String> faults,
      List<String> checks,
      List<String> assumptions,
      List<String> caveats,
      Optional<Guarantee> proved,
      List<String> verdict) {}
}
