package io.github.dualgain.io.log.internal.text;

import io.github.dualgain.BadInputException;
import java.io.IOException;
import java.io.Reader;

/** Ends every line with one {@code \n}, drops NULs and stray marks, and limits a line's length. */
final class LineReader extends Reader {
  static final int LONGEST_LINE = 1 << 20;

  private final Reader source;
  private final String file;
  private final boolean tabsAreSpaces;
  private final char[] raw = new char[1 << 15];
  private int position;
  private int limit;

  /** Carriage returns seen and not yet judged: before a line feed they are all one line end. */
  private long returns;

  /** Line ends that are still to be handed out. */
  private long owed;

  private long line;
  private int length;

  /** Takes text that starts at this line of its file. */
  LineReader(Reader source, String file, boolean tabsAreSpaces, long line) {
    this.line = line;
    this.source = source;
    this.file = file;
    this.tabsAreSpaces = tabsAreSpaces;
  }

  /** The number of the line that lacks a line end, once the text has ended; otherwise 0. */
  long unfinishedLine() {
    return limit < 0 && length > 0 ? line : 0;
  }

  @Override
  public int read(char[] target, int offset, int wanted) throws IOException {
    int at = offset;
    int end = offset + wanted;
    while (at < end) {
      if (owed > 0) {
        owed--;
        line++;
        length = 0;
        target[at++] = '\n';
      } else if (position < limit) {
        at = copy(target, at, end);
      } else if (limit >= 0) {
        position = 0;
        limit = source.read(raw);
      } else if (returns > 0) {
        owed = returns;
        returns = 0;
      } else {
        break;
      }
    }
    return at == offset && wanted > 0 ? -1 : at - offset;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  /** Copies a stretch of ordinary characters, or deals with one that is not. */
  private int copy(char[] target, int at, int end) {
    char first = raw[position];
    if (first == '\r') {
      returns++;
    } else if (first == '\n') {
      owed = 1;
      returns = 0;
    } else if (returns > 0) {
      owed = returns;
      returns = 0;
      return at;
    } else if (first != 0 && first != '\uFEFF') {
      int stop = Math.min(limit, position + end - at);
      int next = position + 1;
      while (next < stop && raw[next] > '\r' && raw[next] != '\uFEFF') {
        next++;
      }
      int count = next - position;
      System.arraycopy(raw, position, target, at, count);
      if (first == '\t' && tabsAreSpaces) {
        target[at] = ' ';
      }
      position = next;
      length += count;
      if (length > LONGEST_LINE) {
        throw new BadInputException(
            file
                + ": line "
                + line
                + " is longer than the limit of 1,048,576 characters. Save the log as text, with one row for each sample.");
      }
      return at + count;
    }
    position++;
    return at;
  }
}
