package io.github.dualgain.io.log.internal.guess;

import io.github.dualgain.io.log.internal.table.ColumnNames;
import io.github.dualgain.io.log.internal.table.ColumnSelection;
import io.github.dualgain.io.log.internal.table.LogTable;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a column's name suggests. The data decide where they can. */
public final class NameHints {
  private static final Pattern BREAK =
      Pattern.compile(
          "[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\p{N})|(?<=\\p{N})(?=\\p{L})");
  private static final Pattern RUN =
      Pattern.compile("(run|trial|episode|experiment|batch|segment)(id|no|number)?");
  private static final Pattern TIME =
      Pattern.compile(
          "t|zeit|temps|tiempo|(.*\\W)?sec(ond)?s?|ms|millis|micros|tout|xvalue|.*(time|stamp).*|date.*|elapsed.*");
  private static final Pattern COUNTER = Pattern.compile("k|i|n|index|step|sample|row|unnamed:0");
  private static final Pattern SET_POINT =
      Pattern.compile("r\\d*|[xyt]\\d*(sp|ref|set)\\d*|.*(setpoint|sollwert).*");

  private static final Set<String> SET_POINTS =
      words("sp sv ref reference target desired goal soll consigne referencia");
  private static final Set<String> COMMANDS =
      words("u mv op co pwm duty cmd command effort stellwert");
  private static final Set<String> ACTUATORS =
      words("heater valve pump control controller throttle torque force drive actuator thrust");
  private static final Set<String> MAY_DRIVE =
      words("q in input cv volt volts voltage power fan dac");
  private static final Set<String> MEASURED =
      words(
          "y x pv temp temperature speed velocity vel pos position angle level rpm meas measured measurement sensor pressure state theta omega encoder height feedback actual istwert");
  private static final Set<String> MAY_RESPOND = words("out output current t adc");
  private static final Set<String> LOADS =
      words("ambient amb disturbance load room outdoor outside");
  private static final Set<String> BOOKKEEPING =
      words("quality seq nsec nsecs nanosec usec kp ki kd pterm iterm dterm term");
  private static final Set<String> ERRORS = words("e err error");

  private final String folded;
  private final Set<String> words;

  NameHints(String name) {
    folded = ColumnNames.withoutUnit(ColumnNames.fold(name));
    // Millivolts are no manipulated variable.
    String bare = ColumnNames.withoutUnit(name.strip()).replace("mV", "");
    words =
        BREAK
            .splitAsStream(bare)
            .map(word -> word.toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
  }

  /** Names a column that seems to label runs, where none was chosen. */
  public static Optional<String> unusedRunColumn(LogTable table, ColumnSelection selection) {
    List<String> header = table.header();
    for (int i = 0; selection.run() == ColumnSelection.NONE && i < header.size(); i++) {
      if (!selection.isChosen(i)
          && RUN.matcher(ColumnNames.fold(header.get(i))).matches()
          && new Series(table.sample(i)).varies()) {
        return Optional.of(
            selection.describe(i)
                + " seems to label separate runs, but the rows are read as one. If so, name it in data.run.");
      }
    }
    return Optional.empty();
  }

  boolean isBlank() {
    return folded.isEmpty();
  }

  boolean isRun() {
    return RUN.matcher(folded).matches();
  }

  boolean isTime() {
    return TIME.matcher(folded).matches();
  }

  /** A lone t may as well be a temperature. */
  boolean isSurelyTime() {
    return isTime() && folded.length() > 1;
  }

  boolean isCounter() {
    return COUNTER.matcher(folded).matches();
  }

  boolean isSetPoint() {
    return SET_POINT.matcher(folded).matches()
        || has(SET_POINTS)
        || (words.contains("set") && !has(COMMANDS) && !has(ACTUATORS) && !has(MAY_DRIVE));
  }

  /** A quality flag, a part of a stamp, or a controller's gain or term. */
  boolean isBookkeeping() {
    return has(BOOKKEEPING) || (words.contains("status") && !has(ACTUATORS));
  }

  boolean isControlError() {
    return has(ERRORS);
  }

  boolean isLoad() {
    return has(LOADS) && !has(COMMANDS);
  }

  /** The whole name, without case, spacing or unit. */
  boolean is(String name) {
    return folded.equals(name);
  }

  /** The digits in the name, which tie Q2 to T2. */
  String number() {
    return folded.replaceAll("\\D", "");
  }

  /** Above 0 for an input and below for a measurement, on the scale of {@link RoleGuess}. */
  double inputScore() {
    // A 3-D printer reports a heater's power as @.
    if (has(COMMANDS) || folded.matches("[bc]?@\\d?")) {
      return 2;
    } else if (has(MEASURED)) {
      return has(ACTUATORS) ? -0.5 : -2;
    } else if (has(ACTUATORS) || folded.matches(".*(heater|pwm|duty|valve|pump|cmd).*")) {
      return 2;
    }
    return has(MAY_DRIVE) ? 1 : has(MAY_RESPOND) ? -1 : 0;
  }

  private boolean has(Set<String> kind) {
    return !Collections.disjoint(words, kind);
  }

  private static Set<String> words(String spaced) {
    return Set.of(spaced.split(" "));
  }
}
