package io.github.dualgain.loops.certificate;

import io.github.dualgain.loops.model.OutputModel;
import java.util.Arrays;

/**
 * One output's equation in the frequency domain, on the signals v = [y; u]. A plant of the region
 * can make v only if |w v| ≤ ‖Lᵀ Φ v‖, where Φ v is the regressor and w v the estimate's error.
 */
final class OutputEquation {
  private final int loops;

  /** For this output and then each input: its place in v, and its first lag. */
  private final int[] signals;

  private final int[] lags;
  private final LagPolynomial[] error;
  private final LagPolynomial[][] spread;

  OutputEquation(OutputModel model, int output) {
    loops = model.taps().size();
    signals = new int[loops + 1];
    lags = new int[loops + 1];
    error = new LagPolynomial[loops + 1];
    spread = new LagPolynomial[model.parameters()][loops + 1];
    double[] theta = model.theta().flatten();
    double[][] directions = model.spread().transpose().toArray();
    for (int s = 0; s <= loops; s++) {
      signals[s] = s == 0 ? output : loops + s - 1;
      lags[s] = s == 0 ? 1 : model.firstLags().get(s - 1);
      int first = s == 0 ? 0 : model.firstTapIndex(s - 1);
      int count = s == 0 ? model.order() : model.taps().get(s - 1);
      int leading = s == 0 ? 1 : 0;
      double[] byLag = new double[leading + count];
      for (int k = 0; k < byLag.length; k++) {
        byLag[k] = k < leading ? 1 : -theta[first + k - leading];
      }
      error[s] = new LagPolynomial(byLag);
      for (int r = 0; r < spread.length; r++) {
        spread[r][s] = new LagPolynomial(Arrays.copyOfRange(directions[r], first, first + count));
      }
    }
  }

  /** The row w. */
  Enclosure[] error(Interval interval, Enclosure[] powers) {
    Enclosure[] row = new Enclosure[2 * loops];
    Arrays.fill(row, Enclosure.ZERO);
    row[signals[0]] = error[0].at(powers);
    for (int s = 1; s <= loops; s++) {
      row[signals[s]] = error[s].at(powers).times(Enclosure.delay(lags[s], interval));
    }
    return row;
  }

  /** Lᵀ Φ V, for a 2p×2p matrix V. */
  Enclosure[][] spreadTimes(Enclosure[][] v, Interval interval, Enclosure[] powers) {
    Enclosure[][] product = new Enclosure[spread.length][2 * loops];
    for (Enclosure[] row : product) {
      Arrays.fill(row, Enclosure.ZERO);
    }
    Enclosure[] delayed = new Enclosure[2 * loops];
    for (int s = 0; s <= loops; s++) {
      Enclosure delay = Enclosure.delay(lags[s], interval);
      for (int c = 0; c < delayed.length; c++) {
        delayed[c] = delay.times(v[signals[s]][c]);
      }
      for (int r = 0; r < spread.length; r++) {
        Enclosure factor = spread[r][s].at(powers);
        for (int c = 0; c < delayed.length; c++) {
          product[r][c] = product[r][c].plusProduct(factor, delayed[c]);
        }
      }
    }
    return product;
  }
}
