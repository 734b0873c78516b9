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
import io.github.dualgain.loops.model.Pid;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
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

  /** The certificate of a design that meets its goal, with the estimate's caveats. */
  static Certification of(Request request, LoopBounds bounds, Design first) {
    QuickDesign quick = request.quick();
    Design design = first;
    for (int attempt = 1; ; attempt++) {
      Certification result =
          Certifier.certify(request.estimate().model(), rounded(request, bounds, design), bounds);
      if (result.certificate().isPresent() || attempt == ATTEMPTS) {
        return new Certification(
            result.certificate().map(found -> found.withCaveats(request.estimate().caveats())),
            result.violations());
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
  private static Pid rounded(Request request, LoopBounds bounds, Design design) {
    Gains gains = design.gains();
    boolean derivative = gains.kd().maxAbs() > NEGLIGIBLE * gains.kp().maxAbs();
    Pid exact = request.scaling().pid(gains);
    double filter = derivative && gains.filter() > NEGLIGIBLE ? exact.filterTime() : 0;
    OptionalDouble given =
        design.goal().structure().derivative()
            ? request.settings().filter()
            : OptionalDouble.empty();
    double highestPeak = (design.goal().peak() + 2 * bounds.peak()) / 3;
    double highestNoise = request.scaling().scaledNoiseGain(bounds.noiseGain()) * (1 - 1e-9);
    for (int digits = FEWEST_DIGITS; ; digits++) {
      Pid pid =
          new Pid(
              round(exact.kp(), digits),
              round(exact.ki(), digits),
              round(exact.kd().times(derivative ? 1 : 0), digits),
              given.orElse(round(filter, digits)),
              exact.sampleTime());
      Gains printed = request.scaling().gains(pid);
      if (digits == MOST_DIGITS
          || (design.goal().noiseGainOf(printed) <= highestNoise
              && design
                  .with(printed)
                  .filter(kept -> kept.peak() <= highestPeak)
                  .filter(kept -> kept.gamma() <= 1.001 * design.gamma())
                  .isPresent())) {
        return pid;
      }
    }
  }

  private static Matrix round(Matrix gain, int digits) {
    return Matrix.build(gain.rows(), gain.columns(), (i, j) -> round(gain.get(i, j), digits));
  }

  private static double round(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
  }
}
