package io.github.dualgain.loops.internal.design;

import io.github.dualgain.lmi.ComplexExpression;
import io.github.dualgain.lmi.Expression;
import io.github.dualgain.lmi.Lmi;
import io.github.dualgain.lmi.LmiProblem;
import io.github.dualgain.lmi.LmiSolution;
import io.github.dualgain.lmi.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.complex.Complex;

/**
 * One SDP of the design: the best step of the gains for which X* X + Σ λᵢ Πᵢ − O* O / b² ⪰ 0 still
 * holds at the frequencies near a bound.
 *
 * <p>That matrix is convex in Kn, for T too since its b is above 1. So its tangent at the present
 * gains is a lower bound, and is linear in the gains, the multipliers and 1 / γ². Each block is
 * written in terms of X₀ v and √λ₀ W v, where all its entries are near 1.
 */
final class GainSdp {
  /** A response gets a block if it is above this share of its bound. */
  private static final double NEAR = 0.93;

  private final Assessment at;
  private final Unknowns unknowns;
  private final Variable speed = Variable.scalar("(γ₀/γ)²");
  private final GainSteps steps;

  /** For each unknown, the change that one unit of its variable stands for. */
  private final double[] units;

  private final List<Lmi> constraints = new ArrayList<>();

  /**
   * Poses the SDP.
   *
   * @param reach the longest step of each gain, as a relative change of the loop. It keeps the
   *     responses that have no block in check.
   */
  GainSdp(Assessment at, double reach) {
    this.at = at;
    unknowns = new Unknowns(at.goal(), false);
    double[][] metric = new Tangents(at, unknowns).metric();
    units = new double[unknowns.count()];
    Arrays.setAll(units, k -> 1 / Math.sqrt(metric[k][k]));
    steps = new GainSteps(at.gains(), at.goal(), units, reach);
    constraints.addAll(steps.limits());
    for (int k = 0; k < at.grid().points().size(); k++) {
      for (Bound bound : Bound.ALL) {
        if (at.size(bound, k) > NEAR * at.limit(bound)) {
          boundResponse(bound, k);
        }
      }
    }
  }

  LmiProblem problem() {
    return LmiProblem.minimise(speed.negate()).subjectTo(constraints);
  }

  /** The gains at a solution. */
  Gains gains(LmiSolution solution) {
    return steps.gains(solution);
  }

  private void boundResponse(Bound bound, int index) {
    Frequency point = at.grid().points().get(index);
    int loops = point.loops();
    Complex g = point.difference();
    boolean exact = at.goal().radius() == 0 || point.source().rival();
    double[] lambda = exact ? new double[0] : at.at(index).multipliers(bound);
    double[] scales = new double[2 * loops];
    Arrays.setAll(scales, k -> k < loops ? 1 : exact ? 0 : 1 / Math.sqrt(lambda[k - loops]));
    ComplexMatrix loadChange = at.gains().loadChange(point);
    ComplexMatrix signals =
        Objects.requireNonNull(loadChange.above(point.equations()).inverse())
            .times(ComplexMatrix.diagonal(scales).block(0, 0, 2 * loops, loops + lambda.length));
    ComplexMatrix x =
        ComplexMatrix.identity(signals.columns()).block(0, 0, loops, signals.columns());
    double b = bound == Bound.LOAD ? at.gamma() : at.goal().peak() / at.weight(bound, index);
    ComplexMatrix output = bound.output(at.gains().numerator(point), g).times(signals).times(1 / b);

    List<ComplexExpression> terms = new ArrayList<>();
    terms.add(constant(x.adjointTimes(x)));
    ComplexMatrix loss = output.adjointTimes(output).times(-1);
    terms.add(bound == Bound.LOAD ? multiple(speed, loss) : constant(loss));
    ComplexMatrix left = bound == Bound.COMPLEMENTARY ? x.plus(-1 / b, output) : x;
    ComplexMatrix y = signals.block(0, 0, loops, signals.columns());
    ComplexMatrix[] directions = unknowns.directions(at.gains(), point);
    for (int k = 0; k < directions.length; k++) {
      terms.add(
          multiple(
              steps.variable(k), left.adjointTimes(directions[k].times(y)).times(2 * units[k])));
    }
    for (int i = 0; i < lambda.length; i++) {
      Variable multiplier = Variable.scalar("λ/λ₀");
      double weight = lambda[i] * at.goal().radius() * at.goal().radius();
      ComplexMatrix pi = signals.adjointTimes(point.uncertainty(i).times(signals)).times(-weight);
      pi.add(loops + i, loops + i, 1, 0);
      terms.add(multiple(multiplier, pi));
      constraints.add(Lmi.positiveSemidefinite("λ ≥ 0", multiplier));
      // Where the region has no effect, as at z = 1, nothing else keeps λ finite.
      constraints.add(Lmi.positiveSemidefinite("λ", Expression.constant(30).minus(multiplier)));
    }
    constraints.add(Lmi.positiveSemidefinite(bound + " " + index, ComplexExpression.sum(terms)));
  }

  private static ComplexExpression constant(ComplexMatrix matrix) {
    ComplexMatrix part = hermitianPart(matrix);
    return ComplexExpression.constant(part.real(), part.imaginary());
  }

  private static ComplexExpression multiple(Expression scalar, ComplexMatrix matrix) {
    ComplexMatrix part = hermitianPart(matrix);
    return ComplexExpression.multiple(scalar, part.real(), part.imaginary());
  }

  private static ComplexMatrix hermitianPart(ComplexMatrix matrix) {
    return matrix.plus(1, matrix.adjoint()).times(0.5);
  }
}
