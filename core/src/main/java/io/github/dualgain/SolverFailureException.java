package io.github.dualgain;

/** A solver gave neither a valid point nor a proof that none exists. The command exits with 1. */
public final class SolverFailureException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes a message in the user's terms. */
  public SolverFailureException(String message) {
    super(message);
  }
}
