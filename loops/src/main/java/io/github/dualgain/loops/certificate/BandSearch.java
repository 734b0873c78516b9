package io.github.dualgain.loops.certificate;

import io.github.dualgain.loops.certificate.LoopCertificate.Band;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * Cuts the frequencies into bands until multipliers prove each bound on each. Wide intervals go
 * first, so a bound that is being found rises early. A band that is proved stays so as it rises.
 */
final class BandSearch {
  /** After so many shares of work the search gives up. After each, found bounds are loosened. */
  private static final int SHARES = 5;

  private final LoopEquations equations;
  private final List<Requirement> requirements;
  private final Level peak;
  private final Level gamma = Level.atLeast(0);
  private final Deque<Piece> queue = new ArrayDeque<>();
  private final List<Band> bands = new ArrayList<>();
  private final Profile profile = new Profile();

  /** An interval, with multipliers for each requirement, and whether those are proved on it. */
  private static final class Piece {
    final Interval interval;
    final double[][] multipliers;
    final boolean[] proved;

    Piece(Interval interval, double[][] multipliers, boolean[] proved) {
      this.interval = interval;
      this.multipliers = multipliers.clone();
      this.proved = proved.clone();
    }
  }

  BandSearch(LoopEquations equations, Level peak) {
    this.equations = equations;
    this.peak = peak;
    requirements = Requirement.inBands(equations.boundsLoad());
  }

  /** Searches from a first partition, and returns what failed. */
  List<Violation> run(List<Interval> partition) {
    int count = requirements.size();
    for (Interval interval : partition) {
      queue.add(new Piece(interval, new double[count][0], new boolean[count]));
    }
    long share = 4000 + (long) Math.min(100 * equations.longestLag(), 1e5);
    for (long work = 1; !queue.isEmpty(); work++) {
      if (work % share == 0) {
        peak.loosen();
        gamma.loosen();
      }
      examine(queue.remove(), work >= SHARES * share);
    }
    bands.sort(Comparator.comparingDouble(Band::upTo));
    return profile.violations();
  }

  List<Band> bands() {
    return bands;
  }

  double gamma() {
    return equations.boundsLoad() ? gamma.bound() : Double.POSITIVE_INFINITY;
  }

  private void examine(Piece piece, boolean tired) {
    Interval interval = piece.interval;
    Optional<Response> response = equations.response(interval);
    boolean lastTry = tired || interval.isNarrowest();
    boolean done = true;
    for (int k = 0; k < requirements.size(); k++) {
      // Once something has failed, the search only looks for the worst peaks.
      boolean wanted = !profile.failed() || requirements.get(k) != Requirement.LOAD_RESPONSE;
      if (wanted && !piece.proved[k]) {
        if (response.isPresent()) {
          attempt(piece, k, response.get(), lastTry);
        } else if (lastTry) {
          profile.fail(requirements.get(k), interval.centre(), Double.POSITIVE_INFINITY);
        }
        done &= piece.proved[k];
      }
    }
    if (done) {
      bands.add(band(piece));
    } else if (!lastTry && !(profile.failed() && showsItsPeak(interval, response))) {
      queue.add(new Piece(interval.lower(), piece.multipliers, piece.proved));
      queue.add(new Piece(interval.upper(), piece.multipliers, piece.proved));
    }
  }

  private void attempt(Piece piece, int k, Response response, boolean lastTry) {
    Requirement requirement = requirements.get(k);
    Level level = requirement == Requirement.LOAD_RESPONSE ? gamma : peak;
    double frequency = piece.interval.centre();
    double[] inherited = piece.multipliers[k];
    piece.proved[k] =
        inherited.length > 0 && response.proves(requirement, level.bound(), inherited);
    if (!piece.proved[k]) {
      MultiplierSearch.Choice choice =
          new MultiplierSearch(response, requirement).best(level.bound());
      piece.multipliers[k] = choice.multipliers();
      boolean within = level.admit(choice.value());
      piece.proved[k] = within && response.proves(requirement, level.bound(), choice.multipliers());
      if (!within || (lastTry && !piece.proved[k])) {
        profile.fail(requirement, frequency, Math.max(choice.value(), level.bound()));
        return;
      }
    }
    profile.pass(requirement, frequency);
  }

  /** Whether an interval is narrow enough for its centre to stand for it in a report. */
  private boolean showsItsPeak(Interval interval, Optional<Response> response) {
    double width = interval.to() - interval.from();
    return response.isPresent()
        && response.get().variation() < 0.05
        && width * equations.longestLag() < 0.3
        && (interval.from() == 0 || width < 0.06 * interval.to());
  }

  private static Band band(Piece piece) {
    List<Double> multipliers = new ArrayList<>();
    for (double[] ofRequirement : piece.multipliers) {
      for (double multiplier : ofRequirement) {
        multipliers.add(multiplier);
      }
    }
    return new Band(piece.interval.to(), multipliers);
  }
}
