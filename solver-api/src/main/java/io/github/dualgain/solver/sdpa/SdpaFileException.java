package io.github.dualgain.solver.sdpa;

import java.nio.file.Path;

/** An SDPA file cannot be read. The message names the file, the line and the remedy. */
public final class SdpaFileException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final long line;

  SdpaFileException(Path file, long line, String problem) {
    super(file + (line > 0 ? ", line " + line : "") + ": " + problem);
    this.line = line;
  }

  /** The line at fault, from 1; or 0 if the fault is the whole file's. */
  public long line() {
    return line;
  }
}
