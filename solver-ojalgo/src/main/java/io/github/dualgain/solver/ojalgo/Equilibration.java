package io.github.dualgain.solver.ojalgo;

import io.github.dualgain.solver.ojalgo.Piece.Term;
import java.util.Arrays;
import java.util.List;

/**
 * Powers of two that bring a program's numbers near 1: Bᵢ becomes sᵢ D Bᵢ D, and cᵢ becomes σ sᵢ
 * cᵢ.
 *
 * <p>The first passes centre the logarithms in each matrix and each row, which forgets the caller's
 * units. The last ones bring the largest elements to 1, which forgets rounding noise among them.
 */
final class Equilibration {
  private static final int CENTRING_PASSES = 20;
  private static final int CAPPING_PASSES = 6;
  private static final double WIDEST_EXPONENT = 300;

  /** sᵢ. */
  final double[] matrixScales;

  /** The diagonal of D, for each piece. */
  final double[][] rowScales;

  /** σ. */
  final double costScale;

  Equilibration(List<Piece> pieces, double[] costs) {
    matrixScales = new double[costs.length + 1];
    rowScales = pieces.stream().map(piece -> new double[piece.size()]).toArray(double[][]::new);
    double[][] logarithms =
        pieces.stream()
            .map(piece -> piece.terms().stream().mapToDouble(t -> log2(t.value())).toArray())
            .toArray(double[][]::new);
    for (int pass = 0; pass < CENTRING_PASSES + CAPPING_PASSES; pass++) {
      boolean centring = pass < CENTRING_PASSES;
      Levels matrices = new Levels(matrixScales.length, centring);
      for (int p = 0; p < pieces.size(); p++) {
        List<Term> terms = pieces.get(p).terms();
        Levels rows = new Levels(rowScales[p].length, centring);
        for (int k = 0; k < terms.size(); k++) {
          double level = logarithms[p][k] + exponent(p, terms.get(k));
          rows.add(terms.get(k).row(), level);
          rows.add(terms.get(k).column(), level);
        }
        rows.lower(rowScales[p], 0.5);
        for (int k = 0; k < terms.size(); k++) {
          matrices.add(terms.get(k).matrix(), logarithms[p][k] + exponent(p, terms.get(k)));
        }
      }
      matrices.lower(matrixScales, 1);
    }
    Arrays.setAll(matrixScales, i -> power(matrixScales[i]));
    for (double[] scales : rowScales) {
      Arrays.setAll(scales, i -> power(scales[i]));
    }
    double largestCost = 0;
    for (int i = 0; i < costs.length; i++) {
      largestCost = Math.max(largestCost, Math.abs(costs[i]) * matrixScales[i + 1]);
    }
    costScale = largestCost == 0 ? 1 : power(-log2(largestCost));
  }

  double scaledValue(int piece, Term term) {
    double[] rows = rowScales[piece];
    return term.value() * matrixScales[term.matrix()] * rows[term.row()] * rows[term.column()];
  }

  /** While the constructor works, the arrays hold exponents. */
  private double exponent(int piece, Term term) {
    double[] rows = rowScales[piece];
    return matrixScales[term.matrix()] + rows[term.row()] + rows[term.column()];
  }

  private static double log2(double value) {
    return Math.log(Math.abs(value)) / Math.log(2);
  }

  private static double power(double exponent) {
    return Math.scalb(
        1.0, (int) Math.round(Math.max(-WIDEST_EXPONENT, Math.min(WIDEST_EXPONENT, exponent))));
  }

  /** The mean or the largest of the logarithms in each of several groups. */
  private static final class Levels {
    private final double[] levels;
    private final int[] counts;
    private final boolean mean;

    Levels(int groups, boolean mean) {
      levels = new double[groups];
      counts = new int[groups];
      this.mean = mean;
    }

    void add(int group, double level) {
      counts[group]++;
      if (mean) {
        levels[group] += (level - levels[group]) / counts[group];
      } else if (counts[group] == 1 || level > levels[group]) {
        levels[group] = level;
      }
    }

    void lower(double[] exponents, double share) {
      Arrays.setAll(exponents, group -> exponents[group] - share * levels[group]);
    }
  }
}
