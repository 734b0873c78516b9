package io.github.dualgain.identification;

import static io.github.dualgain.identification.internal.Words.count;
import static io.github.dualgain.identification.internal.Words.list;
import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Whether data can determine a model, and if not, why. Every test compares a column with itself, so
 * none depends on units.
 */
final class Excitation {
  /** Less than this share of a column's length is rounding in the factor. */
  private static final double ROUNDING = 1e-13;

  /** Less than this share is what a log's ten digits leave of an exact relation. */
  private static final double PRINTED = 1e-9;

  /** Less than this share is what five digits leave. */
  private static final double DEPENDENT = 1e-4;

  /** An input with less than this share of its own earns a warning. */
  private static final double WEAK = 2e-2;

  private final Regression data;
  private final Shape shape;
  private final String source;

  Excitation(Regression data, String source) {
    this.data = data;
    this.shape = data.shape();
    this.source = source;
  }

  /** Refuses data from which no model can be computed. More data never fails where less passed. */
  void requireSolvable(boolean estimatesNoise) {
    requireEnoughSteps(estimatesNoise);
    requireRange();
    for (int j = 0; j < shape.regressors(); j++) {
      if (!(data.unexplained(j) > ROUNDING * data.rawLength(j))) {
        requireMovement();
        throw refusal(dependence(j, "is"));
      }
    }
    for (int i = 0; estimatesNoise && i < shape.outputs(); i++) {
      requireNoise(i, ROUNDING * data.rawLength(shape.regressors() + i));
    }
  }

  /** Also refuses a first log whose only information is its rounding. */
  void requireInformative(boolean estimatesNoise) {
    requireEnoughSteps(estimatesNoise);
    requireRange();
    requireMovement();
    for (int j = 0; j < shape.regressors(); j++) {
      double own = data.unexplained(j);
      // A state of an unstable plant may follow the others closely, yet it has its own noise.
      boolean belowNoise = shape.isInput(j) || own < 1e-2 * data.residualLength(shape.column(j));
      if (own <= ROUNDING * data.rawLength(j) || (belowNoise && own < DEPENDENT * data.spread(j))) {
        throw refusal(dependence(j, "is"));
      }
    }
    for (int i = 0; estimatesNoise && i < shape.outputs(); i++) {
      requireNoise(i, PRINTED * data.spread(shape.regressors() + i));
    }
    requireSolvable(estimatesNoise);
  }

  /** Names an input that hardly moves on its own. Takes centred data. */
  Optional<String> weakInput() {
    for (int j = 0; data.degrees() >= 10 && j < shape.regressors(); j++) {
      double own = data.unexplained(j);
      if (shape.isInput(j) && own < WEAK * data.spread(j)) {
        return Optional.of(Words.about(source, dependence(j, "is nearly")));
      } else if (!(own > ROUNDING * data.rawLength(j))) {
        break;
      }
    }
    return Optional.empty();
  }

  private void requireEnoughSteps(boolean estimatesNoise) {
    long missing = (estimatesNoise ? shape.outputs() : 0) - data.degrees();
    if (missing > 0) {
      boolean thinned = shape.lags() > 0 || shape.decimation() > 1;
      throw refusal(
          "too few rows: the log gives "
              + count(data.samples(), "usable step")
              + ", and a model with "
              + count(shape.states(), "state")
              + " and "
              + count(shape.inputs(), "input")
              + " needs at least "
              + (data.samples() + missing)
              + ", and many times more to be of use. Record more rows"
              + (thinned ? ", or lower data.lags or data.decimate." : " in each run."));
    }
  }

  private void requireRange() {
    for (int j = 0; j < shape.width() - 1; j++) {
      double length = data.rawLength(j);
      boolean tiny = length < 1e-100 && (length > 0 || data.mean(j) != 0);
      if (tiny || !(length < 1e100)) {
        throw refusal(
            shape.describe(j % shape.regressors())
                + " has values too "
                + (tiny ? "small" : "large")
                + " to compute with. Change its unit, or leave out the rows where "
                + (tiny ? "it was not measured." : "the plant ran away or the sensor failed."));
      }
    }
  }

  private void requireMovement() {
    List<String> still = new ArrayList<>();
    boolean inputs = false;
    boolean states = false;
    for (int j = 0; j < shape.regressors(); j++) {
      boolean current = j < shape.outputs() || j >= shape.states();
      if (current && data.spread(j) <= 10 * ROUNDING * data.rawLength(j)) {
        still.add(shape.describe(j) + " is " + brief(data.mean(j), 8));
        inputs |= shape.isInput(j);
        states |= !shape.isInput(j);
      }
    }
    if (!still.isEmpty()) {
      boolean one = still.size() == 1;
      String key =
          inputs && states ? "data.states and data.inputs" : inputs ? "data.inputs" : "data.states";
      throw refusal(
          list(still)
              + " in all "
              + count(data.samples(), shape.decimation() > 1 ? "decimated step" : "step")
              + ", so "
              + (one ? "its effect" : "their effects")
              + " cannot be learned. "
              + (states ? "Check the sensor" : one ? "Vary it" : "Vary them")
              + ", or remove "
              + (one ? "it" : "them")
              + " from "
              + key
              + ".");
    }
  }

  private void requireNoise(int output, double floor) {
    double own = data.unexplained(shape.regressors() + output);
    double all = data.residualLength(output);
    if (!(all > floor)) {
      throw refusal(
          shape.describe(output)
              + " follows the model exactly, so its noise cannot be estimated. If the log is simulated without noise, give the level to design for as `noise`. If the column is computed from others, remove it from data.states; data.lags adds past values.");
    }
    if (!(own > Math.max(floor, 1e-6 * all))) {
      throw refusal(
          shape.describe(output)
              + " has no noise apart from that of the states before it, so the noise covariance cannot be estimated. Remove it from data.states, or give `noise`.");
    }
  }

  private String dependence(int column, String verb) {
    double[] weights = data.weights(column, column);
    List<String> others = new ArrayList<>();
    boolean onStates = false;
    boolean onOwnPast = false;
    for (int j = 0; j < column; j++) {
      if (Math.abs(weights[j]) * data.length(j) > WEAK * data.length(column)) {
        others.add(shape.describe(j));
        onStates |= !shape.isInput(j);
        onOwnPast |=
            shape.isInput(j) == shape.isInput(column) && shape.column(j) == shape.column(column);
      }
    }
    String fact =
        shape.describe(column)
            + " "
            + verb
            + (others.isEmpty() ? " constant" : " a linear function of " + list(others));
    if (!shape.isInput(column)) {
      return fact
          + " (the columns are collinear), so their effects cannot be told apart. "
          + (onOwnPast
              ? "Lower data.lags."
              : "Remove it from data.states or, if the plant ran away, use shorter runs.");
    } else if (onStates) {
      return fact
          + ", as under pure feedback with no probing, so its effect cannot be told from the plant's own motion. Add a random probing signal to it, and record again.";
    }
    return fact
        + " (the columns are collinear), so their effects cannot be told apart. "
        + (onOwnPast
            ? "Vary it faster and at random, lower data.lags, or raise data.decimate."
            : "Vary each input on its own, or remove one from data.inputs.");
  }

  private BadInputException refusal(String message) {
    return new BadInputException(Words.about(source, message));
  }
}
