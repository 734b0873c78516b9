package io.github.dualgain.planning;

import io.github.dualgain.BadInputException;
import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.internal.Sizes;
import io.github.dualgain.paper.PaperScalars;
import io.github.dualgain.paper.Schedule;
import io.github.dualgain.planning.internal.sdp.ProbingDesign;
import io.github.dualgain.planning.internal.sdp.SdpQuery;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * An immutable experiment u = ū + Ke (x − x̄) + e with e ~ N(0, Σ), as a {@link Strategy} returns
 * it.
 */
public final class Design {
  /** How the experiment leads to a controller. */
  public enum Finish {
    /** K_new is the result if it meets the target. */
    SCHEDULED,
    /** The controller with the lower γ is the result. */
    REDESIGN,
    /** The same, and while the target is not certified another part is planned. */
    ROUNDS
  }

  private final String strategy;
  private final Matrix gain;
  private final Matrix covariance;
  private final int steps;
  private final double cost;
  private double fullCost;
  private Finish finish = Finish.REDESIGN;
  private OptionalDouble share = OptionalDouble.empty();
  private Optional<Matrix> forecast = Optional.empty();
  private Optional<Schedule> schedule = Optional.empty();
  private Optional<PaperScalars> scalars = Optional.empty();
  private String reason = "";
  private Optional<SdpQuery<ProbingDesign>> source = Optional.empty();

  private Design(String strategy, Matrix gain, Matrix covariance, int steps, double cost) {
    this.strategy = strategy;
    this.gain = gain;
    this.covariance = covariance;
    this.steps = steps;
    this.cost = cost;
    fullCost = cost;
  }

  /**
   * An experiment that applies u = ū + Ke (x − x̄) + e, with e ~ N(0, Σ).
   *
   * @param strategy the name of the strategy that made it
   * @param gain Ke, m×n
   * @param covariance Σ, m×m and positive semidefinite
   * @param steps its length, in steps of the model
   * @param cost the worst expected xᵀQx + uᵀRu of a step
   * @throws BadInputException if the sizes do not fit, or a value is out of its range
   */
  public static Design of(String strategy, Matrix gain, Matrix covariance, int steps, double cost) {
    Sizes.requireSquare("exploration.covariance", covariance, gain.rows(), "input");
    if (!Linear.isSymmetric(covariance) || !Linear.isSemidefinite(covariance)) {
      throw new BadInputException(
          "exploration.covariance must be symmetric and positive semidefinite.");
    }
    if (steps < 0 || !(cost >= 0)) {
      throw new BadInputException(
          "An experiment cannot have " + steps + " steps at a cost of " + cost + ".");
    }
    return new Design(strategy, gain, covariance, steps, cost);
  }

  static Design of(String strategy, ProbingDesign probe, int steps, Finish finish) {
    return new Design(strategy, probe.gain(), probe.covariance(), steps, probe.cost())
        .with(
            copy -> {
              copy.fullCost = probe.fullCost();
              copy.finish = finish;
              copy.forecast = Optional.of(probe.forecast());
              copy.schedule = probe.schedule();
              copy.scalars = probe.scalars();
              copy.source = Optional.of(probe.source());
            });
  }

  /** The name of the strategy that made it. It is never auto, which hands over to another. */
  public String strategy() {
    return strategy;
  }

  /** Ke, the feedback during the experiment, m×n. */
  public Matrix gain() {
    return gain;
  }

  /** Σ, the covariance of the probing, m×m. */
  public Matrix covariance() {
    return covariance;
  }

  /** The steps of the model to run; under rounds, those of the next part. */
  public int steps() {
    return steps;
  }

  /** The minimised objective, a step. For strategy paper it is tr Y, which leaves out tr(RΣ). */
  public double cost() {
    return cost;
  }

  /** A bound on the whole expected cost of a step, for every plant in the region. */
  public double fullCost() {
    return fullCost;
  }

  /** How it leads to a controller. */
  public Finish finish() {
    return finish;
  }

  /** The share s of the forecast information that it counts on. */
  public OptionalDouble share() {
    return share;
  }

  /** D̄, the information that it counts on. No guarantee rests on it. */
  public Optional<Matrix> forecast() {
    return forecast;
  }

  /** K and Ks. */
  public Optional<Schedule> schedule() {
    return schedule;
  }

  /** The paper's four scalars, under strategy paper. */
  public Optional<PaperScalars> scalars() {
    return scalars;
  }

  /** Why this strategy or target was taken, where the user did not name it; otherwise empty. */
  public String reason() {
    return reason;
  }

  /** Sets {@link #fullCost()}, which is otherwise the cost. */
  public Design withFullCost(double value) {
    if (!(value >= 0)) {
      throw new BadInputException("fullCost cannot be " + value + ".");
    }
    return with(copy -> copy.fullCost = value);
  }

  /** Sets {@link #finish()}, which is otherwise a redesign. */
  public Design withFinish(Finish value) {
    return with(copy -> copy.finish = value);
  }

  /** Sets {@link #share()}. */
  public Design withShare(double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new BadInputException("share must be a positive number, but is " + value + ".");
    }
    return with(copy -> copy.share = OptionalDouble.of(value));
  }

  /**
   * Sets {@link #forecast()}.
   *
   * @param value D̄, (n+m)×(n+m)
   */
  public Design withForecast(Matrix value) {
    return with(copy -> copy.forecast = Optional.of(value));
  }

  /** Sets {@link #schedule()}. */
  public Design withSchedule(Schedule value) {
    return with(copy -> copy.schedule = Optional.of(value));
  }

  /** Sets {@link #scalars()}. */
  public Design withScalars(PaperScalars value) {
    return with(copy -> copy.scalars = Optional.of(value));
  }

  /** Adds a sentence to {@link #reason()}. */
  public Design withReason(String sentence) {
    return with(copy -> copy.reason = (reason + " " + sentence).strip());
  }

  /** The SDP that found it, if a built-in strategy did. */
  Optional<SdpQuery<ProbingDesign>> source() {
    return source;
  }

  /** Refuses a design that does not fit an estimate. */
  void requireFit(Estimate estimate) {
    int n = estimate.states();
    int m = estimate.inputs();
    Sizes.requireGain("exploration.gain", gain, m, n, "state");
    if (finish == Finish.SCHEDULED && schedule.isEmpty() && forecast.isEmpty()) {
      throw new BadInputException(
          "A design that finishes with a scheduled controller needs its schedule, or a forecast to find one from.");
    }
    schedule.ifPresent(
        value -> {
          Sizes.requireGain("scheduled.K", value.gain(), m, n, "state");
          Sizes.requireGain(
              "scheduled.Ks", value.gainOnChange(), m, estimate.outputs(), "logged state");
        });
    forecast.ifPresent(value -> Sizes.requireSquare("forecast", value, n + m, "state and input"));
  }

  private Design with(Consumer<Design> change) {
    Design copy = new Design(strategy, gain, covariance, steps, cost);
    copy.fullCost = fullCost;
    copy.finish = finish;
    copy.share = share;
    copy.forecast = forecast;
    copy.schedule = schedule;
    copy.scalars = scalars;
    copy.reason = reason;
    copy.source = source;
    change.accept(copy);
    return copy;
  }
}
