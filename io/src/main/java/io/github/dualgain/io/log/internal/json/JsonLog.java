package io.github.dualgain.io.log.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.github.dualgain.BadInputException;
import io.github.dualgain.io.internal.TextFiles;
import io.github.dualgain.io.log.internal.table.LogBytes;
import io.github.dualgain.io.log.internal.table.ReadOptions;
import io.github.dualgain.io.log.internal.table.Scratch;
import io.github.dualgain.io.log.internal.text.TextTable;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Optional;

/** Opens a log in JSON: one document, or a record in each line. */
public final class JsonLog {
  private static final int SNIFFED = 1 << 16;

  private final LogBytes file;
  private final ReadOptions format;
  private final JsonFactory factory =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_SINGLE_QUOTES,
              JsonReadFeature.ALLOW_TRAILING_COMMA)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .build();

  private JsonLog(LogBytes file, ReadOptions format) {
    this.file = file;
    this.format = format;
  }

  /**
   * The table in a file, unless it is no JSON.
   *
   * @param start the file's first bytes, each as one character
   */
  public static Optional<TextTable> open(
      LogBytes file, String start, ReadOptions format, List<String> wanted) throws IOException {
    if (start.indexOf('{') < 0 && start.indexOf('[') < 0) {
      return Optional.empty();
    }
    char[] first = new char[SNIFFED];
    String text;
    try (Reader reader =
        new BufferedReader(TextFiles.open(file.path(), file.open(), format.encoding()))) {
      text = new String(first, 0, Math.max(0, reader.read(first))).strip();
    }
    List<String> lines = text.lines().filter(line -> !line.isBlank()).toList();
    // A record may follow a time stamp, but a table may also have a column of JSON.
    long records =
        lines.stream()
            .filter(line -> line.stripTrailing().endsWith("}") && line.matches("[^,;\t{]*\\{.*"))
            .count();
    long numbers = lines.stream().filter(line -> line.matches("[-+\\d.]+[,;\t ][^{]*")).count();
    if (lines.size() > 1 && 2 * records >= lines.size()) {
      return Optional.of(new JsonLog(file, format).lines());
    }
    boolean document =
        text.matches(
            "(?s)(\\{\\s*[\"'}]|\\[\\s*[{\\]]|\\[\\s*\\[\\s*[^\\s,]*\\s*,|\\[\\s*\\[\\s*\").*");
    boolean tableFollows = document && lines.get(0).endsWith("}") && 2 * numbers > lines.size();
    return document && !tableFollows
        ? Optional.of(new JsonLog(file, format).document(wanted))
        : Optional.empty();
  }

  /** A line that is no whole record, such as a last one that was cut, counts as text. */
  private TextTable lines() throws IOException {
    RowBlock records = new RowBlock(file, new Scratch());

    try (BufferedReader reader = TextTable.lines(file, format)) {
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        if (!line.isBlank() && !take(line, records)) {
          records.dropRow();

          records.names().stream().limit(1).forEach(name -> records.put(name, "text"));
        }
        records.endRow();
      }
    }
    if (records.names().isEmpty()) {
      throw file.refusal("no line is a whole JSON record. Check that the log was saved in full.");
    }
    return new JsonTable(file, format).of(records);
  }

  private boolean take(String line, RowBlock records) throws IOException {
    int start = line.indexOf('{');
    try (JsonParser parser = factory.createParser(line.substring(Math.max(0, start)))) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        return false;
      }
      records.take(parser, "");
      // Two records in a line have lost the line end, or what stood between them.
      return line.indexOf('{', start + (int) parser.currentLocation().getCharOffset()) < 0;
    } catch (JsonProcessingException damaged) {
      return false;
    }
  }

  private TextTable document(List<String> wanted) throws IOException {
    JsonDocument document = new JsonDocument(file);
    boolean cut = false;
    for (int pass = 0; pass < 2; pass++) {
      try (JsonParser parser =
          factory.createParser(TextFiles.open(file.path(), file.open(), format.encoding()))) {
        if (pass == 0) {
          document.measure(parser);
        } else {
          document.read(parser);
        }
      } catch (JsonProcessingException e) {
        cut =
            e instanceof JsonEOFException
                || e.getOriginalMessage().startsWith("Unexpected end-of-input");
        if (!cut) {
          throw new BadInputException(
              file.name()
                  + ": this JSON file is damaged"
                  + (e.getLocation() == null
                      ? ", or nested too deeply"
                      : " in line " + e.getLocation().getLineNr())
                  + ". Mend it, or save the log again.",
              e);
        }
      }
    }
    if (cut && document.blocks().size() != 1) {
      throw file.refusal("this JSON file is cut short. Check that the log was saved in full.");
    }
    TextTable table = new JsonTable(file, format).of(document, wanted);
    if (cut) {
      table.remark("the JSON text is cut short. Its whole records are read.");
    }
    return table;
  }
}
