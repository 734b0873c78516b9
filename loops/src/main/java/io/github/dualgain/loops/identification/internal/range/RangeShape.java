package io.github.dualgain.loops.identification.internal.range;

import io.github.dualgain.loops.identification.internal.fit.Shape;
import io.github.dualgain.loops.identification.internal.search.DeadTimeScan;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which terms an equation has whose coefficients follow the operating point. One knot is linear.
 *
 * @param inputKnots those of the input's curve
 * @param knots those of the output's curve, or of the signal that the coefficients follow
 * @param tied whether a knot changes only the input's gain, and not the shape of its taps
 * @param lags the input's first: one, or one for each knot of a condition
 */
public record RangeShape(
    Form form, int inputKnots, int knots, int order, int drift, boolean tied, List<Integer> lags) {
  static final int MOST_KNOTS = 7;

  /** How the coefficients vary. */
  public enum Form {
    /** The input and the output each go through a curve. */
    CURVES,
    /** Every coefficient follows the last output. */
    BY_OUTPUT,
    /** Every coefficient, and the dead time, follows a measured condition. */
    BY_CONDITION
  }

  /** From {@link #numbers}; empty if no fit gives them. */
  public static Optional<RangeShape> of(List<Integer> numbers) {
    if (numbers.size() < 7 || numbers.get(0) < 0 || numbers.get(0) >= Form.values().length) {
      return Optional.empty();
    }
    return Optional.of(
            new RangeShape(
                Form.values()[numbers.get(0)],
                numbers.get(1),
                numbers.get(2),
                numbers.get(3),
                numbers.get(4),
                numbers.get(5) == 1,
                numbers.subList(6, numbers.size())))
        .filter(RangeShape::isValid);
  }

  /** As a file holds it. */
  public List<Integer> numbers() {
    return Stream.concat(
            Stream.of(
                List.of(Form.values()).indexOf(form),
                inputKnots,
                knots,
                order,
                drift,
                tied ? 1 : 0),
            lags.stream())
        .toList();
  }

  boolean isValid() {
    return Math.min(inputKnots, knots) >= 1
        && Math.max(inputKnots, knots) <= MOST_KNOTS
        && (form == Form.CURVES || (knots > 1 && inputKnots == 1))
        && order >= 1
        && order <= Shape.HIGHEST_ORDER
        && drift >= 0
        && drift <= Shape.HIGHEST_DRIFT + 2 * Shape.MOST_TONES
        && lags.size() == (form == Form.BY_CONDITION ? knots : 1)
        && lags.stream().allMatch(lag -> lag >= 1 && lag <= 2 * DeadTimeScan.LONGEST);
  }

  boolean isLinear() {
    return inputKnots == 1 && knots == 1;
  }

  /** The dead times of a condition are spread over its new knots. */
  RangeShape withKnots(Form newForm, int newInputKnots, int newKnots) {
    int count = newForm == Form.BY_CONDITION ? Math.max(1, newKnots) : 1;
    List<Integer> spread =
        IntStream.range(0, count)
            .mapToDouble(k -> k * (lags.size() - 1.0) / Math.max(1, count - 1))
            .mapToObj(
                at ->
                    (int)
                        Math.round(
                            lags.get((int) at)
                                + (at - (int) at)
                                    * (lags.get(Math.min(lags.size() - 1, (int) at + 1))
                                        - lags.get((int) at))))
            .toList();
    return new RangeShape(newForm, newInputKnots, newKnots, order, drift, tied, spread);
  }

  RangeShape withTied(boolean value) {
    return new RangeShape(form, inputKnots, knots, order, drift, value, lags);
  }

  RangeShape withOrders(int newOrder, int newDrift) {
    return new RangeShape(form, inputKnots, knots, newOrder, newDrift, tied, lags);
  }

  /** Moves one first lag, or all of them for the index −1. */
  RangeShape withLagMoved(int index, int by) {
    return new RangeShape(
        form,
        inputKnots,
        knots,
        order,
        drift,
        tied,
        IntStream.range(0, lags.size())
            .mapToObj(k -> lags.get(k) + (index < 0 || index == k ? by : 0))
            .toList());
  }
}
