package io.github.dualgain.planning;

import io.github.dualgain.BadInputException;
import io.github.dualgain.internal.design.ProbingSdp;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Collectors;

/** The built-in strategies, and the look-up by name. */
public final class Strategies {
  /**
   * The paper's Algorithm 1 as printed. It ignores limits, and its forecast is usually too high.
   */
  public static final Strategy PAPER = new PaperStrategy();

  /** Meets the target with K_new, a formula fixed before the experiment. */
  public static final Strategy SCHEDULED =
      new ProbingStrategy("scheduled", ProbingSdp.Kind.SCHEDULED, true);

  /** Meets the target with a new design on all the data. */
  public static final Strategy REDESIGN =
      new ProbingStrategy("redesign", ProbingSdp.Kind.REDESIGN, true);

  /** Explores in parts, plans again after each, and stops once the target is certified. */
  public static final Strategy ROUNDS = new RoundsStrategy();

  /** Scheduled where it reaches the target within the limits, and otherwise redesign. */
  public static final Strategy AUTO = new AutoStrategy();

  /** A baseline: redesign with the share 1, as if the estimate would not move. */
  public static final Strategy FIXED_MEAN =
      new ProbingStrategy("fixed-mean", ProbingSdp.Kind.REDESIGN, false);

  /** A baseline: equal, independent probing on every input, scaled by rehearsal. */
  public static final Strategy WHITE = new ProbingStrategy("white", ProbingSdp.Kind.WHITE, true);

  /** No experiment: the robust design on the present data. */
  public static final Strategy NONE = new NoExperiment();

  private Strategies() {}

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
