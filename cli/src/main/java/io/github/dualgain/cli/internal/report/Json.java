package io.github.dualgain.cli.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.github.dualgain.Matrix;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Hands numbers and names to the page's scripts. */
final class Json {
  private static final JsonFactory FACTORY = new JsonFactory();

  private Json() {}

  /**
   * An inert script element that holds maps, lists, matrices, arrays of doubles, numbers, booleans
   * and strings. A number that is not finite becomes null.
   */
  static Html embed(Map<String, ?> data) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(json, data);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    // Entities mean nothing inside a script, and only "<" can end one.
    Html inert = new Html(text.toString().replace("<", "\\u003c"));
    return Html.of("<script type=\"application/json\">{}</script>", inert);
  }

  private static void write(JsonGenerator json, Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      // Sorted, so that a run gives the same bytes each time.
      for (Map.Entry<?, ?> field : new TreeMap<>(map).entrySet()) {
        json.writeFieldName(field.getKey().toString());
        write(json, field.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof Matrix matrix) {
      write(json, List.of(matrix.toArray()));
    } else if (value instanceof double[] numbers) {
      json.writeStartArray();
      for (double number : numbers) {
        writeNumber(json, number);
      }
      json.writeEndArray();
    } else if (value instanceof Number number) {
      writeNumber(json, number.doubleValue());
    } else if (value instanceof Boolean flag) {
      json.writeBoolean(flag);
    } else {
      json.writeString((String) value);
    }
  }

  private static void writeNumber(JsonGenerator json, double number) throws IOException {
    if (!Double.isFinite(number)) {
      json.writeNull();
    } else if (number == (int) number) {
      json.writeNumber((int) number);
    } else {
      json.writeNumber(number);
    }
  }
}
