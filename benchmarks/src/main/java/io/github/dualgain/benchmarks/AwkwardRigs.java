package io.github.dualgain.benchmarks;

import io.github.dualgain.Matrix;
import io.github.dualgain.PlantSignals;
import io.github.dualgain.benchmarks.SimulatedRig.Test;
import io.github.dualgain.loops.identification.LoopEstimate;
import io.github.dualgain.loops.model.LoopBounds;
import io.github.dualgain.loops.model.LoopModel;
import io.github.dualgain.loops.model.LoopPlant;
import io.github.dualgain.loops.model.LoopSettings;
import io.github.dualgain.loops.model.LoopSimulator;
import io.github.dualgain.loops.model.OutputModel;
import io.github.dualgain.loops.tuning.Tuner;
import io.github.dualgain.model.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Plants that the model's family does not hold, or that are hard to find in it. Each has sensor
 * noise, and a load at each input that drifts with the pole 0.98 and the deviation 0.03.
 */
final class AwkwardRigs {
  private static final double DRIFT = 0.98;
  private static final double LOAD = 0.03;

  private final Tuner tuner;
  private final List<SimulatedRig> rigs = new ArrayList<>();

  private AwkwardRigs(Tuner tuner) {
    this.tuner = tuner;
  }

  /** The best γ of each is what the tuner reaches on the exact plant. */
  static List<SimulatedRig> all(Tuner tuner) {
    AwkwardRigs all = new AwkwardRigs(tuner);
    all.add("fractional dead time", open(8), 0.03, lags(1, 4.5, 12, 3));
    all.add("long dead time", open(20), 0.03, lags(1, 40.3, 20));
    all.add("oversampled", open(50), 0.01, lags(1, 45.5, 120, 25));
    all.add("fast, late and negative", open(1), 0.05, lags(-1, 25, 1.5));
    all.add("eight lags", open(10), 0.02, lags(1, 0, 3, 3, 3, 3, 3, 3, 3, 3));
    all.add("six spread lags", open(15), 0.01, lags(1, 1.4, 40, 16, 7, 3, 1.5, 0.7));
    all.add("quantised", new Test(1, 15, Optional.empty(), 0.1), 0.01, lags(1, 2, 30, 6));
    all.add(
        "slow tail",
        open(12),
        0.02,
        equation(
            product(pole(5), pole(100)),
            2,
            product(
                pole(80), new double[] {gainOf(pole(5)) * gainOf(pole(100)) / gainOf(pole(80))})));
    double[] modes = product(product(swing(0.2, 0.2), swing(0.9, 0.05)), product(pole(8), pole(2)));
    all.add("two resonances", open(3), 0.02, equation(modes, 1, new double[] {gainOf(modes)}));
    Optional<Matrix> proportional = Optional.of(Matrix.diagonal(0.6));
    all.add(
        "late integrator, held",
        new Test(1, 10, proportional, 0),
        0.02,
        equation(new double[] {1, -1}, 9, new double[] {0.03, 0.02}));
    Optional<Matrix> integral =
        Optional.of(Matrix.of(new double[] {1, 0.08}, new double[] {1, 1.5}));
    all.add("weak probing under PI", new Test(0.3, 10, integral, 0), 0.03, lags(1, 3.3, 20, 4));
    all.add("three loops", open(8), 0.03, coupled(3));
    all.add("four loops", open(8), 0.03, coupled(4));
    return all.rigs;
  }

  private static Test open(int hold) {
    return new Test(1, hold, Optional.empty(), 0);
  }

  /** The noise gain lets the sensor's noise move the input by a tenth of its range. */
  private void add(String name, Test test, double noise, OutputModel... equations) {
    int loops = equations.length;
    LoopModel exact = new LoopModel(List.of(equations), 0.05);
    LoopPlant bare = LoopPlant.of(exact);
    int states = bare.a().rows();
    Matrix loads = Matrix.identity(loops);
    double[] sensors = new double[loops];
    Arrays.fill(sensors, noise);
    LoopPlant plant =
        LoopPlant.of(
            bare.a().beside(bare.b()).above(Matrix.zeros(loops, states).beside(loads.times(DRIFT))),
            bare.b().above(Matrix.zeros(loops, loops)),
            bare.c().beside(Matrix.zeros(loops, loops)),
            Matrix.zeros(states, loops).above(loads.times(LOAD * Math.sqrt(1 - DRIFT * DRIFT))),
            sensors);
    LoopBounds bounds =
        SimulatedRig.bounds(1.6, 0.2 / Math.hypot(noise, test.resolution() / Math.sqrt(12)), loops);
    List<String> names = IntStream.range(0, loops).mapToObj(Integer::toString).toList();
    List<Limits.Range> ranges = Collections.nCopies(loops, new Limits.Range(-1, 1));
    PlantSignals signals =
        PlantSignals.of(names, names, OptionalDouble.empty(), new double[loops], new double[loops]);
    LoopEstimate known =
        new LoopEstimate(exact, signals, ranges, ranges, 1000, List.of(), List.of());
    rigs.add(
        new SimulatedRig(
            name,
            plant,
            test,
            bounds,
            tuner.tune(known, LoopSettings.defaults().withBounds(bounds)).gamma()));
  }

  /** The taps are F times the impulse response. */
  private static OutputModel lags(double gain, double deadTime, double... lags) {
    double[] denominator =
        Arrays.stream(lags)
            .mapToObj(AwkwardRigs::pole)
            .reduce(new double[] {1}, AwkwardRigs::product);
    LoopSimulator rig =
        LoopPlant.ofLags(gain, Arrays.stream(lags).boxed().toList(), deadTime % 1, 1, 0)
            .simulator(0);
    double[] impulse = new double[lags.length + 1];
    for (int t = 0; t < impulse.length; t++) {
      rig.apply(new double[] {t == 0 ? 1 : 0});
      impulse[t] = rig.output(0);
    }
    return equation(
        denominator,
        1 + (int) deadTime,
        Arrays.copyOf(product(denominator, impulse), impulse.length));
  }

  /** Each output has one lag. It answers its own input first, and the others later and less. */
  private static OutputModel[] coupled(int loops) {
    OutputModel[] equations = new OutputModel[loops];
    for (int i = 0; i < loops; i++) {
      int own = i;
      double[] denominator = pole(10 + 4 * i);
      Matrix taps =
          Matrix.build(
              1, loops, (row, j) -> gainOf(denominator) * Math.pow(0.3, Math.abs(j - own)));
      equations[i] =
          equation(
              denominator,
              IntStream.range(0, loops).mapToObj(j -> 2 + 2 * Math.abs(j - own)).toList(),
              taps);
    }
    return equations;
  }

  private static OutputModel equation(double[] denominator, int firstLag, double[] taps) {
    return equation(denominator, List.of(firstLag), Matrix.of(taps));
  }

  private static OutputModel equation(double[] denominator, List<Integer> firstLags, Matrix taps) {
    Matrix theta =
        Matrix.build(1, denominator.length - 1, (i, k) -> -denominator[k + 1]).beside(taps);
    return new OutputModel(
        denominator.length - 1,
        firstLags,
        Collections.nCopies(firstLags.size(), taps.columns() / firstLags.size()),
        theta,
        Matrix.zeros(theta.columns(), theta.columns()),
        new OutputModel.Noise(List.of(1.0), List.of(1.0), 1, 1, 1));
  }

  private static double[] pole(double timeConstant) {
    return new double[] {1, -Math.exp(-1 / timeConstant)};
  }

  private static double[] swing(double frequency, double damping) {
    double size = Math.exp(-damping * frequency);
    return new double[] {
      1, -2 * size * Math.cos(frequency * Math.sqrt(1 - damping * damping)), size * size
    };
  }

  private static double gainOf(double[] polynomial) {
    return Arrays.stream(polynomial).sum();
  }

  private static double[] product(double[] first, double[] second) {
    return MathArrays.convolve(first, second);
  }
}
