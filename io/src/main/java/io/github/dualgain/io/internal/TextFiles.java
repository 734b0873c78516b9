package io.github.dualgain.io.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dualgain.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Decodes text as people save it. A byte-order mark decides the encoding, and UTF-16 is recognised
 * without one. Anything else is UTF-8, in which each invalid byte is read as Windows-1252.
 */
public final class TextFiles {
  /** A pipe can be read only once, so what {@link #peek} took from one waits here. */
  private static final Map<Path, String> PEEKED = new ConcurrentHashMap<>();

  private TextFiles() {}

  /** The same as {@link #read}, for a file that will be read once more. */
  public static String peek(Path file, int mostBytes) {
    String text = read(file, mostBytes);
    if (!Files.isRegularFile(file)) {
      PEEKED.put(file, text);
    }
    return text;
  }

  /**
   * The text of a whole file, without its mark, and with every kind of line end as {@code \n}.
   *
   * @throws BadInputException if it is missing, unreadable, not text, or larger than the limit
   */
  public static String read(Path file, int mostBytes) {
    String peeked = PEEKED.remove(file);
    if (peeked != null) {
      return peeked;
    }
    try (Decoder reader = new Decoder(file, Files.newInputStream(file), mostBytes + 1L, null)) {
      StringWriter text = new StringWriter();
      reader.transferTo(text);
      if (reader.remaining == 0) {
        throw new BadInputException(
            file
                + ": the file is larger than the limit of "
                + mostBytes / 1024
                + " KiB. Check that it is the right file.");
      }
      return text.toString().replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /**
   * Decodes the bytes of a file, without their mark.
   *
   * @param encoding that of a file with no mark, or null to detect it
   */
  public static Reader open(Path file, InputStream bytes, @Nullable Charset encoding)
      throws IOException {
    return new Decoder(file, bytes, Long.MAX_VALUE, encoding);
  }

  /** Says why a file could not be read. */
  public static BadInputException unreadable(Path file, IOException cause) {
    String reason;
    if (cause instanceof NoSuchFileException) {
      reason = "there is no such file. Check the path.";
    } else if (cause instanceof AccessDeniedException) {
      reason = "the file may not be read. Check its permissions.";
    } else if (Files.isDirectory(file)) {
      reason = "this is a folder. Name a file in it.";
    } else {
      reason = "the file cannot be read (" + cause.getMessage() + "). Check the path and the disk.";
    }
    return new BadInputException(file + ": " + reason, cause);
  }

  private static final class Decoder extends Reader {
    private static final int SNIFFED = 512;

    private final InputStream stream;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
    private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
    private final CharsetDecoder decoder;
    private long remaining;
    private boolean ended;

    Decoder(Path file, InputStream stream, long limit, @Nullable Charset encoding)
        throws IOException {
      this.stream = stream;
      remaining = limit;
      try {
        fill();
        decoder = charset(file, encoding).newDecoder();
      } catch (IOException | BadInputException e) {
        stream.close();
        throw e;
      }
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
      while (!chars.hasRemaining()) {
        if (ended && !bytes.hasRemaining()) {
          return -1;
        }
        decode();
      }
      int count = Math.min(length, chars.remaining());
      chars.get(target, offset, count);
      return count;
    }

    @Override
    public void close() throws IOException {
      stream.close();
    }

    /** No byte gives more than one character, so the characters of a full buffer always fit. */
    private void decode() throws IOException {
      chars.clear();
      CoderResult result = decoder.decode(bytes, chars, ended);
      while (result.isError()) {
        byte[] invalid = new byte[result.length()];
        bytes.get(invalid);
        boolean legacy = decoder.charset().equals(UTF_8);
        chars.put(legacy ? new String(invalid, Charset.forName("windows-1252")) : "\uFFFD");
        result = decoder.decode(bytes, chars, ended);
      }
      chars.flip();
      fill();
    }

    private void fill() throws IOException {
      bytes.compact();
      int wanted = (int) Math.min(bytes.remaining(), remaining);
      int count = stream.readNBytes(bytes.array(), bytes.position(), wanted);
      remaining -= count;
      ended = count == 0;
      bytes.position(bytes.position() + count).flip();
    }

    private Charset charset(Path file, @Nullable Charset given) {
      if (skip(0xEF, 0xBB, 0xBF)) {
        return UTF_8;
      } else if (skip(0xFF, 0xFE, 0, 0)) {
        return Charset.forName("UTF-32LE");
      } else if (skip(0, 0, 0xFE, 0xFF)) {
        return Charset.forName("UTF-32BE");
      } else if (skip(0xFF, 0xFE)) {
        return UTF_16LE;
      } else if (skip(0xFE, 0xFF)) {
        return UTF_16BE;
      } else if (skip('P', 'K', 3, 4) || skip(0xD0, 0xCF, 0x11, 0xE0)) {
        throw new BadInputException(
            file
                + ": this is a workbook or an archive, not text. Save the sheet as CSV, or unpack it.");
      } else if (skip(0x1F, 0x8B)) {
        throw new BadInputException(file + ": the file is compressed. Unpack it with gunzip.");
      } else if (skip(0x93, 'N', 'U', 'M', 'P', 'Y')) {
        throw new BadInputException(
            file + ": this is a binary NumPy array. Save it as text, with numpy.savetxt.");
      }
      return given != null ? given : unmarked();
    }

    /** In UTF-16, digits and separators leave a zero in every second byte. */
    private Charset unmarked() {
      int pairs = Math.min(SNIFFED, bytes.limit()) / 2;
      int evenZeros = 0;
      int oddZeros = 0;
      for (int i = 0; i < pairs; i++) {
        evenZeros += bytes.get(2 * i) == 0 ? 1 : 0;
        oddZeros += bytes.get(2 * i + 1) == 0 ? 1 : 0;
      }
      if (Math.abs(evenZeros - oddZeros) <= pairs / 2) {
        return UTF_8;
      }
      return oddZeros > evenZeros ? UTF_16LE : UTF_16BE;
    }

    private boolean skip(int... mark) {
      for (int i = 0; i < mark.length; i++) {
        if (i >= bytes.limit() || bytes.get(i) != (byte) mark[i]) {
          return false;
        }
      }
      bytes.position(mark.length);
      return true;
    }
  }
}
