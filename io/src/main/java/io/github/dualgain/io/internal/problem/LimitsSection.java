package io.github.dualgain.io.internal.problem;

import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.model.Limits;
import java.util.List;

/** The keys under {@code limits}. */
public final class LimitsSection {
  static final List<String> KEYS = List.of("inputs", "states");
  static final List<String> LOOP_KEYS = List.of("inputs", "outputs");

  private LimitsSection() {}

  public static Limits read(Field limits) {
    limits.allowOnly(KEYS);
    return new Limits(ranges(limits.get("inputs")), ranges(limits.get("states")));
  }

  public static JsonObject tree(Limits limits) {
    return JsonObject.of("inputs", ends(limits.inputs())).with("states", ends(limits.states()));
  }

  public static List<double[]> ends(List<Limits.Range> ranges) {
    return ranges.stream().map(range -> new double[] {range.low(), range.high()}).toList();
  }

  /** A range for each loop, or none at all. */
  public static List<Limits.Range> ranges(Field field, int loops) {
    List<Limits.Range> ranges = ranges(field);
    if (!ranges.isEmpty() && ranges.size() != loops) {
      throw field.fault(
          field.key()
              + " has "
              + Words.count(ranges.size(), "range")
              + " for "
              + Words.count(loops, "column")
              + ". Give one [low, high] for each.");
    }
    return ranges;
  }

  private static List<Limits.Range> ranges(Field field) {
    if (!field.isPresent()) {
      return List.of();
    }
    boolean single = !field.isNested() && field.items().stream().anyMatch(Field::isPresent);
    return (single ? List.of(field) : field.items()).stream().map(LimitsSection::range).toList();
  }

  private static Limits.Range range(Field field) {
    if (!field.isPresent()) {
      return new Limits.Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    List<Field> ends = field.items();
    if (ends.size() != 2) {
      throw field.expected("a range [low, high] for each column, with null for an open end");
    }
    double low = ends.get(0).limit(Double.NEGATIVE_INFINITY);
    double high = ends.get(1).limit(Double.POSITIVE_INFINITY);
    if (!(low < high)) {
      throw field.fault(
          field.key() + " is " + List.of(low, high) + ". Give [low, high], with low below high.");
    }
    return new Limits.Range(low, high);
  }
}
