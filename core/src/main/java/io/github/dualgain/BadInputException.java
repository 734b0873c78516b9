package io.github.dualgain;

/** The input is wrong. The message names what, and the remedy. The command exits with 2. */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Takes a message in the user's terms. */
  public BadInputException(String message) {
    super(message);
  }

  /** Takes a message in the user's terms, and what led to it. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
