package io.github.dualgain.io.log.internal.guess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Guesses which signals are inputs and which are measured. Each gets a score, above 0 for an input:
 * from its name, from whether it is held between jumps, and from which signal predicts which. Clear
 * data outweigh a name. Where nothing decides, no signal is an input.
 */
public final class RoleGuess {
  /** The score that makes an input. */
  private static final double ENOUGH = 0.75;

  /** Clear evidence in the data counts this much, and a clear name 2. */
  private static final double CLEAR = 3;

  /** A signal that drives this many times more than it is driven counts as free. */
  private static final double ONE_WAY = 10;

  /** A signal that keeps within this share of its spread from another follows it as a set point. */
  private static final double TRACKING = 0.5;

  /** Beyond this gain a signal is all but computed from the others, as a controller's output is. */
  private static final double COMPUTED = 4;

  /** Two signals that tell this much of each other within a row are tied by more than chance. */
  private static final double WITHIN_ROW = 0.2;

  private final FirstRows rows;
  private final List<Integer> setPoints = new ArrayList<>();
  private final List<Integer> moving = new ArrayList<>();
  private final List<Integer> inputs = new ArrayList<>();
  private final List<Integer> measured = new ArrayList<>();
  private final Influence influence;

  /** Looks at all the signals of these rows. */
  public RoleGuess(FirstRows rows) {
    this.rows = rows;
    IntStream.range(0, rows.width())
        .filter(i -> rows.isSignal(i) && rows.name(i).isSetPoint() && rows.statedInput(i).isEmpty())
        .forEach(setPoints::add);
    for (int i = 0; i < rows.width(); i++) {
      if (rows.isSignal(i)
          && !setPoints.contains(i)
          && (setPoints.isEmpty() || !rows.name(i).isControlError())) {
        (rows.series(i).varies() ? moving : nameScore(i) > 0 ? inputs : measured).add(i);
      }
    }
    Influence first = influence();
    influence = dropUnnamedSetPoints(first) ? influence() : first;
    double[] scores = IntStream.range(0, moving.size()).mapToDouble(this::score).toArray();
    double least = threshold(scores);
    for (int i = 0; i < scores.length; i++) {
      (scores[i] >= least ? inputs : measured).add(moving.get(i));
    }
    Collections.sort(inputs);
    Collections.sort(measured);
  }

  /** The positions of the inputs, from 0. Those that never move are told by name alone. */
  public List<Integer> inputs() {
    return inputs;
  }

  /** The positions of the other signals, apart from set points and what is computed from them. */
  public List<Integer> measured() {
    return measured;
  }

  /** The inputs that move, and no measured disturbances. */
  public List<Integer> loopInputs() {
    List<Integer> found = inputs.stream().filter(moving::contains).toList();
    found = narrowed(found, 1, i -> !rows.name(i).isLoad());
    int outputs = (int) measured.stream().filter(moving::contains).count();
    found = narrowed(found, outputs, i -> nameScore(i) > 0);
    return narrowed(found, outputs, i -> influence.drives(moving.indexOf(i)) > 0);
  }

  /**
   * The measured signals that a loop would control. There are more than inputs if nothing tells
   * them apart.
   */
  public List<Integer> loopOutputs() {
    List<Integer> drives = loopInputs();
    int count = drives.size();
    List<Integer> found = measured.stream().filter(moving::contains).toList();
    found = narrowed(found, count, this::tracksSetPoint);
    found = narrowed(found, count, i -> !rows.name(i).isLoad());
    found = narrowed(found, count, i -> influence.driven(moving.indexOf(i)) > 0);
    return narrowed(
        found,
        count,
        i ->
            drives.stream()
                .map(rows::name)
                .anyMatch(
                    input ->
                        !input.number().isEmpty()
                            && input.number().equals(rows.name(i).number())
                            && !rows.name(i).is("x" + input.number())));
  }

  /** Those that pass a test, unless fewer than this many would be left. */
  private static List<Integer> narrowed(
      List<Integer> columns, int fewest, Predicate<Integer> test) {
    List<Integer> passed = columns.stream().filter(test).toList();
    return passed.size() >= Math.max(1, fewest) ? passed : columns;
  }

  private Influence influence() {
    return new Influence(moving.stream().map(rows::series).toList(), rows.steps(moving));
  }

  private boolean dropUnnamedSetPoints(Influence seen) {
    List<Integer> found =
        IntStream.range(0, moving.size())
            .filter(
                r ->
                    nameScore(moving.get(r)) <= 0
                        && series(r).isHeld()
                        && anyOther(r, y -> isSetPointOf(r, y, seen)))
            .mapToObj(moving::get)
            .toList();
    setPoints.addAll(found);
    return moving.removeAll(found);
  }

  /**
   * An output stays near its set point, and a third signal, the controller's, jumps with it or
   * answers to that output.
   */
  private boolean isSetPointOf(int r, int y, Influence seen) {
    double distance = series(r).distanceFrom(series(y));
    return !series(y).isHeld()
        && anyOther(
            r,
            u ->
                u != y
                    && !series(u).isHeld()
                    && nameScore(moving.get(u)) >= 0
                    && ((distance < 3 * TRACKING
                            && seen.atOnce(r, u) > WITHIN_ROW + 2 * seen.atOnce(r, y))
                        || (distance < TRACKING
                            && seen.atOnce(y, u) > WITHIN_ROW
                            && seen.atOnce(r, u) > 0)));
  }

  private boolean tracksSetPoint(int column) {
    for (int setPoint : setPoints) {
      Series wanted = rows.series(setPoint);
      // Around a constant 0 every signal that centres on 0 would do.
      if (wanted.varies() || wanted.figures().getMax() != 0) {
        double distance = rows.series(column).distanceFrom(wanted);
        if (distance < (wanted.varies() ? TRACKING : 1)
            && moving.stream()
                .allMatch(
                    other ->
                        rows.series(other).distanceFrom(wanted) * rows.series(other).deviation()
                            >= 0.999 * distance * rows.series(column).deviation())) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Beside a set point, Input and Output are most likely a controller's, as in Arduino's PID
   * library.
   */
  private double nameScore(int column) {
    Optional<Boolean> stated = rows.statedInput(column);
    if (stated.isPresent()) {
      return stated.get() ? 4 * CLEAR : -4 * CLEAR;
    }
    NameHints name = rows.name(column);
    boolean controllers = !setPoints.isEmpty() && (name.is("input") || name.is("output"));
    return controllers ? -name.inputScore() : name.inputScore();
  }

  private double score(int signal) {
    int column = moving.get(signal);
    double score = nameScore(column) + dataScore(signal);
    if (rows.series(column).isHeld()) {
      score += CLEAR;
    }
    return score - (tracksSetPoint(column) ? 2 : 0);
  }

  /**
   * A log needs both kinds. If all scores say the same, those that stand well apart are the other
   * kind.
   */
  private static double threshold(double[] scores) {
    double[] sorted = Arrays.stream(scores).sorted().toArray();
    if (sorted.length == 0 || (sorted[0] < ENOUGH && sorted[sorted.length - 1] >= ENOUGH)) {
      return ENOUGH;
    }
    DoubleStream apart =
        IntStream.range(1, sorted.length)
            .filter(i -> sorted[i] - sorted[i - 1] >= 2 * ENOUGH && sorted[i] > -ENOUGH)
            .mapToDouble(i -> sorted[i]);
    return (sorted[0] >= ENOUGH ? apart.min() : apart.max()).orElse(Double.POSITIVE_INFINITY);
  }

  private double dataScore(int signal) {
    if (anyOther(signal, other -> isLateInput(signal, other))) {
      return 1.5;
    } else if (anyOther(signal, other -> isLateInput(other, signal))) {
      return -1.5;
    }
    double drives = influence.drives(signal);
    double driven = influence.driven(signal);
    double roughness = series(signal).roughness();
    boolean inLoop = isInLoop(signal);
    if (!inLoop && isFree(signal)) {
      // A smooth one may be a state that the inputs hardly reach, or a controller's measurement.
      boolean rough = roughness > (drives < COMPUTED ? 0.8 : 1.2);
      return rough && !isUnreachedState(signal) ? CLEAR : hasRival(signal) ? 0.5 : 1;
    } else if (!inLoop && driven > 0 && drives == 0 && driven < COMPUTED) {
      return -CLEAR;
    } else if (driven > 0 || inLoop) {
      return hasRival(signal) ? -1 : isKicked(signal) ? 1 : -0.5;
    }
    boolean roughest = !anyOther(signal, other -> 1.3 * series(other).roughness() > roughness);
    return roughest && roughness > 0.8 && !hasRival(signal) ? 1 : 0;
  }

  /** A plant answers in a later row. An answer within the row is a controller's. */
  private boolean isInLoop(int signal) {
    return anyOther(
            signal,
            other -> influence.atOnce(signal, other) > WITHIN_ROW && !series(other).isHeld())
        || (influence.atOnce(signal) > COMPUTED
            && !anyOther(signal, other -> series(other).isHeld()));
  }

  /**
   * The data cannot tell a quick state that no input reaches from an input. Its name can, where the
   * data bear out another column's name as an input.
   */
  private boolean isUnreachedState(int signal) {
    return nameScore(moving.get(signal)) <= -2
        && anyOther(
            signal,
            other ->
                nameScore(moving.get(other)) >= 2
                    && (influence.drives(other) > 0 || isInLoop(other)));
  }

  private boolean isFree(int signal) {
    return influence.drives(signal) > ONE_WAY * influence.driven(signal);
  }

  /** Whether another signal is plainly an input. */
  private boolean hasRival(int signal) {
    return anyOther(
        signal,
        other ->
            series(other).isHeld()
                || (isFree(other) && influence.atOnce(signal, other) <= WITHIN_ROW));
  }

  /**
   * An input that is logged late shows its effect in its own row, but leaves noise in it. So does a
   * state in its controller's output, and only the names tell those apart.
   */
  private boolean isLateInput(int input, int effect) {
    double atOnce = influence.atOnce(input, effect);
    return influence.driven(input) == 0
        && atOnce > WITHIN_ROW + 3 * influence.drives(input)
        && Math.max(atOnce, influence.atOnce(effect)) < 1.5 * COMPUTED
        && nameScore(moving.get(effect)) - nameScore(moving.get(input)) < 4
        && influence.unpredictableAlone(input) > influence.unpredictableAlone(effect) + 0.2
        && series(input).roughness() > 1.2;
  }

  /**
   * Under feedback each signal predicts the other. But set points and probing make the input jump,
   * and the plant smooths that.
   */
  private boolean isKicked(int signal) {
    Series own = series(signal);
    boolean jumps = own.hasSpikes();
    if (!jumps && anyOther(signal, other -> series(other).hasSpikes())) {
      return false;
    }
    return !anyOther(
        signal,
        other ->
            jumps
                ? 1.5 * series(other).jumpiness() > own.jumpiness()
                : influence.unpredictable(other) + 1 > influence.unpredictable(signal)
                    || influence.atOnce(signal, other) > 1
                    || influence.of(signal, other) < influence.of(other, signal));
  }

  private boolean anyOther(int signal, IntPredicate test) {
    return IntStream.range(0, moving.size()).anyMatch(other -> other != signal && test.test(other));
  }

  private Series series(int signal) {
    return rows.series(moving.get(signal));
  }
}
