package io.github.dualgain.loops.identification;

import static io.github.dualgain.identification.internal.Words.quote;
import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Holds a stored estimate against what its logs give. Each method has a sentence for each fault.
 */
final class Agreement {
  /** For rounding, which an ill-conditioned fit magnifies. */
  private static final double SLACK = 1.01;

  /** Of an input's range. */
  private static final double HOLDING_TOLERANCE = 0.02;

  /** Of the sample time. The same logs give the same one, so this is for rounding. */
  private static final double TIME_TOLERANCE = 1e-3;

  private final LoopEstimate stored;
  private final LoopData data;

  Agreement(LoopEstimate stored, LoopData data) {
    this.stored = stored;
    this.data = data;
  }

  /**
   * @param found the regions at the stored shapes and noise filters
   * @param best the best fits of those shapes
   */
  List<String> ofRegions(LoopModel found, LoopModel best) {
    List<String> faults = new ArrayList<>();
    for (int i = 0; i < stored.loops(); i++) {
      OutputModel own = found.outputs().get(i);
      String name = quote(data.outputNames().get(i));
      double growth = growthToHold(stored.model().outputs().get(i), own);
      double deviance =
          2 * data.rows() * Math.log(own.noise().sigma() / best.outputs().get(i).noise().sigma());
      if (!(growth <= SLACK)) {
        faults.add(
            "The stored region of "
                + name
                + " does not hold the one that these logs give"
                + (Double.isFinite(growth)
                    ? ": it would have to be up to " + brief(growth, 3) + " times as wide."
                    : ".")
                + " It was fitted to other logs, or has been changed.");
      } else if (deviance > own.noise().confidenceConstant() * Math.max(1, own.noise().chow())) {
        // A fit of the same shape that is this much better lies outside the region.
        faults.add(
            "The stored noise model of "
                + name
                + " fits these logs clearly worse than another, so its region cannot be trusted. Tune again.");
      }
    }
    if (Math.abs(data.sampleTime().orElse(stored.sampleTime()) / stored.sampleTime() - 1)
        > TIME_TOLERANCE) {
      faults.add("The sample time is not what the logs give.");
    }
    if (!data.outputNames().equals(stored.signals().measuredNames())
        || !data.inputNames().equals(stored.signals().inputNames())) {
      faults.add(
          "The logs have the outputs "
              + data.outputNames()
              + " and the inputs "
              + data.inputNames()
              + ", which are not those of the file.");
    }
    if (!faults.isEmpty() && data.rows() != stored.rows()) {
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

  /** The stored caveats, and those of the logs that are of another kind. Wording may change. */
  List<LoopCaveat> withNew(List<LoopCaveat> shown) {
    List<LoopCaveat> known = stored.findings().caveats();
    return Stream.concat(
            known.stream(),
            shown.stream().filter(one -> known.stream().noneMatch(old -> old.kind() == one.kind())))
        .toList();
  }

  /** Takes the estimate at the stored shapes and noise filters. */
  List<String> ofHoldingInput(LoopEstimate found) {
    List<String> faults = new ArrayList<>();
    for (int j = 0; j < stored.loops(); j++) {
      double holding = found.signals().holdingInput().get(j);
      double reach =
          found.inputSpans().get(j) + Math.max(0, -found.inputRanges().get(j).room(holding));
      if (!(Math.abs(stored.signals().holdingInput().get(j) - holding)
          <= HOLDING_TOLERANCE * reach)) {
        faults.add(
            "The holding input of "
                + quote(stored.signals().inputNames().get(j))
                + " is not what the logs give for this set point.");
      }
    }
    return faults;
  }

  /** A factor on one region's radius with which it holds another; exact if their centres agree. */
  static double growthToHold(OutputModel outer, OutputModel inner) {
    if (outer.order() != inner.order()
        || !outer.firstLags().equals(inner.firstLags())
        || !outer.taps().equals(inner.taps())) {
      return Double.POSITIVE_INFINITY;
    }
    int size = outer.parameters();
    double[] perUnit = new double[size];
    Arrays.setAll(perUnit, k -> 1 / inner.spread().block(k, 0, 1, size).maxAbs());
    Matrix scaling = Matrix.diagonal(perUnit);
    try {
      Matrix both =
          Linear.solve(
              scaling.times(outer.spread()),
              scaling.times(inner.spread().beside(inner.theta().minus(outer.theta()).transpose())));
      return Linear.norm(both.block(0, 0, size, size)) + Linear.norm(both.block(0, size, size, 1));
    } catch (ArithmeticException flat) {
      return Double.POSITIVE_INFINITY;
    }
  }
}
