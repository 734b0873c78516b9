package io.github.dualgain.loops.tuning;

import io.github.dualgain.Matrix;
import io.github.dualgain.loops.certificate.Certification;
import io.github.dualgain.loops.certificate.Certifier;
import io.github.dualgain.loops.certificate.Violation;
import io.github.dualgain.loops.internal.design.Design;
import io.github.dualgain.loops.internal.design.Gains;
import io.github.dualgain.loops.internal.design.Goal;
import io.github.dualgain.loops.internal.design.QuickDesign;
import io.github.dualgain.loops.internal.design.Request;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.model.Pid;
import io.github.dualgain.loops.model.internal.DeviceLaw;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Rounds a design's gains and has them proved. Where the proof fails, it designs again. */
final class Certifying {
  private static final int FEWEST_DIGITS = 4;
  private static final int MOST_DIGITS = 9;
  private static final int ATTEMPTS = 5;

  /** A derivative or a filter below this, in samples, has no effect worth printing. */
  private static final double NEGLIGIBLE = 1e-4;

  private Certifying() {}

  /**
   * Rounded gains.
   *
   * @param numbers the same as the device's settings, if there is one
   * @param laws each way in which they may run
   */
  private record Printed(Pid gains, Map<String, Double> numbers, List<Pid> laws) {}

  /** A controller, or else what could not be proved. */
  record Outcome(Optional<PidController> controller, List<Violation> violations) {}

  /** The controller of a design that meets its goal, with the estimate's caveats. */
  static Outcome of(Request request, LoopBounds bounds, Design first, LoopSettings settings) {
    QuickDesign quick = request.quick();
    Design design = first;
    for (int attempt = 1; ; attempt++) {
      Printed printed = rounded(request, bounds, design);
      Certification proof =
          Certifier.certify(request.region(), request.runner().regionTime(), printed.laws, bounds);
      Outcome result =
          new Outcome(
              proof
                  .certificate()
                  .map(
                      found ->
                          PidController.of(
                              found.withCaveats(request.estimate().caveats()),
                              request.estimate(),
                              settings,
                              printed.numbers)),
              proof.violations());
      if (result.controller.isPresent() || attempt == ATTEMPTS) {
        return result;
      }
      quick = quick.watching(result.violations().stream().map(Violation::frequency).toList());
      Goal goal = design.goal();
      Goal stricter = goal.withPeak(goal.peak() - 1e-3 * attempt * attempt * (goal.peak() - 1));
      Optional<Design> next =
          quick.best(stricter, List.of(design.gains())).filter(Design::meetsGoal);
      if (next.isEmpty()) {
        return result;
      }
      design = next.get();
    }
  }

  /** The gains with the fewest digits, from four, that keep the bounds and nearly keep γ. */
  private static Printed rounded(Request request, LoopBounds bounds, Design design) {
    Gains gains = design.gains();
    boolean derivative = gains.kd().maxAbs() > NEGLIGIBLE * gains.kp().maxAbs();
    Pid exact = request.numbers(gains);
    double filter =
        derivative && exact.filterTime() > NEGLIGIBLE * exact.sampleTime() ? exact.filterTime() : 0;
    Pid plain =
        new Pid(
            exact.kp(),
            exact.ki(),
            exact.kd().times(derivative ? 1 : 0),
            filter,
            exact.sampleTime());
    Optional<DeviceLaw> device = request.runner().device();
    OptionalDouble given =
        design.goal().structure().derivative()
            ? request.settings().filter()
            : OptionalDouble.empty();
    double highestPeak = (design.goal().peak() + 2 * bounds.peak()) / 3;
    double highestNoise = request.scaling().scaledNoiseGain(bounds.noiseGain()) * (1 - 1e-9);
    for (int digits = device.map(law -> (int) law.number("digits")).orElse(FEWEST_DIGITS);
        ;
        digits++) {
      Printed pid =
          device.isPresent() ? printed(device.get(), plain, digits) : printed(plain, given, digits);
      Gains printed = request.gains(pid.gains);
      if (digits == MOST_DIGITS
          || (design.goal().noiseGainOf(printed) <= highestNoise
              && design.goal().sideExcess(printed) <= 1 - Goal.SHARE
              && design
                  .with(printed)
                  .filter(kept -> kept.peak() <= highestPeak)
                  .filter(kept -> kept.gamma() <= 1.001 * design.gamma())
                  .isPresent())) {
        return pid;
      }
    }
  }

  private static Printed printed(DeviceLaw device, Pid exact, int digits) {
    Map<String, Double> numbers = device.numbers(exact, digits);
    return new Printed(
        device.gains(numbers, exact.sampleTime()),
        numbers,
        device.laws(numbers, exact.sampleTime()));
  }

  private static Printed printed(Pid exact, OptionalDouble filter, int digits) {
    Pid pid =
        new Pid(
            round(exact.kp(), digits),
            round(exact.ki(), digits),
            round(exact.kd(), digits),
            filter.orElse(round(exact.filterTime(), digits)),
            exact.sampleTime());
    return new Printed(pid, Map.of(), List.of(pid));
  }

  private static Matrix round(Matrix gain, int digits) {
    return Matrix.build(gain.rows(), gain.columns(), (i, j) -> round(gain.get(i, j), digits));
  }

  private static double round(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
  }
}
