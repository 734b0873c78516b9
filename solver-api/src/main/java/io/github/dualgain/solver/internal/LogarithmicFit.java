package io.github.dualgain.solver.internal;

import java.util.Arrays;

/**
 * Powers of two that bring many numbers near 1, by least squares on their logarithms, as in Curtis
 * and Reid's scaling. Each number is multiplied by three of the powers. Unlike a scaling by largest
 * elements, the result does not depend on the units that the numbers came in.
 */
final class LogarithmicFit {
  /** A number that stays this many binary digits below 1 may be rounding noise, and counts less. */
  private static final double SMALL = 5;

  private static final int REWEIGHTINGS = 4;
  private static final int MOST_ITERATIONS = 200;

  /** The power with this index is always 0. */
  static final int NONE = 0;

  private final int powers;
  private final int[] owners;
  private final double[] logarithms;
  private final double[] weights;
  private int count;

  LogarithmicFit(int powers, int capacity) {
    this.powers = powers;
    owners = new int[3 * capacity];
    logarithms = new double[capacity];
    weights = new double[capacity];
  }

  void add(double value, int first, int second, int third) {
    if (value != 0) {
      owners[3 * count] = first;
      owners[3 * count + 1] = second;
      owners[3 * count + 2] = third;
      weights[count] = 1;
      logarithms[count++] = StrictMath.log(Math.abs(value)) / StrictMath.log(2);
    }
  }

  int[] solve() {
    double[] fit = new double[powers];
    boolean changed = true;
    for (int round = 0; round <= REWEIGHTINGS && changed; round++) {
      improve(fit);
      changed = false;
      for (int k = 0; k < count; k++) {
        double share = SMALL / Math.max(SMALL, -logarithms[k] - sum(fit, k));
        changed |= Math.abs(share * share - weights[k]) > 0.3 * weights[k];
        weights[k] = share * share;
      }
    }
    return Arrays.stream(fit).mapToInt(power -> (int) Math.round(power)).toArray();
  }

  /** Conjugate gradients on the normal equations, preconditioned by their diagonal. */
  private void improve(double[] fit) {
    double[] diagonal = new double[powers];
    double[] residual = new double[powers];
    for (int k = 0; k < count; k++) {
      spread(weights[k], k, diagonal);
      spread(-weights[k] * (logarithms[k] + sum(fit, k)), k, residual);
    }
    double[] direction = new double[powers];
    double previous = 1;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double squares = 0;
      for (int i = 0; i < powers; i++) {
        squares += diagonal[i] > 0 ? residual[i] * residual[i] / diagonal[i] : 0;
      }
      if (squares < 1e-4) {
        return;
      }
      for (int i = 0; i < powers; i++) {
        direction[i] =
            diagonal[i] > 0 ? residual[i] / diagonal[i] + squares / previous * direction[i] : 0;
      }
      previous = squares;
      double[] image = new double[powers];
      double curvature = 0;
      for (int k = 0; k < count; k++) {
        double change = sum(direction, k);
        spread(weights[k] * change, k, image);
        curvature += weights[k] * change * change;
      }
      for (int i = 0; i < powers; i++) {
        fit[i] += squares / curvature * direction[i];
        residual[i] -= squares / curvature * image[i];
      }
    }
  }

  private double sum(double[] fit, int k) {
    return fit[owners[3 * k]] + fit[owners[3 * k + 1]] + fit[owners[3 * k + 2]];
  }

  private void spread(double value, int k, double[] sums) {
    sums[owners[3 * k]] += value;
    sums[owners[3 * k + 1]] += value;
    sums[owners[3 * k + 2]] += value;
    sums[NONE] = 0;
  }
}
