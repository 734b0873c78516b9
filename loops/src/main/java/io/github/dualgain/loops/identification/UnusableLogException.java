package io.github.dualgain.loops.identification;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The log is well formed, but no certificate may rest on it. The message says why, and what would
 * do. The command exits with 3.
 */
public final class UnusableLogException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Reason reason;
  private final transient @Nullable LoopEstimate estimate;

  /** Why a log cannot be used. */
  public enum Reason {
    /** It has too few rows, or its inputs move too little, to determine any model. */
    TOO_LITTLE_DATA,
    /**
     * An input is only a feedback law of the outputs, with no probing and no move of a set point.
     */
    PURE_FEEDBACK,
    /** It shows a response that the best model's region does not hold. */
    POOR_FIT
  }

  /** Takes the model that fits poorly, or null if there is none to show. */
  public UnusableLogException(Reason reason, String message, @Nullable LoopEstimate estimate) {
    super(message);
    this.reason = reason;
    this.estimate = estimate;
  }

  /** Why the log cannot be used. */
  public Reason reason() {
    return reason;
  }

  /** The model that fits poorly, to show beside the log. Its region must not be relied on. */
  public Optional<LoopEstimate> estimate() {
    return Optional.ofNullable(estimate);
  }
}
