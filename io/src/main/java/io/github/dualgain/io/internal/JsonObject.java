package io.github.dualgain.io.internal;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A JSON object under construction. It keeps its order, and as a map it cannot be changed. */
public final class JsonObject extends AbstractMap<String, @Nullable Object> {
  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  /** An object with its first field. */
  public static JsonObject of(String key, @Nullable Object value) {
    return new JsonObject().with(key, value);
  }

  /** Sets a field to what {@link Node#of} takes. An empty optional is null. */
  public JsonObject with(String key, @Nullable Object value) {
    fields.put(key, unwrap(value));
    return this;
  }

  /** Sets a field only if it has a value. */
  public JsonObject withPresent(String key, @Nullable Object value) {
    return unwrap(value) == null ? this : with(key, value);
  }

  /** Sets every field of another object. */
  public JsonObject withAll(Map<String, ? extends @Nullable Object> more) {
    fields.putAll(more);
    return this;
  }

  @Override
  public Set<Entry<String, @Nullable Object>> entrySet() {
    return Collections.unmodifiableMap(fields).entrySet();
  }

  private static @Nullable Object unwrap(@Nullable Object value) {
    if (value instanceof Optional<?> optional) {
      return unwrap(optional.orElse(null));
    } else if (value instanceof OptionalDouble optional) {
      return optional.isPresent() ? optional.getAsDouble() : null;
    } else if (value instanceof OptionalInt optional) {
      return optional.isPresent() ? optional.getAsInt() : null;
    }
    return value;
  }
}
