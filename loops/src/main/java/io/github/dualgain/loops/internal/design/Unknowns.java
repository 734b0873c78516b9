package io.github.dualgain.loops.internal.design;

import io.github.dualgain.Matrix;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * The numbers that a design may change, and their limits. They are the free entries of Kp, Ki and
 * Kd and, last, log(1 + filter) if the filter is searched.
 *
 * <p>A loop that is wired alone keeps its three gains of one sign, and a Kp above 0, so that they
 * fit the standard form Kp, Ti, Td.
 */
public final class Unknowns {
  /** The shortest Ti of a loop that is wired alone, in samples. */
  private static final double SHORTEST_INTEGRAL_TIME = 0.05;

  /** The filter may always be this many samples long, which is the pole 0.9. */
  private static final double USUAL_LONGEST_FILTER = 9;

  private final List<Entry> entries = new ArrayList<>();
  private final boolean searchesFilter;
  private final boolean keepsSigns;
  private final Goal goal;

  /**
   * An entry of a gain.
   *
   * @param term 0 for Kp, 1 for Ki and 2 for Kd
   * @param row the input
   * @param column the output
   */
  public record Entry(int term, int row, int column) {}

  /** A limit on a step d: weights · d ≤ room. */
  public static final class Limit {
    private final double[] weights;
    private final double room;

    Limit(double[] weights, double room) {
      this.weights = weights;
      this.room = room;
    }

    /** An unknown's weight. */
    public double weight(int unknown) {
      return weights[unknown];
    }

    /** How far the weighted sum may rise. */
    public double room() {
      return room;
    }
  }

  /**
   * Lists the unknowns.
   *
   * @param moveFilter false holds the filter, even if the goal leaves it open
   */
  public Unknowns(int loops, Goal goal, boolean moveFilter) {
    this.goal = goal;
    searchesFilter = moveFilter && goal.derivative() && goal.filter().isEmpty();
    keepsSigns = loops == 1 || goal.diagonal();
    for (int i = 0; i < loops; i++) {
      for (int j = 0; j < loops; j++) {
        for (int term = 0; (i == j || !keepsSigns) && term < (goal.derivative() ? 3 : 2); term++) {
          entries.add(new Entry(term, i, j));
        }
      }
    }
  }

  /** The free entries, in the order of the unknowns. */
  public List<Entry> entries() {
    return List.copyOf(entries);
  }

  /** How many unknowns there are. */
  public int count() {
    return entries.size() + (searchesFilter ? 1 : 0);
  }

  /** The nearest gains that have the goal's form. */
  public Gains conform(Gains gains) {
    int loops = gains.loops();
    double[][][] terms = new double[3][loops][loops];
    for (Entry entry : entries) {
      double value = gains.terms().get(entry.term).get(entry.row, entry.column);
      if (keepsSigns && entry.term != 1) {
        double ki = gains.ki().get(entry.row, entry.column);
        double least = entry.term == 0 ? SHORTEST_INTEGRAL_TIME * ki : 0;
        value = ki > 0 ? Math.max(value, least) : Math.min(value, least);
      }
      terms[entry.term][entry.row][entry.column] = value;
    }
    return gains(terms, goal.derivative() ? goal.filter().orElse(gains.filter()) : 0);
  }

  /** The gains after a step, of which a share is taken. */
  public Gains moved(Gains from, double[] step, double share) {
    double[][][] terms = {from.kp().toArray(), from.ki().toArray(), from.kd().toArray()};
    for (int k = 0; k < entries.size(); k++) {
      Entry entry = entries.get(k);
      terms[entry.term][entry.row][entry.column] += share * step[k];
    }
    double stretch = searchesFilter ? Math.expm1(share * step[entries.size()]) : 0;
    return conform(gains(terms, Math.max(0, from.filter() + (1 + from.filter()) * stretch)));
  }

  /** The limits on a step from these gains. */
  public List<Limit> limits(Gains gains) {
    List<Limit> limits = new ArrayList<>();
    for (int k = 0; keepsSigns && k < entries.size(); k++) {
      Entry entry = entries.get(k);
      double ki = gains.ki().get(entry.row, entry.column);
      double value = gains.terms().get(entry.term).get(entry.row, entry.column);
      double[] weights = new double[count()];
      weights[k] = -Math.signum(ki);
      if (entry.term == 0) {
        weights[k + 1] = SHORTEST_INTEGRAL_TIME * Math.signum(ki);
        value -= SHORTEST_INTEGRAL_TIME * ki;
      }
      limits.add(new Limit(weights, Math.abs(value)));
    }
    if (searchesFilter) {
      double ki = gains.ki().maxAbs();
      double slowest = Math.max(gains.kp().maxAbs() / ki, Math.sqrt(gains.kd().maxAbs() / ki));
      double room = Math.log1p(Math.max(USUAL_LONGEST_FILTER, slowest / 2));
      double present = Math.log1p(gains.filter());
      for (int sign = -1; sign <= 1; sign += 2) {
        double[] weights = new double[count()];
        weights[entries.size()] = sign;
        limits.add(new Limit(weights, sign < 0 ? present : Math.max(0, room - present)));
      }
    }
    return limits;
  }

  /** For each unknown, the derivative of Kn at the frequency with this g. */
  public ComplexMatrix[] directions(Gains gains, Complex g) {
    Complex[] basis = gains.basis(g);
    ComplexMatrix[] directions = new ComplexMatrix[count()];
    for (int k = 0; k < entries.size(); k++) {
      Entry entry = entries.get(k);
      Complex factor = basis[entry.term];
      directions[k] = new ComplexMatrix(gains.loops(), gains.loops());
      directions[k].add(entry.row, entry.column, factor.getReal(), factor.getImaginary());
    }
    if (searchesFilter) {
      Complex bend = basis[2].multiply(gains.derivative(g)).multiply(-1 - gains.filter());
      directions[entries.size()] = ComplexMatrix.of(gains.kd()).times(bend);
    }
    return directions;
  }

  private static Gains gains(double[][][] terms, double filter) {
    int loops = terms[0].length;
    return new Gains(
        Matrix.build(loops, loops, (i, j) -> terms[0][i][j]),
        Matrix.build(loops, loops, (i, j) -> terms[1][i][j]),
        Matrix.build(loops, loops, (i, j) -> terms[2][i][j]),
        filter);
  }
}
