package io.github.dualgain.planning.internal.rehearsal;

import io.github.dualgain.BadInputException;
import io.github.dualgain.internal.Lazy;
import io.github.dualgain.internal.Seeds;
import io.github.dualgain.model.Plant;
import io.github.dualgain.model.Rate;
import io.github.dualgain.planning.Design;
import io.github.dualgain.planning.internal.Finishing;
import io.github.dualgain.planning.internal.PlanContext;
import io.github.dualgain.planning.internal.sdp.RiccatiProof;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
            / (task.exploration().strategy().name().equals("rounds") ? 4 : 1);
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
    Tally tally = new Tally(to - from, to - from);
    run(design, IntStream.range(from, to).toArray(), tally, true);
    return tally.successes.cardinality();
  }

  /** Which draws met the target and which did not, by their places in the list that was run. */
  static final class Tally {
    final BitSet successes = new BitSet();
    final BitSet failures = new BitSet();
    private final int enoughSuccesses;
    private final int enoughFailures;

    /** Once either count is reached, the other draws may be left undecided. */
    Tally(int enoughSuccesses, int enoughFailures) {
      this.enoughSuccesses = enoughSuccesses;
      this.enoughFailures = enoughFailures;
    }

    private boolean isSettled() {
      return successes.cardinality() >= enoughSuccesses || failures.cardinality() >= enoughFailures;
    }
  }

  /**
   * Finds whether the design meets the target in the draws with these numbers.
   *
   * @param certain if false, then once a whole batch shows that the solver finds no more than the
   *     quick proof did, the open draws count as failures
   */
  void run(Design design, int[] numbers, Tally tally, boolean certain) {
    if (tally.isSettled()) {
      return;
    }
    Lazy<Optional<RiccatiProof>> quick =
        new Lazy<>(
            () ->
                finish(design, Plant.estimated(task.estimate()), task.services().seed())
                    .flatMap(Finishing::quickProof));
    int first = Math.min(EARLY, numbers.length);
    // The quick proof takes an SDP to set up. That is job 0, and the first draws run beside it.
    List<Optional<Finishing>> early =
        map(
            1 + first,
            k ->
                k == 0
                    ? quick.get().flatMap(ready -> Optional.empty())
                    : simulate(design, numbers[k - 1]));
    NavigableMap<Integer, Finishing> open = new TreeMap<>();
    enter(map(first, k -> judge(early.get(k + 1), quick.get())), 0, tally, open);
    boolean thorough = certain || quick.get().isEmpty();
    if (tally.failures.cardinality() + open.size() >= tally.enoughFailures) {
      solve(open, tally, thorough);
    }
    if (!tally.isSettled()) {
      enter(
          map(
              numbers.length - first,
              k -> judge(simulate(design, numbers[first + k]), quick.get())),
          first,
          tally,
          open);
      solve(open, tally, thorough);
    }
  }

  private static void enter(
      List<Draw> draws, int first, Tally tally, Map<Integer, Finishing> open) {
    for (int k = 0; k < draws.size(); k++) {
      Draw draw = draws.get(k);
      if (draw.finishing.isPresent()) {
        open.put(first + k, draw.finishing.get());
      } else {
        (draw.proved ? tally.successes : tally.failures).set(first + k);
      }
    }
  }

  /** Has the solver decide open draws, for as long as they matter. */
  private void solve(NavigableMap<Integer, Finishing> open, Tally tally, boolean thorough) {
    while (!open.isEmpty() && !tally.isSettled()) {
      List<Map.Entry<Integer, Finishing>> batch =
          Stream.generate(open::pollFirstEntry)
              .limit(thorough ? open.size() : Math.min(BATCH, open.size()))
              .toList();
      List<Boolean> solved = map(batch.size(), k -> batch.get(k).getValue().succeeds());
      for (int k = 0; k < batch.size(); k++) {
        (solved.get(k) ? tally.successes : tally.failures).set(batch.get(k).getKey());
      }
      if (!solved.contains(true)) {
        open.keySet().forEach(tally.failures::set);
        open.clear();
      }
    }
  }

  private <T> List<T> map(int count, IntFunction<T> job) {
    String label = stream == Seeds.FRESH_REHEARSAL ? "Rehearsing the plan" : "Rehearsing a share";
    return task.services().map(label, count, job);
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
