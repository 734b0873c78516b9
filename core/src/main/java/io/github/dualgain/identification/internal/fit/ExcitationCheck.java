package io.github.dualgain.identification.internal.fit;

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
public final class ExcitationCheck {
  /** Less than this share of a column's length is rounding in the factor. */
  private static final double ROUNDING = 1e-13;

  /** Less than this share is what a log's ten digits leave of an exact relation. */
  private static final double PRINTED = 1e-9;

  /** Less than this share is what five digits leave. */
  private static final double DEPENDENT = 1e-4;

  /** An input with less than this share of its own earns a warning. */
  private static final double WEAK = 2e-2;

  private final Regression data;
  private final StepLayout layout;
  private final String source;

  public ExcitationCheck(Regression data, String source) {
    this.data = data;
    this.layout = data.layout();
    this.source = source;
  }

  /** Refuses data from which no model can be computed. More data never fails where less passed. */
  public void requireSolvable(boolean estimatesNoise) {
    requireEnoughSteps(estimatesNoise);
    requireRange();
    for (int j = 0; j < layout.regressors(); j++) {
      if (!(data.unexplained(j) > ROUNDING * data.rawLength(j))) {
        requireMovement();
        throw refusal(dependence(j, "is"));
      }
    }
    for (int i = 0; estimatesNoise && i < layout.outputs(); i++) {
      requireNoise(i, ROUNDING * data.rawLength(layout.regressors() + i));
    }
  }

  /** Also refuses a first log whose only information is its rounding. */
  public void requireInformative(boolean estimatesNoise) {
    requireEnoughSteps(estimatesNoise);
    requireRange();
    requireMovement();
    for (int j = 0; j < layout.regressors(); j++) {
      double own = data.unexplained(j);
      // A state of an unstable plant may follow the others closely, yet it has its own noise.
      boolean belowNoise = layout.isInput(j) || own < 1e-2 * data.residualLength(layout.column(j));
      if (own <= ROUNDING * data.rawLength(j) || (belowNoise && own < DEPENDENT * data.spread(j))) {
        throw refusal(dependence(j, "is"));
      }
    }
    for (int i = 0; estimatesNoise && i < layout.outputs(); i++) {
      requireNoise(i, PRINTED * data.spread(layout.regressors() + i));
    }
    requireSolvable(estimatesNoise);
  }

  /** Names an input that hardly moves on its own. Takes centred data. */
  public Optional<String> weakInput() {
    for (int j = 0; data.degrees() >= 10 && j < layout.regressors(); j++) {
      double own = data.unexplained(j);
      if (layout.isInput(j) && own < WEAK * data.spread(j)) {
        return Optional.of(Words.about(source, dependence(j, "is nearly")));
      } else if (!(own > ROUNDING * data.rawLength(j))) {
        break;
      }
    }
    return Optional.empty();
  }

  private void requireEnoughSteps(boolean estimatesNoise) {
    long missing = (estimatesNoise ? layout.outputs() : 0) - data.degrees();
    if (missing > 0) {
      boolean thinned = layout.lags() > 0 || layout.decimation() > 1;
      throw refusal(
          "too few rows: the log gives "
              + count(data.samples(), "usable step")
              + ", and a model with "
              + count(layout.states(), "state")
              + " and "
              + count(layout.inputs(), "input")
              + " needs at least "
              + (data.samples() + missing)
              + ", and many times more to be of use. Record more rows"
              + (thinned ? ", or lower data.lags or data.decimate." : " in each run."));
    }
  }

  private void requireRange() {
    for (int j = 0; j < layout.width() - 1; j++) {
      double length = data.rawLength(j);
      boolean tiny = length < 1e-100 && (length > 0 || data.mean(j) != 0);
      if (tiny || !(length < 1e100)) {
        throw refusal(
            layout.describe(j % layout.regressors())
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
    for (int j = 0; j < layout.regressors(); j++) {
      boolean current = j < layout.outputs() || j >= layout.states();
      if (current && data.spread(j) <= 10 * ROUNDING * data.rawLength(j)) {
        still.add(layout.describe(j) + " is " + brief(data.mean(j), 8));
        inputs |= layout.isInput(j);
        states |= !layout.isInput(j);
      }
    }
    if (!still.isEmpty()) {
      boolean one = still.size() == 1;
      String key =
          inputs && states ? "data.states and data.inputs" : inputs ? "data.inputs" : "data.states";
      throw refusal(
          list(still)
              + " in all "
              + count(data.samples(), layout.decimation() > 1 ? "decimated step" : "step")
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
    double own = data.unexplained(layout.regressors() + output);
    double all = data.residualLength(output);
    if (!(all > floor)) {
      throw refusal(
          layout.describe(output)
              + " follows the model exactly, so its noise cannot be estimated. If the log is simulated without noise, give the level to design for as `noise`. If the column is computed from others, remove it from data.states; data.lags adds past values.");
    }
    if (!(own > Math.max(floor, 1e-6 * all))) {
      throw refusal(
          layout.describe(output)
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
        others.add(layout.describe(j));
        onStates |= !layout.isInput(j);
        onOwnPast |=
            layout.isInput(j) == layout.isInput(column)
                && layout.column(j) == layout.column(column);
      }
    }
    String fact =
        layout.describe(column)
            + " "
            + verb
            + (others.isEmpty() ? " constant" : " a linear function of " + list(others));
    if (!layout.isInput(column)) {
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
