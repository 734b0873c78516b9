package io.github.dualgain.io.internal.problem;

import io.github.dualgain.io.internal.Field;
import io.github.dualgain.io.internal.JsonObject;
import io.github.dualgain.io.internal.Setting;
import io.github.dualgain.model.Weights;
import io.github.dualgain.paper.PaperScalars;
import io.github.dualgain.planning.Exploration;
import io.github.dualgain.planning.Strategies;
import io.github.dualgain.planning.Strategy;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The keys under {@code exploration} in a problem file, which a plan stores as its settings. */
public final class ExplorationSection {
  static final List<String> KEYS =
      List.of(
          "strategy",
          "steps",
          "Q",
          "R",
          "assurance",
          "share",
          "scalars",
          "budget",
          "rounds",
          "rehearsals");

  private static final List<String> SCALARS = List.of("epsilon", "te", "lambdaS", "lambdaU");
  static final int DEFAULT_STEPS = 1000;
  private static final int MOST_SCALARS = 100_000;

  private ExplorationSection() {}

  /** Reads a problem file's section. */
  public static Exploration read(Field section) {
    return read(section, ExplorationSection::strategy);
  }

  /** The same, with another way to find the strategy. */
  public static Exploration read(Field section, Function<Field, Strategy> strategy) {
    return new Setting<>(Exploration.steps(DEFAULT_STEPS))
        .set(section.get("strategy"), strategy, Exploration::withStrategy)
        .set(section.get("steps"), Field::integer, Exploration::withSteps)
        .set(section.get("assurance"), Field::number, Exploration::withAssurance)
        .set(section.get("share"), Field::number, Exploration::withShare)
        .set(section.get("budget"), Field::number, Exploration::withBudget)
        .set(section.get("rounds"), Field::integer, Exploration::withRounds)
        .set(section.get("rehearsals"), Field::integer, Exploration::withRehearsals)
        .set(section.get("scalars"), ExplorationSection::scalars, Exploration::withScalars)
        .set(
            section.get("Q"),
            Field::square,
            (old, q) -> old.withWeights(new Weights(q, old.weights().input())))
        .set(
            section.get("R"),
            Field::square,
            (old, r) -> old.withWeights(new Weights(old.weights().state(), r)))
        .value();
  }

  public static JsonObject tree(Exploration settings) {
    return JsonObject.of("strategy", settings.strategy().name())
        .with("steps", settings.steps())
        .with("Q", settings.weights().state())
        .with("R", settings.weights().input())
        .with("assurance", settings.assurance())
        .with("share", settings.share())
        .with("budget", settings.budget())
        .with("rounds", settings.rounds())
        .with("rehearsals", settings.rehearsals())
        .with("scalars", settings.scalars().stream().map(each -> tree(each)).toList());
  }

  public static JsonObject tree(PaperScalars scalars) {
    return JsonObject.of("epsilon", scalars.epsilon())
        .with("te", scalars.te())
        .with("lambdaS", scalars.lambdaS())
        .with("lambdaU", scalars.lambdaU());
  }

  /** One grid, or a list of them. */
  public static List<PaperScalars> scalars(Field field) {
    List<PaperScalars> all = new ArrayList<>();
    for (Field grid : field.items()) {
      grid.allowOnly(SCALARS);
      List<double[]> axes = SCALARS.stream().map(name -> axis(grid.get(name))).toList();
      all.addAll(
          grid.check(() -> PaperScalars.grid(axes.get(0), axes.get(1), axes.get(2), axes.get(3))));
      if (all.size() > MOST_SCALARS) {
        throw field.expected("at most " + MOST_SCALARS + " combinations");
      }
    }
    return all;
  }

  private static double[] axis(Field field) {
    if (!field.isPresent()) {
      throw field.expected("all of epsilon, te, lambdaS and lambdaU, or omit scalars to search");
    }
    return field.numbers();
  }

  private static Strategy strategy(Field field) {
    String name = field.text();
    String folded = name.strip().toLowerCase(Locale.ROOT).replace('_', '-');
    return Strategies.all().stream()
        .filter(known -> known.name().equals(name) || known.name().equals(folded))
        .findFirst()
        .orElseGet(() -> field.check(() -> Strategies.named(name)));
  }
}
