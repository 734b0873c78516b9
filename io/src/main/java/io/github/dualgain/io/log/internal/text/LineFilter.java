package io.github.dualgain.io.log.internal.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;

/** Rewrites a text line by line. It gives as many lines as it takes, so that their numbers hold. */
abstract class LineFilter extends Reader {
  private final LineReader source;
  private final BufferedReader lines;
  private String pending = "";
  private int position;
  private long line;
  private boolean ended;

  LineFilter(LineReader source) {
    this.source = source;
    lines = new BufferedReader(source);
  }

  /**
   * What to write for a line, with line ends. A filter may hold lines back, and write them later.
   */
  abstract String rewrite(String text);

  /** What was held back when the text ends. */
  String rest() {
    return "";
  }

  @Override
  public final int read(char[] target, int offset, int length) throws IOException {
    while (position == pending.length()) {
      if (ended) {
        return -1;
      }
      String text = lines.readLine();
      pending = text == null ? "" : rewrite(text);
      boolean unfinished = text != null && ++line == source.unfinishedLine();
      ended = text == null || unfinished;
      pending += ended ? rest() : "";
      pending = unfinished ? pending.replaceFirst("\n+$", "") : pending;
      position = 0;
    }
    int count = Math.min(length, pending.length() - position);
    pending.getChars(position, position + count, target, offset);
    position += count;
    return count;
  }

  @Override
  public final void close() throws IOException {
    lines.close();
  }
}
