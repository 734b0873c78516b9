package io.github.dualgain.planning;

import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.internal.design.Attempts;
import io.github.dualgain.internal.design.Frame;
import io.github.dualgain.internal.design.GainSdp;
import io.github.dualgain.solver.Solver;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What exploring could gain. A γ is empty where no controller of its kind exists.
 *
 * @param gammaNow the best γ that the present data certify
 * @param gammaScheduledFloor the best that a controller scheduled now could reach with endless data
 * @param gammaNominal the best if the estimate were true, which a redesign approaches
 * @param warnings why a γ is missing, and what would do
 */
public record Prospects(
    OptionalDouble gammaNow,
    OptionalDouble gammaScheduledFloor,
    OptionalDouble gammaNominal,
    List<String> warnings) {
  /** Above this share of the data that stability needs, γ is too large for a solver to find. */
  private static final double BARELY = 0.9;

  /** Copies the list. */
  public Prospects {
    warnings = List.copyOf(warnings);
  }

  static Prospects of(Frame frame, Solver solver) {
    GainSdp sdp = new GainSdp(frame);
    Attempts attempts = new Attempts(solver);
    Optional<Double> now = sdp.design().minimum(attempts).map(Certificate::gamma);
    List<String> warnings =
        now.isPresent() ? List.of() : List.of(whyNoController(frame, attempts, solver));
    Optional<Double> floor = sdp.scheduledFloor().minimum(attempts);
    Optional<Double> nominal = sdp.nominal().minimum(attempts);
    if (now.isPresent() && (floor.isEmpty() || nominal.isEmpty())) {
      throw attempts.failure("find how low gamma could go");
    }
    return new Prospects(unbox(now), unbox(floor), unbox(nominal), warnings);
  }

  /** Says how much more data a robust controller needs; throws if the solver is to blame. */
  static String whyNoController(Frame frame, Attempts failed, Solver solver) {
    Attempts attempts = new Attempts(solver);
    Optional<Double> times = new GainSdp(frame).dataNeeded().minimum(attempts);
    if (times.isEmpty() && attempts.provedInfeasible()) {
      return "No feedback stabilises even the estimate: it has an unstable mode that the inputs do not reach."
          + " Check data.inputs, and record more data with the inputs varied.";
    }
    if (times.isEmpty() && failed.provedInfeasible()) {
      return "The data are too poor for any robust controller, and the solver could not tell how much more is needed."
          + " Record far more data, with larger input moves.";
    }
    if (times.isEmpty() || times.get() < BARELY) {
      throw failed.failure("design a robust controller");
    }
    double factor = Math.max(times.get(), 1.1);
    return "The data are too poor for any robust controller. About "
        + Numbers.about(factor)
        + " times as much data of the same kind is needed, or "
        + Numbers.about(factor * frame.estimate().samples())
        + " steps in all. Larger input moves need fewer.";
  }

  private static OptionalDouble unbox(Optional<Double> value) {
    return value.map(OptionalDouble::of).orElse(OptionalDouble.empty());
  }
}
