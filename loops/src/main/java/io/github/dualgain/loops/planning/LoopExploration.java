package io.github.dualgain.loops.planning;

import static io.github.dualgain.loops.internal.probing.Octaves.FEWEST_STEPS;

import io.github.dualgain.BadInputException;
import io.github.dualgain.model.Limits.Range;
import io.github.dualgain.model.Weights;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** Immutable settings for a loop's experiment. */
public final class LoopExploration {
  private static final int MOST_STEPS = 500_000;
  private static final int MOST_ROUNDS = 30;
  private static final int MOST_REHEARSALS = 1_000_000;

  private int steps = 1000;
  private LoopStrategy strategy = LoopStrategy.AUTO;
  private Holding holding = Holding.AUTO;
  private Weights weights = Weights.of(1, 1);
  private List<Range> inputLimits = List.of();
  private List<Range> outputLimits = List.of();
  private OptionalDouble gamma = OptionalDouble.empty();
  private double assurance = 0.9;
  private OptionalDouble share = OptionalDouble.empty();
  private OptionalDouble budget = OptionalDouble.empty();
  private int rounds = 4;
  private OptionalInt rehearsals = OptionalInt.empty();

  private LoopExploration() {}

  /**
   * An experiment with strategy auto, Q = I, R = I, no limits and an assurance of 0.9.
   *
   * @param steps its length, in rows of the log
   * @throws BadInputException if that is not from 20 to 500,000
   */
  public static LoopExploration steps(int steps) {
    return new LoopExploration().withSteps(steps);
  }

  /**
   * The length of the experiment, in rows of the log; under rounds, the most that all parts take.
   */
  public int steps() {
    return steps;
  }

  /** The strategy that designs the experiment. */
  public LoopStrategy strategy() {
    return strategy;
  }

  /** What holds the plant while it is probed. */
  public Holding holding() {
    return holding;
  }

  /**
   * The cost yᵀQy + uᵀRu of a step, in deviations from the operating point and in the log's units.
   */
  public Weights weights() {
    return weights;
  }

  /** A range for each input, or none at all. */
  public List<Range> inputLimits() {
    return inputLimits;
  }

  /** A range for each output, or none at all. */
  public List<Range> outputLimits() {
    return outputLimits;
  }

  /**
   * The target γ. If empty, it is the geometric mean of the γ that is certified now and that of an
   * exact estimate, eased until the assurance can be met.
   */
  public OptionalDouble gamma() {
    return gamma;
  }

  /** The wanted probability that the experiment meets the target. */
  public double assurance() {
    return assurance;
  }

  /** The share of the forecast information that the plan counts on; if empty, rehearsal sets it. */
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

  /** The most parts that strategy rounds splits the experiment into. */
  public int rounds() {
    return rounds;
  }

  /** The draws in a rehearsal; if empty, 200 for one loop and fewer for several. */
  public OptionalInt rehearsals() {
    return rehearsals;
  }

  /**
   * Sets {@link #steps()}.
   *
   * @throws BadInputException if it is not from 20 to 500,000
   */
  public LoopExploration withSteps(int value) {
    require(
        value >= FEWEST_STEPS && value <= MOST_STEPS,
        "exploration.steps must be a whole number from " + FEWEST_STEPS + " to " + MOST_STEPS,
        value);
    return with(copy -> copy.steps = value);
  }

  /** Sets {@link #strategy()}. */
  public LoopExploration withStrategy(LoopStrategy value) {
    return with(copy -> copy.strategy = value);
  }

  /** Sets {@link #holding()}. */
  public LoopExploration withHolding(Holding value) {
    return with(copy -> copy.holding = value);
  }

  /** Sets {@link #weights()}. */
  public LoopExploration withWeights(Weights value) {
    return with(copy -> copy.weights = value);
  }

  /** Sets {@link #inputLimits()}. Either end of a range may be infinite. */
  public LoopExploration withInputLimits(List<Range> value) {
    return with(copy -> copy.inputLimits = List.copyOf(value));
  }

  /** Sets {@link #outputLimits()}. Either end of a range may be infinite. */
  public LoopExploration withOutputLimits(List<Range> value) {
    return with(copy -> copy.outputLimits = List.copyOf(value));
  }

  /**
   * Sets {@link #gamma()}. It is in output × time for each unit of input; an infinite one asks for
   * any certificate.
   *
   * @throws BadInputException if it is not positive
   */
  public LoopExploration withGamma(double value) {
    require(value > 0, "performance.gamma must be positive", value);
    return with(copy -> copy.gamma = OptionalDouble.of(value));
  }

  /**
   * Sets {@link #assurance()}.
   *
   * @throws BadInputException if it is not between 0 and 1
   */
  public LoopExploration withAssurance(double value) {
    require(value > 0 && value < 1, "exploration.assurance must lie between 0 and 1", value);
    return with(copy -> copy.assurance = value);
  }

  /**
   * Sets {@link #share()}.
   *
   * @throws BadInputException if it is not above 0 and at most 1
   */
  public LoopExploration withShare(double value) {
    require(value > 0 && value <= 1, "exploration.share must be above 0 and at most 1", value);
    return with(copy -> copy.share = OptionalDouble.of(value));
  }

  /**
   * Sets {@link #budget()}.
   *
   * @throws BadInputException if it is not positive and finite
   */
  public LoopExploration withBudget(double value) {
    require(
        value > 0 && Double.isFinite(value),
        "exploration.budget must be a positive cost of a step",
        value);
    return with(copy -> copy.budget = OptionalDouble.of(value));
  }

  /** Clears {@link #budget()}. */
  public LoopExploration withoutBudget() {
    return with(copy -> copy.budget = OptionalDouble.empty());
  }

  /** Clears {@link #gamma()}. */
  public LoopExploration withoutGamma() {
    return with(copy -> copy.gamma = OptionalDouble.empty());
  }

  /**
   * Sets {@link #rounds()}.
   *
   * @throws BadInputException if it is not from 1 to 30
   */
  public LoopExploration withRounds(int value) {
    require(
        value >= 1 && value <= MOST_ROUNDS,
        "exploration.rounds must be a whole number from 1 to " + MOST_ROUNDS,
        value);
    return with(copy -> copy.rounds = value);
  }

  /**
   * Sets {@link #rehearsals()}. With 0 a plan states no assurance, and its share is 1 unless given.
   *
   * @throws BadInputException if it is not from 0 to 1,000,000
   */
  public LoopExploration withRehearsals(int value) {
    require(
        value >= 0 && value <= MOST_REHEARSALS,
        "exploration.rehearsals must be a whole number from 0 to " + MOST_REHEARSALS,
        value);
    return with(copy -> copy.rehearsals = OptionalInt.of(value));
  }

  private LoopExploration with(Consumer<LoopExploration> change) {
    LoopExploration copy = new LoopExploration();
    copy.steps = steps;
    copy.strategy = strategy;
    copy.holding = holding;
    copy.weights = weights;
    copy.inputLimits = inputLimits;
    copy.outputLimits = outputLimits;
    copy.gamma = gamma;
    copy.assurance = assurance;
    copy.share = share;
    copy.budget = budget;
    copy.rounds = rounds;
    copy.rehearsals = rehearsals;
    change.accept(copy);
    return copy;
  }

  private static void require(boolean holds, String rule, Number value) {
    if (!holds) {
      throw new BadInputException(rule + ", but is " + value + ".");
    }
  }
}
