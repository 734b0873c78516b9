package io.github.dualgain.io;

import io.github.dualgain.identification.Caveat;
import io.github.dualgain.planning.Controller;
import java.util.List;
import java.util.Optional;

/**
 * What checking a controller file showed.
 *
 * @param faults what is wrong, in sentences
 * @param checks what was found to hold and what could not be checked, in sentences
 * @param assumptions what the guarantee takes for granted
 * @param controller what the file states, if that could be put together. With faults, its claim is
 *     not to be trusted.
 * @param caveats the checks of those assumptions that the data did not pass, by the file's
 *     statistics or by the logs
 */
public record Verification(
    List<String> faults,
    List<String> checks,
    List<String> assumptions,
    Optional<Controller> controller,
    List<Caveat> caveats) {
  /** Copies the lists. */
  public Verification {
    faults = List.copyOf(faults);
    checks = List.copyOf(checks);
    assumptions = List.copyOf(assumptions);
    caveats = List.copyOf(caveats);
  }

  /** The same with the controller's own caveats. The parameters are the record's components. */
  public Verification(
      List<String> faults,
      List<String> checks,
      List<String> assumptions,
      Optional<Controller> controller) {
    this(
        faults,
        checks,
        assumptions,
        controller,
        controller.map(Controller::caveats).orElse(List.of()));
  }

  /** Whether every claim in the file holds. What it is worth also depends on {@link #caveats}. */
  public boolean valid() {
    return faults.isEmpty();
  }
}
