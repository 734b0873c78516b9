package io.github.dualgain.io.log.internal.merge;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.internal.Lines;
import io.github.dualgain.io.log.internal.guess.FirstRows;
import io.github.dualgain.io.log.internal.table.ColumnNames;
import io.github.dualgain.io.log.internal.table.ColumnSelection;
import io.github.dualgain.io.log.internal.table.LogTable;
import io.github.dualgain.io.log.internal.table.Scratch;
import io.github.dualgain.io.log.internal.text.NumberParser;
import io.github.dualgain.io.log.internal.text.Quality;
import io.github.dualgain.io.log.internal.text.Quantities;
import io.github.dualgain.io.log.internal.text.TextRecords;
import io.github.dualgain.io.log.internal.text.TextTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a table with a row for each tag and time, as historians export them, in any order of the
 * two.
 */
final class TagRows {
  private static final int MOST_TAGS = 2000;

  /** The names of a column of tags, the likeliest first. */
  private static final List<String> TAG =
      List.of(
          "tag(name|id|index|path)?|field",
          "(signal|variable|channel|item|point|sensor|topic|parameter|metric|series|entity|node)(name|id)?",
          "name|key|label|measurement|id");

  private static final String VALUE = "(tag|float|num|raw)?val(ue)?|reading|wert|valeur";

  private final TextTable table;
  private final int time;
  private final int tag;
  private final int value;

  private TagRows(TextTable table, int time, int tag, int value) {
    this.table = table;
    this.time = time;
    this.tag = tag;
    this.value = value;
  }

  /**
   * Such a table has columns that are named as tag and value, or else text, a time and only one
   * signal.
   */
  static Optional<LogTable> of(TextTable table) {
    List<String> names =
        table.header().stream()
            .map(name -> ColumnNames.withoutUnit(ColumnNames.fold(name)))
            .toList();
    List<Integer> all = IntStream.range(0, names.size()).boxed().toList();
    List<Integer> words =
        all.stream().filter(i -> holdsWords(table, i) && Quality.at(table, i).isEmpty()).toList();
    Optional<Integer> namedTag =
        TAG.stream()
            .flatMap(pattern -> all.stream().filter(i -> names.get(i).matches(pattern)))
            .min(Comparator.comparing(i -> Set.copyOf(table.texts(i)).size() == 1));
    Optional<Integer> namedValue =
        all.stream().filter(i -> names.get(i).matches(VALUE)).findFirst();
    if (words.isEmpty() && (namedTag.isEmpty() || namedValue.isEmpty())) {
      return Optional.empty();
    }
    FirstRows rows = new FirstRows(table);
    int time = Merging.timeColumn(table, rows);
    int tag =
        namedTag
            .filter(i -> namedValue.isPresent() || words.contains(i))
            .orElseGet(
                () ->
                    Collections.max(
                        words, Comparator.comparingInt(i -> Set.copyOf(table.texts(i)).size())));
    List<Integer> signals =
        all.stream()
            .filter(
                i ->
                    i != time
                        && i != tag
                        && rows.isSignal(i)
                        && movesWithinTag(table.sample(i), table.texts(tag)))
            .toList();
    boolean named =
        namedTag.isPresent()
            && namedValue.isPresent()
            && (signals.size() <= 1 || alternates(table.texts(tag)));
    if (time == ColumnSelection.NONE || tag == rows.run() || !(named || signals.size() == 1)) {
      return Optional.empty();
    }
    int value = namedValue.orElseGet(() -> signals.get(0));
    // Where the likeliest column has one tag throughout, as InfluxDB's _field may, another has
    // them.
    return Stream.concat(
            Stream.of(tag),
            words.stream()
                .filter(i -> named && i != tag)
                .sorted(Comparator.comparingInt(i -> -Set.copyOf(table.texts(i)).size())))
        .flatMap(
            column -> new TagRows(table, time, column, value).read(namedTag.isPresent()).stream())
        .findFirst();
  }

  private static boolean holdsWords(TextTable table, int column) {
    List<String> cells = table.texts(column).stream().limit(20).toList();
    NumberParser numbers = new NumberParser();
    return cells.stream()
                .filter(cell -> !NumberParser.isMissing(cell) && !numbers.isNumber(cell))
                .count()
            > 0.9 * cells.size()
        && !table.holdsDates(column)
        && Arrays.stream(table.sample(column)).allMatch(Double::isNaN);
  }

  /** A column that only numbers the tags, or never changes, is no signal. */
  private static boolean movesWithinTag(double[] values, List<String> tags) {
    Map<String, Double> first = new HashMap<>();
    return IntStream.range(0, Math.min(values.length, tags.size()))
        .filter(k -> !Double.isNaN(values[k]))
        .anyMatch(k -> first.computeIfAbsent(tags.get(k), key -> values[k]) != values[k]);
  }

  /** Tags share their times, or take turns. The labels of a test's phases each last a while. */
  private static final class Phases {
    private String label = "";
    private double time = Double.NEGATIVE_INFINITY;
    private long rows;
    private long changes;
    private boolean rising = true;

    void add(String newLabel, double newTime) {
      changes += newLabel.equals(label) ? 0 : 1;
      rising &= newTime > time;
      rows++;
      label = newLabel;
      time = newTime;
    }

    boolean followEachOther() {
      return rising && 10 * changes < rows;
    }
  }

  private static boolean alternates(List<String> tags) {
    return 2
                * IntStream.range(1, tags.size())
                    .filter(k -> !tags.get(k).equals(tags.get(k - 1)))
                    .count()
            > tags.size()
        && 3 * Set.copyOf(tags).size() < tags.size();
  }

  private Optional<LogTable> read(boolean surelyTags) {
    Phases phases = new Phases();
    Map<String, TimedSignal> signals = new LinkedHashMap<>();
    Map<String, Quantities> notations = new HashMap<>();
    List<Quality> qualities =
        IntStream.range(0, table.header().size())
            .boxed()
            .flatMap(i -> Quality.at(table, i).stream())
            .toList();
    Scratch scratch = new Scratch();
    Lines untimed = new Lines();
    TextRecords.scan(
        table,
        time,
        record -> {
          String name = record.text(tag);
          double seconds = record.time();
          if (Double.isNaN(seconds) || name.isEmpty()) {
            if (!record.isEmpty(value) && !name.equals(table.header().get(tag))) {
              untimed.add(record.line());
            }
            return;
          }
          double number =
              record.value(
                  value,
                  notations.computeIfAbsent(
                      name, key -> new Quantities(List.of(record.text(value)))));
          if (Double.isNaN(number)) {
            // The tag's first value may have been damaged, so its notation is learned again.
            notations.computeIfPresent(
                name,
                (key, known) ->
                    signals.containsKey(name) && signals.get(name).size() > 3 ? known : null);
          }
          boolean bad =
              qualities.stream().anyMatch(quality -> quality.isBad(record.text(quality.column())));
          TimedSignal signal = signals.computeIfAbsent(name, key -> new TimedSignal(scratch));
          phases.add(name, seconds);
          signal.add(seconds, bad ? Double.NaN : number, record.line());
          if (Double.isNaN(number)) {
            signal.unread(record.text(value), record.line());
          }
          if (signals.size() > MOST_TAGS) {
            throw new BadInputException(
                table.name()
                    + ": the table has a row for each tag and time, and more than the limit of 2,000 tags. Export only those of the plant.");
          }
        });
    if (signals.size() < 2 || (!surelyTags && phases.followEachOther())) {
      return Optional.empty();
    }
    List<String> header = new ArrayList<>(signals.keySet());
    List<TimedSignal> columns = new ArrayList<>(signals.values());
    header.add(0, table.header().get(time));
    columns.add(0, new TimedSignal(scratch));
    return Optional.of(
        new MergedTable(table, header, columns, 0, Merging.skipped(untimed, "a time or a tag")));
  }
}
