package io.github.dualgain.loops.internal.design;

import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.internal.LawForm;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Keeps a faster controller's gain above the log's Nyquist frequency small against the plant's in
 * the top octave.
 */
final class FastGainBound {
  /** The certificate allows no higher gain of the loop there. */
  private static final double MOST_LOOP_GAIN = 0.6;

  /** For what lies between the points, and what the certificate's enclosures lose. */
  private static final double SPARE = 1.06;

  private static final int POINTS = 24;

  private final List<Frequency> octave;

  FastGainBound(LoopModel model) {
    octave =
        Stream.concat(
                IntStream.rangeClosed(POINTS, 2 * POINTS).mapToObj(k -> Math.PI * k / (2 * POINTS)),
                Poles.angles(model).stream().filter(angle -> angle > Math.PI / 2))
            .map(omega -> new Frequency(model, omega))
            .toList();
  }

  /** One for each end of that band and for its middle. */
  Stream<SideBound> of(LawForm law, double peak) {
    double most = Math.min(MOST_LOOP_GAIN, 1 - 1 / peak) / SPARE;
    return Stream.of(1.0, 0.5, 0.0)
        .map(power -> Gains.Place.own(law, Math.PI * Math.pow(law.rate(), power)))
        .map(place -> (gains, radius) -> gains.at(place).norm() * plantGain(radius) / most);
  }

  private double plantGain(double radius) {
    double gain = 0;
    for (Frequency point : octave) {
      ComplexMatrix spread = point.uncertainty(0);
      gain =
          Math.max(
              gain,
              (point.equations().get(0, 1).abs() + radius * Math.sqrt(spread.re(1, 1)))
                  / Math.max(
                      0, point.equations().get(0, 0).abs() - radius * Math.sqrt(spread.re(0, 0))));
    }
    return gain;
  }
}
