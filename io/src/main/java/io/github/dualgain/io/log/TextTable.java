package io.github.dualgain.io.log;

import static io.github.dualgain.identification.internal.Words.count;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.internal.Lines;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A log in delimited text, whose structure is learned from its first lines. */
final class TextTable implements Table {

  private static final List<String> CODE_PAGES =
      List.of(
          "windows-1251",
          "windows-1250",
          "windows-1253",
          "windows-1254",
          "windows-1257",
          "GBK",
          "windows-31j",
          "x-windows-949",
          "Big5",
          "IBM850",
          "IBM866",
          "x-MacRoman");

  private final TextSource source;
  private final LogFormat format;
  private final boolean experiment;
  private final Grid grid;
  private final Header header;
  private final List<String> names;
  private final int firstRow;
  private final List<Grid.Entry> rows = new ArrayList<>();
  private final Notation notation;

  private TextTable(TextSource plain, LogFormat given, List<String> wanted) {
    List<String> raw = plain.firstLines();
    experiment = ExperimentLayout.isOne(raw, plain.name());
    format = experiment ? ExperimentLayout.FORMAT : given;
    List<String> labels = format.separator() == null ? LabelledLines.labels(raw) : List.of();
    source = plain.withLabels(labels);
    List<String> lines = labels.isEmpty() ? raw : source.firstLines();
    Character separator =
        labels.isEmpty() ? format.separator() : Character.valueOf(LabelledLines.SEPARATOR);
    grid =
        separator == null
            ? Grid.detect(lines, source.name())
            : new Grid(lines, separator, source.name());
    requireRows(lines);
    header =
        labels.isEmpty()
            ? Header.find(grid, lines, experiment ? List.of() : wanted, format.header())
            : new Header(-1, labels, new Names(labels).count(wanted), true);
    names = new ArrayList<>(header.names());
    while (names.size() < grid.width()) {
      names.add("");
    }
    List<Grid.Entry> entries = grid.entries();
    int first = header.index() + 1;
    while (first < entries.size()
        && (header.index() < 0
            ? grid.isWords(entries.get(first))
            : grid.isCaption(entries.get(first)))) {
      first++;
    }
    firstRow = first;
    for (Grid.Entry entry : entries.subList(first, entries.size())) {
      int size = entry.cells().size();
      if (!entry.comment()
          && size >= grid.requiredWidth()
          && !entry.cells().equals(header.names())) {
        rows.add(entry);
      }
    }
    notation = new Notation(source.name(), rows, names.size(), grid.separator(), format);
  }

  /** Where names are missing from a file that is not ASCII, tries other code pages for them. */
  static TextTable open(Path path, String name, long size, LogFormat format, List<String> wanted) {
    String encoding = format.encoding();
    Charset charset = encoding == null ? null : LogFormat.charset(encoding);
    TextSource source = new TextSource(path, name, size, charset, List.of());
    TextTable table = new TextTable(source, format, wanted);
    boolean foreign = String.join("", wanted).chars().anyMatch(c -> c >= 0x80);
    if (charset == null && foreign && !table.experiment && table.header.matches() < wanted.size()) {
      for (String page : CODE_PAGES) {
        if (Charset.isSupported(page)) {
          TextSource other = source.withEncoding(Charset.forName(page));
          String text = Names.fold(String.join("", other.firstLines()));
          if (wanted.stream().map(Names::fold).allMatch(text::contains)) {
            return new TextTable(other, format, wanted);
          }
        }
      }
    }
    return table;
  }

  @Override
  public List<String> header() {
    return names;
  }

  @Override
  public double[] sample(int column) {
    Numbers numbers = new Numbers();
    Clock clock = new Clock(null);
    boolean dates = holdsDates(column);
    char decimal = notation.likelyDecimal(column);
    return rows.stream()
        .map(row -> row.cell(column))
        .mapToDouble(cell -> dates ? clock.seconds(cell) : numbers.parse(cell, decimal))
        .toArray();
  }

  @Override
  public boolean holdsDates(int column) {
    return notation.holdsDates(column);
  }

  @Override
  public Rows select(LogLayout layout) {
    if (rows.isEmpty()) {
      throw refusal(
          "there are no rows of numbers under the header. Check that the log was saved in full.");
    }
    List<String> wanted = Selection.wantedNames(layout);
    if (header.matches() == 0
        && !wanted.isEmpty()
        && new Names(rows.stream().map(row -> row.cell(0)).toList()).count(wanted) > 1) {
      throw refusal(
          "each signal stands in a row of its own. Transpose the table, so that a row is a sample.");
    }
    if (!header.fits()) {
      throw refusal(
          "the header in line "
              + grid.entries().get(header.index()).line()
              + " has "
              + count(header.names().size(), "name")
              + ", but the rows have "
              + count(grid.width(), "cell")
              + ", so the names cannot be matched to columns. "
              + mismatchRemedy());
    }
    LogLayout own = experiment ? ExperimentLayout.layout(source.name(), names, layout) : layout;
    return new TextRows(this, new Selection(source.name(), names, own));
  }

  TextSource source() {
    return source;
  }

  LogFormat format() {
    return format;
  }

  Grid grid() {
    return grid;
  }

  Notation notation() {
    return notation;
  }

  /** Whether this is a log that {@code dualgain run} wrote, in which every whole line is ended. */
  boolean isExperiment() {
    return experiment;
  }

  /** A column's name, and what the rows of units under it say. */
  List<String> labels(int column) {
    List<String> labels = new ArrayList<>(List.of(names.get(column)));
    preamble().subList(header.index() + 1, firstRow).stream()
        .filter(entry -> entry.cells().size() >= grid.requiredWidth())
        .map(entry -> entry.cell(column))
        .filter(cell -> !cell.contains(" "))
        .forEach(labels::add);
    return labels;
  }

  /** The records above the data. */
  List<Grid.Entry> preamble() {
    return grid.entries().subList(0, firstRow);
  }

  /** The lines that look like data, but are not read. */
  Lines dataAboveHeader() {
    Lines lines = new Lines();
    grid.entries().subList(0, Math.max(0, header.index())).stream()
        .filter(grid::isData)
        .forEach(entry -> lines.add(entry.line()));
    return lines;
  }

  /** The header's cells as the data's separator splits them; none if there is no header. */
  List<String> headerCells() {
    return header.index() < 0 ? List.of() : grid.entries().get(header.index()).cells();
  }

  long firstLine() {
    return grid.entries().get(firstRow).line();
  }

  private String mismatchRemedy() {
    if (grid.separator() == ' ') {
      return "If names or dates hold spaces, put them in quotes, or choose the columns by position.";
    }
    return (grid.separator() == ','
            ? "If the numbers have decimal commas, save the log with semicolons between cells. Otherwise name"
            : "Name")
        + " every column, or choose the columns by position.";
  }

  private void requireRows(List<String> lines) {
    if (lines.stream().allMatch(String::isBlank)) {
      throw refusal("the file is empty. Check that the log was saved.");
    }
    if (lines.get(0).startsWith("# Created by Octave")) {
      throw refusal("this is Octave's own text format. Save it with save('-v7', ...).");
    }
    if (grid.width() > 0) {
      return;
    }
    if (lines.get(lines.size() / 2).matches("\"[^\"]*[,;\t][^\"]*\"[,;]*")) {
      throw refusal(
          "each line is one quoted cell, as when a spreadsheet saves a log that it did not split into columns. Use the original file, or remove the quotes.");
    }
    if (String.join("", lines).chars().filter(c -> c < ' ' && c != '\t').count() > 8) {
      throw refusal(
          "this is not a text file or a MATLAB file. Save the log as CSV, or from MATLAB with -v7.");
    }
    throw refusal(
        "there are no rows of numbers"
            + (lines.size() < SAMPLED_ROWS ? "" : " in the first " + count(lines.size(), "line"))
            + ". A log needs a row for each sample, with its states and inputs as plain numbers between commas, semicolons, tabs or spaces. For another separator, set data.separator.");
  }

  private BadInputException refusal(String message) {
    return new BadInputException(source.name() + ": " + message);
  }
}
