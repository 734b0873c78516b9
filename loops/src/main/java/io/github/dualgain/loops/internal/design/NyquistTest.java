package io.github.dualgain.loops.internal.design;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * Whether the estimate's loop is stable, by Nyquist's criterion: χ = det(g F + B Kn) must end at π
 * with the phase that it had at 0. Unlike χ's coefficients, its values stay accurate where many
 * slow poles cluster. This guides the design; the certificate has its own exact test.
 */
public final class NyquistTest {
  private static final int DEEPEST = 60;

  private final Gains gains;

  private final List<Frequency> sharp = new ArrayList<>();
  private final boolean stable;

  /** Runs the test, which refines the grid wherever the phase moves fast. It needs a regular Ki. */
  NyquistTest(Grid grid, Gains gains) {
    this.gains = gains;
    stable = endsWhereItBegan(grid);
  }

  /** Whether the estimate's loop is stable. */
  public static boolean holds(Grid grid, Gains gains) {
    return new NyquistTest(grid, gains).stable;
  }

  boolean holds() {
    return stable;
  }

  /** Frequencies between the grid's at which the loop may ring: χ has a root near the circle. */
  List<Frequency> sharp() {
    return sharp;
  }

  private boolean endsWhereItBegan(Grid grid) {
    double phase = 0;
    double from = 0;
    Complex before = Complex.ZERO;
    for (Frequency point : grid.points()) {
      Complex after = characteristic(point);
      phase = point.omega() == 0 ? 0 : phase + turn(point, from, before, point.omega(), after, 0);
      if (!(after.abs() > 0) || (point.omega() == Math.PI && !(Math.abs(phase) < 1))) {
        return false;
      }
      from = point.omega();
      before = after;
    }
    return true;
  }

  /** How far χ turns between two frequencies; NaN if it passes through 0. */
  private double turn(
      Frequency near, double from, Complex before, double to, Complex after, int depth) {
    double re = after.getReal() * before.getReal() + after.getImaginary() * before.getImaginary();
    double im = after.getImaginary() * before.getReal() - after.getReal() * before.getImaginary();
    // Near 0, the slow poles of several integrators could make a whole turn unseen.
    boolean settled = from > 0 || after.abs() < 2 * before.abs();
    if (settled && re > 0.3 * Math.abs(im)) {
      return Math.atan(im / re);
    }
    if (depth == DEEPEST || !(Math.abs(re) + Math.abs(im) > 0)) {
      return Double.NaN;
    }
    double middle = (from + to) / 2;
    Frequency point = near.at(middle);
    Complex between = characteristic(point);
    if (from > 0 && between.abs() < Math.min(before.abs(), after.abs())) {
      sharp.add(point);
    }
    double first = turn(near, from, before, middle, between, depth + 1);
    return Double.isNaN(first) ? first : first + turn(near, middle, between, to, after, depth + 1);
  }

  private Complex characteristic(Frequency point) {
    int loops = point.loops();
    ComplexMatrix w = point.equations();
    Complex g = point.difference();
    ComplexMatrix sum = w.block(0, loops, loops, loops).times(gains.numerator(point));
    for (int i = 0; i < loops; i++) {
      sum.add(
          i,
          i,
          g.getImaginary() * w.im(i, i) - g.getReal() * w.re(i, i),
          -g.getImaginary() * w.re(i, i) - g.getReal() * w.im(i, i));
    }
    return loops == 1 ? sum.get(0, 0) : sum.determinant();
  }
}
