package io.github.dualgain.planning.internal;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.model.Rate;
import io.github.dualgain.planning.Design;
import io.github.dualgain.planning.Strategies;
import io.github.dualgain.planning.internal.sdp.Forecast;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The warnings that a design earns. */
public final class PlanWarnings {
  /** A signal with this many times its spread in the log has left what the data speak of. */
  private static final double FAR = 100;

  /** A state that is expected beyond its limits in fewer steps than this is not mentioned. */
  private static final double RARE = 0.02;

  private PlanWarnings() {}

  /** A budget can set the target of a quadratic specification to a level that does not give it. */
  public static Optional<String> looseSpecification(PlanContext task) {
    return task.performance()
        .weights()
        .filter(weights -> task.target() > 1)
        .map(
            weights ->
                "The target is gamma "
                    + Numbers.upper(task.target())
                    + ", but Qp, Sp and Rp hold only at gamma 1 or below.");
  }

  /** What would raise a rehearsed rate that is clearly below the wanted one. */
  public static Optional<String> shortfall(PlanContext task, Design design, Rate rate) {
    double wanted = task.exploration().assurance();
    if (rate.high() >= wanted) {
      return Optional.empty();
    }
    boolean fixed =
        task.exploration().share().isPresent() && design.share().equals(task.exploration().share());
    String remedy =
        (design.share().isEmpty() && design.finish() != Design.Finish.ROUNDS)
                || design.strategy().equals(Strategies.FIXED_MEAN.name())
            ? "Strategy auto sizes the experiment by rehearsal."
            : fixed
                ? "Lower exploration.share, or remove it."
                : "More steps, wider limits or a higher gamma would raise it.";
    return Optional.of(
        "In rehearsal this plan met the target in "
            + Numbers.percent(rate.value())
            + " of the runs, short of the wanted "
            + Numbers.brief(100 * wanted)
            + "%. "
            + remedy);
  }

  /**
   * What could go wrong on the plant while the experiment runs. An SDP's own gain is proved stable.
   */
  public static List<String> safety(PlanContext task, Design design, boolean fromSdp) {
    if (!fromSdp && task.stepCost(design.gain(), design.covariance()).isEmpty()) {
      return List.of(
          "The experiment's gain is not proved to stabilise every plant that the data allow. Watch the plant while it runs.");
    }
    List<String> crowded = LimitCheck.beyondLimits(task, design.gain(), design.covariance());
    if (crowded.isEmpty()) {
      Matrix expected = new Forecast(task.frame(), design.gain()).covariance(design.covariance());
      return Stream.of(stops(task, design, expected), farBeyondTheLog(task, expected))
          .flatMap(Optional::stream)
          .toList();
    }
    return List.of(
        "Three standard deviations of "
            + String.join(" and ", crowded)
            + " do not fit within the limits. Inputs will be clipped, and a state beyond its limits stops the experiment.");
  }

  /** Three standard deviations leave one step in 370 outside, and rehearsal runs on past those. */
  private static Optional<String> stops(PlanContext task, Design design, Matrix expected) {
    double share = 0;
    List<String> names = new ArrayList<>();
    int steps =
        design.finish() == Design.Finish.ROUNDS ? task.exploration().steps() : design.steps();
    for (int i = 0; i < task.estimate().outputs(); i++) {
      double beyond = LimitCheck.shareBeyond(task, expected, i);
      if (beyond * steps >= RARE) {
        share += beyond;
        names.add('"' + task.estimate().stateNames().get(i) + '"');
      }
    }
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "About one step in "
                + Numbers.about(1 / share)
                + " will take "
                + String.join(" or ", names)
                + " beyond its limits, which stops the experiment. The assurance counts on starting it again each time."
                + " More steps or a higher gamma would keep it further inside.");
  }

  private static Optional<String> farBeyondTheLog(PlanContext task, Matrix expected) {
    Estimate estimate = task.estimate();
    Matrix logged =
        estimate.information().times(estimate.confidenceConstant() / estimate.samples());
    double times =
        IntStream.range(0, logged.rows())
            .mapToDouble(i -> Math.sqrt(expected.get(i, i) / logged.get(i, i)))
            .max()
            .orElseThrow();
    return times < FAR
        ? Optional.empty()
        : Optional.of(
            "The experiment moves the plant about "
                + Numbers.about(times)
                + " times as far as the log did, where the model may not hold."
                + " Set limits, take more steps, or ask for a higher gamma.");
  }
}
