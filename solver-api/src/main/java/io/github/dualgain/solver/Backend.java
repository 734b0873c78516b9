package io.github.dualgain.solver;

import java.util.Optional;

/**
 * An SDP algorithm. Implementations are found by {@link java.util.ServiceLoader}, need a public
 * constructor without arguments, and must be safe to call from several threads.
 *
 * <p>A back end gives no verdict. It hands over its best point and why it stopped, and {@link
 * Solver} decides what that point is worth.
 */
public interface Backend {
  /** The name that users pick it by, such as {@code native}. */
  String name();

  /** One line for the list of back ends. */
  String description();

  /** Why it cannot run on this machine and how to mend that; empty if it can. */
  default Optional<String> unavailable() {
    return Optional.empty();
  }

  /** Works on the program within the options' limits, aiming below a tenth of their tolerance. */
  Attempt attempt(Sdp sdp, SolverOptions options);
}
