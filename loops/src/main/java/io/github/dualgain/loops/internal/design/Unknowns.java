package io.github.dualgain.loops.internal.design;

import io.github.dualgain.Matrix;
import io.github.dualgain.loops.model.internal.LinearLaw;
import java.util.ArrayList;
import java.util.Arrays;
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

  /** The relative step of a numerical derivative: about the root of the rounding error. */
  private static final double NUDGE = 1e-7;

  private final List<Entry> entries = new ArrayList<>();
  private final boolean searchesFilter;
  private final boolean keepsSigns;
  private final Structure structure;

  /**
   * An entry of a gain.
   *
   * @param term 0 for Kp, 1 for Ki and 2 for Kd
   * @param row the input
   * @param column the output
   */
  public record Entry(int term, int row, int column) {}

  /** A limit on a step d: weights · d ≤ slack. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Limit(double[] weights, double slack) {}

  /**
   * Lists the unknowns.
   *
   * @param moveFilter false holds the filter, even if the goal leaves it open
   */
  public Unknowns(Goal goal, boolean moveFilter) {
    structure = goal.structure();
    searchesFilter = moveFilter && structure.derivative() && structure.filter().isEmpty();
    keepsSigns = structure.outputs() == 1 || structure.diagonal();
    for (int i = 0; i < structure.inputs(); i++) {
      for (int j = 0; j < structure.outputs(); j++) {
        for (int term = 0; (i == j || !keepsSigns) && term < structure.terms(); term++) {
          if (term != 1 || structure.law().integrates()) {
            entries.add(new Entry(term, i, j));
          }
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
    double[][][] terms =
        new double[Math.max(3, structure.terms())][structure.inputs()][structure.outputs()];
    for (Entry entry : entries) {
      double value =
          entry.term < gains.terms().size()
              ? gains.terms().get(entry.term).get(entry.row, entry.column)
              : 0;
      if (keepsSigns && entry.term != leading()) {
        double ki = gains.terms().get(leading()).get(entry.row, entry.column);
        double least = entry.term == 0 ? SHORTEST_INTEGRAL_TIME * ki : 0;
        value = ki > 0 ? Math.max(value, least) : Math.min(value, least);
      }
      terms[entry.term][entry.row][entry.column] = value;
    }
    return gains(terms, structure.derivative() ? structure.filter().orElse(gains.filter()) : 0);
  }

  /** The gains after a step, of which a share is taken. */
  public Gains moved(Gains from, double[] step, double share) {
    double[][][] terms = from.terms().stream().map(Matrix::toArray).toArray(double[][][]::new);
    for (int k = 0; k < entries.size(); k++) {
      Entry entry = entries.get(k);
      terms[entry.term][entry.row][entry.column] += share * step[k];
    }
    double stretch = searchesFilter ? Math.expm1(share * step[entries.size()]) : 0;
    return conform(gains(terms, Math.max(0, from.filter() + (1 + from.filter()) * stretch)));
  }

  /** The limits on a step from these gains. */
  List<Limit> limits(Gains gains) {
    List<Limit> limits = new ArrayList<>();
    for (int k = 0; keepsSigns && k < entries.size(); k++) {
      Entry entry = entries.get(k);
      double ki = gains.terms().get(leading()).get(entry.row, entry.column);
      double value = gains.terms().get(entry.term).get(entry.row, entry.column);
      double[] weights = new double[count()];
      weights[k] = -Math.signum(ki);
      if (entry.term < leading()) {
        weights[k + 1] = SHORTEST_INTEGRAL_TIME * Math.signum(ki);
        value -= SHORTEST_INTEGRAL_TIME * ki;
      }
      limits.add(new Limit(weights, Math.abs(value)));
    }
    if (searchesFilter) {
      double ki = gains.ki().maxAbs();
      double slowest =
          leading() == 0
              ? gains.kd().maxAbs() / gains.kp().maxAbs()
              : Math.max(gains.kp().maxAbs() / ki, Math.sqrt(gains.kd().maxAbs() / ki));
      double longest = Math.log1p(Math.max(USUAL_LONGEST_FILTER, slowest / 2));
      double present = Math.log1p(gains.filter());
      for (int sign = -1; sign <= 1; sign += 2) {
        double[] weights = new double[count()];
        weights[entries.size()] = sign;
        limits.add(new Limit(weights, sign < 0 ? present : Math.max(0, longest - present)));
      }
    }
    return limits;
  }

  /** For each unknown, the derivative of Kn. */
  public ComplexMatrix[] directions(Gains gains, Frequency point) {
    return directions(gains, point.place());
  }

  ComplexMatrix[] directions(Gains gains, Gains.Place place) {
    List<LinearLaw.Term> terms = gains.law(place.law()).terms();
    ComplexMatrix[] directions = new ComplexMatrix[count()];
    for (int k = 0; k < entries.size(); k++) {
      Entry entry = entries.get(k);
      if (!place.law().isAffine()) {
        double size = NUDGE * unit(gains, k);
        directions[k] = nudged(gains, k, size).at(place).plus(-1, gains.at(place)).times(1 / size);
        continue;
      }
      Complex factor = Gains.basis(terms.get(entry.term), place);
      directions[k] = new ComplexMatrix(structure.inputs(), structure.outputs());
      directions[k].add(entry.row, entry.column, factor.getReal(), factor.getImaginary());
    }
    if (searchesFilter) {
      Gains slower = nudged(gains, entries.size(), NUDGE);
      directions[entries.size()] = slower.at(place).plus(-1, gains.at(place)).times(1 / NUDGE);
    }
    return directions;
  }

  private static Gains gains(double[][][] terms, double filter) {
    return new Gains(Arrays.stream(terms).map(Matrix::of).toList(), filter);
  }

  /** The term whose sign the others keep. */
  private int leading() {
    return structure.law().integrates() ? 1 : 0;
  }

  /** A usual size of an unknown, with the sign in which it may always grow. */
  double unit(Gains gains, int unknown) {
    if (unknown == entries.size()) {
      return 1;
    }
    Entry entry = entries.get(unknown);
    double size =
        Math.max(gains.terms().get(entry.term).maxAbs(), entry.term == 1 ? 0 : gains.kp().maxAbs());
    return Math.copySign(size, gains.terms().get(leading()).get(entry.row, entry.column));
  }

  /** The gains with one unknown changed, whatever its limits. */
  Gains nudged(Gains gains, int unknown, double change) {
    if (unknown == entries.size()) {
      return new Gains(gains.terms(), gains.filter() + change * (1 + gains.filter()));
    }
    double[][][] terms = gains.terms().stream().map(Matrix::toArray).toArray(double[][][]::new);
    Entry entry = entries.get(unknown);
    terms[entry.term][entry.row][entry.column] += change;
    return gains(terms, gains.filter());
  }
}
