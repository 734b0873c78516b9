package io.github.dualgain.io.internal.stored;

import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.Node;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.TreeMap;
import java.util.zip.CRC32;

/**
 * Shows whether a value was edited or damaged. Layout, the order of keys and the spelling of
 * numbers do not count. Stored plans and experiment logs depend on this never changing.
 */
public final class Checksum {
  private final CRC32 sum = new CRC32();

  private Checksum() {}

  public static String of(Node node) {
    Checksum checksum = new Checksum();
    checksum.add(node);
    return HexFormat.of().toHexDigits((int) checksum.sum.getValue());
  }

  private void add(Node node) {
    Field field = Field.root(node);
    if (node.kind() == Node.Kind.PLAIN && field.isNumber()) {
      // Adding zero turns −0 into 0, as some JSON writers do.
      sum.update(ByteBuffer.allocate(Double.BYTES).putDouble(field.number() + 0.0).array());
    } else if (node.isScalar()) {
      add(node.text());
    }
    node.items().forEach(this::add);
    new TreeMap<>(node.fields())
        .forEach(
            (key, value) -> {
              add(key);
              add(value);
            });
    sum.update(';');
  }

  private void add(String text) {
    sum.update((text + '"').getBytes(StandardCharsets.UTF_8));
  }
}
