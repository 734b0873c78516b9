package io.github.dualgain.identification;

import io.github.dualgain.Matrix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a log is fitted. The noise is null where it is estimated, the set point until it is known.
 */
record Settings(
    Shape shape,
    @Nullable Matrix noise,
    double delta,
    Confidence confidence,
    boolean offset,
    @Nullable List<Double> setpoint) {
  boolean estimatesNoise() {
    return noise == null;
  }

  Settings with(Confidence other) {
    return new Settings(shape, noise, delta, other, offset, setpoint);
  }

  Settings at(List<Double> point) {
    return new Settings(shape, noise, delta, confidence, offset, point);
  }
}
