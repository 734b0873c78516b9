package io.github.dualgain.loops.internal.design;

import io.github.dualgain.Matrix;
import io.github.dualgain.lmi.Expression;
import io.github.dualgain.lmi.Lmi;
import io.github.dualgain.lmi.LmiSolution;
import io.github.dualgain.lmi.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A step of the gains as an SDP's variables, with the limits that hold at no frequency of their
 * own.
 */
public final class GainSteps {
  private final Gains from;
  private final Goal goal;
  private final Unknowns unknowns;
  private final double[] units;
  private final List<Variable> steps = new ArrayList<>();
  private final List<Lmi> limits = new ArrayList<>();

  /**
   * A variable for each of the goal's {@link Unknowns}, with the filter held.
   *
   * @param units for each unknown, the change that one unit of its variable stands for
   * @param reach the longest step, in those units
   */
  public GainSteps(Gains from, Goal goal, double[] units, double reach) {
    this.from = from;
    this.goal = goal;
    this.units = units.clone();
    unknowns = new Unknowns(goal, false);
    for (int k = 0; k < units.length; k++) {
      Variable step = Variable.scalar("step " + k);
      steps.add(step);
      limits.add(Lmi.positiveSemidefinite("reach", Expression.constant(reach).plus(step)));
      limits.add(Lmi.positiveSemidefinite("reach", Expression.constant(reach).minus(step)));
    }
    unknowns.limits(from).forEach(this::keepSign);
    boundNoise();
  }

  /** An unknown's variable. */
  public Variable variable(int unknown) {
    return steps.get(unknown);
  }

  /** The reach, the gains' signs and the noise gain. */
  public List<Lmi> limits() {
    return List.copyOf(limits);
  }

  /** The gains at a solution. */
  public Gains gains(LmiSolution solution) {
    double[] step = new double[units.length];
    Arrays.setAll(step, k -> units[k] * solution.scalar(steps.get(k)));
    return unknowns.moved(from, step, 1);
  }

  /** [I, K(−1); K(−1)ᵀ, I] ⪰ 0, with K divided by the noise gain. */
  private void boundNoise() {
    double scale = 1 / goal.noiseGain();
    int size = goal.structure().inputs() + goal.structure().outputs();
    List<Expression> terms = new ArrayList<>(List.of(Expression.identity(size)));
    terms.add(Expression.constant(offDiagonal(goal.atNyquist(from).real().times(scale))));
    ComplexMatrix[] directions = unknowns.directions(from, goal.nyquist());
    for (int k = 0; k < directions.length; k++) {
      Matrix change = offDiagonal(directions[k].real().times(scale * units[k]));
      terms.add(steps.get(k).times(Expression.constant(change)));
    }
    limits.add(Lmi.positiveSemidefinite("noise gain", Expression.sum(terms)));
  }

  private void keepSign(Unknowns.Limit limit) {
    double length = 0;
    List<Expression> terms = new ArrayList<>(List.of(Expression.constant(limit.slack())));
    for (int k = 0; k < units.length; k++) {
      length += Math.abs(limit.weights()[k] * units[k]);
      if (limit.weights()[k] != 0) {
        terms.add(steps.get(k).times(-limit.weights()[k] * units[k]));
      }
    }
    limits.add(Lmi.positiveSemidefinite("sign", Expression.sum(terms).times(1 / length)));
  }

  private static Matrix offDiagonal(Matrix block) {
    return Matrix.zeros(block.rows(), block.rows())
        .beside(block)
        .above(block.transpose().beside(Matrix.zeros(block.columns(), block.columns())));
  }
}
