package io.github.dualgain.loops.tuning;

import static io.github.dualgain.internal.Numbers.brief;

import io.github.dualgain.internal.Numbers;
import io.github.dualgain.loops.identification.LoopCaveat.Kind;
import io.github.dualgain.loops.internal.design.Design;
import io.github.dualgain.loops.internal.design.Gains;
import io.github.dualgain.loops.internal.design.Goal;
import io.github.dualgain.loops.internal.design.Poles;
import io.github.dualgain.loops.internal.design.QuickDesign;
import io.github.dualgain.loops.internal.design.Request;
import io.github.dualgain.loops.model.LoopSettings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;

/**
 * Says why no design meets the bounds, and what would. It asks the estimate alone first: what that
 * cannot have, no amount of data will give. Each remedy is tried before it is named.
 */
final class Obstacle {
  /** No peak above this is offered: the gain margin would be under 12%. */
  private static final double HIGHEST_PEAK = 10;

  /** A noise gain is raised by this factor to see whether it is what stands in the way. */
  private static final double AMPLE_NOISE_GAIN = 1000;

  /** A region that only just allows the bounds gives a very slow loop, so advice asks for more. */
  private static final double SPARE_DATA = 1.5;

  /**
   * This factor on the peak usually makes a loop 1.3 to 1.6 times as fast, and seldom far faster.
   */
  private static final double SLIGHTLY = 1.125;

  private static final double FAR_FASTER = 2.5;

  /** An input that has run from 0, or from the negative, up to one of these is at full power. */
  private static final List<Double> FULL_SCALES = List.of(1.0, 100.0, 127.0, 255.0, 1023.0, 4095.0);

  private final Request request;
  private final QuickDesign quick;
  private final double peak;
  private final Goal goal;
  private final List<Gains> guesses;

  Obstacle(Request request, double peak) {
    this.request = request;
    this.peak = peak;
    quick = request.quick();
    goal = request.goal(request.bounds(peak));
    guesses = request.guesses();
  }

  /** The warning for a design that had to take a higher peak than this one. */
  String fallBack(double taken) {
    boolean data = meeting(goal.withRadius(0)).isPresent();
    return "The peak is "
        + Numbers.brief(taken)
        + ", not the usual "
        + Numbers.brief(peak)
        + ", so the margins are smaller. "
        + (data
            ? "The estimated plant could have the usual one, so a better log would allow it."
            : "No " + kind() + " was found that gives even the estimated plant the usual one.");
  }

  /** Says so where a slightly higher peak buys a far faster loop. */
  Optional<String> bargain(Design found) {
    double higher = Numbers.rounded(SLIGHTLY * peak, 2, RoundingMode.CEILING);
    return quick
        .roughlyFrom(found.gains(), at(higher))
        .filter(other -> other.meetsGoal() && other.gamma() * FAR_FASTER < found.gamma())
        .map(
            other ->
                "The peak "
                    + Numbers.brief(peak)
                    + " is only just in reach. With loop.peak "
                    + Numbers.brief(higher)
                    + " the loop would be about "
                    + Numbers.about(found.gamma() / other.gamma())
                    + " times as fast.");
  }

  /** Why nothing is certified at this peak. */
  String explanation() {
    List<Integer> shared =
        Poles.sharedByOutputs(request.scaling().scale(request.estimate().model()));
    if (!shared.isEmpty()) {
      List<String> names = request.estimate().signals().measuredNames();
      return "The outputs \""
          + names.get(shared.get(0))
          + "\" and \""
          + names.get(shared.get(1))
          + "\" seem to share an integrator or an unstable pole. Each output has its own equation, so that pole stands twice in the model, and no controller can be certified, however long the log. Replace one of the two by a combination in which it cancels, such as their difference, or tune that loop alone.";
    }
    Optional<Design> nominal = meeting(goal.withRadius(0));
    if (nominal.isPresent()) {
      return lackOfData(nominal.get());
    }
    // A higher peak is the lesser evil where the peak was left open.
    for (double higher : request.peaks()) {
      if (higher > peak && meeting(at(higher).withRadius(0)).isPresent()) {
        return new Obstacle(request, higher).explanation();
      }
    }
    return plantItself();
  }

  private String lackOfData(Design nominal) {
    double radius = quick.grow(nominal).goal().radius();
    String opening =
        "The log says too little to certify a "
            + kind()
            + " with the peak "
            + Numbers.brief(peak)
            + ", although the estimated plant could have one. ";
    if (has(Kind.CHANGING_PLANT) || has(Kind.NONLINEAR)) {
      return opening
          + "No one linear plant made this log, so more of the same will not help. The plant may be nonlinear: log small steps around one operating point, or select such a part with data.from and data.to.";
    }
    boolean larger =
        request.estimate().inputRanges().stream()
            .noneMatch(range -> range.low() <= 0 && FULL_SCALES.contains(range.high()));
    if (radius < 1e-3) {
      return opening
          + "It falls short by far: check that each input moves its output clearly above the noise, and log more and longer steps, with rest before the first.";
    }
    double factor = SPARE_DATA / (radius * radius);
    return opening
        + "About "
        + Numbers.about(factor)
        + " times the data should do: some "
        + Numbers.about(factor * request.estimate().rows())
        + " rows like these"
        + (larger && factor < 100
            ? ", or as many as now with steps "
                + Numbers.about(Math.sqrt(factor))
                + " times as large, if the actuator allows."
            : ".")
        + leastPeak(1).stream()
            .mapToObj(least -> " With this log, loop.peak " + Numbers.brief(least) + " would do.")
            .findAny()
            .orElse("");
  }

  private String plantItself() {
    List<String> remedies = new ArrayList<>();
    OptionalDouble certain = leastPeak(1);
    (certain.isPresent() ? certain : leastPeak(0))
        .ifPresent(
            least ->
                remedies.add(remedy("loop.peak " + Numbers.brief(least), certain.isPresent())));
    OptionalDouble quiet = leastNoiseGain(1);
    OptionalDouble noise = quiet.isPresent() ? quiet : leastNoiseGain(0);
    noise.ifPresent(
        least ->
            remedies.add(0, remedy("loop.noiseGain " + Numbers.brief(least), quiet.isPresent())));
    Goal free = request.runner().device().isPresent() ? goal : goal.withAnyPid();
    if (!free.equals(goal) && meeting(free.withRadius(0)).isPresent()) {
      remedies.add(0, remedy(freedom(), meeting(free).isPresent()));
    }
    String limit =
        "No "
            + kind()
            + " was found that gives the estimated plant the peak "
            + Numbers.brief(peak)
            + (noise.isPresent() ? " within the noise gain " : " at the noise gain ")
            + Numbers.brief(request.bounds().noiseGain())
            + (noise.isPresent() ? "" : " or above")
            + (request.estimate().caveats().isEmpty() && !request.hasRivals()
                ? ". The limit is the plant's own: a longer log helps only if it changes the estimate. "
                : ". That estimate is in doubt, though: "
                    + (request.hasRivals()
                        ? "unlike models fit the log as well"
                        : "see the caveats")
                    + ". Log more steps, from rest. ");
    if (!remedies.isEmpty()) {
      return limit + "What would do: " + String.join("; or ", remedies) + ".";
    }
    Goal loosest =
        free.withRadius(0)
            .withPeak(HIGHEST_PEAK)
            .withNoiseGain(AMPLE_NOISE_GAIN * goal.noiseGain());
    return limit
        + meeting(loosest)
            .map(
                found ->
                    "It would take a higher loop.peak and a higher loop.noiseGain together"
                        + (free.equals(goal) ? "." : ", with " + freedom() + "."))
            .orElse(
                "Even the peak 10 was not reached. A PID cannot hold an output that returns to its old value after a step of the input, outputs that cannot be moved apart, or an unstable plant with a long dead time. If the plant is none of these, check the columns and log larger steps; if a controller holds it now, give that as loop.current.");
  }

  private boolean has(Kind kind) {
    return request.estimate().findings().caveats().stream()
        .anyMatch(caveat -> caveat.kind() == kind);
  }

  private static String remedy(String change, boolean withThisLog) {
    return change + (withThisLog ? "" : " together with a better log");
  }

  /** The settings that lift every limit on the controller's form. */
  private String freedom() {
    List<String> changes = new ArrayList<>();
    if (!goal.structure().derivative()) {
      changes.add("loop.controller " + (request.runner().integrates() ? "pid" : "pd"));
    }
    if (goal.structure().diagonal() && request.estimate().loops() > 1) {
      changes.add("loop.coupling full");
    }
    if (goal.structure().filter().isPresent() || changes.isEmpty()) {
      changes.add("leaving loop.filter open");
    }
    return String.join(" and ", changes);
  }

  private OptionalDouble leastPeak(double radius) {
    return least(peak, HIGHEST_PEAK, 1.04, value -> at(value).withRadius(radius));
  }

  private OptionalDouble leastNoiseGain(double radius) {
    double given = request.bounds().noiseGain();
    return least(
        given,
        AMPLE_NOISE_GAIN * given,
        1.15,
        value -> request.goal(request.bounds(peak, value)).withRadius(radius));
  }

  /** By bisection, about the least value of two digits at which a goal is met. */
  private OptionalDouble least(
      double missed, double highest, double ratio, DoubleFunction<Goal> goalAt) {
    Optional<Design> met = meeting(goalAt.apply(highest));
    if (met.isEmpty()) {
      return OptionalDouble.empty();
    }
    Gains gains = met.get().gains();
    double low = missed;
    double high = highest;
    while (high > ratio * low) {
      double middle = Math.sqrt(low * high);
      Optional<Design> trial =
          quick.roughlyFrom(gains, goalAt.apply(middle)).filter(Design::meetsGoal);
      if (trial.isPresent()) {
        gains = trial.get().gains();
        high = middle;
      } else {
        low = middle;
      }
    }
    return OptionalDouble.of(
        BigDecimal.valueOf(ratio * high).round(new MathContext(2, RoundingMode.UP)).doubleValue());
  }

  private Goal at(double otherPeak) {
    return request.goal(request.bounds(otherPeak));
  }

  private Optional<Design> meeting(Goal tried) {
    return quick
        .rough(tried, guesses)
        .filter(Design::meetsGoal)
        .or(
            () ->
                request.goals(request.bounds()).size() > 1
                    ? quick.rough(tried.withoutDerivative(), guesses).filter(Design::meetsGoal)
                    : Optional.empty());
  }

  private String kind() {
    return (goal.structure().diagonal() && request.estimate().loops() > 1 ? "diagonal " : "")
        + request.settings().controller()
        + (request.settings().controller() == LoopSettings.Terms.P ? " controller" : "")
        + request.runner().device().map(law -> " for " + law.name()).orElse("")
        + (request.runner().ratio() == 1
            ? ""
            : " at the sample time " + brief(request.runner().sampleTime()));
  }
}
