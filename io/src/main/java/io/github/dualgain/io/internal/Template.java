package io.github.dualgain.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills the places marked {@code @name@} in a resource. A value is never searched for marks. */
public final class Template {
  private Template() {}

  public static String fill(String resource, JsonObject values) {
    try (InputStream stream = Template.class.getResourceAsStream(resource)) {
      String text =
          new String(Objects.requireNonNull(stream).readAllBytes(), StandardCharsets.UTF_8);
      return Pattern.compile("@(\\w+)@")
          .matcher(text)
          .replaceAll(
              mark ->
                  Matcher.quoteReplacement(
                      Objects.requireNonNull(values.get(mark.group(1))).toString()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
