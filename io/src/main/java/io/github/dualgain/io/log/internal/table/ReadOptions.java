package io.github.dualgain.io.log.internal.table;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** What the user has settled about a file. Whatever is null is detected. */
public record ReadOptions(
    @Nullable Character separator,
    @Nullable Character decimal,
    @Nullable Charset encoding,
    @Nullable String timeFormat,
    @Nullable Boolean header) {
  public static final ReadOptions DETECT = new ReadOptions(null, null, null, null, null);
}
