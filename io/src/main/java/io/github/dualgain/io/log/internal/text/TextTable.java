package io.github.dualgain.io.log.internal.text;

import static io.github.dualgain.identification.internal.Words.count;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.internal.Lines;
import io.github.dualgain.io.log.internal.table.ColumnNames;
import io.github.dualgain.io.log.internal.table.ColumnRequest;
import io.github.dualgain.io.log.internal.table.ColumnSelection;
import io.github.dualgain.io.log.internal.table.DateParser;
import io.github.dualgain.io.log.internal.table.LogBytes;
import io.github.dualgain.io.log.internal.table.LogTable;
import io.github.dualgain.io.log.internal.table.ReadOptions;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** A log in delimited text, whose structure is learned from its first lines. */
public final class TextTable implements LogTable {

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
  private final ReadOptions format;
  private final boolean experiment;
  private final FirstRecords grid;
  private final HeaderRow header;
  private final List<String> names;
  private final int firstRow;
  private final List<String> above;
  private final List<FirstRecords.Entry> rows = new ArrayList<>();
  private final ColumnNotation notation;
  private final List<String> remarks = new ArrayList<>();

  /** Takes the columns' names if they are known, and otherwise none. */
  private TextTable(TextSource plain, ReadOptions given, List<String> wanted, List<String> known) {
    List<String> raw = plain.firstLines();
    experiment = ExperimentLayout.isOne(raw, plain.name());
    format = experiment ? ExperimentLayout.FORMAT : given;
    Character separator = format.separator();
    boolean labview = LabviewLines.recognises(raw);
    LabelledLines.Labels labels =
        LabelledLines.labels(separator == null && !labview ? raw : List.of());
    if (labview) {
      source = plain.withFilter(LabviewLines::new);
      separator = LabviewLines.separator(raw);
    } else if (!labels.names().isEmpty()) {
      source = plain.withFilter(lines -> new LabelledLines(lines, labels));
      separator = LabelledLines.SEPARATOR;
    } else {
      source = plain;
    }
    List<String> lines = source.filter() == null ? raw : source.firstLines();
    grid =
        separator == null
            ? FirstRecords.detect(lines, source.name())
            : new FirstRecords(lines, separator, source.name());
    requireRows(lines);
    List<String> listed = known.isEmpty() ? labels.names() : known;
    header =
        listed.isEmpty()
            ? HeaderRow.find(grid, lines, experiment ? List.of() : wanted, format.header())
            : new HeaderRow(-1, listed, new ColumnNames(listed).count(wanted), true, 0);
    names = new ArrayList<>(header.names());
    while (names.size() < grid.width()) {
      names.add("");
    }
    List<FirstRecords.Entry> entries = grid.entries();
    int first = header.index() + 1;
    while (first < entries.size()
        && (header.index() < 0
            ? listed.isEmpty()
                && (grid.isWords(entries.get(first)) || grid.isSetting(entries.get(first)))
            : grid.isCaption(entries.get(first)))) {
      first++;
    }
    // One row of values under the header is a sample with a mark, and no list of settings.
    boolean marked =
        header.index() >= 0
            && first == header.index() + 2
            && grid.isSetting(entries.get(first - 1))
            && grid.hasValues(entries.get(first - 1))
            && !entries.get(first - 1).cells().stream()
                .skip(1)
                .allMatch(cell -> cell.matches("1?|\\D+"));
    first -= marked ? 1 : 0;
    firstRow = first;
    for (FirstRecords.Entry entry : entries.subList(first, entries.size())) {
      int size = entry.cells().size();
      if (!entry.comment()
          && size >= grid.requiredWidth()
          && !entry.cells().equals(header.names())) {
        rows.add(entry);
      }
    }
    notation = new ColumnNotation(source.name(), rows, names.size(), grid.separator(), format);
    above =
        first < entries.size()
            ? raw.subList(0, Math.min(raw.size(), entries.get(first).line() - 1))
            : List.of();
  }

  /** Text that was written out from a format that names its columns itself. It has no header. */
  public static TextTable withNames(LogBytes file, ReadOptions format, List<String> names) {
    return new TextTable(new TextSource(file, format.encoding(), null), format, List.of(), names);
  }

  /** Where names are missing from a file that is not ASCII, tries other code pages for them. */
  public static TextTable open(LogBytes file, ReadOptions format, List<String> wanted) {
    Charset charset = format.encoding();
    TextSource source = new TextSource(file, charset, null);
    TextTable table = new TextTable(source, format, wanted, List.of());
    boolean foreign = String.join("", wanted).chars().anyMatch(c -> c >= 0x80);
    if (charset == null && foreign && !table.experiment && table.header.matches() < wanted.size()) {
      for (String page : CODE_PAGES) {
        if (Charset.isSupported(page)) {
          TextSource other = source.withEncoding(Charset.forName(page));
          String text = ColumnNames.fold(String.join("", other.firstLines()));
          if (wanted.stream().map(ColumnNames::fold).allMatch(text::contains)) {
            return new TextTable(other, format, wanted, List.of());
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
    NumberParser numbers = new NumberParser();
    DateParser clock = new DateParser(null);
    boolean dates = holdsDates(column);
    char decimal = notation.likelyDecimal(column);
    return rows.stream()
        .map(row -> row.cell(column))
        .mapToDouble(
            cell -> dates ? clock.seconds(cell) : notation.value(column, cell, decimal, numbers))
        .toArray();
  }

  @Override
  public boolean holdsDates(int column) {
    return notation.holdsDates(column);
  }

  @Override
  public Rows select(ColumnRequest request) {
    if (rows.isEmpty()) {
      throw refusal(
          "there are no rows of numbers under the header. Check that the log was saved in full.");
    }
    List<String> wanted = request.names();
    if (header.matches() == 0
        && !wanted.isEmpty()
        && new ColumnNames(rows.stream().map(row -> row.cell(0)).toList()).count(wanted) > 1) {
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
    ColumnRequest own =
        experiment ? ExperimentLayout.layout(source.name(), names, request) : request;
    return new TextRows(this, new ColumnSelection(source.name(), names, own));
  }

  /** The lines of a file, decoded and limited in length as those of a table are. */
  public static BufferedReader lines(LogBytes file, ReadOptions format) throws IOException {
    return new BufferedReader(new TextSource(file, format.encoding(), null).open(false));
  }

  /** Any text as one cell between tabs, for the formats that are written out as text. */
  public static String cell(String text) {
    return text.replace('\t', ' ').replace('\r', ' ').replace('\n', ' ').replace("\"", "").strip();
  }

  /** Adds a warning to those of every pass. */
  public void remark(String warning) {
    remarks.add(warning);
  }

  public List<String> remarks() {
    return remarks;
  }

  /**
   * Whether each of the first rows has digits in each column, none of which could be a numbered
   * tag.
   */
  public boolean isFullOfNumbers() {
    for (FirstRecords.Entry row : rows) {
      for (int column = 0; column < grid.width(); column++) {
        String cell = row.cell(column);
        if (cell.isEmpty() || cell.charAt(0) > '9') {
          return false;
        }
      }
    }
    return rows.isEmpty() || !String.join(" ", names).toLowerCase(Locale.ROOT).contains("val");
  }

  /** What messages call the file. */
  public String name() {
    return source.name();
  }

  /** The cells of a column in the first rows. */
  public List<String> texts(int column) {
    return rows.stream().map(row -> row.cell(column)).toList();
  }

  /** The sample time that the settings above the table give, in seconds. */
  OptionalDouble statedSampleTime() {
    OptionalDouble stated =
        above.size() > 1 || header.index() < 0 || names.size() > grid.requiredWidth()
            ? StatedInterval.in(above, grid.separator())
            : OptionalDouble.empty();
    return stated.isEmpty() && header.index() >= 0 && firstRow > header.index() + 1
        ? StatedInterval.under(names, grid.entries().get(header.index() + 1).cells())
        : stated;
  }

  TextSource source() {
    return source;
  }

  @Override
  public ReadOptions format() {
    return format;
  }

  FirstRecords grid() {
    return grid;
  }

  ColumnNotation notation() {
    return notation;
  }

  @Override
  public boolean isExperiment() {
    return experiment;
  }

  /** A column's name, and what the rows of units under it say. */
  @Override
  public List<String> labels(int column) {
    List<String> labels = new ArrayList<>(List.of(names.get(column)));
    preamble().subList(header.index() + 1, firstRow).stream()
        .filter(entry -> entry.cells().size() >= grid.requiredWidth())
        .map(entry -> entry.cell(column))
        .filter(cell -> !cell.contains(" "))
        .forEach(labels::add);
    return labels;
  }

  /** The records above the data. */
  List<FirstRecords.Entry> preamble() {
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
          "this is not a text file, and no other format that is read. Save the log as CSV, or from MATLAB with -v7.");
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
