package io.github.dualgain.solver.ipm.internal.kernel;

import java.util.Arrays;

/** Estimates how far a positive definite matrix can move in a direction and stay so. */
public final class Lanczos {
  private static final int MOST_STEPS = 25;

  private final int size;
  private final double[][] basis;
  private final double[] diagonal;
  private final double[] offDiagonal;
  private final double[] work;

  public Lanczos(int size) {
    this.size = size;
    int steps = Math.min(size, MOST_STEPS);
    basis = Dense.zeros(steps + 1, size);
    diagonal = new double[steps];
    offDiagonal = new double[steps];
    work = new double[size];
    // A fixed start with no pattern, so that it has a share of every eigenvector.
    for (int i = 0; i < size; i++) {
      work[i] = StrictMath.sin(1 + 2.4 * i * i);
    }
    Dense.add(1 / Dense.norm(work), work, basis[0]);
  }

  /** The largest eigenvalue of −U⁻ᵀ D U⁻¹, whose inverse is the step to the boundary. */
  public double shrinkage(Cholesky point, double[][] direction) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < diagonal.length; k++) {
      double[] next = basis[k + 1];
      System.arraycopy(basis[k], 0, work, 0, size);
      point.backward(work);
      Arrays.fill(next, 0);
      int row = 0;
      for (; row + 3 < size; row += 4) {
        Dense.addFourRows(-1, work, direction, row, next, 0, size);
      }
      for (; row < size; row++) {
        Dense.add(-work[row], direction[row], next, 0, size);
      }
      point.forward(next);
      diagonal[k] = Dense.dot(next, basis[k]);
      for (int j = k; j >= 0; j--) {
        Dense.add(-Dense.dot(next, basis[j]), basis[j], next);
      }
      offDiagonal[k] = Dense.norm(next);
      double previous = largest;
      largest = largestEigenvalue(k + 1);
      double accuracy = 1e-3 * Math.max(largest, 1);
      if (!(offDiagonal[k] > 1e-6 * accuracy) || (k >= 5 && largest - previous < accuracy)) {
        break;
      }
      for (int i = 0; i < size; i++) {
        next[i] /= offDiagonal[k];
      }
    }
    return largest;
  }

  /** Bisection on the tridiagonal matrix so far. Values below 0 set no limit, and count as 0. */
  private double largestEigenvalue(int count) {
    double low = 0;
    double high = 0;
    for (int k = 0; k < count; k++) {
      high = Math.max(high, diagonal[k] + offDiagonal[k] + (k > 0 ? offDiagonal[k - 1] : 0));
    }
    for (int round = 0; round < 80 && high - low > 1e-4 * Math.max(low, 1); round++) {
      double middle = (low + high) / 2;
      double pivot = middle - diagonal[0];
      for (int k = 1; k < count && pivot > 0; k++) {
        pivot = middle - diagonal[k] - offDiagonal[k - 1] * offDiagonal[k - 1] / pivot;
      }
      if (pivot > 0) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
