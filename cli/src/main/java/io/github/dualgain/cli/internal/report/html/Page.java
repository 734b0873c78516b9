package io.github.dualgain.cli.internal.report.html;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A report: the answer, its key figures and its caveats, then the sections that back them. */
public final class Page {
  /** What kind of news the answer is. */
  public enum Tone {
    GOOD,
    NEUTRAL,
    BAD
  }

  private static final int FORMAT_VERSION = 1;
  private static final String PLOTTER = "META-INF/resources/webjars/uplot/1.6.30/";

  private final Tone tone;
  private final String headline;
  private final List<String> lead = new ArrayList<>();
  private final List<Html> figures = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<String> failedChecks = new ArrayList<>();
  private final List<String> caveats = new ArrayList<>();
  private final List<Html> sections = new ArrayList<>();

  public Page(Tone tone, String headline) {
    this.tone = tone;
    this.headline = headline;
  }

  /** Adds to the opening paragraph. */
  public Page say(String sentences) {
    lead.add(sentences);
    return this;
  }

  /** Adds a key figure. */
  public Page figure(String label, String value, String remark) {
    figures.add(
        Html.of("<div><dt>{}</dt><dd>{}<small>{}</small></dd></div>", label, value, remark));
    return this;
  }

  /** Adds what went wrong or looks doubtful in this run. Repeats are dropped. */
  public Page warn(List<String> sentences) {
    warnings.addAll(sentences);
    return this;
  }

  /** Adds the checks of a certificate's assumptions that its data did not pass. */
  public Page failedChecks(List<String> sentences) {
    failedChecks.addAll(sentences);
    return this;
  }

  /** Adds a limit of the answer that holds even when all is well. */
  public Page caveat(String sentences) {
    caveats.add(sentences);
    return this;
  }

  public Page add(Html section) {
    sections.add(section);
    return this;
  }

  /** The whole file. Its policy forbids the browser to fetch anything. */
  public String render(String command, String source) {
    String opening = String.join(" ", lead).strip();
    return Html.of(
            resource("page.html"),
            FORMAT_VERSION,
            "DualGain " + command + (source.isEmpty() ? "" : " · " + source),
            new Html(
                resource(PLOTTER + "dist/uPlot.min.css")
                    + resource("report.css")
                    + resource("inks.css")),
            command,
            source,
            tone.name().toLowerCase(Locale.ROOT),
            headline,
            opening,
            Html.join(figures),
            Html.join(
                List.of(
                    list("warnings", "Caveats: checks that the data did not pass", failedChecks),
                    list(
                        "warnings",
                        "Warnings",
                        warnings.stream()
                            .filter(
                                warning ->
                                    !opening.contains(warning) && !failedChecks.contains(warning))
                            .toList()))),
            list("caveats", "Keep in mind", caveats),
            Html.join(sections),
            new Html(resource(PLOTTER + "LICENSE")),
            new Html(resource(PLOTTER + "dist/uPlot.iife.min.js")),
            new Html(
                resource("axes.js")
                    + resource("charts.js")
                    + resource("sets.js")
                    + resource("loops.js")))
        .markup();
  }

  private static Html list(String style, String title, List<String> items) {
    return items.isEmpty()
        ? Html.EMPTY
        : Html.of(
            "<aside class=\"{}\"><h2>{}</h2><ul>{}</ul></aside>",
            style,
            title,
            Html.each("<li>{}</li>", items));
  }

  private static String resource(String name) {
    // The plotter is in a jar of its own, which only the class loader looks into.
    try (InputStream stream =
        name.startsWith(PLOTTER)
            ? Page.class.getClassLoader().getResourceAsStream(name)
            : Page.class.getResourceAsStream(name)) {
      if (stream == null) {
        throw new IllegalStateException("The installation lacks " + name + ". Install it again.");
      }
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
