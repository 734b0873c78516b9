package io.github.dualgain.io.internal.export;

import io.github.dualgain.Matrix;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Builds a MATLAB level 5 file, whose bytes depend on its variables alone. The library that reads
 * such files would stamp the time on it, and makes JDK 24 and later print warnings.
 */
final class MatWriter {
  private static final int INT8 = 1;
  private static final int UINT8 = 2;
  private static final int INT32 = 5;
  private static final int UINT32 = 6;
  private static final int DOUBLE = 9;
  private static final int ARRAY = 14;
  private static final int UTF16 = 17;

  private static final int CELL_CLASS = 1;
  private static final int CHAR_CLASS = 4;
  private static final int DOUBLE_CLASS = 6;
  private static final int LOGICAL_CLASS = 0x209;

  private final ByteArrayOutputStream file = new ByteArrayOutputStream();

  MatWriter() {
    String header = "%-116s".formatted("MATLAB 5.0 MAT-file, written by DualGain");
    file.writeBytes((header + "\0".repeat(9) + "\1IM").getBytes(StandardCharsets.US_ASCII));
  }

  MatWriter add(String name, Matrix values) {
    byte[] data = new byte[Double.BYTES * values.rows() * values.columns()];
    ByteBuffer.wrap(data)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asDoubleBuffer()
        .put(values.transpose().flatten());
    return append(
        array(name, DOUBLE_CLASS, values.rows(), values.columns(), element(DOUBLE, data)));
  }

  /** A column, or a scalar. */
  MatWriter add(String name, double... values) {
    return add(name, Matrix.column(values));
  }

  MatWriter add(String name, boolean value) {
    return append(
        array(name, LOGICAL_CLASS, 1, 1, element(UINT8, new byte[] {(byte) (value ? 1 : 0)})));
  }

  MatWriter add(String name, String text) {
    return append(text(name, text));
  }

  /** A column of cells. */
  MatWriter add(String name, List<String> texts) {
    byte[][] cells = texts.stream().map(text -> text("", text)).toArray(byte[][]::new);
    return append(array(name, CELL_CLASS, cells.length, 1, joined(cells)));
  }

  byte[] bytes() {
    return file.toByteArray();
  }

  private MatWriter append(byte[] variable) {
    file.writeBytes(variable);
    return this;
  }

  private static byte[] text(String name, String text) {
    // Readers disagree on the length of a character beyond 16 bits.
    String plain = text.replaceAll("[^\\x00-\\uD7FF\\uE000-\\uFFFF]", "?");
    return array(
        name,
        CHAR_CLASS,
        1,
        plain.length(),
        element(UTF16, plain.getBytes(StandardCharsets.UTF_16LE)));
  }

  private static byte[] array(String name, int flags, int rows, int columns, byte[] content) {
    return element(
        ARRAY,
        joined(
            element(UINT32, buffer(8).putInt(flags).array()),
            element(INT32, buffer(8).putInt(rows).putInt(columns).array()),
            element(INT8, name.getBytes(StandardCharsets.US_ASCII)),
            content));
  }

  /** A tag, and the data padded to eight bytes. */
  private static byte[] element(int type, byte[] data) {
    return buffer(8 + (data.length + 7) / 8 * 8).putInt(type).putInt(data.length).put(data).array();
  }

  private static byte[] joined(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    List.of(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
