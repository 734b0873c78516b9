package io.github.dualgain.cli.internal;

import io.github.dualgain.PlantSignals;
import io.github.dualgain.loops.identification.LoopDescription;
import io.github.dualgain.loops.tuning.FeedForward;
import io.github.dualgain.loops.tuning.PidController;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What can be added to a controller's output, outside the loop. */
public final class FeedForwardText {
  private static final Pattern MOTOR =
      Pattern.compile("(?i).*(speed|velo|rpm|omega|angle|position|encoder).*|(?i)(vel|pos)\\b.*");

  private FeedForwardText() {}

  /** A line for each measured load, and one for a motor. */
  public static List<String> lines(PidController controller) {
    PlantSignals signals = controller.estimate().signals();
    String unit = PidText.unit(signals);
    List<String> lines = new ArrayList<>();
    for (FeedForward one : FeedForward.of(controller)) {
      lines.add(
          "Feed-forward from "
              + one.load()
              + ": add its change to "
              + IntStream.range(0, one.gain().size())
                  .mapToObj(
                      j ->
                          signals.inputNames().get(j)
                              + " with the gain "
                              + Text.number(one.gain().get(j)))
                  .collect(Collectors.joining(" and to "))
              + ", a lead of "
              + Text.number(one.lead())
              + unit
              + ", a lag of "
              + Text.number(one.lag())
              + unit
              + " and a delay of "
              + Text.number(one.delay())
              + unit
              + ".");
    }
    if (controller.pid().loops() == 1
        && signals.sampleTime().isPresent()
        && MOTOR.matcher(signals.measuredNames().get(0)).matches()) {
      motor(LoopDescription.of(controller.estimate()).get(0)).ifPresent(lines::add);
    }
    return lines;
  }

  /** Its speed is the output, or the rate of an output that integrates. */
  private static Optional<String> motor(LoopDescription path) {
    double lag = path.timeConstants().stream().mapToDouble(LoopDescription.Interval::value).sum();
    if (!path.oscillations().isEmpty()
        || !(lag > 0)
        || path.timeConstants().stream().anyMatch(one -> one.value() < 0)) {
      return Optional.empty();
    }
    return Optional.of(
        "As a motor: kV = "
            + Text.number(1 / path.gain().value())
            + " and kA = "
            + Text.number(lag / path.gain().value())
            + ", for "
            + path.input()
            + " = kV × speed + kA × acceleration, with the speed in "
            + path.output()
            + (path.integrating() ? " a second." : "'s own unit."));
  }
}
