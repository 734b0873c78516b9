package io.github.dualgain.io.log.internal.json;

import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.io.log.internal.table.LogBytes;
import io.github.dualgain.io.log.internal.table.ReadOptions;
import io.github.dualgain.io.log.internal.table.Scratch;
import io.github.dualgain.io.log.internal.table.Spool;
import io.github.dualgain.io.log.internal.text.TextTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes the blocks of rows of a JSON file out as one table. */
final class JsonTable {
  private final LogBytes file;
  private final ReadOptions format;
  private final Spool text = new Spool(new Scratch());

  JsonTable(LogBytes file, ReadOptions format) {
    this.file = file;
    this.format = format.converted('\t');
  }

  /** The blocks side by side, or one under the other if each has times of its own. */
  TextTable of(JsonDocument document, List<String> wanted) {
    Map<String, RowBlock> blocks = document.blocks();
    int longest = blocks.values().stream().mapToInt(RowBlock::count).max().orElse(0);
    if (longest < 2) {
      throw file.refusal(
          "this JSON file holds no list of samples. Save a list with a record for each sample, or a list of numbers for each signal.");
    }
    Map<RowBlock, List<String>> names = new LinkedHashMap<>();
    blocks.forEach(
        (name, block) -> names.put(block, names(document, blocks.size() == 1 ? "" : name, block)));
    if (blocks.size() > 1
        && blocks.values().stream()
            .allMatch(block -> block.startsWithTime() && !block.names().get(0).equals("index"))) {
      return stacked(blocks);
    }
    blocks.forEach(
        (name, block) -> {
          if (block.count() < longest - 1) {
            throw file.refusal(
                "the list "
                    + Words.quote(name)
                    + " has "
                    + Words.count(block.count(), "sample")
                    + ", but another has "
                    + longest
                    + ". Save them with equal lengths; only the inputs may lack the last sample.");
          }
        });
    return sideBySide(names, wanted);
  }

  /** Rows that stand in their own lines. */
  TextTable of(RowBlock records) {
    return sideBySide(Map.of(records, records.names()), List.of());
  }

  private TextTable sideBySide(Map<RowBlock, List<String>> blocks, List<String> wanted) {
    List<Supplier<List<String>>> passes = blocks.keySet().stream().map(RowBlock::open).toList();
    for (int k = blocks.keySet().stream().mapToInt(RowBlock::count).max().orElse(0); k > 0; k--) {
      String row =
          passes.stream().flatMap(pass -> pass.get().stream()).collect(Collectors.joining("\t"));
      write(row.isBlank() ? "" : row);
    }
    List<String> header = blocks.values().stream().flatMap(List::stream).toList();
    // The arrays of a bare matrix may start with one of names.
    boolean nameless = blocks.size() == 1 && header.equals(positions(header.size()));
    return nameless
        ? TextTable.open(file.as(text::open), format, wanted)
        : TextTable.withNames(file.as(text::open), format, withoutCommonStart(header));
  }

  private TextTable stacked(Map<String, RowBlock> blocks) {
    List<String> tags = withoutCommonStart(List.copyOf(blocks.keySet()));
    int index = 0;
    for (RowBlock block : blocks.values()) {
      String tag = TextTable.cell(tags.get(index++));
      List<String> fields = block.names();
      Supplier<List<String>> pass = block.open();
      for (int k = 0; k < block.count(); k++) {
        List<String> row = pass.get();
        for (int i = 1; i < fields.size(); i++) {
          write(
              row.get(0)
                  + "\t"
                  + tag
                  + (fields.size() == 2 ? "" : "." + TextTable.cell(fields.get(i)))
                  + "\t"
                  + row.get(i));
        }
      }
    }
    return TextTable.withNames(file.as(text::open), format, List.of("time", "tag", "value"));
  }

  private void write(String row) {
    text.write(row + "\n");
    file.requireExpansion(text.size());
  }

  private static List<String> names(JsonDocument document, String path, RowBlock block) {
    List<String> own = block.names();
    boolean matrix = own.equals(positions(own.size()));
    Optional<List<String>> listed =
        matrix && path.matches("|.*(data|values|rows)")
            ? document.words(own.size())
            : Optional.empty();
    return listed.orElseGet(
        () ->
            own.stream()
                .map(
                    name ->
                        name.equals("index")
                            ? name
                            : path + (path.isEmpty() || name.isEmpty() || matrix ? "" : ".") + name)
                .toList());
  }

  private static List<String> positions(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
  }

  /** Names such as data.pos and data.vel, without what they all start with. */
  private static List<String> withoutCommonStart(List<String> names) {
    String start = names.get(0).substring(0, names.get(0).indexOf('.') + 1);
    return !start.isEmpty() && names.stream().allMatch(name -> name.startsWith(start))
        ? withoutCommonStart(names.stream().map(name -> name.substring(start.length())).toList())
        : names;
  }
}
