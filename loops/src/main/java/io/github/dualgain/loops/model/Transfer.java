package io.github.dualgain.loops.model;

import io.github.dualgain.Matrix;
import io.github.dualgain.internal.Linear;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;

/**
 * A plant's path from its inputs to its outputs. States that no input is wired to, such as a
 * drifting load's, are left out, and so are those that are wired to no output.
 */
final class Transfer {
  private final Matrix a;
  private final Matrix b;
  private final Matrix c;

  Transfer(Matrix fullA, Matrix fullB, Matrix fullC) {
    boolean[] reached = reached(fullA, fullB);
    boolean[] shown = reached(fullA.transpose(), fullC.transpose());
    int[] kept = IntStream.range(0, reached.length).filter(i -> reached[i] && shown[i]).toArray();
    a = Matrix.build(kept.length, kept.length, (i, j) -> fullA.get(kept[i], kept[j]));
    b = Matrix.build(kept.length, fullB.columns(), (i, j) -> fullB.get(kept[i], j));
    c = Matrix.build(fullC.rows(), kept.length, (i, j) -> fullC.get(i, kept[j]));
  }

  Matrix a() {
    return a;
  }

  Matrix b() {
    return b;
  }

  Matrix c() {
    return c;
  }

  boolean isStable() {
    return a.rows() == 0 || Linear.spectralRadius(balanced(a)) < 1 - 1e-12;
  }

  /** By Gaussian elimination on [z I − A, B], which skips the zeros that dead time brings. */
  LoopPlant.Response at(double frequency) {
    int states = a.rows();
    int loops = b.columns();
    double[][] re = a.times(-1).beside(b).toArray();
    double[][] im = new double[states][states + loops];
    double cos = Math.cos(frequency);
    double sin = Math.sin(frequency);
    for (int i = 0; i < states; i++) {
      re[i][i] += cos;
      im[i][i] = sin;
    }
    for (int k = 0; k < states; k++) {
      int pivot = k;
      for (int i = k + 1; i < states; i++) {
        if (Math.abs(re[i][k]) + Math.abs(im[i][k])
            > Math.abs(re[pivot][k]) + Math.abs(im[pivot][k])) {
          pivot = i;
        }
      }
      swap(re, k, pivot);
      swap(im, k, pivot);
      double square = re[k][k] * re[k][k] + im[k][k] * im[k][k];
      double inverseRe = re[k][k] / square;
      double inverseIm = -im[k][k] / square;
      for (int j = k; j < states + loops; j++) {
        double real = re[k][j] * inverseRe - im[k][j] * inverseIm;
        im[k][j] = re[k][j] * inverseIm + im[k][j] * inverseRe;
        re[k][j] = real;
      }
      for (int i = k + 1; i < states; i++) {
        eliminate(re, im, i, k, k + 1);
      }
    }
    for (int k = states - 1; k > 0; k--) {
      for (int i = 0; i < k; i++) {
        eliminate(re, im, i, k, states);
      }
    }
    return new LoopPlant.Response(
        c.times(Matrix.build(states, loops, (i, j) -> re[i][states + j])),
        c.times(Matrix.build(states, loops, (i, j) -> im[i][states + j])));
  }

  /** A similar matrix whose rows and columns are alike in size, whatever the states' units were. */
  static Matrix balanced(Matrix matrix) {
    double[][] m = matrix.toArray();
    boolean moved = true;
    for (int sweep = 0; moved && sweep < 200; sweep++) {
      moved = false;
      for (int i = 0; i < m.length; i++) {
        double row = 0;
        double column = 0;
        for (int j = 0; j < m.length; j++) {
          row += j == i ? 0 : Math.abs(m[i][j]);
          column += j == i ? 0 : Math.abs(m[j][i]);
        }
        if (row > 0 && column > 0 && (row > 2 * column || column > 2 * row)) {
          double factor = Math.sqrt(row / column);
          for (int j = 0; j < m.length; j++) {
            m[i][j] /= j == i ? 1 : factor;
            m[j][i] *= j == i ? 1 : factor;
          }
          moved = true;
        }
      }
    }
    return Matrix.build(m.length, m.length, (i, j) -> m[i][j]);
  }

  private static void eliminate(double[][] re, double[][] im, int row, int pivot, int from) {
    double real = re[row][pivot];
    double imaginary = im[row][pivot];
    if (real != 0 || imaginary != 0) {
      for (int j = from; j < re[row].length; j++) {
        re[row][j] -= real * re[pivot][j] - imaginary * im[pivot][j];
        im[row][j] -= real * im[pivot][j] + imaginary * re[pivot][j];
      }
    }
  }

  private static void swap(double[][] rows, int i, int j) {
    double[] row = rows[i];
    rows[i] = rows[j];
    rows[j] = row;
  }

  private static boolean[] reached(Matrix a, Matrix b) {
    boolean[] reached = new boolean[a.rows()];
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < reached.length; i++) {
      reached[i] = b.block(i, 0, 1, b.columns()).maxAbs() > 0;
      if (reached[i]) {
        open.add(i);
      }
    }
    while (!open.isEmpty()) {
      int from = open.remove();
      for (int i = 0; i < reached.length; i++) {
        if (!reached[i] && a.get(i, from) != 0) {
          reached[i] = true;
          open.add(i);
        }
      }
    }
    return reached;
  }
}
