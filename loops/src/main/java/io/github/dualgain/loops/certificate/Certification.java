package io.github.dualgain.loops.certificate;

import java.util.List;
import java.util.Optional;

/**
 * What came of the search for a proof.
 *
 * @param certificate one that holds, if it was found
 * @param violations otherwise at least one reason, with the worst first for each requirement
 */
public record Certification(Optional<LoopCertificate> certificate, List<Violation> violations) {
  /** Copies the list. */
  public Certification {
    violations = List.copyOf(violations);
  }
}
