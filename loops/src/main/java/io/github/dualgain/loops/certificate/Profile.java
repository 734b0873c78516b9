package io.github.dualgain.loops.certificate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The frequencies that a search has tried, from which it reports the peaks that fail. */
final class Profile {
  private static final int MOST_FOR_A_REQUIREMENT = 12;

  /** A frequency that passed has the value 0. */
  private final List<Violation> samples = new ArrayList<>();

  private boolean failed;

  void pass(Requirement requirement, double frequency) {
    samples.add(new Violation(requirement, frequency, 0));
  }

  void fail(Requirement requirement, double frequency, double value) {
    samples.add(
        new Violation(requirement, frequency, value > 0 ? value : Double.POSITIVE_INFINITY));
    failed = true;
  }

  boolean failed() {
    return failed;
  }

  /** The worst local maxima of each requirement. A plateau counts once, at its middle. */
  List<Violation> violations() {
    if (!failed) {
      return List.of();
    }
    List<Violation> violations = new ArrayList<>();
    for (Requirement requirement : Requirement.inBands(true)) {
      List<Violation> curve =
          samples.stream()
              .filter(sample -> sample.requirement() == requirement)
              .sorted(Comparator.comparingDouble(Violation::frequency))
              .toList();
      List<Violation> peaks = new ArrayList<>();
      int end = 0;
      while (end < curve.size()) {
        int start = end;
        double value = curve.get(start).value();
        while (end < curve.size() && curve.get(end).value() == value) {
          end++;
        }
        if (value > (start == 0 ? 0 : curve.get(start - 1).value())
            && (end == curve.size() || value > curve.get(end).value())) {
          peaks.add(curve.get((start + end) / 2));
        }
      }
      peaks.sort(Comparator.comparingDouble(Violation::value).reversed());
      violations.addAll(peaks.subList(0, Math.min(peaks.size(), MOST_FOR_A_REQUIREMENT)));
    }
    return violations;
  }
}
