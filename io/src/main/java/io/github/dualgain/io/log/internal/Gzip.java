package io.github.dualgain.io.log.internal;

import io.github.dualgain.BadInputException;
import io.github.dualgain.io.log.internal.table.BlockStream;
import io.github.dualgain.io.log.internal.table.LogBytes;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Unpacks a gzip file anew on each pass, so that its contents take no room. */
final class Gzip extends BlockStream {
  static final String MARK = "\u001F\u008B";

  private final LogBytes file;
  private final InputStream packed;
  private @Nullable InputStream contents;
  private long total;

  private Gzip(LogBytes file) throws IOException {
    this.file = file;
    packed = file.open();
  }

  static LogBytes unpacked(LogBytes file) {
    return file.as(() -> new Gzip(file));
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    try {
      if (contents == null) {
        contents = new GZIPInputStream(packed, 1 << 16);
      }
      int count = contents.read(target, offset, length);
      total += Math.max(0, count);
      file.requireExpansion(total);
      return count;
    } catch (ZipException | EOFException e) {
      throw new BadInputException(
          file.name()
              + ": this gzip file is damaged or cut short. Copy it again, or unpack what is left of it with zcat.",
          e);
    }
  }

  @Override
  public void close() throws IOException {
    (contents == null ? packed : contents).close();
  }
}
