package io.github.dualgain.io.log.internal.table;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * What the user has settled about a file. Whatever is null is detected.
 *
 * @param sheet the name of a workbook's sheet, or its number from 1
 * @param inputShift by how many rows the inputs were logged late
 */
public record ReadOptions(
    @Nullable Character separator,
    @Nullable Character decimal,
    @Nullable Charset encoding,
    @Nullable String timeFormat,
    @Nullable Boolean header,
    @Nullable String sheet,
    int inputShift) {
  public static final ReadOptions DETECT = new ReadOptions(null, null, null, null, null, null, 0);

  /** The same for text that was written out from another format. */
  public ReadOptions converted(@Nullable Character between) {
    return new ReadOptions(
        between, decimal, StandardCharsets.UTF_8, timeFormat, header, null, inputShift);
  }
}
