package io.github.dualgain.io.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes JSON for people to read: a row of a matrix on each line, and every double exact. */
public final class Json {
  private static final JsonFactory ASCII =
      JsonFactory.builder()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .disable(JsonWriteFeature.WRITE_HEX_UPPER_CASE)
          .build();
  private static final DefaultIndenter NEW_LINE = new DefaultIndenter("  ", "\n");
  private static final Separators LINES =
      Separators.createDefaultInstance()
          .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
          .withObjectEmptySeparator("");

  private Json() {}

  /** The text of a tree as {@link Node#of} takes it: in ASCII, and with a final line end. */
  public static String text(@Nullable Object tree) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = ASCII.createGenerator(text)) {
      write(
          Node.of(tree),
          out.setPrettyPrinter(
              new DefaultPrettyPrinter(LINES)
                  .withObjectIndenter(NEW_LINE)
                  .withArrayIndenter(NEW_LINE)));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text + "\n";
  }

  private static void write(Node node, JsonGenerator out) throws IOException {
    switch (node.kind()) {
      case NULL, PLAIN -> out.writeRawValue(node.text());
      case QUOTED -> out.writeString(node.text());
      case LIST -> {
        if (node.items().stream().allMatch(Json::isShort)) {
          out.writeRawValue(
              node.items().stream()
                  .map(Json::shortText)
                  .collect(Collectors.joining(", ", "[", "]")));
          return;
        }
        out.writeStartArray();
        for (Node item : node.items()) {
          write(item, out);
        }
        out.writeEndArray();
      }
      case MAP -> {
        out.writeStartObject();
        for (Map.Entry<String, Node> field : node.fields().entrySet()) {
          out.writeFieldName(field.getKey());
          write(field.getValue(), out);
        }
        out.writeEndObject();
      }
    }
  }

  private static String shortText(Node value) {
    return value.kind() == Node.Kind.QUOTED ? text(value.text()).strip() : value.text();
  }

  private static boolean isShort(Node node) {
    return node.kind() != Node.Kind.LIST
        && node.kind() != Node.Kind.MAP
        && node.text().length() <= 40;
  }
}
