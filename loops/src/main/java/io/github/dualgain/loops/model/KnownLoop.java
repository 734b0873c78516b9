package io.github.dualgain.loops.model;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.internal.StateSpace;
import io.github.dualgain.loops.model.internal.LinearLaw;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * A PID around one known plant, in scaled signals. Its norms are the highest points of its response
 * on a grid that holds the angle of each of the loop's poles, with each high point climbed.
 */
final class KnownLoop {
  private static final int POINTS_PER_DECADE = 30;
  private final Transfer plant;
  private final StateSpace law;
  private final Transfer memory;
  private final boolean integrates;
  private final double sampleTime;

  KnownLoop(
      Transfer unscaled,
      LinearLaw controller,
      double sampleTime,
      double[] inputScales,
      double[] outputScales) {
    Matrix inputs = Matrix.diagonal(inputScales);
    Matrix outputs = Matrix.diagonal(outputScales);
    Matrix perInput = Matrix.diagonal(Arrays.stream(inputScales).map(scale -> 1 / scale).toArray());
    Matrix perOutput =
        Matrix.diagonal(Arrays.stream(outputScales).map(scale -> 1 / scale).toArray());
    plant = new Transfer(unscaled.a(), unscaled.b().times(inputs), perOutput.times(unscaled.c()));
    this.sampleTime = sampleTime;
    StateSpace own = controller.realisation();
    law =
        new StateSpace(
            own.a(),
            own.b().times(outputs),
            perInput.times(own.c()),
            perInput.times(own.d()).times(outputs));
    memory = new Transfer(law.a(), law.b(), law.c());
    integrates = IntStream.range(0, controller.inputs()).allMatch(controller::integrates);
  }

  LoopPlant.Judgement judge() {
    Matrix closed =
        Transfer.balanced(
            plant
                .a()
                .minus(plant.b().times(law.d()).times(plant.c()))
                .beside(plant.b().times(law.c()))
                .above(law.b().times(plant.c()).times(-1).beside(law.a())));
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
        integrates ? sampleTime * peak(grid, gains, 2) : Double.POSITIVE_INFINITY);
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

  private double climb(double from, double to, int which) {
    return new BrentOptimizer(1e-7, 1e-5 * (to - from))
        .optimize(
            MaxEval.unlimited(),
            new UnivariateObjectiveFunction(omega -> gains(omega)[which]),
            GoalType.MAXIMIZE,
            new SearchInterval(from, to))
        .getValue();
  }

  /** The sizes of S, T and G S / g, where g = 1 − z⁻¹. */
  private double[] gains(double frequency) {
    double half = Math.sin(frequency / 2);
    LoopPlant.Response remembered = memory.at(frequency);
    Matrix controller = complex(remembered.real().plus(law.d()), remembered.imaginary());
    LoopPlant.Response response = plant.at(frequency);
    Matrix open = complex(response.real(), response.imaginary());
    if (!Double.isFinite(open.maxAbs())) {
      // An undamped pole of the plant. The loop's response is smooth, so its neighbours tell it.
      return new double[3];
    }
    Matrix identity = Matrix.identity(open.columns());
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
