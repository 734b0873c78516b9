package io.github.dualgain.identification.internal.diagnostics;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Caveat.Kind;
import io.github.dualgain.identification.Snapshot.Finding;
import io.github.dualgain.identification.internal.diagnostics.ColumnSpace.Fit;
import io.github.dualgain.identification.internal.fit.Excerpt;
import io.github.dualgain.identification.internal.fit.StepLayout;
import io.github.dualgain.identification.internal.fit.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The checks that need a log's rows, and cannot be made later from its stored statistics.
 *
 * <p>A decimated log is checked row by row, as it was logged. Decimation only hides a fault from a
 * test, by leaving it fewer steps.
 */
public final class LogChecks {
  /** How often the statistical checks together may find fault with sound logs. */
  public static final double LEVEL = 0.055;

  /** The most rows that are checked. The whiteness test sees all of them. */
  public static final int MOST_ROWS = 10_000;

  private static final double UNEVEN_SHARE = 0.02;
  private static final int FEWEST_DEGREES = 20;
  private static final int FEWEST_HELD_OUT = 15;
  private static final int MOST_ROW_LAGS = 12;

  private final Excerpt rows;
  private final StepLayout layout;
  private final boolean offset;
  private final @Nullable Matrix noise;
  private final FeedbackCheck feedback;
  private final DecimationCheck decimation;

  /** Takes the given Σw, or null where it is estimated. */
  public LogChecks(Excerpt rows, StepLayout layout, boolean offset, @Nullable Matrix noise) {
    this.rows = rows;
    this.layout = layout;
    this.offset = offset;
    this.noise = noise;
    feedback = new FeedbackCheck(rows, layout);
    decimation = new DecimationCheck(rows, layout, feedback);
  }

  public DecimationCheck decimation() {
    return decimation;
  }

  /** What is wrong, with at most one finding of a kind. */
  public List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    List<StepTable> tables = tables();
    if (tables.isEmpty()) {
      findings.add(new Finding(Kind.TOO_SHORT, "", 0));
    }
    for (StepTable table : tables) {
      dynamics(table, tables.size() * layout.outputs(), findings);
    }
    boolean rowsAreSound = findings.isEmpty() && tables.get(0).layout().decimation() == 1;
    feedback
        .unprobedInput()
        .ifPresent(input -> findings.add(new Finding(Kind.NO_PROBING, input, 0)));
    if (!decimation.isHarmless(layout.lags(), offset, rowsAreSound)) {
      findings.add(new Finding(Kind.AVERAGED_INPUTS, "", 0));
    }
    if (predictsPoorly()) {
      findings.add(new Finding(Kind.POOR_PREDICTION, "", 0));
    }
    return findings;
  }

  /** The single rows where they can be checked, and the model's steps where that says more. */
  private List<StepTable> tables() {
    List<StepTable> tables = new ArrayList<>();
    if (layout.decimation() > 1) {
      long lags = Math.min(MOST_ROW_LAGS, (long) layout.lags() * layout.decimation());
      int affordable = StepLayout.MOST_LAGGED_STATES / (layout.outputs() + layout.inputs()) - 1;
      StepTable single = new StepTable(rows, layout.with((int) Math.min(lags, affordable), 1));
      if (isLongEnough(single) && statesMoveWithinSteps(single)) {
        tables.add(single);
      }
    }
    if (tables.isEmpty() || layout.lags() > 0) {
      tables.add(new StepTable(rows, layout));
    }
    return tables.stream().filter(LogChecks::isLongEnough).toList();
  }

  private static boolean isLongEnough(StepTable table) {
    return table.size() - table.layout().regressors() > FEWEST_DEGREES
        && table.where(k -> table.depth(k) > 0).length >= FEWEST_DEGREES;
  }

  /** A sensor that reports once a step has no model from row to row. */
  private boolean statesMoveWithinSteps(StepTable single) {
    int[] inside = single.where(k -> (single.position(k) + 1) % layout.decimation() != 0);
    for (int i = 0; i < layout.outputs(); i++) {
      double[] now = single.state(i, 0);
      double[] next = single.next(i);
      if (Arrays.stream(inside).allMatch(k -> now[k] == next[k])) {
        return false;
      }
    }
    return true;
  }

  private void dynamics(StepTable table, int tests, List<Finding> findings) {
    DynamicsCheck check = new DynamicsCheck(table, offset);
    double[] leverages = check.model().leverages();
    for (int i = 0; i < layout.outputs(); i++) {
      double[] next = table.next(i);
      Fit fit = check.model().fit(next);
      // What is left of a noise-free log is rounding, which says nothing about the plant.
      double floor =
          noise == null ? 0 : 1e-3 * noise.get(i, i) / layout.decimation() * table.size();
      if (!(fit.squares() > Math.max(floor, 1e-28 * ColumnSpace.dot(next, next)))) {
        continue;
      }
      List<Finding> found = new ArrayList<>(check.findings(i, LEVEL / tests));
      if (found.isEmpty()) {
        found.add(
            new Finding(
                Kind.UNEVEN_NOISE, layout.describe(i), evenness(fit, leverages) / UNEVEN_SHARE));
      }
      for (Finding one : found) {
        keepStrongest(new Finding(one.kind(), one.subject(), one.pValue() * tests), findings);
      }
    }
  }

  private static void keepStrongest(Finding found, List<Finding> findings) {
    findings.removeIf(other -> other.kind() == found.kind() && other.pValue() > found.pValue());
    if (found.pValue() < LEVEL && findings.stream().noneMatch(f -> f.kind() == found.kind())) {
      findings.add(found);
    }
  }

  /**
   * The fit's error is set by the noise in the steps of high leverage. This is the p-value of that
   * noise against the mean, with Satterthwaite's degrees of freedom, which overstate it.
   */
  private static double evenness(Fit fit, double[] leverages) {
    double[] residuals = fit.residuals();
    double weighted = 0;
    double total = 0;
    for (int k = 0; k < leverages.length; k++) {
      weighted += leverages[k] * residuals[k] * residuals[k];
      total += leverages[k] * (1 - leverages[k]);
    }
    int degrees = fit.span().degrees();
    double ratio = weighted / total / (fit.squares() / degrees);
    return ratio < 1.2
        ? 1
        : ColumnSpace.tail(ratio, total * total / ColumnSpace.dot(leverages, leverages), degrees);
  }

  /** Over all states together, since a sound plant may have one that is mostly noise. */
  private boolean predictsPoorly() {
    HeldOutCheck validation = new HeldOutCheck(rows.fit(layout, offset));
    rows.replay(new Steps(layout, validation));
    return validation
        .result()
        .filter(heldOut -> heldOut.steps() >= FEWEST_HELD_OUT)
        .filter(heldOut -> heldOut.fit().stream().allMatch(fit -> fit <= 0))
        .isPresent();
  }
}
