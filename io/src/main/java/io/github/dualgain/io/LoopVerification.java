package io.github.dualgain.io;

import io.github.dualgain.loops.tuning.PidController;
import java.util.List;
import java.util.Optional;

/**
 * What checking a loop's controller file showed.
 *
 * @param faults what is wrong, in sentences
 * @param checks what was found to hold and what could not be checked, in sentences
 * @param assumptions what the guarantee takes for granted
 * @param controller what the file states, if that could be put together. With faults, its claim is
 *     not to be trusted.
 */
public record LoopVerification(
    List<String> faults,
    List<String> checks,
    List<String> assumptions,
    Optional<PidController> controller) {
  /** Copies the lists. */
  public LoopVerification {
    faults = List.copyOf(faults);
    checks = List.copyOf(checks);
    assumptions = List.copyOf(assumptions);
  }

  /** Whether every claim in the file holds. */
  public boolean valid() {
    return faults.isEmpty();
  }
}
