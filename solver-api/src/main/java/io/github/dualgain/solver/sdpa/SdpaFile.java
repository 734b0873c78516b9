package io.github.dualgain.solver.sdpa;

import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Entries;
import io.github.dualgain.solver.Sdp;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Files in the sparse SDPA format ({@code .dat-s}), which state an {@link Sdp} with its own signs.
 *
 * <p>A file may have 5,000 variables, 100,000 rows over all blocks, 5,000,000 matrix elements over
 * all blocks (one block of 2,236 rows), 20,000,000 entries, and lines of 2,000,000 characters. A
 * header beyond these limits is refused before anything is allocated for it. So is one with more
 * rows or variables than 200 plus twice the entries, which would be mostly empty.
 */
public final class SdpaFile {
  private SdpaFile() {}

  /**
   * Reads a file. It may have comment lines, labels after the counts, braces, parentheses and
   * commas, and entries from either triangle or, with equal values, from both.
   *
   * @throws SdpaFileException if it is missing, unreadable, broken or beyond the limits, or asks
   *     for integer variables or blocks of rank one
   */
  public static Sdp read(Path file) {
    if (!Files.exists(file) || Files.isDirectory(file)) {
      throw new SdpaFileException(file, 0, "there is no such file. Check the path.");
    }
    try (Lines lines = Lines.open(file)) {
      return new SdpaParser(lines).parse();
    } catch (IOException e) {
      throw new SdpaFileException(file, 0, "it cannot be read (" + e + "). Check its permissions.");
    }
  }

  /**
   * Writes a file from which {@link #read} gets the same numbers, with any factors multiplied out.
   * A file of that name is replaced in one step, or not at all.
   *
   * @param sdp the program
   * @param file where to write it
   * @throws UncheckedIOException if it cannot be written
   */
  public static void write(Sdp sdp, Path file) {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = file.toAbsolutePath().resolveSibling(".sdpa-" + unique + ".tmp");
    try {
      try {
        try (Writer out = Files.newBufferedWriter(draft, StandardOpenOption.CREATE_NEW)) {
          print(sdp, out);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          file + ": it cannot be written. Check that its folder exists and is writable.", e);
    }
  }

  private static void print(Sdp sdp, Writer out) throws IOException {
    out.write("* Sparse SDPA format, written by DualGain, version 1\n");
    out.write(sdp.variables() + "\n" + sdp.blocks().size() + "\n");
    for (Block block : sdp.blocks()) {
      out.write((block.isDiagonal() ? -block.size() : block.size()) + " ");
    }
    out.write('\n');
    for (double cost : sdp.objective()) {
      out.write(cost + " ");
    }
    out.write('\n');
    for (int b = 0; b < sdp.blocks().size(); b++) {
      Entries entries = sdp.blocks().get(b).entries();
      for (int k = 0; k < entries.count(); k++) {
        out.write((entries.variable(k) + 1) + " " + (b + 1) + " ");
        out.write((entries.row(k) + 1) + " " + (entries.column(k) + 1) + " ");
        out.write(entries.value(k) + "\n");
      }
    }
  }
}
