package io.github.dualgain;

/** Hears how far a long job is. It may be called from several threads at once. */
@FunctionalInterface
public interface Progress {
  /** Ignores every report. */
  Progress NONE = (task, done, total) -> {};

  /** Reports that {@code done} of the {@code total} parts of a task are finished. */
  void report(String task, int done, int total);
}
