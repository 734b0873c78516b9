package io.github.dualgain.io.internal;

import io.github.dualgain.identification.internal.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * Reads YAML from the parser's events. No scalar is typed here, so a column named {@code y} stays
 * text, and no tag ever constructs an object.
 */
public final class YamlReader {
  private static final int MOST_ALIASES = 100;

  /** The parser takes time that is quadratic in the length of a line. */
  private static final int LONGEST_LINE = 300_000;

  /** A tab stands for one level of the file's own indentation. */
  private static final Pattern FIRST_INDENT = Pattern.compile("(?m)^ {1,8}(?=[^\\s#])");

  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

  private record Anchored(Node node, long values) {}

  private final Parser parser;
  private final String source;
  private final boolean numbered;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private long values;
  private int aliases;

  private YamlReader(String text, String source, boolean numbered) {
    this.source = source;
    this.numbered = numbered;
    parser = new ParserImpl(new StreamReader(withPlainSpaces(text)), new LoaderOptions());
  }

  /** The one document in a file's text. Errors start with the source and the line. */
  public static Node read(String text, String source) {
    return new YamlReader(text, source, true).document();
  }

  /** A value from the command line. Errors start with the source. */
  public static Node readValue(String text, String source) {
    return new YamlReader(text, source, false).document();
  }

  /** YAML forbids the tabs and no-break spaces that editors and web pages put in. */
  private String withPlainSpaces(String text) {
    StringBuilder plain = new StringBuilder();
    Matcher indent = FIRST_INDENT.matcher(text);
    String tab = indent.find() ? indent.group() : "    ";
    int line = 1;
    int lineStart = 0;
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      int c = text.codePointAt(i);
      if (c == '\t' && !isQuotedAlone(text, i)) {
        plain.append(tab);
      } else if (c == 0xA0) {
        plain.append(' ');
      } else if (StreamReader.isPrintable(c)) {
        plain.appendCodePoint(c);
      } else if (c != 0x1A || i < text.length() - 1) {
        throw Node.fault(
            source,
            numbered ? line : 0,
            "there is a control character (code " + c + "). Save the file as plain text in UTF-8.");
      }
      if (c == '\n') {
        line++;
        lineStart = i;
      } else if (i - lineStart > LONGEST_LINE) {
        throw Node.fault(
            source,
            line,
            "the line is longer than the limit of "
                + Words.count(LONGEST_LINE, "character")
                + ". Break it after a comma.");
      }
    }
    return plain.toString();
  }

  private static boolean isQuotedAlone(String text, int index) {
    return text.startsWith("\"\t\"", index - 1) || text.startsWith("'\t'", index - 1);
  }

  private Node document() {
    try {
      parser.getEvent();
      Node root = Node.scalar(Node.Kind.NULL, "", source, 0);
      while (!parser.getEvent().is(Event.ID.StreamEnd)) {
        Node next = value(0);
        parser.getEvent();
        if (root.kind() == Node.Kind.NULL) {
          root = next;
        } else if (next.kind() != Node.Kind.NULL) {
          throw next.fault("a second YAML document starts here. Remove the --- before it.");
        }
      }
      return root;
    } catch (MarkedYAMLException e) {
      int line = line(e.getProblemMark());
      int start = line(e.getContextMark());
      throw Node.fault(
          source,
          line,
          "this is not valid YAML ("
              + e.getProblem()
              + (start > 0 && start != line ? ", in what starts on line " + start : "")
              + "). Check the indentation and the brackets, and put quotes around a name that holds any of [ ] { } : # % @ or a comma.");
    } catch (YAMLException | NumberFormatException e) {
      throw Node.fault(
          source, 0, "this is not valid YAML (" + e.getMessage() + "). Check its escapes.");
    }
  }

  private Node value(int depth) {
    Event event = parser.getEvent();
    int line = line(event.getStartMark());
    if (event instanceof AliasEvent alias) {
      return alias(alias.getAnchor(), line);
    }
    long before = values++;
    Node.requireLimits(depth, values, source, line);
    Node node;
    if (event instanceof ScalarEvent scalar) {
      node = Node.scalar(kind(scalar), scalar.getValue(), source, line);
    } else {
      node = event.is(Event.ID.SequenceStart) ? list(depth, line) : map(depth, line);
    }
    String anchor = ((NodeEvent) event).getAnchor();
    if (anchor != null) {
      anchors.put(anchor, new Anchored(node, values - before));
    }
    return node;
  }

  private static Node.Kind kind(ScalarEvent scalar) {
    if (!scalar.isPlain() || "tag:yaml.org,2002:str".equals(scalar.getTag())) {
      return Node.Kind.QUOTED;
    }
    return NULLS.contains(scalar.getValue()) ? Node.Kind.NULL : Node.Kind.PLAIN;
  }

  private Node list(int depth, int line) {
    List<Node> items = new ArrayList<>();
    while (!parser.checkEvent(Event.ID.SequenceEnd)) {
      items.add(value(depth + 1));
    }
    parser.getEvent();
    return Node.list(items, source, line);
  }

  private Node map(int depth, int line) {
    Map<String, Node> fields = new LinkedHashMap<>();
    while (!parser.checkEvent(Event.ID.MappingEnd)) {
      Node key = value(depth + 1);
      if (!key.isScalar()) {
        throw key.fault("a key must be a word. Write key: value.");
      }
      Node.put(fields, key.text(), key.line(), value(depth + 1));
    }
    parser.getEvent();
    return Node.map(fields, source, line);
  }

  private Node alias(String name, int line) {
    Anchored anchored = anchors.get(name);
    if (anchored == null) {
      throw Node.fault(
          source,
          line,
          Words.quote("*" + name)
              + " is an alias with no anchor before it. If it is a name, put it in quotes.");
    }
    if (++aliases > MOST_ALIASES) {
      throw Node.fault(
          source,
          line,
          "there are more aliases than the limit of " + MOST_ALIASES + ". Write the values out.");
    }
    values += anchored.values();
    Node.requireLimits(0, values, source, line);
    return anchored.node();
  }

  private int line(@Nullable Mark mark) {
    return numbered && mark != null ? mark.getLine() + 1 : 0;
  }
}
