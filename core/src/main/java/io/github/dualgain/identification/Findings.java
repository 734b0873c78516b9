package io.github.dualgain.identification;

import java.util.List;
import java.util.OptionalDouble;

/** What the logs showed that their triangular factor does not hold. */
record Findings(
    OptionalDouble sampleTime,
    List<Snapshot.Lag> residuals,
    List<Long> fingerprints,
    List<String> notes) {
  static Findings none(Shape shape) {
    return new Findings(
        OptionalDouble.empty(), Residuals.none(shape.outputs()), List.of(), List.of());
  }
}
