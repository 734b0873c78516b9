package io.github.dualgain.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value that is computed once, when first asked for.
 *
 * @param <T> the value
 */
public final class Lazy<T> {
  private final Supplier<T> source;
  private @Nullable T value;

  /** Takes the computation. */
  public Lazy(Supplier<T> source) {
    this.source = source;
  }

  /** The value. */
  public synchronized T get() {
    if (value == null) {
      value = source.get();
    }
    return value;
  }
}
