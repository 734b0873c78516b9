package io.github.dualgain.loops.model;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A PID around one known plant, in scaled signals. Its norms are the highest points of its response
 * on a grid that holds the angle of each of the loop's poles, with each high point climbed.
 */
final class KnownLoop {
  private static final int POINTS_PER_DECADE = 30;
  private static final int CLIMBS = 24;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private final Transfer plant;
  private final Matrix proportional;
  private final Matrix integral;
  private final Matrix derivative;
  private final double filterPole;
  private final double sampleTime;

  KnownLoop(Transfer unscaled, Pid pid, double[] inputScales, double[] outputScales) {
    Matrix inputs = Matrix.diagonal(inputScales);
    Matrix outputs = Matrix.diagonal(outputScales);
    Matrix perInput = Matrix.diagonal(Arrays.stream(inputScales).map(scale -> 1 / scale).toArray());
    Matrix perOutput =
        Matrix.diagonal(Arrays.stream(outputScales).map(scale -> 1 / scale).toArray());
    plant = new Transfer(unscaled.a(), unscaled.b().times(inputs), perOutput.times(unscaled.c()));
    sampleTime = pid.sampleTime();
    filterPole = pid.filterPole();
    proportional = perInput.times(pid.kp()).times(outputs);
    integral = perInput.times(pid.ki()).times(outputs).times(sampleTime);
    derivative = perInput.times(pid.kd()).times(outputs).times(1 / (pid.filterTime() + sampleTime));
  }

  LoopPlant.Judgement judge() {
    int loops = integral.rows();
    int[] integrated =
        IntStream.range(0, loops)
            .filter(i -> integral.block(i, 0, 1, loops).maxAbs() > 0)
            .toArray();
    Matrix closed = Transfer.balanced(closedLoop(integrated));
    double slowest = 1 - Linear.spectralRadius(closed);
    if (!(slowest > 1e-13)) {
      double none = Double.POSITIVE_INFINITY;
      return new LoopPlant.Judgement(false, none, none, none);
    }
    double[] grid = grid(closed, slowest);
    double[][] gains = Arrays.stream(grid).mapToObj(this::gains).toArray(double[][]::new);
    return new LoopPlant.Judgement(
        true,
        peak(grid, gains, 0),
        peak(grid, gains, 1),
        integrated.length < loops ? Double.POSITIVE_INFINITY : sampleTime * peak(grid, gains, 2));
  }

  /** The states are the plant's, the integrators' and the derivative filter's. */
  private Matrix closedLoop(int[] integrated) {
    int loops = integral.rows();
    Matrix pick = Matrix.build(integrated.length, loops, (i, j) -> integrated[i] == j ? 1 : 0);
    Matrix own =
        Linear.blockDiagonal(
            Matrix.identity(integrated.length), Matrix.identity(loops).times(filterPole));
    Matrix fromError = pick.times(integral).above(derivative.times(filterPole - 1));
    Matrix toInput = pick.transpose().beside(Matrix.identity(loops));
    Matrix direct = proportional.plus(integral).plus(derivative);
    return plant
        .a()
        .minus(plant.b().times(direct).times(plant.c()))
        .beside(plant.b().times(toInput))
        .above(fromError.times(plant.c()).times(-1).beside(own));
  }

  private static double[] grid(Matrix closed, double slowest) {
    double lowest = slowest * 1e-4;
    int count = (int) Math.ceil(POINTS_PER_DECADE * Math.log10(Math.PI / lowest));
    int even = 32 + 4 * closed.rows();
    DoubleStream geometric =
        IntStream.range(0, count)
            .mapToDouble(k -> lowest * Math.pow(Math.PI / lowest, (double) k / count));
    DoubleStream ripples = IntStream.rangeClosed(1, even).mapToDouble(k -> Math.PI * k / even);
    DoubleStream poles = Arrays.stream(Linear.poleAngles(closed)).filter(angle -> angle > lowest);
    return DoubleStream.concat(DoubleStream.concat(geometric, ripples), poles)
        .sorted()
        .distinct()
        .toArray();
  }

  private double peak(double[] grid, double[][] gains, int which) {
    double highest = Arrays.stream(gains).mapToDouble(gain -> gain[which]).max().orElseThrow();
    double peak = highest;
    for (int k = 1; k < grid.length; k++) {
      int after = Math.min(k + 1, grid.length - 1);
      double here = gains[k][which];
      if (here > 0.9 * highest
          && here >= Math.max(gains[k - 1][which], gains[after][which])
          && here > (1 + 1e-9) * Math.min(gains[k - 1][which], gains[after][which])) {
        peak = Math.max(peak, climb(grid[k - 1], grid[after], which));
      }
    }
    return peak;
  }

  /** A golden-section search. */
  private double climb(double from, double to, int which) {
    double far = from;
    double near = to;
    double best = far + GOLDEN * (near - far);
    double height = gains(best)[which];
    for (int step = 0; step < CLIMBS; step++) {
      double trial = near + GOLDEN * (far - near);
      double value = gains(trial)[which];
      if (value > height) {
        near = best;
        best = trial;
        height = value;
      } else {
        far = near;
        near = trial;
      }
    }
    return height;
  }

  /** The sizes of S, T and G S / g, where g = 1 − z⁻¹. */
  private double[] gains(double frequency) {
    double half = Math.sin(frequency / 2);
    double gRe = 2 * half * half;
    double gIm = Math.sin(frequency);
    double gSquare = 4 * half * half;
    double filterRe = 1 - filterPole + filterPole * gRe;
    double filterIm = filterPole * gIm;
    double filterSquare = filterRe * filterRe + filterIm * filterIm;
    Matrix controller =
        complex(
            proportional
                .plus(integral.times(gRe / gSquare))
                .plus(derivative.times((gRe * filterRe + gIm * filterIm) / filterSquare)),
            integral
                .times(-gIm / gSquare)
                .plus(derivative.times((gIm * filterRe - gRe * filterIm) / filterSquare)));
    LoopPlant.Response response = plant.at(frequency);
    Matrix open = complex(response.real(), response.imaginary());
    if (!Double.isFinite(open.maxAbs())) {
      // An undamped pole of the plant. The loop's response is smooth, so its neighbours tell it.
      return new double[3];
    }
    Matrix identity = Matrix.identity(open.rows());
    Matrix sensitivity = Linear.solve(identity.plus(controller.times(open)), identity);
    return new double[] {
      size(sensitivity),
      size(identity.minus(sensitivity)),
      size(open.times(sensitivity)) / (2 * half)
    };
  }

  /** The real matrix that multiplies as this complex one does. */
  private static Matrix complex(Matrix real, Matrix imaginary) {
    return real.beside(imaginary.times(-1)).above(imaginary.beside(real));
  }

  private static double size(Matrix complex) {
    return complex.rows() == 2
        ? Math.hypot(complex.get(0, 0), complex.get(1, 0))
        : Linear.norm(complex);
  }
}
