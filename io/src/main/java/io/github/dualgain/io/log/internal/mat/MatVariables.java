package io.github.dualgain.io.log.internal.mat;

import io.github.dualgain.BadInputException;
import io.github.dualgain.io.log.internal.table.LogBytes;
import io.github.dualgain.io.log.internal.table.Scratch;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** Loads the real vectors and matrices of a MATLAB file, those in structs included. */
final class MatVariables {
  private static final int DEEPEST_STRUCT = 8;

  private MatVariables() {}

  /** The variables by name, such as {@code log.x}, in the file's order. */
  static Map<String, Matrix> read(LogBytes file) {
    String name = file.name();
    Map<String, Matrix> variables = new LinkedHashMap<>();
    try (InputStream stream = new BufferedInputStream(file.open())) {
      MatFile contents =
          Mat5.newReader(Sources.wrapInputStream(stream))
              .disableSubsystemProcessing()
              .setBufferAllocator(new Buffers(file.size()))
              .readMat();
      for (MatFile.Entry entry : contents.getEntries()) {
        collect(entry.getName(), entry.getValue(), 0, variables);
      }
    } catch (IOException
        | RuntimeException
        | OutOfMemoryError
        | StackOverflowError
        | AssertionError e) {
      // The library trusts the sizes and the nesting that a file declares.
      throw new BadInputException(
          name
              + ": this MATLAB file is damaged, cut short or too large to load. Save only the log's variables again, with -v7, or save them as CSV.",
          e);
    }
    return variables;
  }

  private static void collect(String name, Array array, int depth, Map<String, Matrix> variables) {
    if (array instanceof Struct struct && struct.getNumElements() == 1 && depth < DEEPEST_STRUCT) {
      for (String field : struct.getFieldNames()) {
        collect(name + "." + field, struct.get(field), depth + 1, variables);
      }
    } else if (array instanceof Matrix matrix
        && !(matrix instanceof Sparse)
        && !matrix.isComplex()
        && Arrays.stream(matrix.getDimensions()).allMatch(size -> size > 0)
        && matrix.getNumElements() > 1) {
      // Fails now, and not in the middle of a fit, if the variable is smaller than it says.
      matrix.getDouble(Arrays.stream(matrix.getDimensions()).reduce(1, Math::multiplyExact) - 1);
      variables.put(name, matrix);
    }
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
