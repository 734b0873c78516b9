package io.github.dualgain.io.log.internal.mat;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.io.log.internal.table.LogBytes;
import io.github.dualgain.io.log.internal.table.Scratch;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Sources;

/** Loads the variables of a MATLAB file that hold signals. */
final class MatVariables {
  private MatVariables() {}

  /** The variables in the file's order; at least one. */
  static List<MatVariable> read(LogBytes file, String start) {
    MatContents contents = new MatContents();
    try (InputStream stream = new BufferedInputStream(file.open())) {
      if (LevelFourFile.recognises(start)) {
        contents.variables().addAll(LevelFourFile.read(stream));
      } else {
        MatFile all =
            Mat5.newReader(Sources.wrapInputStream(stream))
                .disableSubsystemProcessing()
                .setBufferAllocator(new Buffers(file.size()))
                .readMat();
        for (MatFile.Entry entry : all.getEntries()) {
          contents.collect(entry.getName(), entry.getValue(), 0);
        }
      }
    } catch (BadInputException refusal) {
      String message = String.valueOf(refusal.getMessage());
      throw message.startsWith(file.name()) ? refusal : file.refusal(message);
    } catch (IOException
        | RuntimeException
        | OutOfMemoryError
        | StackOverflowError
        | AssertionError e) {
      // The library trusts the sizes and the nesting that a file declares.
      throw new BadInputException(
          file.name()
              + ": this MATLAB file is damaged, cut short or too large to load. Save only the log's variables again, with -v7, or save them as CSV.",
          e);
    }
    if (contents.variables().isEmpty()) {
      throw file.refusal(
          (contents.objects().isEmpty()
                  ? "there is no real vector or matrix in this MATLAB file"
                  : Words.list(contents.objects()) + ", which only MATLAB can read")
              + ". Save the signals as plain arrays, such as y = data.y and u = data.u, or use writetable.");
    }
    return contents.variables();
  }

  /** Keeps large variables off the heap, in temporary files that vanish by themselves. */
  private static final class Buffers implements BufferAllocator {
    private static final long BEST_COMPRESSION = 1100;

    private final Scratch scratch = new Scratch();
    private long totalLeft;

    Buffers(long fileSize) {
      totalLeft = BEST_COMPRESSION * fileSize;
    }

    @Override
    public ByteBuffer allocate(int bytes) {
      totalLeft -= bytes;
      if (bytes < 0 || totalLeft < 0) {
        throw new IllegalStateException("A variable is larger than the file can hold.");
      }
      return scratch.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {
      // The garbage collector frees both kinds.
    }
  }
}
