package io.github.dualgain.planning;

import io.github.dualgain.Matrix;
import io.github.dualgain.identification.Estimate;
import io.github.dualgain.identification.Identification;
import io.github.dualgain.identification.Log;
import io.github.dualgain.internal.Linear;
import io.github.dualgain.model.Performance;
import io.github.dualgain.model.Plant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A seeded random plant with a simulated log: short runs from rest, so that it may be unstable. */
record RandomCase(Plant plant, double[] noise, List<double[][]> states, List<double[][]> inputs) {
  static RandomCase of(long seed, int n, double radius, int runs) {
    Random random = new Random(seed);
    int m = 1 + (n + random.nextInt(2)) / 3;
    Matrix draw = Matrix.build(n, n, (i, j) -> random.nextGaussian());
    Plant plant =
        Plant.of(
            draw.times(radius / Linear.spectralRadius(draw)),
            Matrix.build(n, m, (i, j) -> random.nextGaussian() + (i == j ? 1.5 : 0)));
    RandomCase made =
        new RandomCase(
            plant, random.doubles(n, 0.1, 0.4).toArray(), new ArrayList<>(), new ArrayList<>());
    for (int run = 0; run < runs; run++) {
      double[][] x = new double[9][n];
      double[][] u = Matrix.build(8, m, (i, j) -> random.nextGaussian()).toArray();
      for (int k = 0; k < u.length; k++) {
        x[k + 1] =
            plant
                .a()
                .times(Matrix.column(x[k]))
                .plus(plant.b().times(Matrix.column(u[k])))
                .plus(Matrix.build(n, 1, (i, j) -> made.noise[i] * random.nextGaussian()))
                .flatten();
      }
      made.states.add(x);
      made.inputs.add(u);
    }
    return made;
  }

  int n() {
    return noise.length;
  }

  int m() {
    return plant.b().columns();
  }

  Log log() {
    return log(Matrix.identity(n()), Matrix.identity(m()));
  }

  /** The log with its columns multiplied by these diagonal matrices. */
  Log log(Matrix stateScale, Matrix inputScale) {
    return Log.join(
        IntStream.range(0, states.size())
            .mapToObj(
                run ->
                    Log.of(
                        Matrix.of(states.get(run)).times(stateScale).toArray(),
                        Matrix.of(inputs.get(run)).times(inputScale).toArray()))
            .toList());
  }

  Estimate estimate(boolean noiseGiven) {
    return (noiseGiven ? Identification.withNoise(noise) : Identification.withEstimatedNoise())
        .fit(log());
  }

  /** z = [x; 0.3 u], with no target. */
  Performance performance() {
    return Performance.l2Gain(
        Matrix.identity(n()).above(Matrix.zeros(m(), n())),
        Matrix.zeros(n(), m()).above(Matrix.identity(m()).times(0.3)));
  }
}
