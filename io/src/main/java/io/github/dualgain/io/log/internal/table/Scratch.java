package io.github.dualgain.io.log.internal.table;

import io.github.dualgain.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/**
 * Room for what is unpacked from one log: a little on the heap, the rest in temporary files that
 * vanish by themselves.
 */
public final class Scratch {
  private long heapLeft = 8 << 20;

  public ByteBuffer allocate(int bytes) {
    if (bytes <= heapLeft || bytes < 4096) {
      heapLeft -= bytes;
      return ByteBuffer.allocate(bytes);
    }
    try (FileChannel channel =
        FileChannel.open(
            Files.createTempFile("dualgain", ".tmp"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      // Writing makes a full disk an exception here, and not a fault in the mapped memory later.
      ByteBuffer zeros = ByteBuffer.allocate(1 << 16);
      while (channel.position() < bytes) {
        channel.write(zeros.clear());
      }
      return channel.map(FileChannel.MapMode.READ_WRITE, 0, bytes);
    } catch (IOException e) {
      throw new BadInputException(
          "A large log is unpacked into temporary files, but they cannot be written ("
              + e.getMessage()
              + "). Make room in the temporary folder, or save the log as CSV.",
          e);
    }
  }
}
