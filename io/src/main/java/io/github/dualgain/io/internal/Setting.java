package io.github.dualgain.io.internal;

import java.util.function.BiFunction;
import java.util.function.Function;

/** An immutable value that optional keys change, one after another. */
public record Setting<S>(S value) {
  /** Applies a key if it is present, and adds its place to what the setter refuses. */
  public <T> Setting<S> set(Field field, Function<Field, T> reader, BiFunction<S, T, S> setter) {
    if (!field.isPresent()) {
      return this;
    }
    T read = reader.apply(field);
    return new Setting<>(field.check(() -> setter.apply(value, read)));
  }
}
