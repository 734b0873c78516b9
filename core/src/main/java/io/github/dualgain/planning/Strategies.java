package io.github.dualgain.planning;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.Confidence;
import io.github.dualgain.planning.internal.PlanContext;
import io.github.dualgain.planning.internal.strategy.AutoStrategy;
import io.github.dualgain.planning.internal.strategy.NoExperiment;
import io.github.dualgain.planning.internal.strategy.PaperStrategy;
import io.github.dualgain.planning.internal.strategy.ProbingStrategy;
import io.github.dualgain.planning.internal.strategy.RoundsStrategy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The built-in strategies, and the look-up by name. */
public final class Strategies {
  /**
   * The paper's Algorithm 1 as printed. It ignores limits, and its forecast is usually too high.
   */
  public static final Strategy PAPER =
      new BuiltIn("paper", PaperStrategy::design, Optional.of(Confidence.CHI_SQUARED));

  /** Meets the target with K_new, a formula fixed before the experiment. */
  public static final Strategy SCHEDULED = of("scheduled", ProbingStrategy.SCHEDULED);

  /** Meets the target with a new design on all the data. */
  public static final Strategy REDESIGN = of("redesign", ProbingStrategy.REDESIGN);

  /** Explores in parts, plans again after each, and stops once the target is certified. */
  public static final Strategy ROUNDS = of("rounds", RoundsStrategy::design);

  /** Scheduled where it reaches the target within the limits, and otherwise redesign. */
  public static final Strategy AUTO = of("auto", AutoStrategy::design);

  /** A baseline: redesign with the share 1, as if the estimate would not move. */
  public static final Strategy FIXED_MEAN = of("fixed-mean", ProbingStrategy.FIXED_MEAN);

  /** A baseline: equal, independent probing on every input, scaled by rehearsal. */
  public static final Strategy WHITE = of("white", ProbingStrategy.WHITE);

  /** No experiment: the robust design on the present data. */
  public static final Strategy NONE = of("none", NoExperiment::design);

  /** A strategy that works on the whole context of its task. */
  record BuiltIn(
      String name, Function<PlanContext, Design> designer, Optional<Confidence> confidence)
      implements Strategy {
    @Override
    public Design design(Task task) {
      return designer.apply(task.context);
    }
  }

  private Strategies() {}

  private static Strategy of(String name, Function<PlanContext, Design> designer) {
    return new BuiltIn(name, designer, Optional.empty());
  }

  /** The built-in strategies, then those registered with {@link java.util.ServiceLoader}. */
  public static List<Strategy> all() {
    List<Strategy> all =
        new ArrayList<>(List.of(PAPER, SCHEDULED, REDESIGN, ROUNDS, AUTO, FIXED_MEAN, WHITE, NONE));
    ServiceLoader.load(Strategy.class).forEach(all::add);
    return List.copyOf(all);
  }

  /** The strategy with this name. An unknown name is refused with the known ones. */
  public static Strategy named(String name) {
    List<Strategy> all = all();
    return all.stream()
        .filter(strategy -> strategy.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "There is no strategy \""
                        + name
                        + "\". Known strategies: "
                        + all.stream().map(Strategy::name).collect(Collectors.joining(", "))
                        + "."));
  }

  /**
   * Redesign in place of auto, since it reaches any γ for less than a scheduled controller does.
   */
  static Strategy cheapest(Strategy chosen) {
    return chosen.equals(AUTO) ? REDESIGN : chosen;
  }
}
