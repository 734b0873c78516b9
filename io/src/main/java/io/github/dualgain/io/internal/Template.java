package io.github.dualgain.io.internal;

import static io.github.dualgain.identification.internal.Words.quote;

import io.github.dualgain.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills the places marked {@code @name@} in a resource. A value is never searched for marks. */
public final class Template {
  private Template() {}

  public static String fill(String resource, JsonObject values) {
    return fill(resource, values, "dualgain");
  }

  /**
   * The same for code, whose identifiers start with a name. Its {@code identity} is a number that
   * differs between controllers.
   *
   * @throws BadInputException if the name is no identifier
   */
  public static String code(String resource, JsonObject values, String name) {
    requireName(name);
    return fill(resource, values.with("identity", 1 + (values.toString().hashCode() >>> 2)), name);
  }

  /** Refuses a name that C or Structured Text would not take. */
  public static void requireName(String name) {
    if (!name.matches("[A-Za-z](_?[A-Za-z0-9]){0,39}")) {
      throw new BadInputException(
          "The name "
              + quote(name)
              + " cannot start identifiers. Give a letter, and then letters, digits and single underscores, as in left_wheel.");
    }
  }

  private static String fill(String resource, JsonObject values, String name) {
    try (InputStream stream = Template.class.getResourceAsStream(resource)) {
      String text =
          new String(Objects.requireNonNull(stream).readAllBytes(), StandardCharsets.UTF_8)
              .replace("dualgain_", name + "_")
              .replace("DUALGAIN_", name.toUpperCase(Locale.ROOT) + "_");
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
