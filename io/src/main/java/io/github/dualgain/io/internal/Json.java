package io.github.dualgain.io.internal;

import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes JSON for people to read: a row of a matrix on each line, and every double exact. */
public final class Json {
  private Json() {}

  /** The text of a tree as {@link Node#of} takes it: in ASCII, and with a final line end. */
  public static String text(@Nullable Object tree) {
    StringBuilder out = new StringBuilder();
    write(Node.of(tree), "\n", out);
    return out.append('\n').toString();
  }

  private static void write(Node node, String newLine, StringBuilder out) {
    String inner = newLine + "  ";
    String separator = "";
    switch (node.kind()) {
      case NULL, PLAIN -> out.append(node.text());
      case QUOTED -> quote(node.text(), out);
      case LIST -> {
        boolean oneLine = node.items().stream().allMatch(Json::isShort);
        out.append('[');
        for (Node item : node.items()) {
          write(item, inner, out.append(separator).append(oneLine ? "" : inner));
          separator = oneLine ? ", " : ",";
        }
        out.append(oneLine ? "" : newLine).append(']');
      }
      case MAP -> {
        out.append('{');
        for (Map.Entry<String, Node> field : node.fields().entrySet()) {
          quote(field.getKey(), out.append(separator).append(inner));
          write(field.getValue(), inner, out.append(": "));
          separator = ",";
        }
        out.append(node.fields().isEmpty() ? "" : newLine).append('}');
      }
    }
  }

  private static boolean isShort(Node node) {
    return node.kind() != Node.Kind.LIST
        && node.kind() != Node.Kind.MAP
        && node.text().length() <= 40;
  }

  private static void quote(String text, StringBuilder out) {
    out.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~') {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    out.append('"');
  }
}
