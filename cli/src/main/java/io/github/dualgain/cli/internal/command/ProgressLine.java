package io.github.dualgain.cli.internal.command;

import io.github.dualgain.Progress;
import java.time.Duration;

/** One line on a terminal that is drawn over itself, and wiped at the end. */
public final class ProgressLine implements Progress {
  private static final int BAR = 24;
  private static final Duration PAUSE = Duration.ofMillis(100);

  private final Console console;
  private long drawnAt = System.nanoTime() - PAUSE.toNanos();
  private int width;

  ProgressLine(Console console) {
    this.console = console;
  }

  @Override
  public void report(String task, int done, int total) {
    if (console.terminal()) {
      int filled = (int) Math.min(BAR, (long) BAR * done / Math.max(1, total));
      show(
          "["
              + "#".repeat(filled)
              + " ".repeat(BAR - filled)
              + "] "
              + task
              + " "
              + done
              + "/"
              + total);
    }
  }

  /** Shows a stage whose length is not known. */
  public synchronized void show(String line) {
    if (console.terminal() && System.nanoTime() - drawnAt >= PAUSE.toNanos()) {
      draw(line);
      drawnAt = System.nanoTime();
    }
  }

  synchronized void wipe() {
    if (width > 0) {
      draw("");
    }
  }

  private void draw(String line) {
    console.err().print("\r" + line + " ".repeat(Math.max(0, width - line.length())) + "\r");
    console.err().flush();
    width = line.length();
  }
}
