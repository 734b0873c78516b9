package io.github.dualgain.io.internal.stored;

import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.loops.identification.LoopData;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.identification.LoopIdentification;
import io.github.dualgain.loops.identification.UnusableLogException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Fits a loop's logs afresh, and holds a stored estimate against them. */
public final class LoopRefit {
  /** Of an input's range. A fit that is taken up again moves a little. */
  private static final double HOLDING_TOLERANCE = 0.02;

  /** Of the sample time. The same logs give the same one, so this is for rounding. */
  private static final double TIME_TOLERANCE = 1e-3;

  private LoopRefit() {}

  /** A sentence for each disagreement. */
  public static List<String> faults(LoopEstimate stored, LoopData data) {
    List<String> faults = new ArrayList<>(LoopIdentification.disagreements(stored.model(), data));
    if (Math.abs(data.sampleTime().orElse(stored.sampleTime()) / stored.sampleTime() - 1)
        > TIME_TOLERANCE) {
      faults.add("The sample time is not what the logs give.");
    }
    if (!faults.isEmpty()) {
      if (data.rows() != stored.rows()) {
        faults.add(
            0,
            "The logs hold "
                + Words.count(data.rows(), "row")
                + ", but the controller rests on "
                + stored.rows()
                + ". Give all its logs, and no others.");
      }
      return faults;
    }
    LoopIdentification identification = LoopIdentification.defaults();
    faults = differences(stored, () -> identification.refit(stored, data));
    // A model does not keep its loads' lags, and a check may lie on its edge. A search settles
    // both.
    return faults.isEmpty()
        ? faults
        : differences(stored, () -> identification.update(stored, data));
  }

  private static List<String> differences(LoopEstimate stored, Supplier<LoopEstimate> fit) {
    try {
      return differences(stored, fit.get());
    } catch (UnusableLogException refusal) {
      return List.of(String.valueOf(refusal.getMessage()));
    }
  }

  private static List<String> differences(LoopEstimate stored, LoopEstimate found) {
    List<String> faults = new ArrayList<>();
    // Wording and figures may differ between releases, so the caveats are counted.
    if (found.caveats().size() > stored.caveats().size()) {
      found.caveats().stream()
          .filter(caveat -> !stored.caveats().contains(caveat))
          .forEach(caveat -> faults.add("The logs give a caveat that the file lacks. " + caveat));
    }
    for (int j = 0; j < stored.loops(); j++) {
      double holding = found.signals().holdingInput().get(j);
      double reach =
          found.inputSpans().get(j) + Math.max(0, -found.inputRanges().get(j).room(holding));
      if (!(Math.abs(stored.signals().holdingInput().get(j) - holding)
          <= HOLDING_TOLERANCE * reach)) {
        faults.add(
            "The holding input of "
                + Words.quote(stored.signals().inputNames().get(j))
                + " is not what the logs give for this set point.");
      }
    }
    return faults;
  }
}
