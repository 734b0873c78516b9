package io.github.dualgain.io.log.internal.table;

import static io.github.dualgain.identification.internal.Words.count;
import static io.github.dualgain.identification.internal.Words.list;
import static io.github.dualgain.identification.internal.Words.quote;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.internal.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where a layout's columns are in one file. Positions start at 0. */
public final class ColumnSelection {
  public static final int NONE = -1;

  private final String file;
  private final List<String> header;
  private final ColumnNames names;
  private final Map<Integer, String> keys = new HashMap<>();
  private final List<String> chosenNames = new ArrayList<>();
  private final int states;

  /** The states, then the inputs. */
  private final int[] values;

  private final int run;
  private final int time;

  /** Takes a name for each of the file's columns, empty where it has none. */
  public ColumnSelection(String file, List<String> header, ColumnRequest request) {
    this.file = file;
    this.header = header;
    names = new ColumnNames(header);
    states = request.states().size();
    values = new int[states + request.inputs().size()];
    for (int i = 0; i < values.length; i++) {
      ColumnRequest.Wanted column =
          i < states ? request.states().get(i) : request.inputs().get(i - states);
      values[i] = claim(column);
      String name = column.name() != null ? column.name() : header.get(values[i]);
      if (name.isEmpty() || chosenNames.contains(name)) {
        name +=
            (name.isEmpty() ? "" : " ")
                + (i < states
                    ? (column.key().equals("data.outputs") ? "y" : "x") + (i + 1)
                    : "u" + (i - states + 1));
      }
      chosenNames.add(name);
    }
    run = claim(request.run());
    time = claim(request.time());
  }

  public List<String> stateNames() {
    return List.copyOf(chosenNames.subList(0, states));
  }

  public List<String> inputNames() {
    return List.copyOf(chosenNames.subList(states, values.length));
  }

  public int states() {
    return states;
  }

  /** The number of states and inputs. */
  public int size() {
    return values.length;
  }

  /** The position of a state or, after them, an input. */
  public int value(int index) {
    return values[index];
  }

  public int run() {
    return run;
  }

  public int time() {
    return time;
  }

  /** The header of the time column; empty if there is none. */
  public String timeName() {
    return time == NONE ? "" : header.get(time);
  }

  public boolean isChosen(int position) {
    return keys.containsKey(position);
  }

  /** The highest position that is chosen. */
  public int last() {
    return keys.keySet().stream().reduce(0, Math::max);
  }

  /** A column as a message names it. */
  public String describe(int position) {
    String name = header.get(position);
    return "column " + (name.isEmpty() ? Integer.toString(position + 1) : quote(name));
  }

  private int claim(ColumnRequest.@Nullable Wanted column) {
    if (column == null) {
      return NONE;
    }
    String key = column.key();
    int position = column.name() == null ? column.position() - 1 : find(column.name(), key);
    if (position >= header.size() && header.contains(Integer.toString(column.position()))) {
      position = find(Integer.toString(column.position()), key); // A channel such as 101.
    } else if (position >= header.size()) {
      throw refusal(
          key
              + " asks for column "
              + column.position()
              + ", but the log has "
              + count(header.size(), "column")
              + ". Positions start at 1.");
    }
    String earlier = keys.put(position, key);
    if (earlier != null) {
      throw refusal(
          describe(position)
              + (earlier.equals(key)
                  ? " is twice in " + key
                  : " is in both " + earlier + " and " + key)
              + ". Use each column once.");
    }
    return position;
  }

  private int find(String name, String key) {
    List<Integer> found = names.find(name);
    if (found.size() == 1) {
      return found.get(0);
    }
    if (!found.isEmpty()) {
      throw refusal(
          quote(name)
              + " in "
              + key
              + " is ambiguous: it matches columns "
              + list(found.stream().map(i -> Integer.toString(i + 1)).toList())
              + (found.stream().map(header::get).distinct().count() == found.size()
                  ? ". Choose one of "
                      + list(found.stream().map(i -> quote(header.get(i))).toList())
                      + ", or give its position."
                  : ". Choose one by its position."));
    }
    List<String> known = header.stream().filter(text -> !text.isEmpty()).map(Words::quote).toList();
    if (known.isEmpty()) {
      throw refusal(
          "the log has no header that names its "
              + count(header.size(), "column")
              + ", so "
              + quote(name)
              + " in "
              + key
              + " cannot be found. Give positions from 1, or add a row of names.");
    }
    boolean foreign = (name + known).chars().anyMatch(c -> c >= 0x80);
    throw refusal(
        "there is no column "
            + quote(name)
            + " for "
            + key
            + ". The columns are "
            + list(known, 20)
            + ". Use one of these names, or a position from 1."
            + (foreign
                ? " If they look garbled, set data.encoding, or save the log and the problem file as UTF-8."
                : ""));
  }

  private BadInputException refusal(String message) {
    return new BadInputException(file + ": " + message);
  }
}
