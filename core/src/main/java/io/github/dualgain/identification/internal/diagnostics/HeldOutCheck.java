package io.github.dualgain.identification.internal.diagnostics;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.HeldOut;
import io.github.dualgain.identification.internal.fit.Accumulator;
import io.github.dualgain.identification.internal.fit.ExcitationCheck;
import io.github.dualgain.identification.internal.fit.Regression;
import io.github.dualgain.identification.internal.fit.StepLayout;
import io.github.dualgain.identification.internal.fit.Steps;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Fits the first steps of a stream, and measures that model on the rest. */
public final class HeldOutCheck implements Steps.Sink {
  private static final int FEWEST_STEPS = 5;

  private final StepLayout layout;
  private final long boundary;
  private final Accumulator early;
  private final Accumulator late;
  private final double[] naiveSquares;

  public HeldOutCheck(Regression all) {
    layout = all.layout();
    boundary = all.samples() - all.samples() / 4;
    early = new Accumulator(layout, all.hasOffset());
    late = new Accumulator(layout, true);
    naiveSquares = new double[layout.outputs()];
  }

  @Override
  public void step(double[] step, boolean follows) {
    if (early.samples() < boundary) {
      early.step(step, follows);
      return;
    }
    late.step(step, follows);
    for (int i = 0; i < naiveSquares.length; i++) {
      double change = step[step.length - naiveSquares.length + i] - step[1 + i];
      naiveSquares[i] += change * change;
    }
  }

  /** Empty if too few steps are held out, or the first part alone gives no model. */
  public Optional<HeldOut> result() {
    Regression fitted = early.regression();
    Regression tested = late.regression();
    if (tested.samples() < FEWEST_STEPS || fitted.degrees() < FEWEST_STEPS) {
      return Optional.empty();
    }
    try {
      new ExcitationCheck(fitted, "").requireInformative(false);
    } catch (BadInputException e) {
      return Optional.empty();
    }
    double steps = (double) tested.samples();
    double[] errors = tested.errorLengths(fitted.coefficients());
    double inflation = (1 + fitted.totalLeverage(tested) / steps) / fitted.degrees();
    int next = layout.regressors();
    return Optional.of(
        new HeldOut(
            tested.samples(),
            byState(
                i ->
                    tested.spread(next + i) > 1e-12 * tested.rawLength(next + i)
                        ? 1 - errors[i] / tested.spread(next + i)
                        : 0),
            byState(i -> errors[i] / Math.sqrt(steps)),
            byState(i -> fitted.residualLength(i) * Math.sqrt(inflation)),
            byState(i -> Math.sqrt(naiveSquares[i] / steps))));
  }

  private List<Double> byState(IntToDoubleFunction value) {
    return IntStream.range(0, layout.outputs()).mapToDouble(value).boxed().toList();
  }
}
