package io.github.dualgain.io.log.internal.text;

import java.util.List;

/** Blanks the settings of a LabVIEW measurement file, which come again before each segment. */
final class LabviewLines extends LineFilter {
  private static final String HEADER = "X_Value";

  private String header = "";

  LabviewLines(LineReader source) {
    super(source);
  }

  static boolean recognises(List<String> lines) {
    return !lines.isEmpty() && lines.get(0).startsWith("LabVIEW Measurement");
  }

  static char separator(List<String> lines) {
    return lines.contains("Separator,Comma") || lines.get(0).contains(",") ? ',' : '\t';
  }

  /** A segment with other channels keeps its header, which the reader then objects to. */
  @Override
  String rewrite(String text) {
    if (text.startsWith(HEADER) && !text.equals(header)) {
      header = text;
      return text + "\n";
    }
    boolean setting =
        text.replace(',', ' ').isBlank()
            || text.startsWith("***")
            || (Character.isLetter(text.charAt(0)) && !text.startsWith("NaN"));
    return setting ? "\n" : text + "\n";
  }
}
