package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.Attempt;
import io.github.dualgain.solver.Block;
import io.github.dualgain.solver.Entries;
import io.github.dualgain.solver.Sdp;
import io.github.dualgain.solver.ipm.internal.kernel.Team;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;

/**
 * Moves Y onto tr(FᵢY) = cᵢ in twice the precision of a double. In bad units those sums have terms
 * of 10¹⁵ and more, so that no Y in doubles has a small residual, however right it is.
 */
final class DualPolish {
  private static final int ROUNDS = 3;
  private static final int MOST_ENTRIES = 100_000;
  private static final MathContext DIGITS = new MathContext(40);

  private final Sdp sdp;
  private final Program program;
  private final double[][] high;
  private final double[][] low;

  private DualPolish(Sdp sdp, double[][] dual) {
    this.sdp = sdp;
    program = new Program(sdp, Team.ALONE);
    high = new double[dual.length][];
    low = new double[dual.length][];
    for (int b = 0; b < dual.length; b++) {
      high[b] = dual[b].clone();
      low[b] = new double[dual[b].length];
    }
  }

  /** The point with such a Y; empty if that would take long, or cannot be done. */
  static Optional<Attempt> of(Sdp sdp, Outcome point, int iterations) {
    if (sdp.blocks().stream().mapToLong(block -> block.entries().count()).sum() > MOST_ENTRIES) {
      return Optional.empty();
    }
    DualPolish polish = new DualPolish(sdp, point.dual);
    return polish.run()
        ? Optional.of(
            Attempt.of(point.stop, point.x, polish.high, iterations)
                .withLowParts(new double[point.x.length], polish.low))
        : Optional.empty();
  }

  /** Each element moves in proportion to Y's diagonal, so the rows' units do not matter. */
  private boolean run() {
    for (int b = 0; b < high.length; b++) {
      Block block = sdp.blocks().get(b);
      double[] diagonal = new double[block.size()];
      double[] inverse = new double[block.size()];
      for (int row = 0; row < diagonal.length; row++) {
        diagonal[row] = high[b][Rescaling.place(block, row, row)];
        inverse[row] = 1 / diagonal[row];
      }
      program.startInGivenOrder(b, inverse, diagonal);
    }
    NewtonSystem newton = new NewtonSystem(program);
    boolean finite = newton.factor();
    for (int round = 0; finite && round < ROUNDS; round++) {
      newton.project(residual());
      double[][][] steps = new double[program.cones.length][][];
      for (int c = 0; c < steps.length; c++) {
        steps[c] = program.cones[c].dual().step();
      }
      finite = add(program.unpack(steps));
    }
    return finite;
  }

  /** A(Y) − c, in the program's order. */
  private double[] residual() {
    double[] cost = sdp.objective();
    BigDecimal[] sums = new BigDecimal[cost.length];
    for (int i = 0; i < sums.length; i++) {
      sums[i] = new BigDecimal(-cost[i]);
    }
    for (int b = 0; b < high.length; b++) {
      Block block = sdp.blocks().get(b);
      Entries entries = block.entries();
      for (int k = 0; k < entries.count(); k++) {
        int variable = entries.variable(k);
        if (variable != Block.CONSTANT) {
          int place = Rescaling.place(block, entries.row(k), entries.column(k));
          BigDecimal y = new BigDecimal(high[b][place]).add(new BigDecimal(low[b][place]), DIGITS);
          BigDecimal term = new BigDecimal(entries.value(k)).multiply(y, DIGITS);
          boolean once = entries.row(k) == entries.column(k);
          sums[variable] = sums[variable].add(once ? term : term.add(term), DIGITS);
        }
      }
    }
    double[] residual = new double[sums.length];
    for (int i = 0; i < sums.length; i++) {
      residual[program.variables.positions[i]] = sums[i].doubleValue();
    }
    return residual;
  }

  /** Adds a step, and keeps what rounding loses; false if the sum is not finite. */
  private boolean add(double[][] step) {
    boolean finite = true;
    for (int b = 0; b < high.length; b++) {
      for (int k = 0; k < high[b].length; k++) {
        double small = low[b][k] + step[b][k];
        double sum = high[b][k] + small;
        double taken = sum - high[b][k];
        low[b][k] = (high[b][k] - (sum - taken)) + (small - taken);
        high[b][k] = sum;
        finite &= Double.isFinite(sum);
      }
    }
    return finite;
  }
}
