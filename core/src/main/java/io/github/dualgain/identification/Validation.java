package io.github.dualgain.identification;

import io.github.dualgain.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** Fits the first steps of a stream, and measures that model on the rest. */
final class Validation implements Steps.Sink {
  private static final int FEWEST_STEPS = 5;

  private final Shape shape;
  private final long boundary;
  private final Accumulator early;
  private final Accumulator late;
  private final double[] naiveSquares;

  Validation(Regression all) {
    shape = all.shape();
    boundary = all.samples() - all.samples() / 4;
    early = new Accumulator(shape, all.hasOffset());
    late = new Accumulator(shape, true);
    naiveSquares = new double[shape.outputs()];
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
  Optional<HeldOut> result() {
    Regression fitted = early.regression();
    Regression tested = late.regression();
    if (tested.samples() < FEWEST_STEPS || fitted.degrees() < FEWEST_STEPS) {
      return Optional.empty();
    }
    try {
      new Excitation(fitted, "").requireInformative(false);
    } catch (BadInputException e) {
      return Optional.empty();
    }
    double steps = (double) tested.samples();
    double[] errors = tested.errorLengths(fitted.coefficients());
    double inflation = (1 + fitted.totalLeverage(tested) / steps) / fitted.degrees();
    int next = shape.regressors();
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
    List<Double> values = new ArrayList<>();
    for (int i = 0; i < shape.outputs(); i++) {
      values.add(value.applyAsDouble(i));
    }
    return values;
  }
}
