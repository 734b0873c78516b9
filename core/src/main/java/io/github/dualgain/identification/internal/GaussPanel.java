package io.github.dualgain.identification.internal;

/** Gauss-Legendre quadrature on [0, 1], with the integrals from 0 up to each node as well. */
final class GaussPanel {
  static final int SIZE = 16;
  static final double[] NODES = new double[SIZE];
  static final double[] WEIGHTS = new double[SIZE];

  /** Row k weighs the values at the nodes into the integral from 0 to node k. */
  static final double[][] PARTIAL_WEIGHTS = new double[SIZE][SIZE];

  static {
    double[][] values = new double[SIZE][];
    for (int k = 0; k < SIZE; k++) {
      double x = -Math.cos(Math.PI * (k + 0.75) / (SIZE + 0.5));
      double slope = 0;
      for (int newton = 0; newton < 6; newton++) {
        values[k] = legendre(x);
        slope = SIZE * (x * values[k][SIZE] - values[k][SIZE - 1]) / (x * x - 1);
        x -= values[k][SIZE] / slope;
      }
      NODES[k] = (x + 1) / 2;
      WEIGHTS[k] = 1 / ((1 - x * x) * slope * slope);
    }
    for (int k = 0; k < SIZE; k++) {
      for (int j = 0; j < SIZE; j++) {
        double sum = NODES[k];
        for (int n = 1; n < SIZE; n++) {
          sum += values[j][n] * (values[k][n + 1] - values[k][n - 1]) / 2;
        }
        PARTIAL_WEIGHTS[k][j] = WEIGHTS[j] * sum;
      }
    }
  }

  private GaussPanel() {}

  private static double[] legendre(double x) {
    double[] p = new double[SIZE + 1];
    p[0] = 1;
    p[1] = x;
    for (int n = 1; n < SIZE; n++) {
      p[n + 1] = ((2 * n + 1) * x * p[n] - n * p[n - 1]) / (n + 1);
    }
    return p;
  }
}
