package io.github.dualgain.io.log.internal.text;

import java.io.IOException;
import java.io.Reader;

/** Moves a closing quote to the end of its cell, for titles such as {@code "Rig 2" on Monday}. */
final class ClosingQuotes extends Reader {
  private enum Place {
    START,
    PLAIN,
    QUOTED,
    AFTER_QUOTE,
    TAIL
  }

  private final Reader source;
  private final char separator;
  private final char[] raw = new char[1 << 12];
  private Place place = Place.START;

  ClosingQuotes(Reader source, char separator) {
    this.source = source;
    this.separator = separator;
  }

  /** Each character gives two at most: itself, and a quote that was held back. */
  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    int count = source.read(raw, 0, Math.min(raw.length, Math.max(1, length - 1)));
    int at = offset;
    for (int i = 0; i < count; i++) {
      char c = raw[i];
      boolean ends = c == separator || c == '\n';
      if (place == Place.START || place == Place.PLAIN) {
        place = ends ? Place.START : c == '"' && place == Place.START ? Place.QUOTED : Place.PLAIN;
      } else if (c == '"' && place != Place.AFTER_QUOTE) {
        place = place == Place.QUOTED ? Place.AFTER_QUOTE : place;
        continue;
      } else if (place != Place.QUOTED && (ends || c == '"')) {
        target[at++] = '"';
        place = ends ? Place.START : Place.QUOTED;
      } else if (place == Place.AFTER_QUOTE) {
        place = Place.TAIL;
      }
      target[at++] = c;
    }
    return count < 0 ? -1 : at > offset ? at - offset : read(target, offset, length);
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
