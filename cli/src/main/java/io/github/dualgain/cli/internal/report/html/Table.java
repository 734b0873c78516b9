package io.github.dualgain.cli.internal.report.html;

import io.github.dualgain.Matrix;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.model.Rate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A table whose first column names the rows. It scrolls sideways on a narrow screen. */
public final class Table {
  /** A wider matrix is cut into parts, so that it fits on paper. */
  private static final int MOST_MATRIX_COLUMNS = 7;

  private final String style;
  private final List<String> headings;
  private final List<Html> rows = new ArrayList<>();

  private Table(String style, List<String> headings) {
    this.style = style;
    this.headings = headings;
  }

  /** Columns of numbers under headings. */
  public static Table of(String... headings) {
    return new Table("numbers", List.of(headings));
  }

  /** Rows of a name and a phrase. */
  public static Table facts() {
    return new Table("facts", List.of());
  }

  /** Rows of a name, a {@link #bar} and its value. */
  public static Table bars() {
    return new Table("bars", List.of());
  }

  /** Adds a row of text or markup. A short row's last cell takes the columns that are left. */
  public Table row(Object name, Object... cells) {
    List<Html> parts = new ArrayList<>();
    for (int k = 0; k < cells.length; k++) {
      int span = k == cells.length - 1 ? headings.size() - cells.length : 1;
      parts.add(
          span > 1
              ? Html.of("<td class=\"remark\" colspan=\"{}\">{}</td>", span, cells[k])
              : Html.of("<td>{}</td>", cells[k]));
    }
    rows.add(Html.of("<tr><th scope=\"row\">{}</th>{}</tr>", name, Html.join(parts)));
    return this;
  }

  public Html html() {
    Html head =
        headings.isEmpty()
            ? Html.EMPTY
            : Html.of(
                "<thead><tr>{}</tr></thead>", Html.each("<th scope=\"col\">{}</th>", headings));
    return Html.of(
        "<div class=\"scroll\"><table class=\"{}\">{}<tbody>{}</tbody></table></div>",
        style,
        head,
        Html.join(rows));
  }

  /** Under a heading, as one block of a {@link #grid}. */
  public Html titled(String title) {
    return block(title, html());
  }

  /** Titled tables, side by side where there is room. */
  public static Html grid(List<Html> blocks) {
    return Html.of("<div class=\"grid\">{}</div>", Html.join(blocks));
  }

  /** A titled matrix with named rows and columns. */
  public static Html matrix(String title, Matrix matrix, List<String> rows, List<String> columns) {
    List<Html> parts = new ArrayList<>();
    int count = 1 + (columns.size() - 1) / MOST_MATRIX_COLUMNS;
    for (int k = 0; k < count; k++) {
      int from = k * columns.size() / count;
      int to = (k + 1) * columns.size() / count;
      Table part =
          new Table(
              "numbers matrix",
              Stream.concat(Stream.of(""), columns.subList(from, to).stream()).toList());
      for (int i = 0; i < rows.size(); i++) {
        double[] values = matrix.block(i, from, 1, to - from).flatten();
        part.row(rows.get(i), Arrays.stream(values).mapToObj(Text::number).toArray());
      }
      parts.add(part.html());
    }
    return block(title, Html.join(parts));
  }

  /** A bar that fills a share of its cell. */
  public static Html bar(double share, boolean stressed) {
    return bar(share, stressed, Html.EMPTY);
  }

  /** A rate's bar with its interval, and a line at the rate that was wanted. */
  public static Html bar(Rate rate, double wanted, boolean stressed) {
    return bar(
        rate.value(),
        stressed,
        Html.of(
            "<b style=\"left:{}%;width:{}%\"></b><u style=\"left:{}%\"></u>",
            width(rate.low()), width(rate.high() - rate.low()), width(wanted)));
  }

  /** A row's name, with a remark in small print. */
  public static Html named(String name, String remark) {
    return Html.of("{}<small>{}</small>", name, remark);
  }

  private static Html bar(double share, boolean stressed, Html marks) {
    return Html.of(
        "<span class=\"bar{}\"><i style=\"width:{}%\"></i>{}</span>",
        stressed ? " stressed" : "", width(share), marks);
  }

  private static double width(double share) {
    return share > 0 ? Math.rint(1000 * Math.min(1, share)) / 10 : 0;
  }

  private static Html block(String title, Html body) {
    return Html.of("<div class=\"block\"><h3>{}</h3>{}</div>", title, body);
  }
}
