package io.github.dualgain.loops.certificate;

import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.loops.model.internal.LinearLaw;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The closed loop as [X; w] v = [change of the load; equation errors], for v = [y; u] in the user's
 * units and X = [g K, g I]. Where an input has no integral action, its row of X has no g, and the
 * load itself stands for its change. A faster controller counts with its own hold in place of the
 * model's.
 */
final class LoopEquations {
  private final LinearLaw law;
  private final double sampleTime;
  private final double rate;
  private final boolean boundsLoad;
  private final int loops;
  private final OutputEquation[] outputs;
  private final List<Double> inputScales;
  private final List<Double> outputScales;
  private final boolean[] integrating;
  private final boolean allIntegrate;
  private final int powersNeeded;
  private final double longestLag;

  LoopEquations(Claim claim) {
    LoopModel model = claim.model();
    law = claim.law();
    sampleTime = claim.sampleTime();
    inputScales = claim.bounds().inputScales();
    outputScales = claim.bounds().outputScales();
    loops = model.loops();
    outputs = new OutputEquation[loops];
    integrating = new boolean[loops];
    int powers = 3;
    double lag = 1;
    boolean all = true;
    for (int i = 0; i < loops; i++) {
      OutputModel output = model.outputs().get(i);
      outputs[i] = new OutputEquation(output, i);
      integrating[i] = law.integrates(i);
      all &= integrating[i];
      powers = Math.max(powers, output.order() + 1);
      for (int j = 0; j < loops; j++) {
        powers = Math.max(powers, output.taps().get(j));
        lag = Math.max(lag, (double) output.firstLags().get(j) + output.taps().get(j));
      }
    }
    allIntegrate = all;
    rate = claim.rate();
    boundsLoad =
        all
            || (Double.isFinite(claim.gamma())
                && IntStream.range(0, loops).noneMatch(law::integrates));
    powersNeeded = powers;
    longestLag = lag;
  }

  /**
   * Whether there is a γ: of the load's change if every input integrates, and of the load itself if
   * none does.
   */
  boolean boundsLoad() {
    return boundsLoad;
  }

  /** Whether the controller is faster than the model, so that the determinant is not real at π. */
  boolean isFaster() {
    return rate < 1;
  }

  LinearLaw law() {
    return law;
  }

  /** In samples. */
  double longestLag() {
    return longestLag;
  }

  /** det [X; w], whose zeros are the poles of the estimate's loop; empty if it may have one. */
  Optional<Enclosure> determinant(Interval interval) {
    return solve(interval, powers(interval, powersNeeded)).map(EnclosedInverse::determinant);
  }

  /** The loop's response over an interval; empty if that is too wide to enclose it. */
  Optional<Response> response(Interval interval) {
    Enclosure[] powers = powers(interval, powersNeeded);
    Optional<EnclosedInverse> solved = solve(interval, powers);
    if (solved.isEmpty()) {
      return Optional.empty();
    }
    Enclosure g = powers[1];
    Enclosure[][] v = solved.get().inverse();
    for (int j = 0; j < loops; j++) {
      for (Enclosure[] row : v) {
        row[j] = (integrating[j] && !allIntegrate ? row[j].times(g) : row[j]);
        row[j] = row[j].times(inputScales.get(j));
      }
    }
    Gram[] regions = new Gram[loops];
    Enclosure[][] sensitivity = new Enclosure[loops][2 * loops];
    Enclosure[][] complementary = new Enclosure[loops][2 * loops];
    Enclosure[][] load = new Enclosure[loops][2 * loops];
    for (int i = 0; i < loops; i++) {
      regions[i] = new Gram(outputs[i].spreadTimes(v, interval, powers), 2 * loops);
      for (int c = 0; c < 2 * loops; c++) {
        Enclosure input = v[loops + i][c].times(1 / inputScales.get(i));
        sensitivity[i][c] = allIntegrate ? input.times(g) : input;
        // The plant's input is the load less K y.
        complementary[i][c] = (c == i ? Enclosure.ONE : Enclosure.ZERO).plus(-1, sensitivity[i][c]);
        load[i][c] = v[i][c].times(allIntegrate ? sampleTime : 1).times(1 / outputScales.get(i));
      }
    }
    return Optional.of(
        new Response(
            regions,
            new Gram(sensitivity, 2 * loops),
            new Gram(complementary, 2 * loops),
            new Gram(load, 2 * loops),
            solved.get().determinant().variation()));
  }

  /** 1, g, g² and so on. */
  static Enclosure[] powers(Interval interval, int count) {
    Enclosure[] powers = new Enclosure[count];
    powers[0] = Enclosure.ONE;
    powers[1] = Enclosure.difference(interval);
    for (int j = 2; j < powers.length; j++) {
      powers[j] = powers[j - 1].times(powers[1]);
    }
    return powers;
  }

  private Optional<EnclosedInverse> solve(Interval interval, Enclosure[] powers) {
    Enclosure g = powers[1];
    Enclosure own = Enclosure.difference(interval.times(rate));
    Enclosure[][] matrix = new Enclosure[2 * loops][2 * loops];
    for (Enclosure[] row : matrix) {
      Arrays.fill(row, Enclosure.ZERO);
    }
    for (LinearLaw.Term term : law.terms()) {
      Enclosure ratio = own.into(term.numerator()).times(own.into(term.denominator()).reciprocal());
      for (int i = 0; i < loops; i++) {
        Enclosure cleared = integrating[i] && !term.integrates() ? ratio.times(own) : ratio;
        if (isFaster()) {
          // The ratio of the two holds is own / (rate g).
          cleared =
              integrating[i]
                  ? cleared.times(1 / rate)
                  : cleared
                      .times(Enclosure.hold(rate, interval))
                      .times(Enclosure.hold(1, interval).reciprocal());
        }
        for (int j = 0; j < loops; j++) {
          matrix[i][j] = matrix[i][j].plus(term.gain().get(i, j), cleared);
        }
      }
    }
    for (int i = 0; i < loops; i++) {
      matrix[i][loops + i] = integrating[i] ? g : Enclosure.ONE;
      matrix[loops + i] = outputs[i].error(interval, powers);
    }
    return EnclosedInverse.of(matrix);
  }
}
