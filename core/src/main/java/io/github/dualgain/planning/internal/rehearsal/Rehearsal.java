package io.github.dualgain.planning.internal.rehearsal;

import io.github.dualgain.BadInputException;
import io.github.dualgain.internal.Lazy;
import io.github.dualgain.internal.Seeds;
import io.github.dualgain.model.Plant;
import io.github.dualgain.model.Rate;
import io.github.dualgain.planning.Design;
import io.github.dualgain.planning.Strategies;
import io.github.dualgain.planning.internal.Finishing;
import io.github.dualgain.planning.internal.PlanContext;
import io.github.dualgain.planning.internal.sdp.RiccatiProof;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Runs a design on plants drawn from the posterior, and finishes it with the code of a real
 * experiment.
 *
 * @param task what the design is for
 * @param stream where the draws' seeds come from
 */
public record Rehearsal(PlanContext task, Seeds stream) {
  /** Draws that the quick proof leaves open go to the solver this many at a time. */
  private static final int BATCH = 6;

  /** This many draws are kept whole while they wait for the quick proof. */
  private static final int EARLY = 125;

  private static final int FIRST_LOOK = 200;

  /** A draw's finishing, unless it left no usable data, and whether the quick proof settled it. */
  private record Draw(Optional<Finishing> finishing, boolean proved) {}

  /**
   * The user's number of draws, or fewer the more each takes: rounds plans again within every draw.
   */
  public static int draws(PlanContext task) {
    int states = task.estimate().states();
    int bySize =
        (states <= 6 ? 500 : states <= 12 ? 200 : 100)
            / (task.exploration().strategy().equals(Strategies.ROUNDS) ? 4 : 1);
    return task.exploration()
        .rehearsals()
        .orElse(Math.min(bySize, Math.max(25, 20_000_000 / task.exploration().steps())));
  }

  /** The success rate, with every draw decided for certain. */
  public Rate rate(Design design, int draws) {
    return new Rate(successes(design, 0, draws), draws);
  }

  /**
   * The rate for a plan to state. Unless the user set the draws, one within 2% of 0 or 1 is taken
   * from the first 200, where its interval is already narrower than that of 90% from 500.
   */
  public Rate statedRate(Design design) {
    int draws = draws(task);
    if (draws <= FIRST_LOOK || task.exploration().rehearsals().isPresent()) {
      return rate(design, draws);
    }
    int first = successes(design, 0, FIRST_LOOK);
    return Math.min(first, FIRST_LOOK - first) <= FIRST_LOOK / 50
        ? new Rate(first, FIRST_LOOK)
        : new Rate(first + successes(design, FIRST_LOOK, draws), draws);
  }

  private int successes(Design design, int from, int to) {
    boolean[] outcomes = run(design, IntStream.range(from, to).toArray(), true);
    return (int) IntStream.range(0, outcomes.length).filter(k -> outcomes[k]).count();
  }

  /**
   * Whether the design meets the target in the draws with these numbers.
   *
   * @param certain if false, then once a whole batch shows that the solver finds no more than the
   *     quick proof did, the open draws count as failures
   */
  boolean[] run(Design design, int[] numbers, boolean certain) {
    Lazy<Optional<RiccatiProof>> quick =
        new Lazy<>(
            () ->
                finish(design, Plant.estimated(task.estimate()), task.services().seed())
                    .flatMap(Finishing::quickProof));
    String label = stream == Seeds.FRESH_REHEARSAL ? "Rehearsing the plan" : "Rehearsing a share";
    // The quick proof takes an SDP to set up. That is job 0, and the first draws run beside it.
    List<Optional<Finishing>> early =
        task.services()
            .map(
                label,
                1 + Math.min(EARLY, numbers.length),
                k ->
                    k == 0
                        ? quick.get().flatMap(ready -> Optional.empty())
                        : simulate(design, numbers[k - 1]));
    List<Draw> draws =
        task.services()
            .map(
                label,
                numbers.length,
                k ->
                    judge(
                        k < EARLY ? early.get(k + 1) : simulate(design, numbers[k]), quick.get()));
    boolean[] outcomes = new boolean[numbers.length];
    List<Integer> open = new ArrayList<>();
    for (int k = 0; k < outcomes.length; k++) {
      outcomes[k] = draws.get(k).proved;
      if (draws.get(k).finishing.isPresent()) {
        open.add(k);
      }
    }
    int size = certain || quick.get().isEmpty() ? open.size() : BATCH;
    for (int from = 0; from < open.size(); from += size) {
      List<Integer> batch = open.subList(from, Math.min(open.size(), from + size));
      List<Boolean> solved =
          task.services()
              .map(
                  label,
                  batch.size(),
                  k -> draws.get(batch.get(k)).finishing.orElseThrow().succeeds());
      if (!solved.contains(true)) {
        break;
      }
      IntStream.range(0, batch.size()).forEach(k -> outcomes[batch.get(k)] = solved.get(k));
    }
    return outcomes;
  }

  private Optional<Finishing> simulate(Design design, int number) {
    long seed = stream.of(task.services().seed(), number);
    return finish(
        design, Plant.drawn(task.estimate(), new SplittableRandom(Seeds.PLANT.of(seed, 0))), seed);
  }

  private static Draw judge(Optional<Finishing> finishing, Optional<RiccatiProof> quick) {
    boolean proved =
        finishing.isPresent() && quick.isPresent() && finishing.get().succeedsBy(quick.get());
    return new Draw(finishing.filter(left -> !proved), proved);
  }

  private Optional<Finishing> finish(Design design, Plant plant, long seed) {
    try {
      return Optional.of(
          new Finishing(task, design, task.services().rehearser().run(task, design, plant, seed)));
    } catch (BadInputException | ArithmeticException ranAway) {
      // A plant outside the region can be unstable under Ke, and then leaves no usable data.
      return Optional.empty();
    }
  }
}
