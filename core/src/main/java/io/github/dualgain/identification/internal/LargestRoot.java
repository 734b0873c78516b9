package io.github.dualgain.identification.internal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The distribution of the largest eigenvalue of H(S/ν)⁻¹, for independent white r×r Wishart
 * matrices H and S with p and ν degrees of freedom. For infinite ν it is that of H, and for r = 1
 * it is then χ².
 *
 * <p>By de Bruijn's identity, the probability that all eigenvalues lie in a set is proportional to
 * the Pfaffian of Aᵢⱼ = ∬ sign(t − s) ψᵢ(s) ψⱼ(t) over that set, bordered by ∫ψᵢ if r is odd
 * (Chiani 2014, 2016). With powers for ψ that matrix needs hundreds of digits. With orthogonal
 * functions it is well conditioned, and doubles do. The part of A that lies beyond a bound is
 * integrated by itself, so that a small tail keeps its relative accuracy.
 */
public final class LargestRoot {
  private final RootBasis basis;
  private final int size;
  private final Integrals whole;
  private final DMatrixRMaj inverse;

  /** Takes r, p ≥ r and ν ≥ r. */
  public LargestRoot(int size, int freedom, double residualDegrees) {
    this.size = size;
    basis = new RootBasis(size, freedom, residualDegrees);
    whole = new Integrals(0);
    inverse = whole.skew.copy();
    if (!CommonOps_DDRM.invert(inverse)) {
      throw new ArithmeticException("The distribution of the largest root is singular.");
    }
  }

  /** The probability that χ² with these degrees of freedom exceeds a value; 0 after an overflow. */
  public static double chiSquaredTail(int freedom, double value) {
    if (!(value < 1e12)) {
      return 0;
    }
    return new LargestRoot(1, freedom, Double.POSITIVE_INFINITY).tail(Math.sqrt(value));
  }

  /** The value that the largest eigenvalue exceeds with the given probability. */
  public double exceededWith(double probability) {
    double target = straighten(probability);
    double low = 0;
    double lowMiss = -target;
    double high = basis.peak() + 2 * Math.sqrt(size) + 1;
    double highMiss = straighten(tail(high)) - target;
    while (highMiss < 0) {
      low = high;
      lowMiss = highMiss;
      high *= 1.25;
      highMiss = straighten(tail(high)) - target;
    }
    // The Illinois method: false position, halving the miss at an end that stays put.
    int moved = 0;
    for (int i = 0; i < 200 && highMiss > 1e-11 * target && high - low > 1e-12 * high; i++) {
      double t = low + (high - low) * lowMiss / (lowMiss - highMiss);
      t = t > low && t < high ? t : (low + high) / 2;
      double miss = straighten(tail(t)) - target;
      if (Math.abs(miss) <= 1e-11 * target) {
        return basis.eigenvalue(t);
      } else if (miss < 0) {
        low = t;
        lowMiss = miss;
        highMiss /= moved < 0 ? 2 : 1;
        moved = -1;
      } else {
        high = t;
        highMiss = miss;
        lowMiss /= moved > 0 ? 2 : 1;
        moved = 1;
      }
    }
    return basis.eigenvalue(high);
  }

  /** Makes a Gaussian tail nearly linear in t. */
  private static double straighten(double tail) {
    return Math.sqrt(-Math.log(tail));
  }

  /** 1 − √det(I − A⁻¹C), where C is what A loses when its integrals stop at t. */
  private double tail(double t) {
    Integrals beyond = new Integrals(t);
    DMatrixRMaj lost = beyond.skew;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        lost.add(i, j, whole.plain[i] * beyond.plain[j] - beyond.plain[i] * whole.plain[j]);
      }
    }
    DMatrixRMaj change = CommonOps_DDRM.mult(inverse, lost, null);
    CommonOps_DDRM.changeSign(change);
    return Math.min(1, Math.max(0, -Math.expm1(logDeterminantWithIdentity(change) / 2)));
  }

  /** log det(I + M). A small M is eliminated apart from the I, which would swallow its digits. */
  private static double logDeterminantWithIdentity(DMatrixRMaj m) {
    int n = m.numRows;
    if (n * CommonOps_DDRM.elementMaxAbs(m) > 0.1) {
      CommonOps_DDRM.addEquals(m, CommonOps_DDRM.identity(n));
      return Math.log(Math.abs(CommonOps_DDRM.det(m)));
    }
    double sum = 0;
    for (int k = 0; k < n; k++) {
      sum += Math.log1p(m.data[k * n + k]);
      for (int i = k + 1; i < n; i++) {
        double share = m.data[i * n + k] / (1 + m.data[k * n + k]);
        for (int j = k + 1; j < n; j++) {
          m.data[i * n + j] -= share * m.data[k * n + j];
        }
      }
    }
    return sum;
  }

  /** ∫ψᵢ and the bordered matrix A, both from a point to infinity. */
  private final class Integrals {
    private final double[] plain = new double[size];
    private final DMatrixRMaj skew = new DMatrixRMaj(size + size % 2, size + size % 2);

    Integrals(double from) {
      double width = Math.min(0.5, 2 / Math.sqrt(size));
      double[][] values = new double[GaussPanel.SIZE][size];
      double[][] nested = new double[size][size];
      double largest = 0;
      for (double left = from; ; left += width) {
        double here = 0;
        for (int k = 0; k < GaussPanel.SIZE; k++) {
          basis.evaluate(left + width * GaussPanel.NODES[k], values[k]);
          here = Math.max(here, Math.abs(values[k][size - 1]));
        }
        largest = Math.max(largest, here);
        if (left > basis.peak() && !(here > 1e-15 * largest)) {
          break;
        }
        addPanel(values, width, nested);
      }
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          skew.set(i, j, nested[i][j] - nested[j][i]);
        }
        if (size % 2 == 1) {
          skew.set(i, size, plain[i]);
          skew.set(size, i, -plain[i]);
        }
      }
    }

    private void addPanel(double[][] values, double width, double[][] nested) {
      double[] running = new double[size];
      for (int k = 0; k < GaussPanel.SIZE; k++) {
        System.arraycopy(plain, 0, running, 0, size);
        for (int j = 0; j < GaussPanel.SIZE; j++) {
          add(running, width * GaussPanel.PARTIAL_WEIGHTS[k][j], values[j]);
        }
        for (int i = 0; i < size; i++) {
          add(nested[i], width * GaussPanel.WEIGHTS[k] * running[i], values[k]);
        }
      }
      for (int k = 0; k < GaussPanel.SIZE; k++) {
        add(plain, width * GaussPanel.WEIGHTS[k], values[k]);
      }
    }
  }

  private static void add(double[] target, double share, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += share * source[i];
    }
  }
}
