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

  private final Rehearsal rehearsal;
  private final DoubleFunction<Optional<Design>> atShare;
  private final double wanted;
  private final double[] largestSuccess;
  private final double[] smallestFailure;
  private final List<Design> tried = new ArrayList<>();

  public ShareSearch(PlanContext task, DoubleFunction<Optional<Design>> atShare, int draws) {
    rehearsal = new Rehearsal(task, Seeds.SHARE_SEARCH);
    this.atShare = atShare;
    wanted = task.exploration().assurance();
    largestSuccess = new double[draws];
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
    Comparator<Design> byShare = Comparator.comparingDouble(ShareSearch::share);
    Optional<Design> assured = tried.stream().filter(one -> rate(one) >= wanted).max(byShare);
    if (assured.isPresent()) {
      return new Choice(assured.get(), true);
    }
    tried.forEach(one -> rehearse(one, false));
    double enough = tried.stream().mapToDouble(this::rate).max().orElseThrow() - NEAR;
    return new Choice(
        tried.stream().filter(one -> rate(one) >= enough).max(byShare).orElseThrow(), false);
  }

  /** False where the share is assured, and also where the limits allow no plan that strong. */
  private boolean tooWeak(double share) {
    return atShare.apply(share).filter(this::tooWeak).isPresent();
  }

  private boolean tooWeak(Design design) {
    tried.add(design);
    rehearse(design, true);
    return rate(design) < wanted;
  }

  /** Runs the draws that are open at a design's share: all, or until the assurance is decided. */
  private void rehearse(Design design, boolean untilDecided) {
    double share = share(design);
    int draws = largestSuccess.length;
    int[] open =
        IntStream.range(0, draws)
            .filter(i -> largestSuccess[i] < share && smallestFailure[i] > share)
            .toArray();
    int lacking = (int) Math.ceil(wanted * draws - 1e-9) - successes(design);
    Rehearsal.Tally tally =
        untilDecided
            ? new Rehearsal.Tally(lacking, open.length - lacking + 1)
            : new Rehearsal.Tally(open.length, open.length);
    rehearsal.run(design, open, tally, false);
    tally.successes.stream().forEach(k -> largestSuccess[open[k]] = share);
    tally.failures.stream().forEach(k -> smallestFailure[open[k]] = share);
  }

  private int successes(Design design) {
    return (int) Arrays.stream(largestSuccess).filter(success -> success >= share(design)).count();
  }

  /** Undecided draws count as failures. */
  private double rate(Design design) {
    return (double) successes(design) / largestSuccess.length;
  }

  private static double share(Design design) {
    return design.share().orElseThrow();
  }
}
