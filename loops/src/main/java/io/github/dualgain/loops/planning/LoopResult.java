package io.github.dualgain.loops.planning;

import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.tuning.PidController;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What all the measured data certify, within a plan's bounds.
 *
 * @param data the first log and every experiment since
 * @param estimate their fit. If they allow none, it is the earlier one.
 * @param controller the best certified controller, if there is one
 * @param refusal why there is none, and what would do; otherwise empty
 * @param target the plan's γ
 * @param warnings sentences on the experiment. The estimate and the controller have their own.
 */
public record LoopResult(
    LoopData data,
    LoopEstimate estimate,
    Optional<PidController> controller,
    String refusal,
    double target,
    List<String> warnings) {
  /** Copies the list. */
  public LoopResult {
    warnings = List.copyOf(warnings);
  }

  /** The certified γ; infinite if nothing is certified. */
  public double gamma() {
    return controller.map(PidController::gamma).orElse(Double.POSITIVE_INFINITY);
  }

  /** Whether a controller is certified, with the target γ or a better one. */
  public boolean met() {
    return controller.isPresent() && gamma() <= target;
  }

  LoopResult withWarning(String warning) {
    List<String> all = Stream.concat(warnings.stream(), Stream.of(warning)).toList();
    return new LoopResult(data, estimate, controller, refusal, target, all);
  }
}
