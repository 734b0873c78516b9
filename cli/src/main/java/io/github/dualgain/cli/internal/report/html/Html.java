package io.github.dualgain.cli.internal.report.html;

import io.github.dualgain.io.internal.Json;
import io.github.dualgain.io.internal.JsonObject;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Markup that is safe to put in a page. Any other value becomes markup only by being escaped.
 *
 * @param markup the HTML source
 */
public record Html(String markup) {
  public static final Html EMPTY = new Html("");

  /** Fills each {} in a literal template with the next value, escaped unless it is markup. */
  public static Html of(String template, Object... values) {
    String[] parts = template.split("\\{}", -1);
    if (parts.length != values.length + 1) {
      throw new IllegalArgumentException(values.length + " values do not fill " + template);
    }
    StringBuilder filled = new StringBuilder(parts[0]);
    for (int k = 0; k < values.length; k++) {
      filled.append(from(values[k]).markup).append(parts[k + 1]);
    }
    return new Html(filled.toString());
  }

  /** Markup as it is, and anything else as text. */
  static Html from(Object value) {
    if (value instanceof Html html) {
      return html;
    }
    return new Html(
        value
            .toString()
            .replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replace("\"", "&quot;")
            .replace("'", "&#39;"));
  }

  public static Html join(List<Html> parts) {
    return new Html(parts.stream().map(Html::markup).collect(Collectors.joining("\n")));
  }

  /** The template filled once for each value. */
  public static Html each(String template, List<?> values) {
    return join(values.stream().map(value -> of(template, value)).toList());
  }

  /** A titled part of a page, with a paragraph on how to read it. */
  public static Html section(String title, String introduction, Html... body) {
    return of(
        "<section><h2>{}</h2><p class=\"intro\">{}</p>\n{}</section>",
        title,
        introduction,
        join(List.of(body)));
  }

  /** Small print under a plot or a table. */
  public static Html note(String text) {
    return of("<p class=\"note\">{}</p>", text);
  }

  /** An inert element that hands numbers and names to the page's scripts. */
  public static Html data(JsonObject fields) {
    // Entities mean nothing inside a script, and only "<" can end one.
    Html inert = new Html(Json.text(fields).replace("<", "\\u003c"));
    return of("<script type=\"application/json\">{}</script>", inert);
  }

  public boolean isEmpty() {
    return markup.isEmpty();
  }

  /** A link that saves a text which the page itself holds. */
  public static Html download(String name, String content) {
    return of(
        "<a download=\"{}\" href=\"data:application/octet-stream;base64,{}\">Save {}</a>",
        name,
        Base64.getEncoder().encodeToString(content.getBytes(StandardCharsets.UTF_8)),
        name);
  }
}
