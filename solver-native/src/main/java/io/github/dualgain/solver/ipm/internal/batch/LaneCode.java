package io.github.dualgain.solver.ipm.internal.batch;

import static io.github.dualgain.solver.ipm.internal.kernel.Dense.multiplyAdd;

import java.util.ArrayList;
import java.util.List;

/**
 * A list of sums of products, written once and run in every iteration.
 *
 * <p>Each number is an array with one <em>lane</em> for each block of a batch. So however small the
 * blocks are, all the arithmetic is in two long loops, which the JIT compiles early and vectorises.
 */
final class LaneCode {
  /** The most products that JDK 17 still vectorises in one loop. */
  private static final int MOST_PRODUCTS = 3;

  /** A number in every lane, times a sign of 1 or −1. With the sign 0 it is known to be zero. */
  static final class Value {
    final double[] lanes;
    final int sign;

    Value(double[] lanes, int sign) {
      this.lanes = lanes;
      this.sign = sign;
    }

    Value times(int otherSign) {
      return otherSign == 1 ? this : new Value(lanes, sign * otherSign);
    }
  }

  /** target = start + scale · Σ factors[2k] · factors[2k + 1]. */
  private static final class Step {
    final double[] target;
    final double[] start;
    final double scale;
    final double[][] factors;

    Step(double[] target, double[] start, double scale, double[][] factors) {
      this.target = target;
      this.start = start;
      this.scale = scale;
      this.factors = factors;
    }
  }

  private final BatchShape shape;
  private final List<Step> steps = new ArrayList<>();
  private final List<double[]> added = new ArrayList<>();
  private final List<double[]> subtracted = new ArrayList<>();

  LaneCode(BatchShape shape) {
    this.shape = shape;
  }

  /** Adds a product to the sum that is being written. */
  LaneCode plus(Value a, Value b) {
    if (a.sign * b.sign != 0) {
      List<double[]> factors = a.sign == b.sign ? added : subtracted;
      factors.add(a.lanes);
      factors.add(b.lanes);
    }
    return this;
  }

  /**
   * Ends the sum: target = start + scale · sum. Both have the sign 1, or the start is zero. Only
   * the sum's first product may read the target, and it must then be positive.
   */
  void store(Value target, Value start, double scale) {
    if (added.isEmpty() && subtracted.isEmpty() && target.lanes != start.lanes) {
      plus(shape.one, new Value(shape.zero.lanes, 1));
    }
    double[] soFar = write(added, target.lanes, start.lanes, scale);
    write(subtracted, target.lanes, soFar, -scale);
  }

  /** Ends the sum: target = sum. */
  void store(Value target) {
    store(target, shape.zero, 1);
  }

  private double[] write(List<double[]> factors, double[] target, double[] start, double scale) {
    double[] soFar = start;
    for (int next = 0; next < factors.size(); soFar = target) {
      int left = (factors.size() - next) / 2;
      int products = left <= 2 || left == MOST_PRODUCTS + 1 ? 2 : MOST_PRODUCTS;
      double[][] taken = new double[2 * products][];
      for (int k = 0; k < taken.length; k++, next++) {
        taken[k] = next < factors.size() ? factors.get(next) : shape.zero.lanes;
      }
      steps.add(new Step(target, soFar, scale, taken));
    }
    factors.clear();
    return soFar;
  }

  void run() {
    for (int k = 0; k < steps.size(); k++) {
      Step step = steps.get(k);
      if (step.factors.length == 2 * MOST_PRODUCTS) {
        addThree(step.target, step.start, step.scale, step.factors, shape.lanes);
      } else {
        addTwo(step.target, step.start, step.scale, step.factors, shape.lanes);
      }
    }
  }

  private static void addTwo(
      double[] target, double[] start, double scale, double[][] factors, int lanes) {
    double[] a0 = factors[0];
    double[] b0 = factors[1];
    double[] a1 = factors[2];
    double[] b1 = factors[3];
    for (int j = 0; j < lanes; j++) {
      target[j] = multiplyAdd(scale, multiplyAdd(a1[j], b1[j], a0[j] * b0[j]), start[j]);
    }
  }

  private static void addThree(
      double[] target, double[] start, double scale, double[][] factors, int lanes) {
    double[] a0 = factors[0];
    double[] b0 = factors[1];
    double[] a1 = factors[2];
    double[] b1 = factors[3];
    double[] a2 = factors[4];
    double[] b2 = factors[5];
    for (int j = 0; j < lanes; j++) {
      double sum = multiplyAdd(a2[j], b2[j], multiplyAdd(a1[j], b1[j], a0[j] * b0[j]));
      target[j] = multiplyAdd(scale, sum, start[j]);
    }
  }
}
