package io.github.dualgain.io.log.internal.mat;

import io.github.dualgain.io.log.internal.table.DoubleList;
import io.github.dualgain.io.log.internal.table.Scratch;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Reads a MATLAB file of level 4: for each matrix five integers, a name, and the elements. */
final class LevelFourFile {
  private static final int HEADER = 20;
  private static final int LONGEST_NAME = 128;

  /** The bytes of a double, a float, an int32, an int16, a uint16 and a uint8. */
  private static final int[] SIZES = {8, 4, 4, 2, 2, 1};

  /** A matrix's header. Its type's digits give the byte order, 0, the precision, and the kind. */
  private record Header(
      ByteOrder order, int type, int rows, int columns, int complex, int nameLength) {
    static Optional<Header> of(byte[] bytes) {
      for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
        ByteBuffer buffer = ByteBuffer.wrap(Arrays.copyOf(bytes, HEADER)).order(order);
        int type = buffer.getInt() - (order == ByteOrder.BIG_ENDIAN ? 1000 : 0);
        Header header =
            new Header(
                order, type, buffer.getInt(), buffer.getInt(), buffer.getInt(), buffer.getInt());
        if (type >= 0
            && type / 10 < SIZES.length
            && type % 10 <= 2
            && header.rows >= 0
            && header.columns >= 0
            && (header.complex & ~1) == 0
            && header.nameLength > 1
            && header.nameLength <= LONGEST_NAME) {
          return Optional.of(header);
        }
      }
      return Optional.empty();
    }
  }

  private LevelFourFile() {}

  /** The format has no mark, so a first header must make sense, and its name must end in a NUL. */
  static boolean recognises(String start) {
    return Header.of(start.getBytes(StandardCharsets.ISO_8859_1))
        .filter(header -> start.startsWith("\0", HEADER + header.nameLength() - 1))
        .isPresent();
  }

  /** The real matrices, in the file's order. Text and sparse ones are passed over. */
  static List<MatVariable> read(InputStream stream) throws IOException {
    List<MatVariable> variables = new ArrayList<>();
    Scratch scratch = new Scratch();
    DataInputStream data = new DataInputStream(stream);
    for (byte[] bytes = data.readNBytes(HEADER);
        bytes.length > 0;
        bytes = data.readNBytes(HEADER)) {
      Header header = Header.of(bytes).orElseThrow(EOFException::new);
      String name =
          new String(data.readNBytes(header.nameLength()), StandardCharsets.ISO_8859_1).trim();
      int precision = header.type() / 10;
      ByteBuffer element = ByteBuffer.allocate(SIZES[precision]).order(header.order());
      // The list grows with what is really there, whatever size the header declares.
      DoubleList values = new DoubleList(scratch);
      for (long i = (long) header.rows() * header.columns() * (1 + header.complex()); i > 0; i--) {
        data.readFully(element.array());
        values.add(value(element, precision));
      }
      if (header.type() % 10 == 0 && header.complex() == 0) {
        MatArray.of(new int[] {header.rows(), header.columns()}, values::get)
            .ifPresent(array -> variables.add(new MatVariable(name, List.of(array))));
      }
    }
    return variables;
  }

  private static double value(ByteBuffer element, int precision) {
    return switch (precision) {
      case 0 -> element.getDouble(0);
      case 1 -> element.getFloat(0);
      case 2 -> element.getInt(0);
      case 3 -> element.getShort(0);
      case 4 -> element.getChar(0);
      default -> Byte.toUnsignedInt(element.get(0));
    };
  }
}
