package io.github.dualgain.cli.internal;

import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A JSON object under construction. It keeps its order, and takes null. */
public final class Fields extends AbstractMap<String, @Nullable Object> {
  private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

  /** An object with its first field. */
  public static Fields of(String name, @Nullable Object value) {
    return new Fields().and(name, value);
  }

  /** Adds a field. */
  public Fields and(String name, @Nullable Object value) {
    values.put(name, value);
    return this;
  }

  /** Adds all fields of another. */
  public Fields and(Fields more) {
    values.putAll(more);
    return this;
  }

  @Override
  public Set<Entry<String, @Nullable Object>> entrySet() {
    return values.entrySet();
  }
}
