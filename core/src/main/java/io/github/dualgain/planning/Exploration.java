package io.github.dualgain.planning;

import io.github.dualgain.BadInputException;
import io.github.dualgain.model.Limits;
import io.github.dualgain.model.Weights;
import io.github.dualgain.paper.PaperScalars;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** Immutable settings for the experiment. */
public final class Exploration {
  private static final int MOST_STEPS = 10_000_000;
  private static final int MOST_ROUNDS = 1000;
  private static final int MOST_REHEARSALS = 1_000_000;

  private int steps = 1000;
  private Strategy strategy = Strategies.AUTO;
  private Weights weights = Weights.of(1, 1);
  private Limits limits = Limits.NONE;
  private double assurance = 0.9;
  private OptionalDouble share = OptionalDouble.empty();
  private OptionalDouble budget = OptionalDouble.empty();
  private List<PaperScalars> scalars = List.of();
  private int rounds = 10;
  private OptionalInt rehearsals = OptionalInt.empty();

  private Exploration() {}

  /** T steps of the model, with strategy auto, Q = I, R = I, no limits and an assurance of 0.9. */
  public static Exploration steps(int steps) {
    return new Exploration().withSteps(steps);
  }

  /** T, the length of the experiment; under rounds, the most that all parts may take. */
  public int steps() {
    return steps;
  }

  /** The strategy that designs the experiment. */
  public Strategy strategy() {
    return strategy;
  }

  /** The cost of a step. */
  public Weights weights() {
    return weights;
  }

  /** The limits on inputs and states. */
  public Limits limits() {
    return limits;
  }

  /** The wanted probability that the experiment meets the target. */
  public double assurance() {
    return assurance;
  }

  /**
   * The share s of the forecast information that the plan counts on; if empty, rehearsal sets it.
   */
  public OptionalDouble share() {
    return share;
  }

  /**
   * If present, the plan takes the best γ whose cost of a step is no higher, in place of the
   * target.
   */
  public OptionalDouble budget() {
    return budget;
  }

  /** The scalars that strategy paper tries; if empty, it searches for the best. */
  public List<PaperScalars> scalars() {
    return scalars;
  }

  /** The most parts that strategy rounds splits the experiment into. */
  public int rounds() {
    return rounds;
  }

  /** The draws in a rehearsal; if empty, from 500 down to 25 as the problem grows. */
  public OptionalInt rehearsals() {
    return rehearsals;
  }

  /** Sets {@link #steps()}. */
  public Exploration withSteps(int value) {
    require(
        value >= 1 && value <= MOST_STEPS,
        "steps must be a whole number from 1 to " + MOST_STEPS,
        value);
    return with(copy -> copy.steps = value);
  }

  /** Sets {@link #strategy()}. */
  public Exploration withStrategy(Strategy value) {
    return with(copy -> copy.strategy = value);
  }

  /** Sets {@link #weights()}. */
  public Exploration withWeights(Weights value) {
    return with(copy -> copy.weights = value);
  }

  /** Sets {@link #limits()}. */
  public Exploration withLimits(Limits value) {
    return with(copy -> copy.limits = value);
  }

  /** Sets {@link #assurance()}. */
  public Exploration withAssurance(double value) {
    require(value > 0 && value < 1, "assurance must lie between 0 and 1", value);
    return with(copy -> copy.assurance = value);
  }

  /** Sets {@link #share()}. */
  public Exploration withShare(double value) {
    require(value > 0 && value <= 1, "share must be above 0 and at most 1", value);
    return with(copy -> copy.share = OptionalDouble.of(value));
  }

  /** Sets {@link #budget()}. */
  public Exploration withBudget(double value) {
    require(value > 0 && Double.isFinite(value), "budget must be a positive cost of a step", value);
    return with(copy -> copy.budget = OptionalDouble.of(value));
  }

  /** Clears {@link #budget()}. */
  public Exploration withoutBudget() {
    return with(copy -> copy.budget = OptionalDouble.empty());
  }

  /** Sets {@link #scalars()}. */
  public Exploration withScalars(List<PaperScalars> value) {
    return with(copy -> copy.scalars = List.copyOf(value));
  }

  /** Sets {@link #rounds()}. */
  public Exploration withRounds(int value) {
    require(
        value >= 1 && value <= MOST_ROUNDS,
        "rounds must be a whole number from 1 to " + MOST_ROUNDS,
        value);
    return with(copy -> copy.rounds = value);
  }

  /**
   * Sets {@link #rehearsals()}. With 0 a plan states no assurance, and its share is 1 unless given.
   */
  public Exploration withRehearsals(int value) {
    require(
        value >= 0 && value <= MOST_REHEARSALS,
        "rehearsals must be a whole number from 0 to " + MOST_REHEARSALS,
        value);
    return with(copy -> copy.rehearsals = OptionalInt.of(value));
  }

  private Exploration with(Consumer<Exploration> change) {
    Exploration copy = new Exploration();
    copy.steps = steps;
    copy.strategy = strategy;
    copy.weights = weights;
    copy.limits = limits;
    copy.assurance = assurance;
    copy.share = share;
    copy.budget = budget;
    copy.scalars = scalars;
    copy.rounds = rounds;
    copy.rehearsals = rehearsals;
    change.accept(copy);
    return copy;
  }

  private static void require(boolean holds, String rule, Number value) {
    if (!holds) {
      throw new BadInputException("exploration." + rule + ", but is " + value + ".");
    }
  }
}
