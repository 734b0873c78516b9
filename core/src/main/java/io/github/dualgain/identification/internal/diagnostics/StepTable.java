package io.github.dualgain.identification.internal.diagnostics;

import io.github.dualgain.identification.internal.fit.Excerpt;
import io.github.dualgain.identification.internal.fit.StepLayout;
import io.github.dualgain.identification.internal.fit.Steps;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The steps of an excerpt as columns, each of which can be shifted back in time within its run. */
final class StepTable {
  private final StepLayout layout;
  private final Steps maker;
  private final List<double[]> steps = new ArrayList<>();

  /** For each step, how many steps came just before it. */
  private final int[] depths;

  /** For each step, how many rows its run had before it, whether or not they gave steps. */
  private final int[] positions;

  StepTable(Excerpt rows, StepLayout layout) {
    this.layout = layout;
    depths = new int[rows.rows()];
    positions = new int[rows.rows()];
    maker = new Steps(layout, this::add);
    rows.replay(maker);
  }

  private void add(double[] step, boolean follows) {
    int k = steps.size();
    depths[k] = follows ? depths[k - 1] + 1 : 0;
    positions[k] = (int) maker.line() - 1 - layout.decimation();
    steps.add(step.clone());
  }

  StepLayout layout() {
    return layout;
  }

  int size() {
    return steps.size();
  }

  int depth(int step) {
    return depths[step];
  }

  int position(int step) {
    return positions[step];
  }

  /** The steps that pass a test. */
  int[] where(IntPredicate test) {
    return IntStream.range(0, size()).filter(test).toArray();
  }

  /** The column of ones. */
  double[] ones() {
    return entry(0, 0);
  }

  /** yₖ₊₁ of one state. */
  double[] next(int output) {
    return entry(1 + layout.regressors() + output, 0);
  }

  /** yₖ₋ₕ of one state. Before the start of a run, its first known value stands in. */
  double[] state(int output, int lag) {
    int own = Math.min(lag, layout.lags());
    return entry(1 + own * layout.outputs() + output, lag - own);
  }

  /** uₖ₋ₕ of one input, likewise. */
  double[] input(int input, int lag) {
    int own = Math.min(lag, layout.lags());
    int first =
        own == 0
            ? layout.states()
            : layout.outputs() * (layout.lags() + 1) + (own - 1) * layout.inputs();
    return entry(1 + first + input, lag - own);
  }

  /** All states at the lags from..to, both included. */
  List<double[]> states(int from, int to) {
    List<double[]> columns = new ArrayList<>();
    for (int lag = from; lag <= to; lag++) {
      for (int i = 0; i < layout.outputs(); i++) {
        columns.add(state(i, lag));
      }
    }
    return columns;
  }

  /** All inputs at the lags from..to, both included. */
  List<double[]> inputs(int from, int to) {
    List<double[]> columns = new ArrayList<>();
    for (int lag = from; lag <= to; lag++) {
      for (int j = 0; j < layout.inputs(); j++) {
        columns.add(input(j, lag));
      }
    }
    return columns;
  }

  /** The column vₖ₋ₕ, with zero before the start of a run. */
  double[] delayed(double[] values, int lag) {
    double[] delayed = new double[size()];
    for (int k = 0; k < delayed.length; k++) {
      delayed[k] = depths[k] >= lag ? values[k - lag] : 0;
    }
    return delayed;
  }

  /** The column vₖ₋₁ + p vₖ₋₂ + p² vₖ₋₃ + … for the pole p, within each run. */
  double[] smoothed(double[] values, double pole) {
    double[] smoothed = new double[size()];
    for (int k = 1; k < smoothed.length; k++) {
      smoothed[k] = depths[k] > 0 ? values[k - 1] + pole * smoothed[k - 1] : 0;
    }
    return smoothed;
  }

  private double[] entry(int index, int back) {
    double[] column = new double[size()];
    for (int k = 0; k < column.length; k++) {
      column[k] = steps.get(k - Math.min(back, depths[k]))[index];
    }
    return column;
  }
}
