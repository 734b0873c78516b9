package io.github.dualgain.loops.internal.probing;

import io.github.dualgain.Matrix;
import io.github.dualgain.loops.internal.design.ComplexMatrix;
import io.github.dualgain.loops.internal.design.Frequency;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * Plays a spectrum as a sum of sines whose phases keep the plant's signals low.
 *
 * <p>From random phases, it descends on a high norm of the inputs and outputs, each divided by the
 * highest peak that it may have. The norm's order doubles in stages, so that it tends to the
 * highest peak.
 */
public final class Multisine {
  /** The norm's order is 2 to the power of the stage. */
  private static final int FIRST_STAGE = 2;

  private static final int LAST_STAGE = 6;
  private static final int MOVES_PER_STAGE = 20;

  /** In the first stage, a phase moves by about this many radians at a time. */
  private static final double FIRST_MOVE = 0.3;

  private static final double MOMENTUM = 0.8;

  private final Octaves octaves;
  private final double[] amplitudes;
  private final double[] phases;

  /** For each signal that matters, each line's real and imaginary part at the phase 0. */
  private final List<double[][]> watched = new ArrayList<>();

  private Multisine(Octaves octaves, double[] spectrum, RandomGenerator random) {
    this.octaves = octaves;
    amplitudes = new double[octaves.period() / 2];
    phases = random.doubles(amplitudes.length, 0, 2 * Math.PI).toArray();
    for (int slot = 0; slot < spectrum.length; slot++) {
      int[] lines = octaves.lines(slot);
      for (int line : lines) {
        amplitudes[line] = Math.sqrt(2 * spectrum[slot] / lines.length);
      }
    }
  }

  /**
   * The faded probing, with a row for each step and a column for each input.
   *
   * @param highestPeaks for each signal of v = [y; u], what its peak is measured against; infinite
   *     if it does not matter
   */
  public static Matrix play(
      InformationForecast forecast,
      double[] spectrum,
      double[] highestPeaks,
      RandomGenerator random) {
    Octaves octaves = forecast.octaves();
    Multisine sines = new Multisine(octaves, spectrum, random);
    sines.watch(forecast.plant(), highestPeaks);
    sines.lowerPeaks();
    double[][] periods = new double[octaves.inputs()][];
    for (int j = 0; j < periods.length; j++) {
      double[][] lines = new double[2][sines.amplitudes.length];
      for (int line = j; line < sines.amplitudes.length; line += periods.length) {
        lines[0][line] = sines.amplitudes[line];
      }
      periods[j] = sines.wave(turned(lines, sines.turns()));
    }
    int steps = forecast.steps();
    return Matrix.build(
        steps, periods.length, (t, j) -> Fade.at(t, steps) * periods[j][t % octaves.period()]);
  }

  private void watch(ProbedLoop plant, double[] highestPeaks) {
    double[][][] all = new double[highestPeaks.length][2][amplitudes.length];
    for (int line = 1; line < amplitudes.length; line++) {
      ComplexMatrix signals = plant.signals(new Frequency(plant.model(), octaves.frequency(line)));
      for (int s = 0; s < highestPeaks.length; s++) {
        all[s][0][line] =
            signals.re(s, line % octaves.inputs()) * amplitudes[line] / highestPeaks[s];
        all[s][1][line] =
            signals.im(s, line % octaves.inputs()) * amplitudes[line] / highestPeaks[s];
      }
    }
    for (int s = 0; s < highestPeaks.length; s++) {
      if (Double.isFinite(highestPeaks[s])) {
        watched.add(all[s]);
      }
    }
  }

  /** Each phase's step is its smoothed slope over that slope's usual size. */
  private void lowerPeaks() {
    double[] best = phases.clone();
    double lowest = Double.POSITIVE_INFINITY;
    double[] slope = new double[phases.length];
    double move = FIRST_MOVE;
    for (int stage = FIRST_STAGE; stage <= LAST_STAGE; stage++) {
      double[] mean = new double[phases.length];
      double[] square = new double[phases.length];
      for (int k = 1; k <= MOVES_PER_STAGE; k++) {
        double peak = peakAndSlope(stage, slope);
        if (peak < lowest) {
          lowest = peak;
          best = phases.clone();
        }
        for (int line = 1; line < phases.length; line++) {
          mean[line] += (1 - MOMENTUM) * (slope[line] - mean[line]);
          square[line] += (slope[line] * slope[line] - square[line]) / k;
          phases[line] -= square[line] > 0 ? move * mean[line] / Math.sqrt(square[line]) : 0;
        }
      }
      move *= 0.6;
    }
    System.arraycopy(best, 0, phases, 0, phases.length);
  }

  /** The highest peak. It fills in the slope of the norm by each phase, up to one factor. */
  private double peakAndSlope(int stage, double[] slope) {
    double[][] turns = turns();
    List<double[][]> lines = watched.stream().map(one -> turned(one, turns)).toList();
    List<double[]> waves = lines.stream().map(this::wave).toList();
    double peak = 0;
    for (double[] wave : waves) {
      for (double value : wave) {
        peak = Math.max(peak, Math.abs(value));
      }
    }
    Arrays.fill(slope, 0);
    for (int s = 0; s < waves.size() && peak > 0; s++) {
      double[] wave = waves.get(s);
      double[][] pull = new double[2][wave.length];
      for (int t = 0; t < wave.length; t++) {
        double factor = wave[t] / peak;
        pull[0][t] = factor;
        for (int doubling = 1; doubling < stage; doubling++) {
          factor *= factor;
          pull[0][t] *= factor;
        }
      }
      FastFourierTransformer.transformInPlace(
          pull, DftNormalization.STANDARD, TransformType.FORWARD);
      double[][] own = lines.get(s);
      for (int line = 1; line < slope.length; line++) {
        slope[line] += own[0][line] * pull[1][line] - own[1][line] * pull[0][line];
      }
    }
    return peak;
  }

  private double[][] turns() {
    double[][] turns = new double[2][phases.length];
    for (int line = 0; line < phases.length; line++) {
      turns[0][line] = Math.cos(phases[line]);
      turns[1][line] = Math.sin(phases[line]);
    }
    return turns;
  }

  private static double[][] turned(double[][] lines, double[][] turns) {
    double[][] result = new double[2][turns[0].length];
    for (int line = 0; line < result[0].length; line++) {
      result[0][line] = lines[0][line] * turns[0][line] - lines[1][line] * turns[1][line];
      result[1][line] = lines[0][line] * turns[1][line] + lines[1][line] * turns[0][line];
    }
    return result;
  }

  /** One period of Σ Re(cₖ exp(2πi k t / period)), which is that of the conjugates' transform. */
  private double[] wave(double[][] lines) {
    double[][] work = new double[2][octaves.period()];
    for (int line = 0; line < lines[0].length; line++) {
      work[0][line] = lines[0][line];
      work[1][line] = -lines[1][line];
    }
    FastFourierTransformer.transformInPlace(work, DftNormalization.STANDARD, TransformType.FORWARD);
    return work[0];
  }
}
