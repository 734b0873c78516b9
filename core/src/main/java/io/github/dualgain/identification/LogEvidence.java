package io.github.dualgain.identification;

import io.github.dualgain.identification.internal.fit.Residuals;
import io.github.dualgain.identification.internal.fit.StepLayout;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** What the logs showed that their triangular factor does not hold. */
record LogEvidence(
    OptionalDouble sampleTime,
    List<Snapshot.Lag> residuals,
    List<Long> fingerprints,
    List<String> notes,
    List<Snapshot.Part> parts,
    List<Snapshot.Review> reviews) {
  static LogEvidence none(StepLayout layout) {
    return new LogEvidence(
        OptionalDouble.empty(),
        Residuals.none(layout.outputs()),
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }

  /** The same after recorded rows, which have no sample time, fingerprint or notes of their own. */
  LogEvidence with(
      List<Snapshot.Lag> sums, List<Snapshot.Part> all, List<Snapshot.Review> checked) {
    return new LogEvidence(sampleTime, sums, fingerprints, notes, all, checked);
  }

  /** The reviews so far, and one of further steps if there are any. */
  List<Snapshot.Review> reviewsWith(long samples, List<Snapshot.Finding> found) {
    return samples == 0
        ? reviews
        : Stream.concat(reviews.stream(), Stream.of(new Snapshot.Review(samples, found))).toList();
  }
}
