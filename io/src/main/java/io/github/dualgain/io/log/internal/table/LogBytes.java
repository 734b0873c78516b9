package io.github.dualgain.io.log.internal.table;

import io.github.dualgain.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The bytes of a log, which can be read any number of times and are the same each time.
 *
 * @param path the file that they come from
 * @param name what messages call it
 * @param size the file's size when it was first opened
 */
public record LogBytes(Path path, String name, long size, Opener opener) {
  private static final long ALWAYS_UNPACKED = 64L << 20;
  private static final long MOST_UNPACKED = 16L << 30;
  private static final long BEST_COMPRESSION = 200;

  /** Starts a pass over the bytes. */
  @FunctionalInterface
  public interface Opener {
    InputStream open() throws IOException;
  }

  /** A file's first bytes. What is appended later is not read, so that every pass sees the same. */
  public static LogBytes of(Path path, String name, long size) {
    return new LogBytes(path, name, size, () -> new Limited(Files.newInputStream(path), size));
  }

  public InputStream open() throws IOException {
    return opener.open();
  }

  /** Other bytes that stand for this file, such as its unpacked contents. */
  public LogBytes as(Opener other) {
    return new LogBytes(path, name, size, other);
  }

  public LogBytes named(String other) {
    return new LogBytes(path, other, size, opener);
  }

  /** Refuses a small file that would fill the disk, or take hours to read. */
  public void requireExpansion(long bytes) {
    long most = Math.min(MOST_UNPACKED, Math.max(ALWAYS_UNPACKED, BEST_COMPRESSION * size));
    if (bytes > most) {
      throw refusal(
          "the file expands to more than the limit of "
              + (most >> 20)
              + " MiB for its size. If it is a log, unpack it, or save it as CSV.");
    }
  }

  public BadInputException refusal(String message) {
    return new BadInputException(name + ": " + message);
  }

  private static final class Limited extends BlockStream {
    private final InputStream source;
    private long remaining;

    Limited(InputStream source, long size) {
      this.source = source;
      remaining = size;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int count =
          remaining == 0 ? -1 : source.read(target, offset, (int) Math.min(length, remaining));
      remaining -= Math.max(0, count);
      return count;
    }

    /**
     * A gzip stream asks this before it goes on to the next part of a file that was appended to.
     */
    @Override
    public int available() {
      return (int) Math.min(remaining, Integer.MAX_VALUE);
    }

    @Override
    public void close() throws IOException {
      source.close();
    }
  }
}
