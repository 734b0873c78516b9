package io.github.dualgain.io.log.internal.mat;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * A real vector or matrix, seen as samples of some signals.
 *
 * @param length the number of samples
 * @param width the number of signals
 * @param down whether a signal's samples follow each other among the elements
 * @param elements each by its index, column by column
 */
record MatArray(int length, int width, boolean down, IntToDoubleFunction elements) {
  /**
   * Time runs along the longer side. Dimensions of size 1 do not count: Simulink saves a vector
   * signal as n×1×samples. Empty for a scalar, and for more than two dimensions.
   */
  static Optional<MatArray> of(int[] dimensions, IntToDoubleFunction elements) {
    int[] sizes = Arrays.stream(dimensions).filter(size -> size != 1).toArray();
    if (sizes.length == 0 || sizes.length > 2 || Arrays.stream(sizes).anyMatch(size -> size <= 0)) {
      return Optional.empty();
    }
    int count = Arrays.stream(sizes).reduce(1, Math::multiplyExact);
    int length = Arrays.stream(sizes).max().orElseThrow();

    return Optional.of(new MatArray(length, count / length, sizes[0] == length, elements));
  }

  /** A signal's value in a row, or NaN. */
  double at(int row, int signal) {
    double value =
        row < length
            ? elements.applyAsDouble(down ? signal * length + row : row * width + signal)
            : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
