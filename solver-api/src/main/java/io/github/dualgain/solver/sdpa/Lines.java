package io.github.dualgain.solver.sdpa;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The lines of an SDPA file that hold something, as words without comments or punctuation. */
final class Lines implements Closeable {
  private static final int LONGEST_LINE = 2_000_000;
  private static final String COMMENT_MARKS = "\"*#%\u201c";
  private static final String SEPARATORS = " \t,;(){}[]=\f\u00a0\ufeff\u001a";

  private final Path file;
  private final Reader reader;
  private final char[] buffer = new char[1 << 14];
  private final PlainEntry plain = new PlainEntry(buffer);
  private final StringBuilder word = new StringBuilder();
  private final List<String> words = new ArrayList<>();
  private final StringBuilder remark = new StringBuilder();
  private final Extensions extensions = new Extensions();
  private int position;
  private int filled;
  private boolean afterReturn;
  private boolean ended;
  private long read;
  private long number;

  private Lines(Path file, Reader reader) {
    this.file = file;
    this.reader = reader;
  }

  /** Opens UTF-16, or any encoding in which digits are ASCII. */
  static Lines open(Path file) throws IOException {
    PushbackInputStream bytes = new PushbackInputStream(Files.newInputStream(file), 2);
    try {
      byte[] start = bytes.readNBytes(2);
      bytes.unread(start);
      return new Lines(file, new InputStreamReader(bytes, encoding(start)));
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }

  private static Charset encoding(byte[] start) {
    if (start.length < 2) {
      return StandardCharsets.UTF_8;
    }
    if (start[0] == 0 || (start[0] == (byte) 0xfe && start[1] == (byte) 0xff)) {
      return StandardCharsets.UTF_16BE;
    }
    if (start[1] == 0 || (start[0] == (byte) 0xff && start[1] == (byte) 0xfe)) {
      return StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }

  /** The words of the next line that has any, good until the next call; empty at the end. */
  List<String> next() throws IOException {
    words.clear();
    while (words.isEmpty() && !ended) {
      read++;
      splitLine();
    }
    if (!words.isEmpty()) {
      number = read;
      extensions.endSection();
    }
    return words;
  }

  /** Hands over the coming lines for as long as they are plain entries, and are taken. */
  void offerPlainEntries(Predicate<PlainEntry> taker) {
    if (afterReturn && buffer[position] == '\n') {
      position++;
      afterReturn = false;
    }
    for (int end = plain.read(position); end >= 0; end = plain.read(position)) {
      long previous = number;
      number = read + 1;
      if (!taker.test(plain)) {
        number = previous;
        return;
      }
      read++;
      position = end;
      afterReturn = false;
    }
  }

  /** The number of the last line that had words. */
  long number() {
    return number;
  }

  SdpaFileException fault(String problem) {
    return fault(number, problem);
  }

  SdpaFileException fault(long line, String problem) {
    return new SdpaFileException(file, line, problem);
  }

  private void splitLine() throws IOException {
    boolean comment = false;
    int length = 0;
    for (int c = character(); c >= 0 && c != '\n'; c = character()) {
      if (c == 0) {
        throw fault(read, "this is not plain text. Unpack the file, or save it as UTF-8 text.");
      }
      if (++length > LONGEST_LINE) {
        throw fault(read, "it is longer than the limit of 2,000,000 characters. Break it up.");
      }
      if (comment) {
        remark.append((char) c);
        continue;
      }
      boolean digit = c >= '0' && c <= '9';
      if (!digit && COMMENT_MARKS.indexOf(c) >= 0 && word.length() == 0) {
        comment = true;
      } else if (!digit && SEPARATORS.indexOf(c) >= 0) {
        endWord();
      } else {
        word.append(c == '\u2212' ? '-' : (char) c);
      }
    }
    endWord();
    if (words.isEmpty() && remark.length() > 0) {
      extensions
          .refusal(remark.toString())
          .ifPresent(
              problem -> {
                throw fault(read, problem);
              });
    }
    remark.setLength(0);
  }

  private void endWord() {
    if (word.length() > 0) {
      words.add(word.toString());
      word.setLength(0);
    }
  }

  /** The next character, with every kind of line end as one line feed; −1 at the end. */
  private int character() throws IOException {
    while (true) {
      if (position == filled) {
        position = 0;
        filled = Math.max(0, reader.read(buffer, 0, buffer.length - 1));
        buffer[filled] = 0;
        if (filled == 0) {
          ended = true;
          return -1;
        }
      }
      char c = buffer[position++];
      boolean secondHalf = afterReturn && c == '\n';
      afterReturn = c == '\r';
      if (!secondHalf) {
        return afterReturn ? '\n' : c;
      }
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
