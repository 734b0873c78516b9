package io.github.dualgain.io.log.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.github.dualgain.io.log.internal.table.LogBytes;
import io.github.dualgain.io.log.internal.table.Scratch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the samples in a JSON document. They run along its longest lists: of records, of arrays, or
 * one for each signal. An object whose keys are numbers or dates counts as a list, and so does a
 * file of several values.
 */
final class JsonDocument {
  private static final int MOST_PATHS = 20_000;
  private static final int MOST_BLOCKS = 2000;
  private static final Set<String> TITLES = Set.of("name", "label", "target", "tag", "id");

  private final LogBytes file;
  private final Scratch scratch = new Scratch();

  /** The greatest length of the lists at each path, in which * stands for any item. */
  private final Map<String, Integer> lengths = new HashMap<>();

  private final Map<String, RowBlock> blocks = new LinkedHashMap<>();
  private final List<List<String>> wordLists = new ArrayList<>();
  private int longest;

  JsonDocument(LogBytes file) {
    this.file = file;
  }

  /** The first pass. What it has learned holds even if the text is cut. */
  void measure(JsonParser parser) throws IOException {
    for (int count = 1; parser.nextToken() != null; count++) {
      measure(parser, "*");
      note("", count);
    }
  }

  /** The second pass. */
  void read(JsonParser parser) throws IOException {
    RowBlock records = isRows("") ? block("") : null;
    while (parser.nextToken() != null) {
      if (records == null) {
        walk(parser, "*", "");
      } else {
        records.take(parser, "");
        records.endRow();
      }
    }
  }

  /** The lists of samples by their names, in the file's order. */
  Map<String, RowBlock> blocks() {
    blocks.values().removeIf(block -> block.names().isEmpty());
    return blocks;
  }

  /** A short list of this many words, which may name the columns of an array of arrays. */
  Optional<List<String>> words(int count) {
    return wordLists.stream().filter(words -> words.size() == count).findFirst();
  }

  private void measure(JsonParser parser, String path) throws IOException {
    JsonToken start = parser.currentToken();
    boolean list = start == JsonToken.START_ARRAY;
    for (int count = 1; start.isStructStart() && !parser.nextToken().isStructEnd(); count++) {
      String field = "";
      if (start == JsonToken.START_OBJECT) {
        field = parser.currentName();
        list |= count == 1 && isIndex(field);
        parser.nextToken();
      }
      if (parser.currentToken().isStructStart()) {
        measure(parser, list ? path + "*" : path + "." + field);
      }
      if (list) {
        note(path, count);
      }
    }
  }

  private void note(String path, int length) {
    longest = Math.max(longest, lengths.merge(path, length, Math::max));
    if (lengths.size() > MOST_PATHS || path.length() > MOST_PATHS / 20) {
      throw file.refusal(
          "this JSON file has too many different lists for a log, or too deep ones. Save one record for each sample.");
    }
  }

  private boolean isRows(String path) {
    return 2 * lengths.getOrDefault(path, 0) > Math.max(2, longest);
  }

  private void walk(JsonParser parser, String path, String name) throws IOException {
    JsonToken start = parser.currentToken();
    boolean list = start == JsonToken.START_ARRAY;
    RowBlock rows = start.isStructStart() && isRows(path) ? block(name) : null;
    List<String> words = new ArrayList<>();
    String title = name;
    String keyName = "";
    for (int count = 1; start.isStructStart() && !parser.nextToken().isStructEnd(); count++) {
      String field = Integer.toString(count);
      if (start == JsonToken.START_OBJECT) {
        field = parser.currentName();
        list |= count == 1 && isIndex(field);
        keyName = count > 1 ? keyName : field.equals("0") ? "index" : "time";
        parser.nextToken();
      }
      if (rows != null) {
        if (!keyName.isEmpty()) {
          rows.put(keyName, field);
        }
        rows.take(parser, "");
        rows.endRow();
      } else if (parser.currentToken().isStructStart()) {
        boolean own = !title.equals(name);
        walk(
            parser,
            list ? path + "*" : path + "." + field,
            title.isEmpty()
                ? field
                : own && !field.matches("t|x|time.*") ? title : title + "." + field);
      } else if (parser.currentToken() == JsonToken.VALUE_STRING) {
        title =
            TITLES.contains(field) && path.length() > 1 && path.endsWith("*")
                ? parser.getText()
                : title;
        if (start == JsonToken.START_ARRAY && words.size() < MOST_BLOCKS) {
          words.add(parser.getText());
        }
      }
    }
    if (!words.isEmpty() && wordLists.size() < MOST_BLOCKS) {
      // A list that is called so comes before one of units, say.
      wordLists.add(
          name.matches("(?i).*(columns|names|fields|headers?)") ? 0 : wordLists.size(), words);
    }
  }

  private RowBlock block(String name) {
    if (blocks.size() == MOST_BLOCKS) {
      throw file.refusal(
          "this JSON file has more than the limit of 2,000 lists of samples. Save only the plant's signals.");
    }
    RowBlock block = new RowBlock(file, scratch);
    blocks.put(blocks.containsKey(name) ? name + "." + (blocks.size() + 1) : name, block);
    return block;
  }

  private static boolean isIndex(String key) {
    return key.matches("-?\\d[-\\d.:TZ+/ ]*");
  }
}
