package io.github.dualgain.io;

import io.github.dualgain.io.internal.Node;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Builds the fields of a JSON object, in order. */
final class Tree {
  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  /** Sets a field to a tree, or to what {@link Node#of} takes. An empty optional is null. */
  Tree with(String key, @Nullable Object value) {
    fields.put(key, unwrap(value));
    return this;
  }

  Tree withAll(Tree more) {
    fields.putAll(more.fields);
    return this;
  }

  Map<String, @Nullable Object> toMap() {
    return Collections.unmodifiableMap(fields);
  }

  private static @Nullable Object unwrap(@Nullable Object value) {
    if (value instanceof Optional<?> optional) {
      return unwrap(optional.orElse(null));
    } else if (value instanceof OptionalDouble optional) {
      return optional.isPresent() ? optional.getAsDouble() : null;
    } else if (value instanceof OptionalInt optional) {
      return optional.isPresent() ? optional.getAsInt() : null;
    }
    return value instanceof Tree tree ? tree.toMap() : value;
  }
}
