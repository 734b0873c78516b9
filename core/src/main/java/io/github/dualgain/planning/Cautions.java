package io.github.dualgain.planning;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Numbers;
import io.github.dualgain.internal.design.Forecast;
import io.github.dualgain.model.Rate;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The warnings that a design earns. */
final class Cautions {
  /** A signal with this many times its spread in the log has left what the data speak of. */
  private static final double FAR = 100;

  private Cautions() {}

  /** What would raise a rehearsed rate that is clearly below the wanted one. */
  static Optional<String> shortfall(Task task, Design design, Rate rate) {
    double wanted = task.exploration().assurance();
    if (rate.high() >= wanted) {
      return Optional.empty();
    }
    boolean fixed =
        task.exploration().share().isPresent() && design.share().equals(task.exploration().share());
    String remedy =
        design.share().isEmpty() || design.strategy().equals(Strategies.FIXED_MEAN.name())
            ? "Strategy auto sizes the experiment by rehearsal."
            : fixed
                ? "Lower exploration.share, or remove it."
                : "More steps, wider limits or a higher gamma would raise it.";
    return Optional.of(
        "In rehearsal this plan met the target in "
            + Numbers.percent(rate.value())
            + " of the runs, short of the wanted "
            + Numbers.percent(wanted)
            + ". "
            + remedy);
  }

  /** What could go wrong on the plant while the experiment runs. */
  static List<String> safety(Task task, Design design) {
    if (design.source().isEmpty() && task.stepCost(design.gain(), design.covariance()).isEmpty()) {
      return List.of(
          "The experiment's gain is not proved to stabilise every plant that the data allow. Watch the plant while it runs.");
    }
    List<String> crowded = Reach.beyondLimits(task, design.gain(), design.covariance());
    return crowded.isEmpty()
        ? farBeyondTheLog(task, design)
        : List.of(
            "Three standard deviations of "
                + String.join(" and ", crowded)
                + " do not fit within the limits. Inputs will be clipped, and a state beyond its limits stops the experiment.");
  }

  private static List<String> farBeyondTheLog(Task task, Design design) {
    Estimate estimate = task.estimate();
    Matrix expected = new Forecast(task.frame(), design.gain()).covariance(design.covariance());
    Matrix logged =
        estimate.information().times(estimate.confidenceConstant() / estimate.samples());
    double times =
        IntStream.range(0, logged.rows())
            .mapToDouble(i -> Math.sqrt(expected.get(i, i) / logged.get(i, i)))
            .max()
            .orElseThrow();
    return times < FAR
        ? List.of()
        : List.of(
            "The experiment moves the plant about "
                + Numbers.about(times)
                + " times as far as the log did, where the model may not hold."
                + " Set limits, take more steps, or ask for a higher gamma.");
  }
}
