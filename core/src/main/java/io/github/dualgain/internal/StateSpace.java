package io.github.dualgain.internal;

import io.github.dualgain.Matrix;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The system x⁺ = A x + B w, z = C x + D w, and its gain, found with no LMI.
 *
 * @param a A
 * @param b B
 * @param c C
 * @param d D
 */
public record StateSpace(Matrix a, Matrix b, Matrix c, Matrix d) {
  private static final double ACCURACY = 1e-10;

  /** The same system with states of about the same size, whatever their units were. */
  public StateSpace balanced() {
    int n = a.rows();
    Matrix reached = b;
    double[] sizes = new double[n];
    for (int k = 0; k < n; k++) {
      Matrix squares = reached.times(reached.transpose());
      Arrays.setAll(sizes, i -> sizes[i] + squares.get(i, i));
      reached = a.times(reached);
    }
    Arrays.setAll(sizes, i -> sizes[i] > 0 && Double.isFinite(sizes[i]) ? Math.sqrt(sizes[i]) : 1);
    return new StateSpace(
        Matrix.build(n, n, (i, j) -> a.get(i, j) * sizes[j] / sizes[i]),
        Matrix.build(n, b.columns(), (i, j) -> b.get(i, j) / sizes[i]),
        c.times(Matrix.diagonal(sizes)),
        d);
  }

  /** The largest singular value of C (e^iω I − A)⁻¹ B + D. */
  public double gainAt(double frequency) {
    Matrix identity = Matrix.identity(a.rows());
    Matrix real = identity.times(Math.cos(frequency)).minus(a);
    Matrix imaginary = identity.times(Math.sin(frequency));
    Matrix pencil = real.beside(imaginary.times(-1)).above(imaginary.beside(real));
    Matrix states = Linear.solve(pencil, Linear.blockDiagonal(b, b));
    return Linear.norm(Linear.blockDiagonal(c, c).times(states).plus(Linear.blockDiagonal(d, d)));
  }

  /**
   * The H∞ norm; infinite if A is unstable. Each round finds every frequency at which the gain
   * crosses the best value so far, and climbs between them (Bruinsma and Steinbuch's level sets),
   * so no narrow peak is missed.
   */
  public double norm() {
    if (!(Linear.spectralRadius(a) < 1)) {
      return Double.POSITIVE_INFINITY;
    }
    double best = 0;
    for (int k = 0; k <= a.rows() + 1; k++) {
      best = Math.max(best, gainAt(Math.PI * k / (a.rows() + 1)));
    }
    for (double level = 0; best > level; ) {
      level = best * (1 + ACCURACY);
      double[] crossings = crossings(level);
      for (int k = 1; k < crossings.length; k++) {
        best = Math.max(best, gainAt((crossings[k - 1] + crossings[k]) / 2));
      }
    }
    return best;
  }

  /** Frequencies that include every crossing: from the Hamiltonian of the bilinear transform. */
  private double[] crossings(double level) {
    int n = a.rows();
    Matrix resolvent = Linear.solve(a.plus(Matrix.identity(n)), Matrix.identity(n));
    Matrix input = resolvent.times(b).times(Math.sqrt(2));
    Matrix output = c.times(resolvent).times(Math.sqrt(2) / level);
    Matrix direct = d.minus(c.times(resolvent).times(b)).times(1 / level);
    Matrix slack = Matrix.identity(b.columns()).minus(direct.transpose().times(direct));
    Matrix weight = Linear.solve(slack, Matrix.identity(b.columns()));
    Matrix drift =
        Matrix.identity(n)
            .minus(resolvent.times(2))
            .plus(input.times(weight).times(direct.transpose()).times(output));
    Matrix upper = Linear.sandwich(input, weight);
    Matrix lower =
        Linear.sandwich(
            output.transpose(), Matrix.identity(c.rows()).plus(Linear.sandwich(direct, weight)));
    double balance =
        upper.maxAbs() * lower.maxAbs() > 0 ? Math.sqrt(lower.maxAbs() / upper.maxAbs()) : 1;
    Matrix hamiltonian =
        drift
            .beside(upper.times(balance))
            .above(lower.times(-1 / balance).beside(drift.transpose().times(-1)));
    DoubleStream found =
        Linear.spectrum(hamiltonian).stream()
            .mapToDouble(value -> 2 * Math.atan(Math.abs(value.imaginary)));
    return DoubleStream.concat(found, DoubleStream.of(0, Math.PI)).sorted().distinct().toArray();
  }
}
