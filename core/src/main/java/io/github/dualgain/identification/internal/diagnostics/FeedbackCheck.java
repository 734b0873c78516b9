package io.github.dualgain.identification.internal.diagnostics;

import io.github.dualgain.identification.internal.diagnostics.ColumnSpace.Fit;
import io.github.dualgain.identification.internal.fit.Excerpt;
import io.github.dualgain.identification.internal.fit.StepLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What a log's inputs owe to feedback. It works on the rows as logged, with no decimation. */
final class FeedbackCheck {
  /** A PID controller with a filter looks this many rows back. */
  private static final int MEMORY = 3;

  private static final int LONGEST_DELAY = 30;
  private static final int MOST_COLUMNS = 80;
  private static final int FEWEST_DEGREES = 10;
  private static final int TRIMMINGS = 4;
  private static final double TRIMMED = 0.15;

  /** Probing with less than this share of an input's own variance teaches next to nothing. */
  private static final double LEAST_PROBING = 0.02;

  private final StepTable rows;
  private final StepLayout layout;

  /**
   * The evidence that an input answers to the state within a decimated step.
   *
   * @param input its name, as messages spell it
   * @param pValue how often inputs that do not would give as much
   */
  record Answer(String input, double pValue) {}

  FeedbackCheck(Excerpt excerpt, StepLayout columns) {
    layout = columns.with(0, 1);
    rows = new StepTable(excerpt, layout);
  }

  /** An input that follows from the states and from earlier rows alone, if there is one. */
  Optional<String> unprobedInput() {
    for (int memory = MEMORY; memory > 0; memory--) {
      int depth = memory;
      int[] used = rows.where(k -> rows.depth(k) >= depth);
      if (2 * used.length >= rows.size() && isEnough(used.length, memory)) {
        return unprobedInput(ColumnSpace.on(used).with(List.of(rows.ones())), memory);
      }
    }
    return Optional.empty();
  }

  private Optional<String> unprobedInput(ColumnSpace constant, int memory) {
    ColumnSpace present = constant.with(rows.states(0, 0));
    ColumnSpace pastInputs = constant.with(rows.inputs(1, memory));
    ColumnSpace past = pastInputs.with(rows.states(0, memory));
    for (int j = 0; j < layout.inputs(); j++) {
      double[] input = rows.input(j, 0);
      // A sine follows from its own past, and under P control the fit learns from the probing
      // alone, however weak. Neither is a fault, so the probing is held against both.
      double own = Math.min(present.fit(input).squares(), pastInputs.fit(input).squares());
      boolean moves = own > 1e-16 * constant.fit(input).squares();
      if (moves
          && past.fit(input).squares() / past.degrees()
              < LEAST_PROBING * own / constant.degrees()) {
        return Optional.of(layout.describe(layout.states() + j));
      }
    }
    return Optional.empty();
  }

  /**
   * Granger's test: whether the states help to predict an input beyond what earlier inputs do. It
   * sees weaker feedback than {@link #answerWithinSteps}, but a regular input can fail it too.
   */
  boolean statesForetellInputs(double level) {
    int memory = Math.max(1, Math.min(LONGEST_DELAY, rows.size() / 10 / layout.inputs()));
    ColumnSpace own =
        ColumnSpace.on(rows.where(k -> rows.depth(k) >= memory))
            .with(List.of(rows.ones()))
            .with(rows.inputs(1, memory));
    ColumnSpace all = own.with(rows.states(0, MEMORY));
    return rows.inputs(0, 0).stream()
        .map(own::fit)
        .anyMatch(fit -> fit.pValue(fit.on(all)) * layout.inputs() < level);
  }

  /** For each input, the share of the rows inside decimated steps at which it changes. */
  double[] movesWithinSteps(int decimation) {
    int[] inside = rows.where(k -> continuesStep(k, decimation));
    double[] shares = new double[layout.inputs()];
    for (int j = 0; j < shares.length && inside.length > 0; j++) {
      double[] input = rows.input(j, 0);
      long moves = Arrays.stream(inside).filter(k -> input[k] != input[k - 1]).count();
      shares[j] = (double) moves / inside.length;
    }
    return shares;
  }

  /**
   * Sims's test: without feedback, the inputs that come later in a step say nothing about the noise
   * in a state, however they were made. It takes the next input and the mean of all that are left,
   * and then a few later ones for a controller that answers late. Jumps of the probing or the set
   * point can drown the answer, so it is made again on the rows where the next input is least
   * surprising.
   */
  Optional<Answer> answerWithinSteps(int decimation) {
    int[] all = rows.where(k -> k + 1 < rows.size() && continuesStep(k + 1, decimation));
    if (!isEnough(all.length, 0)) {
      return Optional.empty();
    }
    // What a short past leaves of the plant's slow response would pass for noise, and a regular
    // input would seem to know it. So the past is as long as the log affords.
    int half = Math.min(MOST_COLUMNS, all.length / 4) / 2;
    int memory = Math.min(2 * MEMORY, half / (layout.outputs() + layout.inputs()));
    int inputMemory = Math.max(memory, Math.min(LONGEST_DELAY, half / layout.inputs()));
    int[] deep = Arrays.stream(all).filter(k -> rows.depth(k) >= inputMemory).toArray();
    int[] used = 2 * deep.length > all.length ? deep : all;
    List<double[]> past = past(memory, inputMemory);
    ColumnSpace span = ColumnSpace.on(used).with(past);
    double[] moves = movesWithinSteps(decimation);
    int farthest = Math.min(MEMORY + 1, decimation - 1);
    List<Answer> answers = new ArrayList<>();
    for (int j = 0; j < layout.inputs(); j++) {
      List<double[]> later = laterInputs(rows.input(j, 0), decimation);
      double pValue = foretells(span, later);
      if (moves[j] > TRIMMED) {
        int[] calm =
            calmRows(used, past(Math.min(memory, MEMORY), Math.min(memory, MEMORY)), later.get(0));
        pValue = Math.min(pValue, foretells(ColumnSpace.on(calm).with(past), later));
      }
      double[] input = rows.input(j, 0);
      for (int ahead = 2; ahead <= farthest && moves[j] > TRIMMED; ahead++) {
        pValue = Math.min(pValue, foretellsLate(used, past, input, ahead, decimation));
      }
      answers.add(
          new Answer(
              layout.describe(layout.states() + j), pValue * (farthest + 1) * layout.inputs()));
    }
    return answers.stream().min(Comparator.comparingDouble(Answer::pValue));
  }

  private List<double[]> past(int stateMemory, int inputMemory) {
    List<double[]> past = new ArrayList<>(List.of(rows.ones()));
    past.addAll(rows.states(0, stateMemory));
    past.addAll(rows.inputs(0, inputMemory));
    return past;
  }

  /** The p-value of later inputs as regressors for the next states. */
  private double foretells(ColumnSpace past, List<double[]> later) {
    ColumnSpace wider = past.with(later);
    double least = 1;
    for (int i = 0; i < layout.outputs(); i++) {
      double[] next = rows.next(i);
      Fit noise = past.fit(next);
      if (noise.squares() > 1e-24 * ColumnSpace.dot(next, next)) {
        least = Math.min(least, noise.pValue(noise.on(wider)) * layout.outputs());
      }
    }
    return least;
  }

  /** The same for the one input that lies so many rows ahead, where that is still in the step. */
  private double foretellsLate(
      int[] used, List<double[]> past, double[] input, int ahead, int decimation) {
    int[] early =
        Arrays.stream(used)
            .filter(k -> k + ahead < input.length && rows.depth(k + ahead) >= ahead)
            .filter(k -> rows.position(k) % decimation + ahead < decimation)
            .toArray();
    double[] later = Arrays.copyOfRange(input, ahead, input.length + ahead);
    return foretells(ColumnSpace.on(early).with(past), List.of(later));
  }

  /** About half of the rows, by trimmed least squares. The choice never sees the next state. */
  private static int[] calmRows(int[] used, List<double[]> past, double[] nextInput) {
    int[] kept = used;
    for (int round = 0; round < TRIMMINGS; round++) {
      double[] misses = ColumnSpace.on(kept).with(past).fit(nextInput).residuals();
      double[] sizes = Arrays.stream(misses).map(Math::abs).sorted().toArray();
      double limit = sizes[(int) ((1 - TRIMMED) * sizes.length)];
      int[] before = kept;
      kept =
          IntStream.range(0, misses.length)
              .filter(k -> Math.abs(misses[k]) <= limit)
              .map(k -> before[k])
              .toArray();
    }
    return kept;
  }

  private List<double[]> laterInputs(double[] input, int decimation) {
    double[] next = new double[input.length];
    double[] mean = new double[input.length];
    int left = 0;
    for (int k = input.length - 2; k >= 0; k--) {
      left = continuesStep(k + 1, decimation) ? left + 1 : 0;
      if (left > 0) {
        next[k] = input[k + 1];
        mean[k] = (input[k + 1] + (left - 1) * mean[k + 1]) / left;
      }
    }
    return List.of(next, mean);
  }

  private boolean continuesStep(int row, int decimation) {
    return rows.depth(row) > 0 && rows.position(row) % decimation != 0;
  }

  private boolean isEnough(int size, int memory) {
    int columns = (memory + 1) * (layout.outputs() + layout.inputs()) + 3;
    return size >= Math.max(2 * columns, columns + FEWEST_DEGREES);
  }
}
