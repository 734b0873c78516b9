package io.github.dualgain.io.internal;

import io.github.dualgain.BadInputException;
import java.util.function.Supplier;

/** A stored file is well formed, but holds values that no run can have given. */
public final class Contradiction extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private Contradiction(BadInputException refusal) {
    super(refusal.getMessage(), refusal);
  }

  /** Builds a value from fields that were read, and adds their place to what is refused. */
  public static <T> T check(Field place, Supplier<T> step) {
    try {
      return place.check(step);
    } catch (BadInputException refusal) {
      throw new Contradiction(refusal);
    }
  }

  public String sentence() {
    return String.valueOf(getMessage());
  }
}
