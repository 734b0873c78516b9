package io.github.dualgain.planning.internal.rehearsal;

import io.github.dualgain.internal.Seeds;
import io.github.dualgain.planning.Design;
import io.github.dualgain.planning.internal.PlanContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the largest share whose rehearsed success rate reaches the assurance.
 *
 * <p>Every share meets the same plants and noise, and a smaller share probes harder. So a draw that
 * succeeded at a larger share, or failed at a smaller one, is not run again. That shortcut only
 * steers the search: the rate that a plan states comes from fresh draws.
 */
public final class ShareSearch {
  private static final double SMALLEST = 1.0 / 64;
  private static final double FIRST_STEP = 1.2;
  private static final double FINEST_STEP = 1.02;

  /** Where the assurance is out of reach, a rate this near the best is not worth more cost. */
  private static final double NEAR = 0.01;

  /** A design, and whether it reached the assurance. */
  public record Choice(Design design, boolean assured) {}

  private record Rehearsed(Design design, double rate) {}

  private final Rehearsal rehearsal;
  private final DoubleFunction<Optional<Design>> atShare;
  private final double wanted;
  private final double[] largestSuccess;
  private final double[] smallestFailure;
  private final List<Rehearsed> tried = new ArrayList<>();

  public ShareSearch(PlanContext task, DoubleFunction<Optional<Design>> atShare) {
    rehearsal = new Rehearsal(task, Seeds.SHARE_SEARCH);
    this.atShare = atShare;
    wanted = task.exploration().assurance();
    largestSuccess = new double[Rehearsal.draws(task)];
    smallestFailure = new double[largestSuccess.length];
    Arrays.fill(smallestFailure, Double.POSITIVE_INFINITY);
  }

  /** Searches down from the design at the share 1. */
  public Choice from(Design first) {
    if (tooWeak(first)) {
      double weak = 1;
      double step = FIRST_STEP;
      while (weak > SMALLEST && tooWeak(weak / step)) {
        weak /= step;
        step = Math.min(2, step * step);
      }
      for (step = Math.sqrt(step); step > FINEST_STEP && weak > SMALLEST; step = Math.sqrt(step)) {
        weak /= tooWeak(weak / step) ? step : 1;
      }
    }
    double best = tried.stream().mapToDouble(Rehearsed::rate).max().orElseThrow();
    double enough = best >= wanted ? wanted : best - NEAR;
    Design chosen =
        tried.stream()
            .filter(one -> one.rate >= enough)
            .map(Rehearsed::design)
            .max(Comparator.comparingDouble(design -> design.share().orElseThrow()))
            .orElseThrow();
    return new Choice(chosen, best >= wanted);
  }

  /** False where the share is assured, and also where the limits allow no plan that strong. */
  private boolean tooWeak(double share) {
    return atShare.apply(share).filter(this::tooWeak).isPresent();
  }

  private boolean tooWeak(Design design) {
    double share = design.share().orElseThrow();
    int[] open =
        IntStream.range(0, largestSuccess.length)
            .filter(i -> largestSuccess[i] < share && smallestFailure[i] > share)
            .toArray();
    boolean[] outcomes = rehearsal.run(design, open, false);
    for (int k = 0; k < open.length; k++) {
      (outcomes[k] ? largestSuccess : smallestFailure)[open[k]] = share;
    }
    double rate =
        (double) Arrays.stream(largestSuccess).filter(success -> success >= share).count()
            / largestSuccess.length;
    tried.add(new Rehearsed(design, rate));
    return rate < wanted;
  }
}
