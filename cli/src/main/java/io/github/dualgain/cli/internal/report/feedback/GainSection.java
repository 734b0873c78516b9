package io.github.dualgain.cli.internal.report.feedback;

import io.github.dualgain.Matrix;
import io.github.dualgain.certificate.Certificate;
import io.github.dualgain.cli.internal.Text;
import io.github.dualgain.cli.internal.report.html.Chart;
import io.github.dualgain.cli.internal.report.html.Html;
import io.github.dualgain.cli.internal.report.html.Ink;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.model.Plant;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The closed loop's gain over frequency, for plants that a certificate covers, under its γ. */
final class GainSection {
  private static final String TITLE = "The closed loop’s gain";
  private static final int FREQUENCIES = 72;
  private static final int PLANTS = 12;
  private static final int PLANTS_OF_A_LARGE_MODEL = 5;
  private static final int LARGE_MODEL = 8;

  private GainSection() {}

  /** With the true plant's curve, if it is known. */
  static Html of(Estimate estimate, Certificate certificate, Optional<Plant> truth) {
    Optional<CoveredPlants> found = CoveredPlants.of(certificate);
    if (found.isEmpty()) {
      return Html.section(
          TITLE,
          "The certificate speaks only of plants in both Δ0 and Δu, and none was found between their centres,"
              + " so there is no curve to draw. The two sets of data barely agree: treat the result with care.");
    }
    CoveredPlants plants = found.get();
    Signals signals = new Signals(estimate);
    double[] frequencies = frequencies(estimate, certificate.gain());
    double[] cycles =
        Arrays.stream(frequencies).map(w -> w / (2 * Math.PI * signals.stepLength())).toArray();
    Chart chart =
        new Chart(
                new Chart.Axis(
                    signals.isTimed() ? "Frequency (Hz)" : "Frequency (cycles a step)",
                    Chart.Scale.LOGARITHMIC),
                new Chart.Axis("Gain from the disturbance to the output", Chart.Scale.FROM_ZERO))
            .level(
                "certified γ = " + Text.gamma(certificate.gamma()), Ink.BOUND, certificate.gamma());

    RandomGenerator random = new SplittableRandom(0);
    List<Curve> samples =
        Stream.generate(() -> Curve.of(plants, plants.random(random), frequencies))
            .limit(estimate.states() > LARGE_MODEL ? PLANTS_OF_A_LARGE_MODEL : PLANTS)
            .toList();
    samples.forEach(
        curve -> chart.series("Random plants on the edge", Ink.SAMPLE, cycles, curve.gains));
    Curve highest = Collections.max(samples, Comparator.comparingDouble(Curve::peak));
    Curve worst =
        Curve.of(
            plants, plants.worsened(highest.plant, frequencies[highest.peakIndex()]), frequencies);
    chart.series("Worst plant found", Ink.WORST, cycles, worst.gains);
    if (plants.agreesWithEarlier(estimate.theta())) {
      chart.series(
          "Estimate",
          Ink.ESTIMATE,
          cycles,
          Curve.of(plants, plants.plant(estimate.theta()), frequencies).gains);
    }
    // An unstable loop has no gain, whatever its frequency response says.
    Optional<Plant> stable = truth.filter(plant -> Double.isFinite(plants.loop(plant).gamma()));
    stable.ifPresent(
        plant ->
            chart.series(
                "Simulated plant", Ink.TRUTH, cycles, Curve.of(plants, plant, frequencies).gains));
    return Html.section(
        TITLE,
        "How much the controlled plant amplifies a disturbance at each frequency. The certificate proves that the curve"
            + " stays under γ for every plant in "
            + (certificate.earlier().isPresent()
                ? "both Δ0 and Δu"
                : "the region that the data allow")
            + ". These curves are computed apart from that proof, and the worst found peaks at "
            + Text.number(worst.peak())
            + ".",
        chart.figure(),
        truth.isPresent() && stable.isEmpty()
            ? Html.note(
                "The simulated plant is unstable under this controller, so it has no curve.")
            : Html.EMPTY);
  }

  /** In radians a step: from below the slowest mode up to π, and at each resonance. */
  private static double[] frequencies(Estimate estimate, Matrix gain) {
    Matrix loop = estimate.a().plus(estimate.b().times(gain));
    double lowest = Math.max(1e-7, Math.min(0.01, (1 - Linear.spectralRadius(loop)) / 20));
    return DoubleStream.concat(
            IntStream.rangeClosed(0, FREQUENCIES)
                .mapToDouble(k -> Math.PI * Math.pow(lowest / Math.PI, (double) k / FREQUENCIES)),
            DoubleStream.of(Linear.poleAngles(loop)).filter(angle -> angle > lowest))
        .sorted()
        .distinct()
        .toArray();
  }

  private static final class Curve {
    private final Plant plant;
    private final double[] gains;

    private Curve(Plant plant, double[] gains) {
      this.plant = plant;
      this.gains = gains;
    }

    static Curve of(CoveredPlants plants, Plant plant, double[] frequencies) {
      return new Curve(plant, Arrays.stream(frequencies).map(plants.loop(plant)::gainAt).toArray());
    }

    int peakIndex() {
      return IntStream.range(0, gains.length)
          .reduce((i, j) -> gains[j] > gains[i] ? j : i)
          .orElseThrow();
    }

    double peak() {
      return gains[peakIndex()];
    }
  }
}
