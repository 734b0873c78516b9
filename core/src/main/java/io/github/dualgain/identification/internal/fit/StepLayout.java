package io.github.dualgain.identification.internal.fit;

import static io.github.dualgain.identification.internal.Words.count;
import static io.github.dualgain.identification.internal.Words.quote;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.Log;
import java.util.List;
import java.util.Set;

/**
 * The layout of a step, z = [1, φ, y⁺], where φ = [yₖ … yₖ₋ℓ, uₖ₋₁ … uₖ₋ℓ, uₖ] and y is the logged
 * state.
 */
public record StepLayout(
    List<String> stateNames, List<String> inputNames, int lags, int decimation) {

  public static final int MOST_LAGGED_STATES = 300;

  public StepLayout {
    stateNames = List.copyOf(stateNames);
    inputNames = List.copyOf(inputNames);
    requireColumns(stateNames.size(), "state");
    requireColumns(inputNames.size(), "input");
    requireLags(lags);
    requireDecimation(decimation);
    long states = stateNames.size() + (long) lags * (stateNames.size() + inputNames.size());
    if (states > MOST_LAGGED_STATES) {
      throw new BadInputException(
          "With "
              + count(lags, "lag")
              + " the model would have "
              + count(states, "state")
              + ", and the limit is "
              + MOST_LAGGED_STATES
              + ". Lower data.lags, and raise data.decimate to reach as far back.");
    }
  }

  public static void requireLags(int lags) {
    if (lags < 0) {
      throw new BadInputException("data.lags is " + lags + ". Use 0 or more.");
    }
  }

  public static void requireDecimation(int decimation) {
    if (decimation < 1) {
      throw new BadInputException(
          "data.decimate is " + decimation + ". Use 1 to keep every row, or more to thin them.");
    }
  }

  private static void requireColumns(int size, String kind) {
    if (size < 1 || size > Log.MOST_COLUMNS) {
      throw new BadInputException(
          "The log has "
              + count(size, kind)
              + ". Give data."
              + kind
              + "s from 1 to "
              + Log.MOST_COLUMNS
              + " columns.");
    }
  }

  /** Refuses a log whose columns cannot be these. Other names are fine; another order is not. */
  public void requireSameColumns(Log log) {
    if (log.stateNames().size() != outputs() || log.inputNames().size() != inputs()) {
      throw new BadInputException(
          "One log has "
              + count(outputs(), "state")
              + " and "
              + count(inputs(), "input")
              + ", and another has "
              + log.stateNames().size()
              + " and "
              + log.inputNames().size()
              + ". Give them the same columns.");
    }
    requireSameOrder(stateNames, log.stateNames());
    requireSameOrder(inputNames, log.inputNames());
  }

  private static void requireSameOrder(List<String> first, List<String> second) {
    if (!first.equals(second) && Set.copyOf(first).equals(Set.copyOf(second))) {
      throw new BadInputException(
          "One log has the columns "
              + first
              + ", and another has "
              + second
              + ". Give them in the same order, or choose them by name.");
    }
  }

  /** The same columns under other lags and decimation. */
  public StepLayout with(int otherLags, int otherDecimation) {
    return new StepLayout(stateNames, inputNames, otherLags, otherDecimation);
  }

  /** r. */
  public int outputs() {
    return stateNames.size();
  }

  /** m. */
  public int inputs() {
    return inputNames.size();
  }

  /** n. */
  public int states() {
    return outputs() + lags * (outputs() + inputs());
  }

  /** n + m. */
  public int regressors() {
    return states() + inputs();
  }

  /** The length of z. */
  public int width() {
    return 1 + regressors() + outputs();
  }

  /** Whether an entry of φ is an input, now or lagged. */
  public boolean isInput(int regressor) {
    return regressor >= outputs() * (lags + 1);
  }

  /** Which logged state or input an entry of φ holds. */
  public int column(int regressor) {
    return isInput(regressor)
        ? (regressor - outputs() * (lags + 1)) % inputs()
        : regressor % outputs();
  }

  /** An entry of φ in the user's terms, such as: input "Q2" at lag 1. */
  public String describe(int regressor) {
    if (!isInput(regressor)) {
      return "state " + quote(stateNames.get(column(regressor))) + atLag(regressor / outputs());
    }
    int lag = regressor >= states() ? 0 : 1 + (regressor - outputs() * (lags + 1)) / inputs();
    return "input " + quote(inputNames.get(column(regressor))) + atLag(lag);
  }

  private static String atLag(int lag) {
    return lag == 0 ? "" : " at lag " + lag;
  }
}
