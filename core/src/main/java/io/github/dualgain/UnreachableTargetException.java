package io.github.dualgain;

/** The target cannot be met. The message says what would do. The command exits with 3. */
public final class UnreachableTargetException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes a message in the user's terms. */
  public UnreachableTargetException(String message) {
    super(message);
  }
}
