package io.github.dualgain.loops.certificate;

import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.loops.model.internal.LinearLaw;

/**
 * The frequencies that a faster controller reaches and the log does not. The plant's gain there is
 * assumed to stay below its bound over the region in the log's top octave. For one loop.
 */
final class UnloggedBand {
  /**
   * The loop's gain at the log's Nyquist frequency, up to π/2 times this, must be below 1 for the
   * count of turns.
   */
  private static final double MOST_LOOP_GAIN = 0.6;

  /** So many pieces lose about a percent of a smooth response. */
  private static final int PIECES = 256;

  private final Claim claim;
  private final double plantGain;
  private final double loopGain;

  UnloggedBand(Claim claim) {
    this.claim = claim;
    plantGain = claim.rate() == 1 ? 0 : plantGain(claim.model().outputs().get(0));
    double controller = 0;
    for (int k = 0; k < PIECES && claim.rate() < 1; k++) {
      Enclosure g =
          Enclosure.difference(
              new Interval(
                  Math.PI * Math.pow(claim.rate(), (k + 1.0) / PIECES),
                  Math.PI * Math.pow(claim.rate(), (double) k / PIECES)));
      Enclosure sum = Enclosure.ZERO;
      for (LinearLaw.Term term : claim.law().terms()) {
        Enclosure bottom = g.into(term.denominator()).times(term.integrates() ? g : Enclosure.ONE);
        sum = sum.plus(term.gain().get(0, 0), g.into(term.numerator()).times(bottom.reciprocal()));
      }
      controller = Math.max(controller, sum.largest());
    }
    loopGain = plantGain * controller;
  }

  /** A bound on S and T there; infinite if there is none. */
  double peak() {
    return loopGain <= MOST_LOOP_GAIN
        ? (1 + Enclosure.ROUNDING) / (1 - loopGain)
        : Double.POSITIVE_INFINITY;
  }

  /** A bound on the response to a load there. */
  double gamma() {
    double time = claim.sampleTime() * claim.rate() / (2 * Math.sin(claim.rate() * Math.PI / 2));
    return plantGain * peak() * (claim.law().integrates(0) ? time : 1);
  }

  /** A plant of the region has |F y − B u| ≤ ‖a‖ |y| + ‖b‖ |u|. */
  private static double plantGain(OutputModel model) {
    OutputEquation equation = new OutputEquation(model, 0);
    Enclosure[][] identity = {{Enclosure.ONE, Enclosure.ZERO}, {Enclosure.ZERO, Enclosure.ONE}};
    int pieces = PIECES + PIECES / 4 * model.firstLags().get(0);
    double bound = 0;
    for (int k = pieces; k < 2 * pieces; k++) {
      Interval interval =
          new Interval(Math.PI * k / (2 * pieces), Math.PI * (k + 1) / (2 * pieces));
      Enclosure[] powers = LoopEquations.powers(interval, model.parameters() + 2);
      Enclosure[] error = equation.error(interval, powers);
      double onOutput = 0;
      double onInput = 0;
      for (Enclosure[] row : equation.spreadTimes(identity, interval, powers)) {
        onOutput = Math.hypot(onOutput, row[0].largest());
        onInput = Math.hypot(onInput, row[1].largest());
      }
      bound =
          Math.max(
              bound, (error[1].largest() + onInput) / Math.max(0, error[0].smallest() - onOutput));
    }
    return bound;
  }
}
