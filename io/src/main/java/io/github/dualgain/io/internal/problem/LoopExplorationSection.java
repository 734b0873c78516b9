package io.github.dualgain.io.internal.problem;

import io.github.dualgain.Matrix;
import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.Setting;
import io.github.dualgain.loops.planning.Holding;
import io.github.dualgain.loops.planning.LoopExploration;
import io.github.dualgain.loops.planning.LoopStrategy;
import io.github.dualgain.model.Weights;
import java.util.List;

/** A loop's keys under {@code exploration}, {@code limits} and {@code performance}. */
public final class LoopExplorationSection {
  static final List<String> KEYS =
      List.of(
          "strategy",
          "holding",
          "steps",
          "Q",
          "R",
          "assurance",
          "share",
          "budget",
          "rounds",
          "rehearsals");

  private LoopExplorationSection() {}

  public static LoopExploration read(Field section, Field limits, Field gamma, int loops) {
    limits.allowOnly(LimitsSection.LOOP_KEYS);
    return new Setting<>(LoopExploration.steps(ExplorationSection.DEFAULT_STEPS))
        .set(
            section.get("strategy"),
            name -> name.choice(LoopStrategy.class),
            LoopExploration::withStrategy)
        .set(
            section.get("holding"),
            name -> name.choice(Holding.class),
            LoopExploration::withHolding)
        .set(section.get("steps"), Field::integer, LoopExploration::withSteps)
        .set(section.get("assurance"), Field::number, LoopExploration::withAssurance)
        .set(section.get("share"), Field::number, LoopExploration::withShare)
        .set(section.get("budget"), Field::number, LoopExploration::withBudget)
        .set(section.get("rounds"), Field::integer, LoopExploration::withRounds)
        .set(section.get("rehearsals"), Field::integer, LoopExploration::withRehearsals)
        .set(
            section.get("Q"),
            q -> weight(q, loops),
            (old, q) -> old.withWeights(new Weights(q, old.weights().input())))
        .set(
            section.get("R"),
            r -> weight(r, loops),
            (old, r) -> old.withWeights(new Weights(old.weights().state(), r)))
        .set(
            limits.get("inputs"),
            field -> LimitsSection.ranges(field, loops),
            LoopExploration::withInputLimits)
        .set(
            limits.get("outputs"),
            field -> LimitsSection.ranges(field, loops),
            LoopExploration::withOutputLimits)
        .set(gamma, Field::number, LoopExploration::withGamma)
        .value();
  }

  /** The keys under {@code exploration}. */
  public static JsonObject tree(LoopExploration settings) {
    return JsonObject.of("strategy", Field.name(settings.strategy()))
        .with("holding", Field.name(settings.holding()))
        .with("steps", settings.steps())
        .with("Q", settings.weights().state())
        .with("R", settings.weights().input())
        .with("assurance", settings.assurance())
        .with("share", settings.share())
        .with("budget", settings.budget())
        .with("rounds", settings.rounds())
        .with("rehearsals", settings.rehearsals());
  }

  /** The keys under {@code limits}. */
  public static JsonObject limits(LoopExploration settings) {
    return JsonObject.of("inputs", LimitsSection.ends(settings.inputLimits()))
        .with("outputs", LimitsSection.ends(settings.outputLimits()));
  }

  private static Matrix weight(Field field, int loops) {
    Matrix weight = field.square();
    if (weight.rows() != weight.columns() || (weight.rows() != 1 && weight.rows() != loops)) {
      throw field.expected("a number, or a diagonal or a matrix with one row for each loop");
    }
    return weight;
  }
}
