package io.github.dualgain.io.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads JSON, with the comments and trailing commas that people add by hand. */
public final class JsonReader {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .build();

  private final JsonParser parser;
  private final String source;
  private long values;

  private JsonReader(JsonParser parser, String source) {
    this.parser = parser;
    this.source = source;
  }

  /** The one value in a text. Errors start with the source. */
  public static Node read(String text, String source) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      return new JsonReader(parser, source).document();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Node document() throws IOException {
    try {
      if (parser.nextToken() == null) {
        return Node.scalar(Node.Kind.NULL, "", source, 0);
      }
      Node root = value(0);
      if (parser.nextToken() != null) {
        throw Node.fault(source, line(), "more text follows the end of the JSON. Remove it.");
      }
      return root;
    } catch (JsonProcessingException e) {
      boolean cut =
          e instanceof JsonEOFException || e.getOriginalMessage().contains("end-of-input");
      throw Node.fault(
          source,
          parser.currentLocation().getLineNr(),
          cut
              ? "the JSON ends too early. Close its brackets, or copy the whole file again."
              : "this is not valid JSON at column "
                  + parser.currentLocation().getColumnNr()
                  + ". Check the quotes, commas and brackets there.");
    }
  }

  private Node value(int depth) throws IOException {
    int line = line();
    Node.requireLimits(depth, ++values, source, line);
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, Node> fields = new LinkedHashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String key = parser.currentName();
        int keyLine = line();
        parser.nextToken();
        Node.put(fields, key, keyLine, value(depth + 1));
      }
      return Node.map(fields, source, line);
    }
    if (token == JsonToken.START_ARRAY) {
      List<Node> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(depth + 1));
      }
      return Node.list(items, source, line);
    }
    Node.Kind kind =
        switch (token) {
          case VALUE_NULL -> Node.Kind.NULL;
          case VALUE_STRING -> Node.Kind.QUOTED;
          default -> Node.Kind.PLAIN;
        };
    return Node.scalar(kind, parser.getText(), source, line);
  }

  private int line() {
    return parser.currentTokenLocation().getLineNr();
  }
}
