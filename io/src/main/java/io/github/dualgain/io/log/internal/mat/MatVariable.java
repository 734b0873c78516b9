package io.github.dualgain.io.log.internal.mat;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A variable that holds signals.
 *
 * @param name its path, such as {@code log.x}
 * @param runs its samples in each experiment, all of one width
 * @param labels the names that the file gives its signals; empty if there are none
 * @param input whether it is an input or an output, or null if the file does not say
 * @param sampleTime in seconds, or NaN if the file does not say
 */
record MatVariable(
    String name,
    List<MatArray> runs,
    List<String> labels,
    @Nullable Boolean input,
    double sampleTime) {
  MatVariable(String name, List<MatArray> runs) {
    this(name, runs, List.of(), null, Double.NaN);
  }

  int width() {
    return runs.get(0).width();
  }

  int length() {
    return runs.stream().mapToInt(MatArray::length).sum();
  }

  /** A vector is one column, and a matrix x gives x1, x2, …. */
  String path(int signal) {
    return width() == 1 ? name : name + (signal + 1);
  }

  /** A signal's label, or else its path. One label for a whole matrix is numbered. */
  String column(int signal) {
    String label =
        labels.size() == width() ? labels.get(signal) : labels.size() == 1 ? labels.get(0) : "";
    return label.isEmpty() ? path(signal) : labels.size() == width() ? label : label + (signal + 1);
  }
}
