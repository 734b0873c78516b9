package io.github.dualgain.loops.internal.design;

import io.github.dualgain.Matrix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** First gains for a design: a few simple rules, each tried over all crossover frequencies. */
final class Starts {
  private static final double HIGHEST_CROSSOVER = 1.2;
  private static final double CROSSOVER_RATIO = 1.5;

  /** How a PID is made to cross over at a frequency. */
  private enum Rule {
    /** An integrator on the inverse of the static gain. */
    INTEGRATOR(0, 0, 0),
    /** A PI that gives the phase margin. */
    LAG(65, 0, 0),
    /** A PID that gives the phase margin, with a weak integrator. */
    LEAD(60, 0.12, 0.2),
    /** The same with a low margin and next to no integrator, for plants that allow no more. */
    TIGHT(35, 0.03, 0.08);

    /** The phase margin in degrees. */
    final double margin;

    /** Ki over Kp, as a share of the crossover frequency. */
    final double integral;

    /** The filter's time constant times the crossover frequency. */
    final double filter;

    Rule(double margin, double integral, double filter) {
      this.filter = filter;
      this.margin = margin;
      this.integral = integral;
    }
  }

  private Starts() {}

  /** Each rule's best sound gains, if it has any, with the best rule first. */
  static List<Assessment> of(Grid grid, Goal goal) {
    Unknowns unknowns = new Unknowns(goal, true);
    List<Frequency> crossovers = new ArrayList<>();
    double lowest = grid.points().get(1).omega();
    for (double omega = HIGHEST_CROSSOVER; omega > lowest; omega /= CROSSOVER_RATIO) {
      crossovers.add(grid.points().get(0).at(omega));
    }
    List<Assessment> starts = new ArrayList<>();
    for (Rule rule : Rule.values()) {
      Assessment best = null;
      for (Frequency crossover : crossovers) {
        ComplexMatrix inverse =
            inverse(rule == Rule.INTEGRATOR ? grid.points().get(1) : crossover, goal);
        if (inverse == null) {
          continue;
        }
        Gains gains = unknowns.conform(gains(rule, crossover, inverse, goal));
        double ceiling = best == null ? Double.POSITIVE_INFINITY : best.merit(Descent.PENALTY);
        // γ is at least ‖Ki⁻¹‖.
        if ((goal.structure().law().integrates()
                ? -Math.log(gains.ki().rows() * gains.ki().maxAbs()) < ceiling
                : gains.kp().maxAbs() > 0)
            && NyquistTest.holds(grid, gains)) {
          Assessment trial =
              new Assessment(grid, goal, gains, Descent.PENALTY, ceiling).sharpened();
          best = trial.merit(Descent.PENALTY) < ceiling ? trial : best;
        }
      }
      if (best != null) {
        starts.add(best);
      }
    }
    starts.sort(Comparator.comparingDouble(start -> start.merit(Descent.PENALTY)));
    return starts;
  }

  /** Ĝ⁻¹, or the inverse of Ĝ's diagonal for diagonal gains. */
  private static @Nullable ComplexMatrix inverse(Frequency point, Goal goal) {
    ComplexMatrix response = point.response();
    if (response == null || !goal.structure().diagonal()) {
      return response == null ? null : response.inverse();
    }
    ComplexMatrix diagonal = new ComplexMatrix(point.loops(), point.loops());
    for (int i = 0; i < point.loops(); i++) {
      diagonal.add(i, i, response.re(i, i), response.im(i, i));
    }
    return diagonal.inverse();
  }

  private static Gains gains(Rule rule, Frequency crossover, ComplexMatrix inverse, Goal goal) {
    double omega = crossover.omega();
    Matrix zero = Matrix.zeros(crossover.loops(), crossover.loops());
    double filter = goal.structure().filter().orElse(rule.filter / omega);
    boolean integrates = goal.structure().law().integrates();
    if (rule == Rule.INTEGRATOR) {
      Matrix gain = inverse.real().times(omega);
      return new Gains(integrates ? List.of(zero, gain, zero) : List.of(gain, zero, zero), filter);
    }
    double margin = Math.toRadians(rule.margin);
    ComplexMatrix wanted = inverse.times(new Complex(-Math.cos(margin), -Math.sin(margin)));
    Complex integrator = Gains.Place.difference(omega).reciprocal();
    Matrix ki =
        !integrates
            ? zero
            : rule == Rule.LAG
                ? wanted.imaginary().times(1 / integrator.getImaginary())
                : wanted.real().times(rule.integral * omega);
    ComplexMatrix rest = wanted.plus(-1, ComplexMatrix.of(ki).times(integrator));
    Complex derivative = integrator.add(filter).reciprocal();
    Matrix kd =
        goal.structure().derivative()
            ? rest.imaginary().times(1 / derivative.getImaginary())
            : zero;
    return new Gains(List.of(rest.real().minus(kd.times(derivative.getReal())), ki, kd), filter);
  }
}
