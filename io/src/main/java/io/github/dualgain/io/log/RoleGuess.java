package io.github.dualgain.io.log;

import io.github.dualgain.io.log.LogPreview.Role;
import io.github.dualgain.io.log.internal.table.ColumnNames;
import io.github.dualgain.io.log.internal.table.ColumnSelection;
import io.github.dualgain.io.log.internal.table.LogTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Guesses what the columns of a log hold: from their names, or else from how they move. */
final class RoleGuess {
  private static final String TIME =
      "t|zeit|temps|tiempo|sec(ond)?s?|ms|millis|tout|.*time.*|date.*|elapsed.*";
  private static final String RUN = "(run|trial|episode|experiment|batch|segment)(id|no|number)?";
  private static final String COUNTER = "k|i|n|index|step|sample|row|unnamed:0";
  private static final String SETPOINT =
      "(sp|ref|reference|setpoint|target)\\d*|t\\d*sp\\d*|.*setpoint.*";
  private static final String INPUT =
      "(u|q|mv|in|op)\\d*|.*(input|heater|pwm|duty|valve|pump|cmd|command|control|throttle|torque|force).*";

  /** An input jumps by more than this share of its spread; a state creeps. */
  private static final double JUMPY = 0.8;

  /** A column that follows another's last value with this partial correlation is a state. */
  private static final double DRIVEN = 0.7;

  /** On fewer rows such a correlation can be chance. */
  private static final int FEWEST_ROWS = 20;

  private RoleGuess() {}

  static LogPreview preview(LogTable table) {
    List<String> header = table.header();
    List<Role> roles = new ArrayList<>();
    List<double[]> samples = new ArrayList<>();
    int rows = 0;
    for (int i = 0; i < header.size(); i++) {
      double[] sample = table.sample(i);
      rows = Math.max(rows, sample.length);
      samples.add(Arrays.stream(sample).filter(Double::isFinite).toArray());
      String name = ColumnNames.withoutUnit(ColumnNames.fold(header.get(i)));
      Role role = table.holdsDates(i) ? Role.TIME : guess(name, samples.get(i));
      if (role == Role.TIME && !varies(samples.get(i))) {
        role = Role.OTHER;
      }
      roles.add(
          (role == Role.TIME || role == Role.RUN) && roles.contains(role) ? Role.OTHER : role);
    }
    if (!roles.contains(Role.INPUT)) {
      findInputs(roles, samples);
    }
    List<LogPreview.Signal> signals = new ArrayList<>();
    for (int i = 0; i < header.size(); i++) {
      String name = header.get(i);
      boolean own = !name.isBlank() && header.indexOf(name) == header.lastIndexOf(name);
      DoubleSummaryStatistics figures =
          Arrays.stream(samples.get(i).length > 0 ? samples.get(i) : new double[] {Double.NaN})
              .summaryStatistics();
      signals.add(
          new LogPreview.Signal(
              own ? Column.named(name) : Column.at(i + 1),
              roles.get(i),
              figures.getMin(),
              figures.getMax(),
              figures.getAverage()));
    }
    return new LogPreview(signals, rows);
  }

  /** Names a column that seems to label runs, where none was chosen. */
  static Optional<String> unusedRunColumn(LogTable table, ColumnSelection selection) {
    for (int i = 0; selection.run() == ColumnSelection.NONE && i < table.header().size(); i++) {
      if (!selection.isChosen(i)
          && ColumnNames.fold(table.header().get(i)).matches(RUN)
          && varies(Arrays.stream(table.sample(i)).filter(Double::isFinite).toArray())) {
        return Optional.of(
            selection.describe(i)
                + " seems to label separate runs, but the rows are read as one. If so, name it in data.run.");
      }
    }
    return Optional.empty();
  }

  private static Role guess(String name, double[] values) {
    if (name.matches(RUN)) {
      return Role.RUN;
    } else if (values.length == 0 || name.matches(SETPOINT)) {
      return Role.OTHER;
    } else if (ticks(values)) {
      return name.matches(COUNTER) ? Role.OTHER : Role.TIME;
    } else if (name.matches(TIME)
        && share(values, 1) > 0.7
        && share(values, -1) < 0.2
        && name.length() > 1) {
      return Role.TIME;
    } else if (name.matches(INPUT)) {
      return Role.INPUT;
    }
    return name.isEmpty() && countsRuns(values) ? Role.RUN : Role.STATE;
  }

  private static void findInputs(List<Role> roles, List<double[]> samples) {
    int jumpiest = -1;
    List<Integer> jumpy = new ArrayList<>();
    for (int i = 0; i < roles.size(); i++) {
      if (roles.get(i) == Role.STATE) {
        double jumpiness = jumpiness(samples.get(i));
        jumpiest = jumpiest < 0 || jumpiness >= jumpiness(samples.get(jumpiest)) ? i : jumpiest;
        if (jumpiness > JUMPY) {
          jumpy.add(i);
        }
      }
    }
    long candidates = roles.stream().filter(role -> role == Role.STATE).count();
    // A fast state, such as a motor's current, jumps as an input does, but it follows one.
    List<Integer> free =
        jumpy.stream()
            .filter(
                i ->
                    jumpy.stream()
                        .noneMatch(j -> !j.equals(i) && follows(samples.get(i), samples.get(j))))
            .toList();
    if (!free.isEmpty()) {
      jumpy.retainAll(free);
    }
    if (candidates > 1) {
      (jumpy.isEmpty() || jumpy.size() == candidates ? List.of(jumpiest) : jumpy)
          .forEach(i -> roles.set(i, Role.INPUT));
    }
  }

  /** Whether one column's last value tells much of another's next, beyond what its own does. */
  private static boolean follows(double[] effect, double[] cause) {
    int steps = effect.length - 1;
    // An input may lack its last row. Any other gap would put the two out of step.
    if (steps < FEWEST_ROWS || cause.length < steps || cause.length > effect.length) {
      return false;
    }
    double[] last = Arrays.copyOf(effect, steps);
    double[] next = Arrays.copyOfRange(effect, 1, steps + 1);
    double[] push = Arrays.copyOf(cause, steps);
    double own = correlation(next, last);
    double shared = correlation(push, last);
    return Math.abs(correlation(next, push) - own * shared)
        > DRIVEN * Math.sqrt((1 - own * own) * (1 - shared * shared));
  }

  private static double correlation(double[] a, double[] b) {
    return covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b));
  }

  private static double covariance(double[] a, double[] b) {
    double meanA = Arrays.stream(a).average().orElse(0);
    double meanB = Arrays.stream(b).average().orElse(0);
    return IntStream.range(0, a.length)
        .mapToDouble(k -> (a[k] - meanA) * (b[k] - meanB))
        .average()
        .orElse(0);
  }

  /** The root mean square of the changes that are not zero, over the standard deviation. */
  private static double jumpiness(double[] values) {
    double variance = covariance(values, values);
    double jumps =
        Arrays.stream(changes(values)).filter(x -> x != 0).map(x -> x * x).average().orElse(0);
    return variance > 0 ? Math.sqrt(jumps / variance) : 0;
  }

  /** Whether nearly all changes are the same step upward. */
  private static boolean ticks(double[] values) {
    double[] changes = Arrays.stream(changes(values)).sorted().toArray();
    return changes.length >= 5
        && changes[changes.length / 5] > 0
        && changes[changes.length * 9 / 10] < 1.3 * changes[changes.length / 5];
  }

  private static boolean countsRuns(double[] values) {
    return varies(values) && Arrays.stream(changes(values)).allMatch(x -> x == 0 || x == 1);
  }

  private static boolean varies(double[] values) {
    return Arrays.stream(changes(values)).anyMatch(x -> x != 0);
  }

  private static double share(double[] values, int sign) {
    return Arrays.stream(changes(values))
        .map(x -> Math.signum(x) == sign ? 1 : 0)
        .average()
        .orElse(0);
  }

  private static double[] changes(double[] values) {
    double[] changes = new double[Math.max(0, values.length - 1)];
    Arrays.setAll(changes, i -> values[i + 1] - values[i]);
    return changes;
  }
}
