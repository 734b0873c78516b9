package io.github.dualgain.identification;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.internal.fit.StepLayout;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a log is fitted. The noise is null where it is estimated, the set point until it is known.
 */
record FitSettings(
    StepLayout layout,
    @Nullable Matrix noise,
    double delta,
    Confidence confidence,
    boolean offset,
    @Nullable List<Double> setpoint) {
  boolean estimatesNoise() {
    return noise == null;
  }

  FitSettings with(Confidence other) {
    return new FitSettings(layout, noise, delta, other, offset, setpoint);
  }

  FitSettings at(List<Double> point) {
    return new FitSettings(layout, noise, delta, confidence, offset, point);
  }
}
